// The three heats, one after another.

import type { RaceReport, TuneReport } from "#wasm";
import type { Task } from "../../framework";
import { describeMachine } from "../../ui";
import type { Settings } from "./parameters";

export interface Results {
  machine: string;
  cutoff: number;
  /** The length from which one level wins by the count. */
  countedCrossover: number;
  /** One level of Karatsuba. */
  crossover?: RaceReport;
  /** Four products, Karatsuba and BigInt. */
  growth?: RaceReport;
  sweep?: TuneReport;
}

const HEATS = ["crossover", "growth", "sweep"] as const;

export function unraced(countedCrossover: number, cutoff: number): Results {
  return { machine: describeMachine(), cutoff, countedCrossover };
}

export async function race(task: Task<Settings, Results>): Promise<void> {
  const { n, cutoff, seconds } = task.settings;
  const heatMs = (1000 * seconds) / HEATS.length;
  let results = unraced((await task.call("integerModel", n, cutoff)).crossover, cutoff);

  const keep =
    <Heat extends (typeof HEATS)[number]>(heat: Heat) =>
    (report: Required<Results>[Heat]) => {
      task.timeLeft(report.progress.leftMs + heatMs * (HEATS.length - 1 - HEATS.indexOf(heat)));
      results = { ...results, [heat]: report };
      // Until there is something to draw, the last race stays.
      if (results.crossover?.points.length) task.publish(results);
    };
  await task.job("raceIntegers", [heatMs], keep("crossover"));
  await task.job("raceIntegers", [heatMs, cutoff], keep("growth"));
  await task.job("tuneIntegers", [heatMs, n], keep("sweep"));
  task.publish(results);
}

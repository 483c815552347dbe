// The experiment as a handout words it: these sizes, the mean of k trials, and nothing skipped.

import * as Plot from "@observablehq/plot";
import type { Timings, TrialsRequest } from "#wasm";
import type { Parts, Task } from "../../framework";
import * as method from "../../shared/method";
import {
  type Contestant,
  type HandoutResults,
  kernelContestant,
  meanCells,
  remarks,
  schemeContestant,
  sizeAxis,
  type Timed,
  timeChart,
} from "../../shared/timing";
import {
  buttonRow,
  type Chart,
  type Child,
  dataTable,
  describeMachine,
  format,
  nthColour,
  strong,
  type Table,
  tableExports,
} from "../../ui";
import type { Settings } from "./parameters";

type Name = Settings["methods"][number];

const isKernel = (name: Name): name is method.KernelName => name in method.KERNELS;

/** The conventional product's 2n³ operations over the time. */
const gflops = (n: number, ms: number): number => (2 * n ** 3) / ms / 1e6;

export function handoutRequest(settings: Settings): TrialsRequest {
  const { element, input, seed, ns, trials, threshold } = settings;
  const [baseline, ...methods] = settings.methods.map((name) =>
    isKernel(name)
      ? method.of({ ...settings, kernel: name })
      : method.of({ ...settings, scheme: name, cutoff: threshold, levels: null }),
  );
  const race = { element, input, seed, sizes: [...ns], baseline, methods };
  return { race, trials, forecast: false };
}

export async function runHandout(task: Task<Settings, HandoutResults>): Promise<void> {
  const request = handoutRequest(task.settings);
  const methods = task.settings.methods.map((name) =>
    isKernel(name) ? kernelContestant(name) : schemeContestant(name),
  );
  await task.job("trials", [request], (report) => {
    task.timeLeft(report.leftMs);
    if (report.rows.length === 0) return;
    task.publish({ machine: describeMachine(), kind: "handout", methods, request, report });
  });
}

function table({ methods, report }: HandoutResults): Table {
  const headings = ({ label }: Contestant) =>
    ["mean (ms)", "SD (ms)", "operations"].map((figure) => `${label}: ${figure}`);
  return {
    columns: ["n", "trials", ...methods.flatMap(headings)],
    rows: report.rows.map(({ n, trials, methods }) => [
      n,
      trials,
      ...methods.flatMap((cell) => [...meanCells(cell), cell.operations]),
    ]),
  };
}

function curves(results: HandoutResults | undefined, pasted?: Timings): Timed[] {
  const own = (results?.methods ?? []).map((contestant, i) => ({
    ...contestant,
    readings: (results?.report.rows ?? []).map(({ n, methods }) => ({
      n,
      ms: methods[i]?.mean ?? 0,
    })),
  }));
  const unused = Array.from({ length: 9 }, (_, i) => nthColour(i)).filter((colour) =>
    own.every((curve) => curve.colour !== colour),
  );
  const theirs = (pasted?.series ?? []).map(({ name, times }, i) => ({
    name,
    label: `yours: ${name}`,
    colour: unused[i] ?? nthColour(i),
    readings: times.map(({ x, y }) => ({ n: x, ms: y })),
  }));
  return [...own, ...theirs];
}

/** With a `peak`, as a share of it. */
function speedChart(timed: Timed[], peak?: number): Chart {
  const series = timed.map(({ label, colour, readings }) => ({
    label,
    colour,
    points: readings.map(({ n, ms }) => ({ x: n, y: gflops(n, ms) * (peak ? 100 / peak : 1) })),
  }));
  const sizes = series.flatMap(({ points }) => points.map(({ x }) => x));
  return {
    title: peak
      ? `Speed, as a share of this machine’s peak of ${format.significant(peak)} GFLOP/s`
      : "Speed against size",
    caption: format.spaced(
      "A rate is 2n³ over the time, however few operations a method really does.",
      peak !== undefined &&
        "The peak is that of one core in this browser, with vectors of 128 bits: native code can pass it.",
    ),
    series,
    plot: (width) => ({
      x: sizeAxis(sizes, width),
      y: { label: peak ? "per cent of the peak" : "effective GFLOP/s", zero: true, grid: true },
      marks: [peak ? Plot.ruleY([100], { strokeOpacity: 0.6 }) : null],
    }),
  };
}

function sentence({ methods, request, report }: HandoutResults, running: boolean): Child {
  const last = report.rows.at(-1);
  if (!last) return "";
  const ranked = last.methods
    .map(({ mean }, i) => ({ mean, name: methods[i]?.name }))
    .sort((a, b) => a.mean - b.mean)
    .map(({ name, mean }) => `${format.duration(mean)} for ${name}`);
  const isWhole = last.trials === request.trials && last.n === request.race.sizes?.at(-1);
  return [
    !isWhole && (running ? "So far: " : "Stopped early. "),
    strong(`At n = ${format.count(last.n)}`),
    ` the mean of ${format.plural(last.trials, "trial")} is ${format.listed(ranked)}.`,
  ];
}

function smallPrint(results?: HandoutResults, pasted?: Timings): Parts {
  const conditions = results?.report.conditions;
  const warnings = [
    ...(pasted?.doubts ?? []),
    conditions?.crowded &&
      "The machine was busy: other work left no second core free. A mean takes in every disturbance, so close other programs and run it again.",
    conditions?.redone &&
      `The tab was hidden, and browsers slow hidden tabs. The experiment paused, and took ${format.plural(conditions.redone, "trial")} again.`,
  ];
  return remarks({
    warnings: warnings.filter((text) => typeof text === "string"),
    notes: pasted?.remarks,
  });
}

/** The parts of the panel, from what was measured and what the reader pasted. Either may be missing. */
export function handoutParts(
  results: HandoutResults | undefined,
  pasted: Timings | undefined,
  { plot }: Settings,
  running: boolean,
): Parts {
  const timed = curves(results, pasted);
  const peak = plot === "peak" ? results?.report.peakGflops : undefined;
  const isTime = plot === "time" || plot === "loglog";
  const means = results && table(results);
  return {
    chart: isTime ? timeChart(timed, plot === "time" ? "linear" : "log") : speedChart(timed, peak),
    answer: results
      ? sentence(results, running)
      : !running && "Choose the sizes, the trials and the methods, and run it.",
    means: means && [
      dataTable("Mean times", means),
      buttonRow(tableExports("strassen-trials", means)),
    ],
    ...smallPrint(results, pasted),
  };
}

// The time a step around two powers of two, over the misses that the model finds there.

import * as Plot from "@observablehq/plot";
import type { Spike } from "#wasm";
import { isVague, RUN_AGAIN } from "../../shared/timing";
import { type Chart, type Child, colourOf, format, PALETTE, strong, tableOf } from "../../ui";

const CENTRES = [128, 256];
const REACH = 8;
/** A quiet machine can measure 1.02× its neighbours, but nobody would call that a spike. */
const STRIKING = 1.2;

/** By the columns that the innermost loop walks down. The other three orders repeat these. */
export const ORDERS = { ijk: "ijk: one column", jki: "jki: two columns", ikj: "ikj: rows only" };
export type Order = keyof typeof ORDERS;

export const SIZES = CENTRES.flatMap((n) =>
  Array.from({ length: 2 * REACH + 1 }, (_, i) => n - REACH + i),
);

const isSharp = ({ ns }: Spike) => ns !== undefined && !isVague({ low: ns[1], high: ns[2] });
const standsOut = ({ excess = 0 }: Spike) => excess >= STRIKING;

function frame(spikes: readonly Spike[], label: string, height: number, marks: Plot.Markish) {
  const flagged = spikes.filter((spike) => spike.flagged);
  // The two windows stand side by side, with an empty place between them.
  const domain = SIZES.toSpliced(2 * REACH + 1, 0, 0);
  return (width: number): Plot.PlotOptions => ({
    height,
    x: {
      type: "band",
      label: "size n",
      domain,
      ticks: SIZES.filter((n) => n % (width < 560 ? 64 : 4) === 0),
    },
    y: { label, zero: true, grid: true, ticks: 4, nice: true },
    marks: [Plot.cell(flagged, { x: "n", fill: PALETTE.red, fillOpacity: 0.12 }), marks],
  });
}

export function timesChart(spikes: readonly Spike[], order: Order): Chart | undefined {
  const timed = spikes.filter(isSharp);
  const nth =
    (at: number) =>
    ({ ns }: Spike) =>
      ns?.[at];
  const colour = colourOf(order);
  const marks = [
    Plot.ruleX(timed, { x: "n", y1: nth(1), y2: nth(2), stroke: colour }),
    Plot.dot(timed, { x: "n", y: nth(0), fill: colour }),
  ];
  if (timed.length === 0) return undefined;
  return {
    title: `Measured: ${order === "ijk" ? "the textbook loop" : order}’s time a step, in f64`,
    caption: "Each line is a 95% interval. Shaded: where the model expects conflicts.",
    table: tableOf(timed, {
      n: ({ n }) => n,
      ns: nth(0),
      low: nth(1),
      high: nth(2),
      "over its neighbours": (it) => it.excess,
    }),
    plot: frame(spikes, "nanoseconds a step", 260, marks),
  };
}

export function missesChart(spikes: readonly Spike[]): Chart {
  const bars = Plot.barY(spikes, { x: "n", y: "missesAStep", fill: PALETTE.grey });
  return {
    title: "Simulated: its misses a step",
    machine: "Simulated",
    table: tableOf(spikes, { n: ({ n }) => n, "misses a step": (it) => it.missesAStep }),
    plot: frame(spikes, "misses a step", 190, bars),
  };
}

/** `instead` is a further reason, in case a spike that the model expects is missing. */
export function spikeSentence(spikes: readonly Spike[], instead: Child): Child {
  const sizes = (some: Spike[]) =>
    format.listed(
      some.map(({ n, excess }) =>
        excess ? `${n} (${format.fixed(excess, 2)}× its neighbours)` : `${n}`,
      ),
    );
  const timed = spikes.filter(isSharp);
  const flagged = spikes.filter((spike) => spike.flagged);
  const expects =
    flagged.length > 0
      ? `spikes at n = ${format.listed(flagged.map(({ n }) => `${n}`))}`
      : "no spike here";
  if (spikes.every(({ ns }) => !ns)) return `The model expects ${expects}.`;
  if (2 * timed.length < spikes.length || !flagged.every(isSharp)) {
    return `The model expects ${expects}, but too few sizes were timed closely enough to test that. ${RUN_AGAIN}`;
  }
  const [found, missing] = [flagged.filter(standsOut), flagged.filter((it) => !standsOut(it))];
  const unforeseen = timed.filter((it) => !it.flagged && standsOut(it));
  const agrees = missing.length === 0 && unforeseen.length === 0;
  const otherwise = found.length > 0 ? "agrees only in part" : "does not agree";
  const verdict = `The clock ${agrees ? "agrees" : otherwise} with the model`;
  return [
    [strong(verdict), `, which expects ${expects}.`],
    found.length > 0 && ` It finds ${sizes(found)}.`,
    missing.length > 0 && ` It finds no spike at ${sizes(missing)}. This cache may be another.`,
    missing.length > 0 && instead,
    unforeseen.length > 0 && ` The model does not explain ${sizes(unforeseen)}.`,
  ];
}

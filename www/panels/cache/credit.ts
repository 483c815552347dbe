// Strassen's gain over the textbook loop, parted into the blocks' share and its own.

import type { RaceReport, RaceSettings } from "#wasm";
import type { Task } from "../../framework";
import {
  intervalChart,
  isVague,
  kernelContestant,
  type RaceRun,
  RUN_AGAIN,
  schemeContestant,
} from "../../shared/timing";
import { type Chart, type Child, format, strong } from "../../ui";

type Call = Task<unknown, unknown>["call"];

/** Three blocks of this side fit any first cache. */
const CUTOFF = 32;
const SCHEMES = ["block", "strassen"] as const;

export function creditRequest(n: number, budgetMs: number): RaceSettings {
  // In place, the eight products would keep the rows' conflicts, which Strassen's sums escape.
  const methods = SCHEMES.map((scheme) => ({ scheme, cutoff: CUTOFF, memory: "blocks" as const }));
  return { baseline: { kernel: "ijk" }, methods, sizes: [n], budgetMs };
}

export function creditChart(report: RaceReport): Chart {
  const run: RaceRun = {
    baseline: kernelContestant("ijk"),
    methods: SCHEMES.map(schemeContestant),
    report,
  };
  const title = `Time over the textbook loop’s at n = ${report.points[0]?.n}, with blocks of at most ${CUTOFF}`;
  return { ...intervalChart([run]), title };
}

export async function creditSentence(call: Call, { points }: RaceReport): Promise<Child> {
  const [eight, seven] = SCHEMES.map((_, i) => points.find(({ method }) => method === i));
  if (!eight || !seven || isVague(eight) || isVague(seven)) {
    return `The three were not timed closely enough to split the credit. ${RUN_AGAIN}`;
  }
  const credit = await call("splitCredit", eight.ratio, eight.high, seven.ratio, seven.high);
  const gain = (interval: number[]): Child => {
    const [value, low, high] = interval.map((it) => format.fixed(it, 2));
    return [strong(`${value}×`), ` (${low}–${high})`];
  };
  return [
    ["Strassen is ", gain(credit.whole), " as fast here: "],
    [gain(credit.blocks), " from the blocks, which suit the cache, and "],
    [gain(credit.fewer), " from fewer operations."],
  ];
}

// What the reader should know about the machine during a measurement.

import type { Conditions } from "#wasm";
import type { Parts } from "../../framework";
import { format, h, paragraphs } from "../../ui";

const { duration, percent, plural } = format;

/** A few pairs are set aside on any machine. */
const NOTABLY_SLOWED = 0.1;

/** Reasons to trust the answer less, or to run it again. */
export function conditionWarnings(all: readonly Conditions[]): string[] {
  const stalled = Math.max(...all.map((each) => each.stalled));
  const redone = all.reduce((sum, each) => sum + each.redonePairs, 0);
  const sign = all.some((each) => each.crowded)
    ? "other work left no second core free"
    : `something held up ${percent(stalled)} of the pairs`;
  return [
    all.some((each) => each.busy) &&
      `The machine was busy: ${sign}, so expect a wider interval. ` +
        "Close other programs and tabs, and run it again.",
    redone > 0 &&
      `The tab was hidden, and browsers slow hidden tabs. The measurement paused, and took ${plural(redone, "pair")} again.`,
  ].filter((warning) => warning !== false);
}

/** What the method has allowed for, and which kernel ran. */
function conditionNotes(all: readonly Conditions[], usesSimd: boolean): string[] {
  const [first] = all;
  if (!first) return [];
  const drift = Math.max(...all.map((each) => each.drift));
  const slowed = Math.max(...all.map((each) => each.slowed));
  const step = duration(first.clockStepMs);
  return [
    all.some((each) => each.drifting) &&
      `The processor’s speed drifted by ${percent(drift)}. Pairing cancels most of that in the ratios, but not in the times.`,
    slowed >= NOTABLY_SLOWED &&
      `Slow spells can change a ratio, so the pairs that ran in them are set aside: ${all.length > 1 ? "up to " : ""}${percent(slowed)}.`,
    first.coarseClock
      ? `This browser’s clock is coarse: it steps by ${step}, so batches are longer and fewer.`
      : `The clock steps by ${step}.`,
    usesSimd &&
      `The simd kernel ran with ${first.fused ? "relaxed SIMD’s fused multiply-add" : "plain SIMD"}.`,
  ].filter((note) => note !== false);
}

interface Remarks {
  /** Of the measurements that are shown. They add warnings and notes of their own. */
  conditions?: readonly Conditions[];
  usesSimd?: boolean;
  warnings?: readonly string[];
  notes?: readonly string[];
}

/** The first warning is the one that matters. The others join the small print, folded away. */
export function remarks({ conditions = [], usesSimd = false, ...own }: Remarks): Parts {
  const { warnings = [], notes = [] } = own;
  const all = [...warnings, ...conditionWarnings(conditions)];
  const rest = [...new Set([...all.slice(1), ...notes, ...conditionNotes(conditions, usesSimd)])];
  const list = h(
    "ul",
    { class: "note" },
    rest.map((text) => h("li", {}, text)),
  );
  return {
    warnings: paragraphs(all.slice(0, 1)),
    notes:
      rest.length > 0 && h("details", {}, h("summary", {}, `Small print (${rest.length})`), list),
  };
}

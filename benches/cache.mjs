// Do the spikes fall where the cache model puts them? docs/cache.md has the targets and the figures.
// Run `npm run build` first.
//
//   node benches/cache.mjs [SECONDS [KIB WAYS [ORDER]]]

import { readFileSync } from "node:fs";
import * as lab from "../build/wasm/strassen_lab.js";

const SIZES = Array.from({ length: 272 - 96 + 1 }, (_, i) => 96 + i);
const STRIKING = 1.5;
const LEAST_SHARE = 0.9;

const judged = (text, holds) => console.log(holds ? text : `${text} (missed)`);
const named = (spikes) =>
  spikes.map(({ n, excess }) => (excess ? `${n} (${excess.toFixed(2)}×)` : n)).join(", ") || "none";

function finish(job) {
  while (job.step());
  return job.report();
}

lab.initSync({
  module: readFileSync(new URL("../build/wasm/strassen_lab_bg.wasm", import.meta.url)),
});

const [seconds = 120, kib = 32, ways = 8, order = "ijk"] = process.argv.slice(2);
const cache = { bytes: 1024 * kib, ways: Number(ways), line: 64 };

const scan = finish(lab.scanSizes(Uint16Array.from(SIZES), order, 1000 * seconds));
const spikes = lab.findSpikes({ order, points: scan.points, cache });
const flagged = spikes.filter((spike) => spike.flagged);
const slower = flagged.filter(({ excess }) => excess);
const striking = spikes.filter(({ excess }) => excess > STRIKING);
judged(
  `Flagged: ${named(flagged)}. Measurably slower: ${slower.length} of ${flagged.length}`,
  slower.length >= LEAST_SHARE * flagged.length,
);
judged(
  `Above ${STRIKING}×: ${named(striking)}`,
  striking.every((spike) => spike.flagged),
);
console.log(`Slower, but not flagged: ${named(spikes.filter((it) => it.excess && !it.flagged))}`);

const started = performance.now();
lab.misses({ n: 256, method: { kernel: order }, cache });
console.log(`Simulating n = 256 took ${Math.round(performance.now() - started)} ms`);

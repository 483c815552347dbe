// Does the measurement repeat, and does the model predict it? docs/method.md has the targets.
// Run `npm run build` first. Each browser takes about twenty minutes.
//
//   node benches/timing.mjs [--browsers chromium,firefox]
//                           [--tables control,repeat,long,busy,predict,predict-long]

import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { findChromium, findFirefox } from "../scripts/lib/browsers.mjs";
import { refuseUnknown, root, say } from "../scripts/lib/shell.mjs";
import { withBrowser } from "./kernels/browser.mjs";
import { median } from "./kernels/figures.mjs";

const { values } = parseArgs({
  options: { browsers: { type: "string" }, tables: { type: "string" } },
});

const PATHS = { chromium: findChromium, firefox: findFirefox };
const RUNS = 5;
const SWEEPS = 3;
const KERNELS = ["ijk", "simd"];
const SWEPT_SIZES = "512,655,937,1024,1100";

/** Asks the server for a panel's attributes, runs it as a reader would, and sends its results. */
const MAIN = `
await new Promise((onload) => document.head.append(Object.assign(document.createElement("script"), { src: "/lab.js", onload })));
for (let reply = {}; ; ) {
  const attributes = await (await fetch("/next", { method: "POST", body: JSON.stringify(reply) })).json();
  const panel = document.createElement("strassen-lab");
  for (const [name, value] of Object.entries({ ...attributes, run: 1 })) panel.setAttribute(name, value);
  document.body.replaceChildren(panel);
  const { detail } = await new Promise((resolve) => panel.addEventListener("results", resolve));
  reply = { rates: (detail.results.runs ?? detail.results.sweeps).map(({ report }) => report) };
}`;

const percent = (share) => `${(100 * share).toFixed(1)}%`;
const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);
const judged = (text, holds) => (holds ? text : `${text} (missed)`);

/** A mistyped name should stop the run now, not a quarter of an hour in. */
function chosen(list, choices) {
  const known = Object.keys(choices);
  const names = list?.split(",") ?? known;
  refuseUnknown("name", names, known);
  return names;
}

async function inTurn(count, work) {
  const results = [];
  while (results.length < count) results.push(await work());
  return results;
}

async function whileBusy(cores, work) {
  const spin = () => spawn(process.execPath, ["-e", "for (;;);"], { stdio: "ignore" });
  const spinners = Array.from({ length: cores }, spin);
  try {
    return await work();
  } finally {
    for (const spinner of spinners) spinner.kill();
  }
}

/** One report for each baseline. */
const race = (call, attributes) => call({ panel: "race", predict: 0, ...attributes });

const medianWidth = (reports) =>
  median(
    reports.map(({ crossovers: [found] }) =>
      found ? found.high / found.low : Number.POSITIVE_INFINITY,
    ),
  );

function warnings(reports) {
  return `${reports.filter(({ conditions }) => conditions.busy).length} of ${reports.length} warned`;
}

function summarise(label, reports, target) {
  const found = reports.map(({ crossovers: [crossover] }) => crossover);
  const sizes = found.map((crossover) => crossover?.n ?? Number.POSITIVE_INFINITY);
  const factor = Math.max(...sizes.map((n) => Math.max(n / median(sizes), median(sizes) / n)));
  const spread = judged(factor.toFixed(2), factor <= target);
  row(
    label,
    found.map((each) => each?.n ?? "none").join(", "),
    Number.isFinite(factor) ? `within ${spread}` : judged("not all found one", false),
    `high / low ${medianWidth(reports).toFixed(2)}`,
    `set aside ${reports.map(({ conditions }) => percent(conditions.slowed)).join(", ")}`,
    warnings(reports),
  );
}

async function repeated(call, label, target, attributes) {
  const races = await inTurn(RUNS, () => race(call, attributes));
  for (const [i, kernel] of KERNELS.entries()) {
    summarise(
      `${label}, ${kernel}`,
      races.map((reports) => reports[i]),
      target,
    );
  }
}

/** Idle and busy races take turns, since the machine's own noise comes and goes by the minute. */
async function idleAgainstBusy(call) {
  const turns = await inTurn(RUNS, async () => [
    await race(call),
    await whileBusy(1, () => race(call)),
  ]);
  for (const [i, kernel] of KERNELS.entries()) {
    const [idle, busy] = [0, 1].map((cores) => turns.map((turn) => turn[cores][i]));
    const [narrow, wide] = [idle, busy].map(medianWidth);
    const allWarned = busy.every(({ conditions }) => conditions.busy);
    row(
      `idle, then one core busy, ${kernel}`,
      judged(`high / low ${narrow.toFixed(2)}, then ${wide.toFixed(2)}`, wide > narrow),
      judged(`${warnings(idle)}, then ${warnings(busy)}`, allWarned),
    );
  }
}

/** One sweep's best point is partly luck, so the median of the sweeps is judged. All are shown. */
async function predicted(call, label, count, attributes) {
  for (const kernel of ["ikj", "simd"]) {
    const sweep = () => call({ panel: "cutoff", kernel, n: SWEPT_SIZES, ...attributes });
    const sweeps = await inTurn(count, sweep);
    for (const [i, { n }] of sweeps[0].entries()) {
      const cell = (name, target) => {
        const all = sweeps.map((each) => each[i].prediction?.[name] ?? Number.POSITIVE_INFINITY);
        const text = `${percent(median(all))} (${all.map(percent).join(", ")})`;
        return judged(text, median(all) <= target);
      };
      row(
        `${label}, ${kernel}, n = ${n}`,
        `error ${cell("error", 0.1)}`,
        `costs ${cell("regret", 0.05)} more`,
      );
    }
  }
}

const TABLES = {
  async control(call) {
    for (const cores of [0, 1]) {
      const reports = await whileBusy(cores, () =>
        inTurn(2, () => race(call, { schemes: "conventional" })),
      );
      const points = reports.flat().flatMap((report) => report.points);
      const called = points.filter(({ verdict }) => verdict !== "too close").length;
      const share = judged(
        `${called} of ${points.length} points called`,
        called <= 0.05 * points.length,
      );
      row(`against itself, ${cores ? "one core busy" : "idle"}`, share);
    }
  },
  repeat: (call) => repeated(call, "default race", 1.3),
  long: (call) => repeated(call, "one minute", 1.15, { seconds: 60 }),
  busy: idleAgainstBusy,
  predict: (call) => predicted(call, "default sweep", SWEEPS),
  // The calibration takes three seconds, however long the sweep.
  "predict-long": (call) => predicted(call, "40-second sweep", 1, { seconds: 40 }),
};

const [browsers, tables] = [chosen(values.browsers, PATHS), chosen(values.tables, TABLES)];
const files = { "main.js": MAIN, "lab.js": readFileSync(join(root, "dist/strassen-lab.js")) };
for (const name of browsers) {
  const path = PATHS[name]();
  say(path ? `In ${name}` : `Skipping ${name}, which is not installed`);
  if (!path) continue;
  // Not isolated, so that the clock is as coarse as on a course's site.
  await withBrowser({ name, path, isolated: false }, files, async (call) => {
    for (const table of tables) await TABLES[table](call);
  });
}

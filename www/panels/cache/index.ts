import type { ProbeReport, RaceReport } from "#wasm";
import {
  choice,
  definePanel,
  type Panel,
  type SettingsOf,
  type Task,
  whole,
} from "../../framework";
import { createStepper } from "../../shared/practice";
import { remarks } from "../../shared/timing";
import { button, type Child, describeMachine, format } from "../../ui";
import { creditChart, creditRequest, creditSentence } from "./credit";
import { type Column, columnSentence, setsChart } from "./sets";
import { missesChart, ORDERS, type Order, SIZES, spikeSentence, timesChart } from "./spikes";

const KIB = 1024;
const FALLING_MS = 45;
/** Of the seconds. */
const SHARES = { scan: 0.6, credit: 0.25, probe: 0.15 };

/** First-level data caches, as their makers' optimisation manuals give them. */
const PRESETS = {
  "32 KiB, 8 ways (Zen 1–4, Skylake)": { kib: 32, ways: 8 },
  "48 KiB, 12 ways (Zen 5, Ice Lake on)": { kib: 48, ways: 12 },
  "64 KiB, 4 ways (Cortex-A76)": { kib: 64, ways: 4 },
  "128 KiB, 8 ways (Apple M1)": { kib: 128, ways: 8 },
};

const model = { more: true, view: true };

const parameters = {
  n: whole({
    label: "Size n: try 128, then 129",
    initial: 128,
    min: 16,
    max: 512,
    slider: 272,
    view: true,
  }),
  kib: whole({ label: "Cache in KiB", initial: 32, min: 1, max: 2048, ...model }),
  ways: whole({ label: "Ways", initial: 8, min: 1, max: 64, ...model }),
  line: choice({
    label: "Line in bytes",
    options: { 32: "32", 64: "64", 128: "128" } as Record<"32" | "64" | "128", string>,
    initial: "64",
    ...model,
  }),
  kernel: choice({
    label: "Loop order",
    options: ORDERS,
    initial: "ijk",
    buttons: true,
    part: "budget",
  }),
  size: whole({
    label: "Size for the credit",
    initial: 256,
    min: 64,
    max: 1024,
    part: "budget",
    more: true,
  }),
  seconds: whole({ label: "Seconds", initial: 12, min: 1, max: 600, part: "budget", more: true }),
};

type Settings = SettingsOf<typeof parameters>;
type Results = {
  machine: string;
  order: Order;
  scan?: RaceReport;
  credit?: RaceReport;
  probe?: ProbeReport;
};
type CachePanel = Panel<Settings, Results>;
type CacheTask = Task<Settings, Results>;

async function measure(panel: CachePanel, task: CacheTask): Promise<void> {
  const { seconds, size, kernel: order } = task.settings;
  const budget = (part: keyof typeof SHARES) => 1000 * seconds * SHARES[part];
  let [results, laterMs]: [Results, number] = [
    { machine: describeMachine(), order },
    1000 * seconds,
  ];
  const keep = <Part extends keyof typeof SHARES>(part: Part) => {
    laterMs -= budget(part);
    return (report: Required<Results>[Part]) => {
      task.timeLeft(laterMs + report.progress.leftMs);
      results = { ...results, [part]: report };
      if (part !== "scan") task.publish(results);
    };
  };
  // The simulation must not run beside the clock: neither now, nor to draw the scan.
  await panel.refresh();
  await task.job("scanSizes", [Uint16Array.from(SIZES), order, budget("scan")], keep("scan"));
  task.publish(results);
  await panel.refresh();
  await task.job("race", [creditRequest(size, budget("credit"))], keep("credit"));
  await task.job("probeCache", [budget("probe")], keep("probe"));
}

function probeSentence(panel: CachePanel, { bytes, ways }: ProbeReport): Child {
  // Sets are picked by bits of the address, so any other figures come from noise.
  if (!bytes || !ways || !Number.isInteger(Math.log2(bytes / ways))) {
    return "A probe by stride and working set could not make out this machine’s first cache.";
  }
  const found = { kib: bytes / KIB, ways };
  const isSet = found.kib === panel.settings.kib && ways === panel.settings.ways;
  return [
    `A probe by stride and working set suggests a first cache of ${found.kib} KiB with ${format.plural(ways, "way")}`,
    isSet ? ", as the model has it." : [". ", button("Simulate that", () => panel.set(found))],
  ];
}

function offerOfTwoColumns(panel: CachePanel): Child {
  const race = () => {
    panel.set({ kernel: "jki" });
    void panel.run();
  };
  return [
    " Or the next cache serves each miss while the loop still waits for its last addition. The order jki never waits like that. ",
    button("Time jki", race),
  ];
}

function setup(panel: CachePanel) {
  let column: Column | undefined;
  /** What the spikes on show were found from. */
  let found: { key: string; scan?: RaceReport } | undefined;
  let credited: RaceReport | undefined;
  const stepper = createStepper({ scope: panel.part("stepper"), go: fall, stepMs: FALLING_MS });
  const presets = Object.entries(PRESETS).map(([label, cache]) =>
    button(label, () => panel.set({ ...cache, line: "64" })),
  );
  panel.fill({ stepper: stepper.element, presets });

  function fall(entries: number): void {
    if (!column) return;
    panel.fill({ sets: setsChart(column, entries) }, "Simulated");
    stepper.show(entries, column.places.length);
  }

  async function update({ call, settings }: CacheTask): Promise<void> {
    const { n, kib, ways } = settings;
    const cache = { bytes: kib * KIB, ways, line: Number(settings.line) };
    const places = [...(await call("columnSets", n, cache))];
    const next = { places, ways, sets: cache.bytes / ways / cache.line };
    if (JSON.stringify(next) !== JSON.stringify(column)) {
      column = next;
      stepper.pause();
      fall(n);
      panel.answer(columnSentence(column), "column");
    }
    const { machine, scan, credit, order = settings.kernel } = panel.results ?? {};
    if (!panel.running && credit !== credited) {
      panel.fill({ credit: credit && (await creditSentence(call, credit)) });
      credited = credit;
    }
    const key = JSON.stringify([cache, order]);
    if (found?.key === key && found.scan === scan) return;
    const points = SIZES.map((n) => {
      const { ratio, high, baselineMs } = scan?.points.find((point) => point.n === n) ?? {};
      return { n, ratio, high, baselineMs };
    });
    const spikes = await call("findSpikes", { order, points, cache });
    found = { key, scan };
    panel.fill(
      {
        times: timesChart(spikes, order),
        misses: missesChart(spikes),
        answer: spikeSentence(spikes, order === "ijk" && offerOfTwoColumns(panel)),
      },
      machine,
    );
  }

  function show({ machine, scan, credit, probe }: Results): void {
    const ended = !panel.running;
    const conditions = [scan, credit].flatMap((report) => (ended && report?.conditions) || []);
    const split = credit?.points[0] && creditChart(credit);
    panel.fill(
      { split, probe: ended && probe && probeSentence(panel, probe), ...remarks({ conditions }) },
      machine,
    );
    if (credited !== credit) panel.fill({ credit: undefined });
    if (ended && (found?.scan !== scan || credited !== credit)) panel.refresh();
  }

  return { run: (task: CacheTask) => measure(panel, task), update, show };
}

export default definePanel({ parameters, autostart: () => true, setup });

import type { TuneReport, TuneSettings } from "#wasm";
import {
  definePanel,
  optionalWhole,
  type Panel,
  type SettingsOf,
  type Task,
  whole,
  wholes,
} from "../../framework";
import { inputParameter, seedParameter } from "../../shared/generated";
import * as method from "../../shared/method";
import { type CutoffResults, SampleViewer, schemeContestant } from "../../shared/timing";
import { describeMachine, format } from "../../ui";
import { type Priced, pricedChart, pricedSentence, priceMarks, priceParameter } from "./price";
import { focused, type Sweep, showResults, showSweeps } from "./show";

/** Bounds a link. The memory plan allows less, by how much depending on the other settings. */
const LARGEST = 16_384;

const parameters = {
  n: wholes({
    label: "Size n",
    hint: "One, or a list",
    initial: [512],
    min: 1,
    max: LARGEST,
    most: 10,
  }),
  scheme: method.scheme({ without: ["conventional"] }),
  kernel: method.kernel(),
  formulas: method.formulas(),
  element: method.element({ more: true }),
  odd: method.odd({ more: true }),
  memory: method.memory({ more: true }),
  tile: method.tile({ more: true }),
  input: inputParameter,
  seed: seedParameter,
  seconds: whole({ label: "Seconds for each size", initial: 12, min: 1, max: 120, more: true }),
  focus: optionalWhole({
    label: "The size shown",
    initial: null,
    min: 1,
    max: LARGEST,
    blank: "the latest",
    part: false,
    view: true,
  }),
  price: priceParameter,
};

type Settings = SettingsOf<typeof parameters>;
type CutoffPanel = Panel<Settings, CutoffResults>;
type CutoffTask = Task<Settings, CutoffResults>;

function requestFor(settings: Settings, n: number): TuneSettings {
  const { element, input, seed, seconds } = settings;
  return { n, method: method.of(settings), element, input, seed, budgetMs: 1000 * seconds };
}

async function run(task: CutoffTask): Promise<void> {
  const { settings } = task;
  const requests = settings.n.map((n) => requestFor(settings, n));
  // The largest size is the one that may not fit, and that should show before any is timed.
  for (const request of requests.slice(1).slice(-1)) await task.call("checkTune", request);
  const results = { machine: describeMachine(), method: schemeContestant(settings.scheme) };
  const finished: CutoffResults["sweeps"] = [];
  for (const [index, request] of requests.entries()) {
    const onReport = (report: TuneReport): void => {
      const laterMs = 1000 * settings.seconds * (requests.length - index - 1);
      const doing = report.points.length === 0 ? "Timing the parts" : "Timing the recursions";
      task.timeLeft(report.progress.leftMs + laterMs, `${doing} at n = ${format.count(request.n)}`);
      task.publish({ ...results, sweeps: [...finished, { request, report }] });
    };
    finished.push({ request, report: await task.job("tune", [request], onReport) });
  }
}

/** What the count alone says, in the form of a sweep that has not begun. */
async function countedSweep(task: CutoffTask, n: number): Promise<Sweep> {
  const request = requestFor(task.settings, n);
  const { costs, ranges } = await task.call("priceCutoffs", request, 1);
  const recursions = costs.map(([cutoffs, operations]) => ({ cutoffs, operations }));
  return { request, report: { n, recursions, countedRanges: ranges, points: [], ranges: [] } };
}

function setup(panel: CutoffPanel) {
  const samples = new SampleViewer(panel.part("samples"));
  /** The settings whose count stands in for results, as JSON. */
  let previewed = "";
  let priced: Priced | undefined;

  async function preview(task: CutoffTask): Promise<void> {
    const { settings } = task;
    const key = JSON.stringify({ ...settings, price: undefined });
    if (panel.results || key === previewed) return;
    const sweeps = [];
    for (const n of settings.n) sweeps.push(await countedSweep(task, n));
    if (panel.results) return;
    const method = schemeContestant(settings.scheme);
    showSweeps(panel, { sweeps, method, machine: describeMachine() });
    previewed = key;
  }

  function showPriceSentence(): void {
    const sweep = focused(panel.results?.sweeps ?? [], panel.settings.focus);
    panel.fill({ "priced-answer": priced && pricedSentence(priced, sweep) });
    panel.mark("price", priceMarks(sweep));
  }

  return {
    run,
    async update(task: CutoffTask) {
      await preview(task);
      const { n: sizes, focus, price, scheme } = task.settings;
      const n = sizes.find((size) => size === focus) ?? sizes.at(-1) ?? 1;
      const count = await task.call("priceCutoffs", requestFor(task.settings, n), price);
      priced = { ...count, n, price };
      panel.fill({ priced: pricedChart(priced, schemeContestant(scheme)) });
      showPriceSentence();
      const deepest = { ...method.of(task.settings), cutoff: 1 };
      const { element } = task.settings;
      panel.limit("n", await task.call("largestSize", { methods: [deepest], element }));
    },
    show(results: CutoffResults) {
      showResults(panel, results, samples);
      showPriceSentence();
    },
  };
}

export default definePanel({ parameters, autostart: () => true, setup });

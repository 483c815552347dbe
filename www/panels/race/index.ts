import type { RaceSettings, Timings } from "#wasm";
import { definePanel, type Panel, type Task } from "../../framework";
import { MatrixInput } from "../../shared/matrices";
import { keepRow } from "../../shared/results";
import {
  type Counted,
  forecast,
  type HandoutResults,
  nearestPoint,
  provenance,
  type RaceResults,
  raceSamples,
  SampleViewer,
  sizeAt,
} from "../../shared/timing";
import { acceptDrops, button, describeMachine } from "../../ui";
import { raceCounter } from "./counted";
import { handoutParts, handoutRequest, runHandout } from "./handout";
import { layoutFigure } from "./layout";
import { controlOf, crossoverLineups, type Lineup, ladderLineup, tileLineup } from "./lineups";
import { parameters, type Settings } from "./parameters";
import { showRace } from "./show";

type Results = RaceResults | HandoutResults;
type RaceTask = Task<Settings, Results>;

const LINEUPS = {
  crossover: crossoverLineups,
  ladder: (settings: Settings) => [ladderLineup(settings)],
  tiles: (settings: Settings) => [tileLineup(settings)],
  own: (settings: Settings) => crossoverLineups({ ...settings, sizes: [], predict: false }),
};

const LONGER_SECONDS = 60;

/** For each later lineup, so that all have a first answer within seconds. */
const GLANCE_MS = 600;

/** Runs the lineups one after the other, since alternating disturbs both, and publishes as they go. */
async function race(
  task: RaceTask,
  kind: RaceResults["kind"],
  lineups: readonly Lineup[],
  { counted = [], matrices }: { counted?: Counted[]; matrices?: RaceSettings["matrices"] },
): Promise<RaceResults> {
  const machine = describeMachine();
  const full = lineups.map((lineup, at) => ({ ...lineup, at }));
  const glances = full
    .filter(({ at, request }) => kind === "crossover" && at > 0 && !request.sizes)
    .map((lineup) => ({
      ...lineup,
      request: { ...lineup.request, budgetMs: GLANCE_MS, predict: false },
    }));
  const stages = [...glances, ...full];
  const budgetFrom = (first: number) =>
    stages.slice(first).reduce((ms, { request }) => ms + (request.budgetMs ?? 0), 0);
  const runs: RaceResults["runs"] = [];
  const results = () => ({ machine, kind, counted, runs: runs.filter(Boolean) });

  for (const [index, { at, ...lineup }] of stages.entries()) {
    // A glance stands until the race proper has seen more.
    const seenMs = 2 * (runs[at]?.report.progress.spentMs ?? 0);
    const report = await task.job("race", [{ ...lineup.request, matrices }], (report) => {
      task.timeLeft(report.progress.leftMs + budgetFrom(index + 1));
      if (report.progress.spentMs < seenMs) return;
      runs[at] = { ...lineup, report };
      if (runs[0]) task.publish(results());
    });
    runs[at] = { ...lineup, report };
  }
  task.publish(results());
  return results();
}

function setup(panel: Panel<Settings, Results>) {
  const samples = new SampleViewer(panel.part("samples"));
  const countedCurves = raceCounter();
  let pasted: Timings | undefined;
  let forecastFor = "";

  async function run(task: RaceTask, { control = false, seconds = 0 } = {}): Promise<void> {
    const settings = { ...task.settings, seconds: Math.max(seconds, task.settings.seconds) };
    const { mode, element } = settings;
    if (mode === "handout") return runHandout(task);
    const lineups = LINEUPS[mode](settings);
    const matrices = mode === "own" ? await input.matrices(task) : undefined;
    if (control) return void (await race(task, "control", lineups.map(controlOf), { matrices }));
    const results = await race(task, mode, lineups, {
      matrices,
      counted: await countedCurves(task),
    });
    if (!matrices) return;
    const how = { method: lineups.at(-1)?.request.methods[0], element };
    task.publish({ ...results, product: await task.call("shownProduct", ...matrices, how) });
  }

  function showHandout(results?: HandoutResults): void {
    const { element, methods = [] } = results?.request.race ?? {};
    const contest = `means of ${results?.request.trials} trials`;
    const source =
      results && provenance(contest, { element, method: methods.at(-1) }, results.machine, []);
    const parts = handoutParts(results, pasted, panel.settings, panel.running);
    panel.fill({ ...parts, second: null, product: null, exponents: null, keep: null }, source);
    panel.part("again").hidden = panel.part("conflicts").hidden = true;
    samples.offer([], "");
  }

  async function updateHandout(task: RaceTask): Promise<void> {
    const { rates } = task.settings;
    const redraw = () => showHandout(panel.results?.kind === "handout" ? panel.results : undefined);
    redraw();
    pasted = rates.trim() ? await task.call("readTimings", rates, "n", "gflops") : undefined;
    redraw();
    const request = handoutRequest(task.settings);
    if (JSON.stringify(request) === forecastFor || panel.running) return;
    forecastFor = "";
    panel.fill({ forecast: "Forecasting the time…" });
    let said = "";
    try {
      said = await forecast(task, request);
      forecastFor = JSON.stringify(request);
    } finally {
      if (!task.signal.aborted) panel.fill({ forecast: said });
    }
  }

  function show(results: Results): void {
    if (results.kind === "handout") {
      showHandout(results);
      return;
    }
    showRace(panel, results);
    samples.offer(raceSamples(results.runs), results.machine);
    const guess = results.kind === "crossover" ? panel.settings.guess : null;
    panel.fill({ keep: !panel.running && keepRow(results, guess ?? undefined) });
  }

  const runWith = (how: Parameters<typeof run>[1]) => () =>
    void panel.run((task) => run(task, how));
  const again = [
    button("Run for a minute, to narrow it", runWith({ seconds: LONGER_SECONDS })),
    button("Control: race the baseline against itself", runWith({ control: true })),
  ];
  const input = new MatrixInput(panel, ["a", "b"]);
  panel.fill({ again, matrices: input.element, layout: layoutFigure() });
  acceptDrops(panel.part("chart"), (files) => {
    panel.set({ mode: "own" });
    input.open(files);
  });

  // Before a run a click is a guess, and after one it picks a point.
  panel.part("chart").addEventListener("click", (event) => {
    const { results, settings } = panel;
    const size = sizeAt(event);
    if (!size || settings.mode !== "crossover") return;
    if (results?.kind === "handout") return;
    if (!results) return panel.set({ guess: Math.max(1, Math.round(size)) });
    if (!["ratio", "predicted"].includes(settings.view)) return;
    const points = raceSamples(results.runs);
    const nearest = nearestPoint(event, points, ({ estimate }) => [estimate.n, estimate.ratio]);
    if (nearest) samples.open(nearest.name);
  });

  return {
    run,
    show,
    async update(task: RaceTask) {
      const { mode } = task.settings;
      if (mode === "handout") return updateHandout(task);
      const preview = (counted: Counted[]) => {
        if (!panel.results) show({ machine: describeMachine(), kind: mode, runs: [], counted });
      };
      // Another mode's chart must go, even if this one's input is refused.
      if (mode !== "crossover") preview([]);
      if (mode === "own") await input.matrices(task);
      if (mode !== "crossover") return;
      // Counting also checks the settings, before any work starts.
      preview(await countedCurves(task));
      const [lineup] = crossoverLineups(task.settings);
      if (lineup) panel.limit("sizes", await task.call("largestSize", lineup.request));
    },
  };
}

export default definePanel({ parameters, topic: "mode", autostart: () => true, setup });

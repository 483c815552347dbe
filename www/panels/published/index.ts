import type { RacePoint } from "#wasm";
import {
  choice,
  definePanel,
  type Panel,
  type SettingsOf,
  type Task,
  whole,
} from "../../framework";
import { C_REPORT } from "../../shared/results";
import { remarks } from "../../shared/timing";
import {
  button,
  buttonRow,
  dataTable,
  describeMachine,
  disclosure,
  format,
  h,
  type Table,
  tableExports,
} from "../../ui";
import {
  missingStages,
  type Name,
  RACES,
  type Rerun,
  raceRequest,
  STAGES,
  type Stage,
  sweepRequest,
} from "./experiments";
import {
  BUGGY_ROW,
  Figures,
  javaSentence,
  pythonSentence,
  type RaceFigures,
  raceSheet,
} from "./races";
import { type SweepFigures, sweepSheet } from "./sweeps";

const EXPERIMENTS = { c: "C, 2016", python: "Python, 2023", java: "Java" };
/** The parts that only some of the experiments fill. */
const BLANK = Object.fromEntries(
  "ranges theirs ours costs reuse miscounts allocation bug inputs".split(" ").map((p) => [p, null]),
);
/** However long the run was, a slow point that is asked for gets its share of this at first. */
const FIRST_SECONDS_A_POINT = 60;
/** Each further request doubles that, up to this factor, which a job's budget can still hold. */
const MOST_PATIENCE = 4;

const parameters = {
  experiment: choice({
    label: "Experiment",
    options: EXPERIMENTS,
    initial: "c",
    buttons: true,
    view: true,
  }),
  seconds: whole({ label: "Seconds", initial: 60, min: 1, max: 600, more: true }),
};

type Settings = SettingsOf<typeof parameters>;
type Results = Partial<Record<Name, Rerun>>;
type PublishedPanel = Panel<Settings, Results>;
type PublishedTask = Task<Settings, Results>;

async function raceFigures(task: PublishedTask, name: keyof typeof RACES): Promise<RaceFigures> {
  const race = RACES[name];
  const sizes = [...new Set(race.rows.flatMap((row) => row.sizes))];
  const request = raceRequest(race, { ...race, sizes, rows: [...race.rows.keys()] });
  const buggy = name === "java" ? race.rows[BUGGY_ROW] : undefined;
  const leaves = [];
  for (const n of buggy?.sizes ?? []) {
    const { depth } = await task.call("cost", { n, method: buggy?.method ?? {} });
    if (depth > 0) leaves.push({ n, leaves: 8 ** depth });
  }
  const published = await task.call("readTimings", race.table, "n", "ms", 1);
  return { published, counted: await task.call("countRace", request), leaves };
}

async function sweepFigures(task: PublishedTask): Promise<SweepFigures> {
  const counts = [];
  for (const { n } of C_REPORT.sizes) {
    counts.push(
      await task.call("priceCutoffs", { n, method: { scheme: "strassen", odd: "pad" } }, 1),
    );
  }
  return counts;
}

/** Runs the stages one after the other, and adds what they find to `before`. */
async function rerun(
  panel: PublishedPanel,
  task: PublishedTask,
  stages: Stage[],
  seconds: number,
  before: Rerun,
) {
  const name = task.settings.experiment;
  const from = (first: number) =>
    stages.slice(first).reduce((ms, { share }) => ms + 1000 * seconds * share, 0);
  let latest = before;
  for (const [index, stage] of stages.entries()) {
    const [done, budgetMs] = [latest, Math.max(1, 1000 * seconds * stage.share)];
    const advance = (now: Partial<Rerun>, leftMs: number): void => {
      latest = { ...done, ...now };
      task.timeLeft(leftMs + from(index + 1), `Part ${index + 1} of ${stages.length}`);
      task.publish({ ...panel.results, [name]: latest });
    };
    if ("n" in stage) {
      const { n, memory } = stage;
      await task.job("tune", [{ ...sweepRequest(n, memory), budgetMs }], (report) =>
        advance({ sweeps: [...done.sweeps, { memory, report }] }, report.progress.leftMs),
      );
    } else if (name !== "c") {
      const { rows, input } = stage;
      await task.job("race", [{ ...raceRequest(RACES[name], stage), budgetMs }], (report) =>
        advance({ races: [...done.races, { rows, input, report }] }, report.progress.leftMs),
      );
    }
  }
}

function slowestOffer(panel: PublishedPanel, name: Name, before: Rerun) {
  const stages = missingStages(name, before);
  if (stages.length === 0) return undefined;
  const sizes = [...new Set(stages.flatMap((stage) => ("n" in stage ? stage.n : stage.sizes)))];
  const { patience = 1 } = before;
  const seconds = () => patience * Math.min(panel.settings.seconds, FIRST_SECONDS_A_POINT);
  const next = { ...before, patience: Math.min(2 * patience, MOST_PATIENCE) };
  const missing = `${format.plural(stages.length, name === "c" ? "sweep" : "point")} at n = ${format.listed(sizes.map(format.count))}`;
  return [
    button(
      "Time the slowest points too",
      () => void panel.run((task) => rerun(panel, task, stages, seconds(), next)),
    ),
    h(
      "span",
      { class: "note" },
      `Not timed yet: ${missing}. The largest may take minutes each${patience > 1 ? `, and now get ${patience} times as long` : ""}.`,
    ),
  ];
}

function setup(panel: PublishedPanel) {
  const known: { c?: SweepFigures; python?: RaceFigures; java?: RaceFigures } = {};
  let table: Table = { columns: [], rows: [] };
  const figures = disclosure("All the figures", () => [
    buttonRow(tableExports(`published-${panel.settings.experiment}`, table)),
    dataTable("Published and measured", table),
  ]);
  panel.fill({ figures: figures.element });

  const show = (results: Results = {}): void => {
    const name = panel.settings.experiment;
    const own = results[name];
    const sheet =
      name === "c"
        ? known.c && sweepSheet(known.c, own)
        : known[name] && raceSheet(new Figures(RACES[name], known[name], own));
    if (!sheet) return;
    for (const each of Object.keys(EXPERIMENTS)) panel.part(`about-${each}`).hidden = each !== name;
    for (const each of ["c", "java"]) panel.part(`more-${each}`).hidden = each !== name;
    const ended = panel.running ? undefined : own;
    const conditions = [...(ended?.races ?? []), ...(ended?.sweeps ?? [])].map(
      ({ report }) => report.conditions,
    );
    panel.fill({ ...BLANK, ...sheet.parts }, own?.machine);
    panel.fill({
      ...remarks({ conditions, notes: ended && sheet.notes }),
      slowest: ended && slowestOffer(panel, name, ended),
    });
    table = sheet.table;
    figures.refresh();
  };

  return {
    show(results: Results) {
      show(results);
      // Rust judges a race, which `update` can wait for.
      if (panel.settings.experiment !== "c") panel.refresh();
    },
    async update(task: PublishedTask) {
      const name = task.settings.experiment;
      // Drawing twice for each report would take the second core from the race.
      const isDrawn = known[name] && panel.results;
      if (name === "c") {
        known.c ??= await sweepFigures(task);
      } else {
        known[name] ??= await raceFigures(task, name);
        const judge = (points: RacePoint[]) => task.call("judge", { points });
        const sentence = name === "java" ? javaSentence : pythonSentence;
        const both = new Figures(RACES[name], known[name], panel.results?.[name]);
        panel.answer(await sentence(both, judge));
      }
      if (!isDrawn) show(panel.results);
    },
    run(task: PublishedTask) {
      const { experiment, seconds } = task.settings;
      const nothing = { machine: describeMachine(), races: [], sweeps: [] };
      return rerun(panel, task, STAGES[experiment], seconds, nothing);
    },
  };
}

export default definePanel({ parameters, setup });

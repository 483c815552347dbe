// The contract between a panel and the page. docs/page.md walks through it.

import type { Arguments, FunctionName, JobName, Returned } from "../engine";
import type { Chart, Child } from "../ui";
import type { SliderMark } from "./control";
import type { Parameters, SettingsOf, Values } from "./parameters";

/** One piece of a panel's work. Once it is stopped or overtaken, its methods throw to end it. */
export interface Task<Settings, Results> {
  /** As they stood when the task began. */
  readonly settings: Settings;
  readonly signal: AbortSignal;
  /** Calls a Rust function in the worker. */
  call<K extends FunctionName>(name: K, ...args: Arguments<K>): Promise<Returned<K>>;
  /**
   * Runs a Rust job in a worker of its own. `onReport` gets every report, the last too.
   * A job that is `timed`, as by default in `run`, waits until no other is measuring.
   * Any job rests while its view is hidden.
   */
  job<K extends JobName>(
    name: K,
    args: Arguments<K>,
    onReport?: (report: Returned<K>) => void,
    options?: { timed?: boolean },
  ): Promise<Returned<K>>;
  /** `done` runs from 0 to 1. The time left follows from the pace so far. */
  progress(done: number): void;
  /** In place of `progress`, for work that has a budget or a forecast. */
  timeLeft(ms: number, text?: string): void;
  /** Names what cheap work does now, such as "Reading A", in case it takes long. */
  doing(text: string): void;
  /** Keeps results for "Save this page" and the element's event, and has `show` draw them. */
  publish(results: Results): void;
}

export type Work<Settings, Results> = (task: Task<Settings, Results>) => void | Promise<void>;

/** By `data-part`: a chart, other content, or nothing, which empties the part. */
export type Parts = Readonly<Record<string, Chart | Child>>;

/** What the page gives a panel. */
export interface Panel<Settings, Results> {
  readonly root: HTMLElement;
  readonly settings: Settings;
  /** The last that were published or restored. */
  readonly results: Results | undefined;
  /** Whether heavy work is under way. */
  readonly running: boolean;
  /** The element of panel.html with this `data-part`. */
  part(name: string): HTMLElement;
  /** Fills the parts named. `machine` is where the charts' data was measured, for their exports. */
  fill(parts: Parts, machine?: string): void;
  /** Sets the answer, which screen readers hear when the work ends. */
  answer(sentence: Child, part?: string): void;
  /** Tells a list of sizes its real limit, for its hint and its refusals. */
  limit(key: keyof Settings & string, largest: number): void;
  /** Marks values on a slider, which grows to reach them. */
  mark(key: keyof Settings & string, marks: readonly SliderMark[]): void;
  /** Changes settings as the reader would: controls and link follow, and `update` runs. */
  set(changes: Partial<Settings>): void;
  /** Runs `update` again, after a change that is no setting: a dropped file, say. */
  refresh(options?: { typing: boolean }): Promise<void>;
  /** Says that the last run's results are stale, after a change that is no setting. */
  outdate(): void;
  /** Starts `run`, or other heavy work with the same progress and Stop. Never rejects. */
  run(work?: Work<Settings, Results>): Promise<void>;
  /** Publishes results outside any task: from an opened file, say. */
  publish(results: Results): void;
  /** Shows an error from outside any task, until the reader's next change or run. */
  fail(error: unknown): void;
}

/** What a panel does. An error from any of these is shown, and what is drawn is marked as earlier. */
export interface Behaviour<Settings, Results> {
  /** Cheap work: runs when the panel comes into view, and after each change of settings. */
  update?: Work<Settings, Results>;
  /** Heavy work: waits for the Run button or `run=1`. */
  run?: Work<Settings, Results>;
  /** Draws results: when published or restored, when a run ends, and when a `view` changes. */
  show?(results: Results): void;
}

export interface PanelDefinition<P extends Parameters = Parameters, Results = unknown> {
  parameters: P;
  /** The parameter that chooses among its subjects. Unless that is a `view`, each has its own results. */
  topic?: keyof P & string;
  /** Whether the full page starts `run` by itself, at the default settings of this topic. */
  autostart?(settings: Values): boolean;
  setup(panel: Panel<SettingsOf<P>, Results>): Behaviour<SettingsOf<P>, Results>;
}

// Calls Rust's exports in workers: functions in one that stays, each job in one of its own.

import { Connection, type Spawn } from "./connection";
import { hasContention } from "./contention";
import type { Arguments, FunctionName, JobName, Returned, Slice } from "./protocol";
import { Queue, whenAborted } from "./queue";
import { Turn, type TurnOptions } from "./turn";
import { Visibility } from "./visibility";

/** A job reports about this often, and more rarely if reports would take a tenth of its time. */
const SLICE_MS = 250;
/** Drawing counts as part of a report up to this, so that it spaces them a second apart at most. */
const MOST_DRAW_MS = 100;
/** An abandoned call may finish within this time, which is cheaper than a new worker. */
const GRACE_MS = 200;

export interface JobOptions<Report> extends TurnOptions {
  /** Gets every report but the last. The job waits for it. */
  onProgress?(report: Report): void;
  /** False for a short job that measures no time: it waits neither for a turn nor for the tab. */
  timed?: boolean;
}

/** A job that was stopped before its first step has no report. */
export type Outcome<Report> =
  { stopped: false; report: Report } | { stopped: true; report: Report | undefined };

export class Engine {
  readonly #connect: () => Promise<Connection>;
  readonly #calls = new Queue();
  #caller?: Connection;

  constructor(spawn: Spawn, module: () => Promise<WebAssembly.Module>) {
    this.#connect = async () => new Connection(spawn, await module());
  }

  /** Calls a function. Rejects with Rust's message, or at once when `signal` aborts. */
  call<K extends FunctionName>(
    name: K,
    args: Arguments<K>,
    signal?: AbortSignal,
  ): Promise<Returned<K>> {
    return this.#calls.add(async () => {
      this.#caller = this.#caller?.usable ? this.#caller : await this.#connect();
      const caller = this.#caller;
      let timer: ReturnType<typeof setTimeout> | undefined;
      const abandon = () => {
        timer = setTimeout(() => caller.close(), GRACE_MS);
      };
      try {
        const reply = caller.ask({ kind: "call", name, args });
        return (await whenAborted(signal, abandon, reply)) as Returned<K>;
      } finally {
        clearTimeout(timer);
        if (!caller.usable) caller.close();
      }
    }, signal);
  }

  /** Runs a job to its end. Aborting ends its worker, and resolves with the last report. */
  async run<K extends JobName>(
    name: K,
    args: Arguments<K>,
    options: JobOptions<Returned<K>> = {},
  ): Promise<Outcome<Returned<K>>> {
    const { signal, onProgress, timed = true } = options;
    const turn = new Turn(options);
    let [worker, visibility]: [Connection?, Visibility?] = [];
    let latest: Returned<K> | undefined;

    const drive = async (worker: Connection): Promise<Returned<K>> => {
      const advance = async (ms: number) => {
        await turn.ready(timed);
        const interrupted = (await visibility?.resume()) ?? false;
        return (await worker.ask({ kind: "advance", ms, interrupted })) as Slice;
      };
      await worker.ask({ kind: "start", name, args });
      for (let slice = await advance(0); ; ) {
        latest = slice.report as Returned<K>;
        if (!slice.more) {
          // At the end, when the page has nothing of its own to compile or draw.
          const contended =
            "conditions" in Object(latest) && (await hasContention(worker, this.#connect));
          return contended ? ((await worker.ask({ kind: "contention" })) as Returned<K>) : latest;
        }
        // The worker rests meanwhile: on few cores, drawing beside the clock stalls its pairs.
        const started = performance.now();
        await onProgress?.(latest);
        if (onProgress) await visibility?.painted();
        const drawMs = Math.min(performance.now() - started, MOST_DRAW_MS);
        slice = await advance(Math.max(SLICE_MS, 10 * (slice.reportMs + drawMs)));
      }
    };

    try {
      await turn.ready(timed);
      worker = await this.#connect();
      visibility = timed ? new Visibility() : undefined;
      const report = await whenAborted(signal, (stop) => stop(signal?.reason), drive(worker));
      return { stopped: false, report };
    } catch (error) {
      if (signal?.aborted) return { stopped: true, report: latest };
      throw error;
    } finally {
      worker?.close();
      visibility?.dispose();
      turn.passOn();
    }
  }
}

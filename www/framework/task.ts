import { engine } from "../engine";
import type { Values } from "./parameters";
import type { RunBar } from "./run-bar";
import type { Task } from "./types";
import type { Wait } from "./wait";

export interface Surroundings {
  signal: AbortSignal;
  publish(results: unknown): void;
  /** While the task's view is hidden, returns a promise that it shows again. */
  pause(): Promise<void> | undefined;
  /** Heavy work has one. */
  bar?: RunBar;
  /** Cheap work has this instead. */
  wait?: Wait;
}

export function createTask(settings: Values, around: Surroundings): Task<Values, unknown> {
  const { signal, publish, pause, bar, wait } = around;
  const onWaiting = (waiting: boolean) => signal.aborted || bar?.wait(waiting);
  return {
    settings,
    signal,
    call: (name, ...args) => engine.call(name, args, signal),
    async job(name, args, onReport, { timed = bar !== undefined } = {}) {
      const outcome = await engine.run(name, args, {
        signal,
        timed,
        pause,
        onWaiting,
        onProgress: (report) => signal.aborted || onReport?.(report),
      });
      if (outcome.stopped || signal.aborted) throw signal.reason;
      onReport?.(outcome.report);
      return outcome.report;
    },
    progress(done) {
      signal.throwIfAborted();
      bar?.progress(done);
    },
    timeLeft(ms, text) {
      signal.throwIfAborted();
      bar?.timeLeft(ms, text);
    },
    doing(text) {
      signal.throwIfAborted();
      wait?.say(text);
    },
    publish(results) {
      signal.throwIfAborted();
      publish(results);
    },
  };
}

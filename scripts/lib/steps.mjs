// Slow programs that run side by side, with a line now and then on how far they have got.

import { execFile } from "node:child_process";
import { constants, setPriority } from "node:os";
import { promisify } from "node:util";
import { fail, root, say } from "./shell.mjs";

const REPORT_EVERY_MS = 15_000;

export class Steps {
  #started = performance.now();
  #done = 0;
  #running = new Set();
  #failure = new AbortController();
  #timer;

  constructor(count) {
    this.count = count;
  }

  /**
   * The program's own output shows only if it fails, which ends the others and this script. One
   * that `yields` gets only the processor time that the others leave.
   */
  async run(what, command, args, { yields = false } = {}) {
    this.#running.add(what);
    this.#report();
    const options = { cwd: root, maxBuffer: Infinity, signal: this.#failure.signal };
    const ended = promisify(execFile)(command, args, options);
    if (yields && ended.child.pid) setPriority(ended.child.pid, constants.priority.PRIORITY_LOW);
    await ended.catch((error) => {
      this.#failure.abort();
      fail(error.message);
    });
    this.#running.delete(what);
    this.#done += 1;
  }

  /** Steps that start together get one line. */
  #report(afterMs = 500) {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      if (this.#running.size === 0) return;
      const seconds = Math.round((performance.now() - this.#started) / 1000);
      const now = [...this.#running].join("; ");
      say(`${this.#done} of ${this.count} steps done after ${seconds} s. Now: ${now}`);
      this.#report(REPORT_EVERY_MS);
    }, afterMs).unref();
  }
}

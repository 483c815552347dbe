import source from "virtual:worker";
import type { Spawn } from "./connection";

/**
 * A worker that is ended from outside fires no event, but it does let go of its locks. So each
 * holds one for life, where locks are allowed, and says when it has it.
 */
const PRELUDE = `const port = self;
navigator.locks?.request(name, () => new Promise(() => postMessage(name))).catch(() => {});
`;

/** A job's slice ends within this time, unless it is in the middle of a long product. */
const SLICE_END_MS = 1200;
/** Chromium lets a worker that is busy run on for two seconds. */
const FORCED_END_MS = 2200;

const delay = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));

let url: string | undefined;

/** A classic worker from a blob: the only kind that starts from file:// and in a sandbox. */
export const spawn: Spawn = (onReply, onDeath) => {
  if (typeof Worker === "undefined") {
    throw new Error("Strassen Lab needs Web Workers, which are not available here.");
  }
  url ??= URL.createObjectURL(new Blob([PRELUDE, source], { type: "text/javascript" }));
  const name = `strassen-lab-${crypto.getRandomValues(new BigUint64Array(1))}`;
  const worker = new Worker(url, { name });
  let busy = false;
  let onIdle: (() => void) | undefined;
  worker.onmessage = ({ data }) => {
    if (data === name) return watch(name, onDeath);
    busy = false;
    return onIdle ? onIdle() : onReply(data);
  };
  worker.onmessageerror = onDeath;
  worker.onerror = (event) => {
    event.preventDefault();
    onDeath();
  };
  return {
    post(request) {
      worker.postMessage(request);
      busy = true;
    },
    // No browser says when a worker has ended. Only a reply shows that it is at rest.
    async terminate() {
      if (busy) {
        await new Promise<void>((resolve) => {
          onIdle = resolve;
          setTimeout(resolve, SLICE_END_MS);
        });
      }
      worker.terminate();
      if (busy) await delay(FORCED_END_MS);
    },
  };
};

async function watch(lock: string, onDeath: () => void): Promise<void> {
  try {
    // From file:// the two may not share their locks, and this one would be free at once.
    const { held = [] } = await navigator.locks.query();
    if (held.some(({ name }) => name === lock)) await navigator.locks.request(lock, onDeath);
  } catch {
    // Without locks, Stop still ends the wait for a worker that has vanished.
  }
}

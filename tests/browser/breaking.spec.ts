// Mishaps in the middle of work. Each ends with the results still there and a next run that works.

import { chromium, type Page, type Worker } from "@playwright/test";
import { chromiumOptions } from "../../scripts/lib/browsers.mjs";
import { expect, fragment, PAGE, PanelDriver } from "./fixtures";
import { LONG_RACE, QUICK, QUICK_RACE } from "./panels";
import { test } from "./site";

/** Starts a race that will not end by itself, and waits for its first points. */
async function underWay(page: Page, address = PAGE) {
  await page.goto(address + fragment({ panel: "race", embed: 1, ...LONG_RACE }));
  const race = new PanelDriver(page, "race");
  await race.settled();
  const [worker] = await Promise.all([page.waitForEvent("worker"), race.button("Run").click()]);
  await expect(race.timed().first()).toBeAttached();
  return { race, worker };
}

async function expectRecovery(race: PanelDriver): Promise<void> {
  await race.settled();
  expect(await race.timed().count()).toBeGreaterThan(0);
  await race.set(LONG_RACE);
  await race.button("Run").click();
  await race.stopAt(race.answer.getByText("So far"));
}

for (const [name, values] of Object.entries(QUICK)) {
  test(`${name}: Stop at any moment, and Run twice, leave it working`, async ({ page, open }) => {
    const panel = await open(name, values);
    for (const delay of [0, 15, 60, 200]) {
      await panel.root.evaluate(async (root, ms) => {
        root.querySelector<HTMLElement>(".run-bar .primary")?.click();
        if (ms > 0) await new Promise((go) => setTimeout(go, ms));
        [...root.querySelectorAll("button")].find((it) => it.textContent === "Stop")?.click();
      }, delay);
      await panel.settled();
      expect(await panel.error.allInnerTexts()).toEqual([]);
    }
    await panel.root.locator(".run-bar .primary").dblclick();
    await panel.done();
    await expect.poll(() => page.workers().length).toBeLessThanOrEqual(1);
  });
}

test("a change in mid-run leaves the run alone, and says that it is stale", async ({ page }) => {
  const { race } = await underWay(page);
  await race.set({ element: "i64" });
  await expect(race.root).toHaveAttribute("data-state", "running");
  await race.button("Stop").click();
  await race.done();
  await expect(race.part("run")).toContainText("settings have changed");
  await expect(race.root.locator("figure").first()).not.toContainText("i64");
  await expectRecovery(race);
});

test("a bad value stops Run before it starts, and the results stay", async ({ replay }) => {
  const race = await replay("race");
  const answer = await race.answer.innerText();
  for (const sizes of ["-8", "2.5", "1e12"]) {
    await race.set({ sizes });
    await race.run();
    await expect(race.error).toContainText(`not “${sizes}”`);
    expect(await race.answer.innerText()).toBe(answer);
  }
  await expectRecovery(race);
});

/** Makes the clock, which Rust reads all the time, a wasm function that traps. */
function trap(): void {
  const header = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0, 1, 4, 1, 0x60, 0, 0, 3, 2, 1, 0];
  const unreachable = [7, 5, 1, 1, 0x66, 0, 0, 10, 5, 1, 3, 0, 0, 0x0b];
  const module = new WebAssembly.Module(Uint8Array.from([...header, ...unreachable]));
  const crash = new WebAssembly.Instance(module).exports.f as () => number;
  const now = performance.now.bind(performance);
  performance.now = () => (/wasm/.test(new Error().stack ?? "") ? crash() : now());
}

const MISHAPS: Record<string, [(worker: Worker) => Promise<unknown>, RegExp]> = {
  "a trap in wasm": [(worker) => worker.evaluate(trap), /crashed \(unreachable\)/],
  "a worker that fails": [(worker) => worker.evaluate("reportError(new Error())"), /worker died/],
  "a worker that vanishes": [(worker) => worker.evaluate("setTimeout(close)"), /worker died/],
};

for (const [mishap, [cause, message]] of Object.entries(MISHAPS)) {
  test(`${mishap} gets a message`, async ({ page, site }) => {
    const { race, worker } = await underWay(page, site.dist("index.html"));
    await cause(worker).catch(() => "it may end before it answers");
    await expect(race.error).toContainText(message);
    await expectRecovery(race);
  });
}

test("the worker for calls is replaced when it dies", async ({ page, open }) => {
  const model = await open("model");
  const [worker] = page.workers();
  await Promise.all([
    worker?.waitForEvent("close"),
    worker?.evaluate("reportError(new Error())").catch(() => 0),
  ]);
  await model.set({ n: 655 });
  await expect(model.answer).toContainText("655");
});

/** A worker answers each request once, so all of them rest when the two counts agree. */
const COUNT_REQUESTS = `
  [window.asked, window.answered] = [0, 0];
  window.Worker = class extends Worker {
    constructor(...args) {
      super(...args);
      this.addEventListener("message", ({ data }) => (answered += typeof data === "object"));
    }
    postMessage(...args) {
      asked++;
      super.postMessage(...args);
    }
  };`;

test("a race is drawn only while its clock rests", async ({ page }) => {
  await page.addInitScript(COUNT_REQUESTS);
  const { race } = await underWay(page);
  const openRequests = await race.part("chart").evaluate(
    (chart) =>
      new Promise((resolve) => {
        const seen: number[] = [];
        const note = () => seen.push(asked - answered) === 3 && resolve([...seen]);
        new MutationObserver(note).observe(chart, { subtree: true, childList: true });
      }),
  );
  expect(openRequests).toEqual([0, 0, 0]);
});

test("a hidden tab pauses a race, which then goes on and says so", async ({ page }) => {
  await page.addInitScript(COUNT_REQUESTS);
  const { race } = await underWay(page);
  const setHidden = (value: boolean) =>
    page.evaluate((hidden) => {
      Object.defineProperty(document, "hidden", { value: hidden, configurable: true });
      document.dispatchEvent(new Event("visibilitychange"));
    }, value);
  await setHidden(true);
  const paused = await page.waitForFunction("asked === answered && answered");
  // A running job rests too while it is drawn, but is then asked again.
  await page.waitForTimeout(500);
  expect(await page.evaluate("asked")).toBe(await paused.jsonValue());
  await expect(race.root).toHaveAttribute("data-state", "running");
  await setHidden(false);
  await page.waitForFunction(`answered > ${await paused.jsonValue()}`);
  await race.stop();
  await expect(race.root).toContainText(/tab was hidden.*took \d+ pairs? again/);
  await expectRecovery(race);
});

test("with 256 MB, a size past it is refused before any work", async () => {
  const options = chromiumOptions();
  const args = [...options.args, "--js-flags=--wasm-max-mem-pages=4096"];
  await using browser = await chromium.launch({ ...options, args });
  const page = await browser.newPage();
  await page.goto(PAGE + fragment({ panel: "race", embed: 1, run: 1, ...QUICK_RACE }));
  const race = new PanelDriver(page, "race");
  await race.done();
  // A, B, C and two quarters of scratch: 3.5 n² elements in 2 GB, and then in 256 MB.
  await expect(race.field("sizes")).toContainText("up to 8,700");
  await race.set({ element: "f32" });
  await expect(race.field("sizes")).toContainText("up to 12,000");
  await race.set({ element: "f64", sizes: "16,4096" });
  await race.run();
  await expect(race.error).toContainText(/4096.*memory.*448 MB.*room up to about n = 3000/);
  await expectRecovery(race);
});

test("200 runs in a row leave memory flat", async ({ page, open }) => {
  const panel = await open("triangles", { n: 8, p: 0.5 });
  const session = await page.context().newCDPSession(page);
  const after = async (runs: number) => {
    await panel.button("Run").evaluate(async (button: HTMLElement, times) => {
      const root = button.closest("[data-panel]") as HTMLElement;
      for (let run = 0; run < times; run++) {
        button.click();
        while (root.dataset.state === "running") await new Promise((go) => setTimeout(go, 2));
      }
    }, runs);
    await panel.done();
    await session.send("HeapProfiler.collectGarbage");
    const { usedSize } = await session.send("Runtime.getHeapUsage");
    return { usedSize, ...(await session.send("Memory.getDOMCounters")) };
  };
  const [early, late] = [await after(40), await after(160)];
  expect(late.usedSize - early.usedSize).toBeLessThan(1.5e6);
  expect(late.nodes - early.nodes).toBeLessThan(160);
  expect(late.jsEventListeners - early.jsEventListeners).toBeLessThan(20);
  await expect.poll(() => page.workers().length).toBeLessThanOrEqual(1);
});

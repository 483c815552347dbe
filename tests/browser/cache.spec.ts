import { expect, PAGE, PanelDriver, test } from "./fixtures";

test("a column piles into four sets at 128, spreads out at 129, and can be stepped", async ({
  open,
}) => {
  const panel = await open("cache");
  await expect(panel.part("column")).toContainText("4 of the 64 sets, and 128 are gone");
  await expect(panel.answer).toHaveText("The model expects spikes at n = 128 and 256.");
  await panel.part("stepper").press("Home");
  await panel.button("Next").click();
  expect(await panel.rows("sets")).toEqual([{ set: "0", lines: "1" }]);
  await panel.set({ kernel: "ikj" });
  await expect(panel.answer).toHaveText("The model expects no spike here.");
  await panel.set({ kernel: "ijk", n: 129 });
  await expect(panel.part("column")).toContainText("64 of the 64 sets, and all stay");
  await panel.button("128 KiB, 8 ways (Apple M1)").click();
  await expect(panel.answer).toHaveText("The model expects spikes at n = 256.");
  await panel.set({ kib: 33, ways: 7 });
  await expect(panel.error).toContainText("do not divide into sets");
});

test("the sentence says where the clock agrees, and admits where it does not", async ({
  replay,
}) => {
  const panel = await replay("cache");
  await expect(panel.answer).toContainText(/The clock agrees.*256 \(\d\.\d\d× its neighbours\)/);
  const [whole = 0, blocks = 0, fewer = 0] = (
    await panel.part("credit").locator("strong").allInnerTexts()
  ).map(Number.parseFloat);
  expect(blocks * fewer).toBeCloseTo(whole, 1);
  await panel.set({ kib: 2048 });
  await expect(panel.answer).toContainText(/does not agree.*does not explain .*256/);
  await panel.button("Simulate that").click();
  await expect(panel.answer).toContainText("The clock agrees");
});

function flatten(json: string) {
  const saved = JSON.parse(json);
  for (const point of saved.results.cache.scan.points) {
    point.ratio = (point.n / 72) ** 3 * (point.n % 128 === 0 ? 1.03 : 1);
    point.high = 1.001 * point.ratio;
  }
  return JSON.stringify(saved);
}

test("a size that is surely but barely slower is no spike", async ({ replay }) => {
  const panel = await replay("cache", {}, flatten);
  await expect(panel.answer).toContainText(
    "The clock does not agree with the model, which expects",
  );
  await expect(panel.answer).toContainText("no spike at 128 (1.03× its neighbours) and 256 (1.03×");
});

test("where ijk hides its misses, the reader is offered jki, which misses twice a step", async ({
  replay,
}) => {
  const panel = await replay("cache", { seconds: 2, size: 64 }, flatten);
  await panel.button("Time jki").click();
  await panel.done();
  await expect(panel.field("kernel").locator(":checked")).toHaveValue("jki");
  const at128 = (await panel.rows("misses")).find(({ n }) => n === "128");
  expect(Number(at128?.["misses a step"])).toBeCloseTo(2, 1);
  await expect(panel.button("Time jki")).toHaveCount(0);
});

test("the simulation ends before each part is timed", async ({ open, page }) => {
  await page.addInitScript(`
    window.events = [];
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (message, ...rest) {
      if (["scanSizes", "race", "probeCache"].includes(message.name)) events.push(message.name);
      if (message.name === "findSpikes") {
        this.addEventListener("message", () => events.push("simulated"), { once: true });
      }
      return post.call(this, message, ...rest);
    };`);
  const panel = await open("cache", { seconds: 2, run: 1 });
  await panel.done();
  const events = await page.evaluate("events");
  expect(events).toEqual(["simulated", "scanSizes", "simulated", "race", "probeCache"]);
});

test("the race rings the sizes with conflicts, and leads here", async ({ page }) => {
  await page.goto(`${PAGE}#panel=race&kernels=ijk&sizes=120,128&seconds=600&predict=0&run=1`);
  const race = new PanelDriver(page, "race");
  await race.stopAt(race.chart("chart").locator('circle[r="7"]'));
  await race.root.getByRole("link", { name: "Why are some sizes ringed?" }).click();
  await expect(new PanelDriver(page, "cache").root).toBeVisible();
});

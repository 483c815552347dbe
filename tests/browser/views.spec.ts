// The lesson, and the menu of views behind it.

import type { Page } from "@playwright/test";
import { expect, expectAccessible, freezeTime, PAGE, PanelDriver, test } from "./fixtures";

const SCREENS = [
  { width: 1280, height: 720 },
  { width: 360, height: 740 },
];

async function choose(page: Page, words: string): Promise<void> {
  const entry = page.locator("#menu").getByText(words, { exact: true });
  if (await entry.isHidden()) await entry.locator("xpath=ancestor::details/summary").click();
  await entry.click();
}

const shown = (page: Page) => page.locator("main > .panel:visible");

for (const screen of SCREENS) {
  test(`at ${screen.width} pixels the first screen has the question, the numbers and the chart`, async ({
    page,
  }) => {
    await page.setViewportSize(screen);
    await page.goto(PAGE);
    const race = new PanelDriver(page, "race");
    await expect(race.part("headline").locator("b")).toHaveCount(3);
    const before = await race.chart("chart").boundingBox();
    await race.stopAt(race.timed().nth(8));
    await expect(race.part("headline")).toContainText(
      /^16 by the count.*textbook loop.*SIMD kernel/,
    );
    expect(await race.chart("chart").boundingBox(), "nothing has moved").toEqual(before);
    for (const part of [race.root.locator("h2:visible"), race.chart("chart")]) {
      await expect(part).toBeInViewport({ ratio: 1 });
    }
    expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(screen.width);
  });

  test(`at ${screen.width} pixels each view opens on its picture`, async ({ page }) => {
    await page.setViewportSize(screen);
    await page.goto(`${PAGE}#panel=published`);
    const entries = await page.locator("#menu a").allTextContents();
    expect(entries.length).toBeGreaterThan(15);
    for (const words of entries) {
      await choose(page, words);
      await expect(page.locator("#menu [aria-current]")).toHaveText(words);
      await expect(shown(page).getByRole("heading", { level: 2 })).toHaveCount(1);
      const pictures = ".figure-canvas > svg, .stage-box, .given, .map, .output > ol";
      await expect(
        shown(page).locator(pictures).locator("visible=true").first(),
        words,
      ).toBeInViewport();
      await expect(shown(page).locator(".problem:not(:empty)")).toHaveCount(0);
      await expect
        .poll(() => page.evaluate("document.documentElement.scrollWidth"), words)
        .toBe(screen.width);
    }
  });
}

test("the lesson is short, and its figures answer their sliders", async ({ page }) => {
  await page.goto(PAGE);
  const [race, trick, count, price] = ["race", "lesson-trick", "lesson-count", "lesson-price"].map(
    (name) => new PanelDriver(page, name),
  );
  await race.stopAt(race.timed().first());
  await expect(price.part("measured")).toContainText(/an addition costs|too unsteady/);
  await expect(count.answer).toContainText(
    "saves 112 operations, and the extra additions take 224",
  );
  await count.set({ n: 16 });
  await expect(count.answer).toContainText(/saves 960 .* take 896: Strassen wins.*n = 16/);
  // One level trades n³/4 operations for 4.5 n² additions at this price, less 0.75 n².
  await price.set({ price: 10 });
  await expect(price.answer).toContainText("from n = 178");

  await trick.part("trick").scrollIntoViewIfNeeded();
  await expect(trick.root.locator(".stepper-place")).not.toHaveText(/^0 of/);
  await trick.root.getByLabel("Step", { exact: true }).fill("4");
  await expect(trick.root.locator(".tally .now")).toHaveCount(1);
  await expect(trick.root).toContainText(/8 products, 4 additions.*7 products, 18 additions/);

  expect(await page.evaluate("document.documentElement.scrollHeight")).toBeLessThan(5000);
  const words = (await page.locator("body").innerText()).match(/\p{L}[\p{L}’]+/gu);
  expect(words?.length).toBeLessThan(900);
  await expectAccessible(page);
});

test("with reduced motion the trick waits to be played", async ({ page }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await page.goto(`${PAGE}#run=0`);
  const trick = new PanelDriver(page, "lesson-trick");
  await trick.root.locator(".stepper").scrollIntoViewIfNeeded();
  await trick.button("Play").click();
  await expect(trick.root.locator(".stepper-place")).toHaveText(/^[1-9]/);
});

test("a hidden view rests, and goes on when it shows again", async ({ page }) => {
  await page.addInitScript(`
    const post = Worker.prototype.postMessage;
    window.slices = 0;
    Worker.prototype.postMessage = function (message, ...rest) {
      window.slices += message.kind === "advance";
      post.call(this, message, ...rest);
    };`);
  await page.goto(`${PAGE}#panel=race&seconds=600&run=1`);
  const race = new PanelDriver(page, "race");
  await expect(race.timed().first()).toBeAttached();
  await choose(page, "Count the operations");
  await expect(race.root).toHaveAttribute("data-state", "paused");
  const slices = await page.evaluate<number>("slices");
  await page.waitForTimeout(1500);
  expect(await page.evaluate("slices")).toBe(slices);
  await expect(new PanelDriver(page, "schemes").part("answer")).toBeEmpty();

  // Another mode of the same panel has its own run, and gets the processor.
  await choose(page, "The best tile size");
  await race.button("Run").click();
  await race.stopAt(race.part("chart").getByText("tiled loop"));
  await choose(page, "Lesson");
  await expect(race.root).toHaveAttribute("data-state", "running");
  const resumed = await page.evaluate<number>("slices");
  await expect.poll(() => page.evaluate("slices")).toBeGreaterThan(resumed + 2);
});

test("Back, Forward and a reload keep the reader's work, and the address has only what shows", async ({
  page,
}) => {
  await page.goto(`${PAGE}#panel=model&n=655`);
  const [model, schemes] = [new PanelDriver(page, "model"), new PanelDriver(page, "schemes")];
  await model.set({ odd: "peel" });
  await choose(page, "The exponent’s history");
  await schemes.set({ split: 5 });
  await expect(page).toHaveURL(`${PAGE}#panel=schemes&topic=history&split=5`);
  await page.goBack();
  await expect(model.answer).toContainText(/655.*Peel/);
  await expect(model.root).toBeVisible();
  for (let reloads = 0; reloads < 2; reloads++) {
    await page.reload();
    await expect(model.answer).toContainText(/655.*Peel/);
    await expect(schemes.field("split").locator("input")).toHaveValue("5");
  }
  await page.goForward();
  await expect(schemes.field("split").getByRole("textbox")).toHaveValue("5");
});

test("links that were typed follow each other in the history", async ({ page, open }) => {
  const model = await open("model", { n: 655 });
  await page.evaluate('location.hash = "panel=model&n=937"');
  await expect(model.answer).toContainText("937");
  await page.goBack();
  await expect(model.answer).toContainText("655");
  await page.goForward();
  await expect(model.answer).toContainText("937");
  await page.evaluate('location.hash = "schemes"');
  await expect(shown(page)).toHaveId("schemes");
  await expect(model.field("n").locator("input")).toHaveValue("937");
});

test("a link in the text sets up its view, and Back returns", async ({ page }) => {
  await page.goto(`${PAGE}#panel=schemes&scheme=laderman`);
  await page.getByRole("link", { name: "Count it" }).click();
  await expect(new PanelDriver(page, "model").answer).toContainText("Laderman");
  await page.goBack();
  await expect(shown(page).locator(".answer")).toContainText("Laderman is proved");
});

test("an anchor, or a link without a topic, opens the view that it is about", async ({ page }) => {
  for (const [link, question] of Object.entries({
    cutoff: /recursion stop/,
    "panel=model&recurrence1=2T(n/2)+n": /my recurrence/,
    "v=1&panel=model&n=1024&view=count&recurrence1=8T(n/2) + n^2": /memory grow/,
    "panel=schemes&split=3&products=23": /better than seven/,
    "panel=karatsuba&seconds=1&x=12": /what length/,
    "panel=karatsuba&run=1": /what length/,
  })) {
    await page.goto("about:blank");
    await page.goto(`${PAGE}#${link}`);
    await expect(shown(page).getByRole("heading", { level: 2 }), link).toHaveText(question);
  }
});

test("the menu works by keyboard", async ({ page }) => {
  await page.goto(`${PAGE}#model`);
  const further = page.locator("#menu summary").last();
  await further.press("Enter");
  await expectAccessible(page);
  await page.keyboard.press("Tab");
  await page.keyboard.press("Escape");
  await expect(further).toBeFocused();
  await expect(page.locator("#menu [open]")).toHaveCount(0);
  for (const key of ["Enter", "Tab", "Enter"]) await page.keyboard.press(key);
  await expect(shown(page)).toBeFocused();
  await expect(page).toHaveTitle("Why seven are enough · Strassen Lab");
});

test("formulas have their own font", async ({ page }) => {
  await page.goto(`${PAGE}#model`);
  await new PanelDriver(page, "model").done();
  const devtools = await page.context().newCDPSession(page);
  await devtools.send("DOM.enable");
  await devtools.send("CSS.enable");
  const { root } = await devtools.send("DOM.getDocument");
  const selector = "#model [data-topic=count] :is(mi, mo, mn)";
  const { nodeIds } = await devtools.send("DOM.querySelectorAll", {
    nodeId: root.nodeId,
    selector,
  });
  const used = await Promise.all(
    nodeIds.map((nodeId) => devtools.send("CSS.getPlatformFontsForNode", { nodeId })),
  );
  expect(new Set(used.flatMap(({ fonts }) => fonts.map((font) => font.isCustomFont)))).toEqual(
    new Set([true]),
  );
});

test("an edit that is not yet in the address undoes no navigation", async ({ page }) => {
  await page.goto(`${PAGE}#panel=model`);
  const model = new PanelDriver(page, "model");
  await model.settled();
  await freezeTime(page);
  await model.field("n").locator("input").fill("655");
  // A browser changes the address at once, and says so in a later task.
  await page.evaluate('history.pushState(null, "", "#schemes")');
  await page.clock.runFor(1000);
  await page.evaluate('dispatchEvent(new HashChangeEvent("hashchange"))');
  expect(await shown(page).getAttribute("id")).toBe("schemes");
});

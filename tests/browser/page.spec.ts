// The page as a whole: its links, Share, and a saved copy.

import { readFile, writeFile } from "node:fs/promises";
import { pathToFileURL } from "node:url";
import type { Locator } from "@playwright/test";
import { expect, fragment, PAGE, PanelDriver } from "./fixtures";
import { LONG_RACE, PANELS, QUICK_RACE } from "./panels";
import { test } from "./site";

const MARKUP = `</script><!--<img src=x onerror="throw 1">'&amp; 100% #+ é\u2028`;

test("an embed shows one panel, and waits to be asked", async ({ page, open }) => {
  const race = await open("race");
  await expect(page.locator("[data-panel]:visible")).toHaveCount(1);
  await expect(race.root).toHaveAttribute("data-state", "idle");
  await expect(race.field("element")).toBeAttached();

  const bare = await open("race", { controls: 0, prose: 0, theme: "dark" });
  await expect(bare.root.locator(".field:visible")).toHaveCount(0);
  await expect(bare.button("Run")).toBeVisible();
  await expect(page.locator("html")).toHaveCSS("color-scheme", "dark");
});

test("a link that is wrong says how, and starts nothing", async ({ page }) => {
  for (const [link, message] of [
    ["panel=rase&run=1", "Unknown panel “rase”"],
    ["panel=race&run=1&modle.n=4", "Unknown panel “modle”"],
    ["panel=race&run=1&elements=f32", "Unknown parameter “elements”"],
    ["panel=race&run=1&element=f16", "element must be one of f64"],
    ["panel=race&run=1&v=2", "another version"],
    ["panel=race&run=yes", "run must be 1 or 0"],
    ["panel=race&run=1&__proto__=%E0%A4%A", "Unknown parameter “__proto__”"],
  ] as const) {
    await page.goto(`${PAGE}#${link}`);
    await expect(page.getByRole("alert").filter({ hasText: message })).toBeVisible();
    await expect(page.locator('[data-panel="race"]')).toHaveAttribute("data-state", /idle|error/);
  }
});

test("links that version 1 shared still open, with every setting", async ({ page, open }) => {
  await open("schemes");
  const links = await readFile(new URL("links-v1.txt", import.meta.url), "utf8");
  for (const link of links.trim().split("\n")) {
    const promised = new URLSearchParams(link.slice(1));
    const panel = new PanelDriver(page, promised.get("panel") ?? "");
    await page.goto(`${PAGE}${link}&embed=1`);
    await expect(panel.root).toBeVisible();
    await panel.settled();
    expect(await panel.error.allInnerTexts(), link).toEqual([]);
    const href = await panel.root.getByText("Open full size").getAttribute("href");
    const shared = Object.fromEntries(
      new URLSearchParams(href?.split("#")[1].replaceAll("+", "%2B")),
    );
    expect(shared).toMatchObject(Object.fromEntries(promised));
  }
});

test("each snippet of Share brings back every setting, markup too", async ({ page, site }) => {
  await page.goto(site.dist("index.html") + fragment({ panel: "model", embed: 1, n: 655 }));
  site.dist("strassen-lab.js");
  const model = new PanelDriver(page, "model");
  await model.set({ recurrence3: MARKUP });
  await model.root.getByText("Share", { exact: true }).click();
  const snippet = (name: string) => model.root.getByLabel(name, { exact: true }).inputValue();
  const [link, frame, element] = await Promise.all([
    snippet("Link"),
    snippet("Frame"),
    snippet("Element"),
  ]);
  const keys = [...new URLSearchParams(link.split("#")[1]).keys()];
  expect(keys).toEqual(["v", "panel", ...Object.keys(PANELS.get("model")?.parameters ?? {})]);
  await expect(model.root.getByRole("link", { name: "Open full size" })).toHaveAttribute(
    "href",
    link,
  );

  await page.goto(site.notes(frame + element));
  for (const scope of [page.frameLocator("iframe"), page.locator("strassen-lab")]) {
    const copy = new PanelDriver(scope, "model");
    await copy.root.scrollIntoViewIfNeeded();
    await expect(copy.answer).toContainText("655");
    await expect(copy.field("recurrence3").getByRole("textbox")).toHaveValue(MARKUP);
  }
});

test("Share holds only what shows, names what it cannot hold, and fits the frame", async ({
  open,
}) => {
  const race = await open("race", { mode: "own", formulas: "# Ada's notes" });
  await race.drop(race.root.locator(".matrix-box").first(), "in.txt", "1234\n".repeat(2 * 40 * 40));
  await race.root.getByText("Share", { exact: true }).click();
  await expect(race.root.locator(".share")).toContainText(
    "cannot hold the 40 × 40 matrix A or the",
  );
  expect(await race.root.getByLabel("Link", { exact: true }).inputValue()).not.toContain("Ada");

  const model = await open("model", { topic: "growth" });
  const needed = (await model.root.boundingBox())?.height ?? Number.NaN;
  await model.root.getByText("Share", { exact: true }).click();
  const frame = await model.root.getByLabel("Frame", { exact: true }).inputValue();
  expect(Number(/height="(\d+)"/.exec(frame)?.[1]) / needed).toBeCloseTo(1.25, 0);
  expect(Number(/height="(\d+)"/.exec(frame)?.[1])).toBeGreaterThan(needed);
});

test("after a refusal, what is drawn is marked as earlier, beside the message", async ({
  open,
}) => {
  const label = (output: Locator) =>
    output.evaluate((it) => getComputedStyle(it, "::before").content);
  const model = await open("model");
  await model.set({ n: "many" });
  await expect(model.root.getByText("from the earlier input")).toBeVisible();
  expect(await label(model.part("tree"))).toContain("earlier input");
  await model.set({ n: 64, recurrence1: "T(" });
  expect(await label(model.part("tree"))).toBe("none");
  expect(await label(model.part("recurrence1-solution"))).toContain("earlier input");
  await expect(model.chart("own-chart")).toContainText("earlier: 8T");

  const check = await open("multiply", { view: "check" });
  await expect(check.answer).toContainText("An example");
  await check.root.getByLabel("Your program’s output").fill("1 2 3");
  await expect(check.error).toBeInViewport();
  expect(await label(check.answer)).toContain("earlier input");
});

test("a saved page opens offline with its charts, and measures nothing", async ({ page }, info) => {
  const link = { panel: "race", run: 1, ...QUICK_RACE, "model.recurrence3": MARKUP };
  await page.goto(PAGE + fragment(link));
  const race = new PanelDriver(page, "race");
  await race.done();
  const drawn = async () => ({
    answer: await race.answer.innerText(),
    curves: await race.root
      .locator('.figure-canvas [data-mark="line"] path')
      .evaluateAll((paths) => paths.map((path) => path.getAttribute("d"))),
  });
  await race.set({ element: "f32" });
  const before = await drawn();
  expect(before.curves.length).toBeGreaterThan(0);

  const save = () =>
    race.download(page.locator("#save").getByRole("button", { name: /^Download/ }));
  const reopen = async (name: string, html: string) => {
    await writeFile(info.outputPath(name), html);
    await page.goto(pathToFileURL(info.outputPath(name)).href);
  };
  const saved = await save();
  await page.context().setOffline(true);
  await reopen("saved.html", saved);
  await race.done();
  expect(await drawn()).toEqual(before);
  await expect(page.locator("#notices")).toContainText("saved with results from Chrome");
  await expect(race.part("run")).toContainText("settings have changed since this run");
  const recurrence = new PanelDriver(page, "model").field("recurrence3").locator("input");
  await expect(recurrence).toHaveValue(MARKUP);
  expect((await save()).length, "a copy of a copy").toBeLessThan(saved.length + 50_000);

  await reopen("damaged.html", saved.replace('{"format":1', '{"format":'));
  await expect(page.locator("#notices")).toContainText("damaged");
  await reopen("nameless.html", saved.replace('"machine":', '"engine":'));
  await expect(page.locator("#notices")).toContainText("the field machine is missing or wrong");
});

test("a race can be set, run and stopped by keyboard alone", async ({ page, open }) => {
  const race = await open("race", LONG_RACE);
  const tabTo = async (name: string) => {
    for (let presses = 0; presses < 40; presses++) {
      await page.keyboard.press("Tab");
      if (await race.button(name).evaluate((button) => button.matches(":focus"))) return;
    }
    throw new Error(`Tab never reaches ${name}`);
  };
  await tabTo("Run");
  await page.keyboard.press("Enter");
  await expect(race.root).toHaveAttribute("data-state", "running");
  await tabTo("Stop");
  await page.keyboard.press("Space");
  await race.settled();
  await expect(race.button("Run")).toBeFocused();
});

test("on paper it is light, without buttons", async ({ page, open }) => {
  const model = await open("model");
  await page.emulateMedia({ media: "print", colorScheme: "dark" });
  await expect(page.locator("html")).toHaveCSS("background-color", "rgb(255, 255, 255)");
  await expect(page.locator("button:visible")).toHaveCount(0);
  await expect(model.chart("tree")).toBeVisible();
});

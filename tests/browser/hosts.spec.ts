// The main job, a race, wherever a course may put the page.

import { readFileSync } from "node:fs";
import puppeteer, { type Browser } from "puppeteer-core";
import { findFirefox } from "../../scripts/lib/browsers.mjs";
import { expect, fragment, freezeTime, PAGE, PanelDriver } from "./fixtures";
import { PANELS, QUICK_RACE } from "./panels";
import { built, escapeAttribute, type Site, test } from "./site";

const LINK = fragment({ panel: "race", embed: 1, run: 1, ...QUICK_RACE });

/** The policy under test is the one that the manual gives. */
const manual = readFileSync(new URL("../../docs/embedding.md", import.meta.url), "utf8");
const POLICY = /^Content-Security-Policy: (.+)$/m.exec(manual)?.[1] ?? "default-src 'none'";

const frame = (attributes: string) => `<iframe width="900" height="700" ${attributes}></iframe>`;
const withHead = (html: string) => built("index.html").replace("<head>", `<head>${html}`);

const BLOCK_STORAGE = `<script>
  const deny = { get() { throw new DOMException("Blocked", "SecurityError"); } };
  for (const name of ["localStorage", "sessionStorage", "indexedDB", "caches"]) {
    Object.defineProperty(window, name, deny);
  }
  Object.defineProperty(document, "cookie", deny);
  Object.defineProperty(navigator, "locks", deny);
</script>`;

/** Each gives the address to open. */
const HOSTS: Record<string, (site: Site) => string> = {
  "from disk": () => PAGE + LINK,
  "under a sub-path": (site) => site.dist("index.html") + LINK,
  "in a frame from another origin": (site) =>
    site.notes(frame(`src="${site.dist("index.html")}${LINK}"`)),
  "in a sandbox": (site) =>
    site.notes(frame(`sandbox="allow-scripts" src="${site.dist("index.html")}${LINK}"`)),
  "in a sandboxed srcdoc": (site) => {
    const page = withHead(`<meta name="strassen-lab-link" content="${LINK}">`);
    return site.notes(frame(`sandbox="allow-scripts" srcdoc="${escapeAttribute(page)}"`));
  },
  "under a strict policy": (site) =>
    site.dist("index.html", { "content-security-policy": POLICY }) + LINK,
  "with storage blocked": (site) => site.add("/blocked.html", withHead(BLOCK_STORAGE)) + LINK,
};

/** Runs in the browser. Null until the race has ended. */
function outcome() {
  const root = document.querySelector<HTMLElement>('[data-panel="race"]');
  const state = root?.dataset.state;
  if (!root || state === "idle" || state === "running") return null;
  return {
    state,
    problems: Array.from(document.querySelectorAll(".problem > p"), (p) => p.textContent),
    answered: /\d/.test(root.querySelector(".answer")?.textContent ?? ""),
    // Not the chart's dots, which a busy machine may leave too noisy to draw.
    timed: root.querySelector('[data-part="samples"] option') !== null,
  };
}

type Frames = () => { evaluate(read: typeof outcome): Promise<unknown> }[];

async function expectRace(frames: Frames, site: Site): Promise<void> {
  const read = async () => {
    const outcomes = frames().map((frame) => frame.evaluate(outcome).catch(() => null));
    return (await Promise.all(outcomes)).find(Boolean);
  };
  const finished = { state: "done", problems: [], answered: true, timed: true };
  await expect.poll(read, { intervals: [100] }).toEqual(finished);
  expect(site.requests.filter((path) => !path.endsWith(".html"))).toEqual([]);
}

test.describe("Chromium races", () => {
  for (const [where, address] of Object.entries(HOSTS)) {
    test(where, async ({ page, site }) => {
      const violations: string[] = [];
      page.on("console", (message) => {
        if (/Content.Security.Policy/i.test(message.text())) violations.push(message.text());
      });
      await page.goto(address(site));
      await expectRace(() => page.frames(), site);
      expect(violations).toEqual([]);
    });
  }
});

// Playwright drives only its own build of Firefox, and Puppeteer the system's.
test.describe("Firefox races", () => {
  // In one worker, so that Firefox starts once.
  test.describe.configure({ mode: "default" });
  let firefox: Browser;
  test.beforeAll(async () => {
    firefox = await puppeteer.launch({ browser: "firefox", executablePath: findFirefox() });
  });
  test.afterAll(() => firefox?.close());

  for (const [where, address] of Object.entries(HOSTS)) {
    test(where, async ({ site }) => {
      const page = await firefox.newPage();
      await page.goto(address(site));
      await expectRace(() => page.frames(), site);
      await page.close();
    });
  }
});

test("the documented policy also allows exports and the element", async ({ page, site }) => {
  const script = `<script>${built("strassen-lab.js")}</script>`;
  const policy = { "content-security-policy": POLICY };
  await page.goto(site.notes(`${script}<strassen-lab panel="model"></strassen-lab>`, policy));
  const panel = new PanelDriver(page, "model");
  await panel.root.getByText("Data and export").first().click();
  expect(await panel.download(panel.button("Download PNG").first())).toContain("PNG");
});

test("a frame reports its height, in our words and in Canvas's", async ({ page, site }) => {
  const listen = "<script>heard = []; onmessage = ({ data }) => heard.push(data)</script>";
  const source = `${site.dist("index.html")}#panel=race&embed=1`;
  await page.goto(site.notes(listen + frame(`src="${source}"`)));
  const panel = new PanelDriver(page.frameLocator("iframe"), "race");
  await panel.root.getByText("More options").first().click();
  await panel.settled();
  const height = Math.ceil((await panel.root.boundingBox())?.height ?? 0);
  await expect
    .poll(() => page.evaluate("heard.slice(-2)"))
    .toEqual([
      { type: "strassen-lab:height", height },
      { subject: "lti.frameResize", height },
    ]);
});

test("Copy works in a sandbox, which is denied the clipboard", async ({ page, site }) => {
  const address = site.dist("index.html");
  const sandbox = frame(`sandbox="allow-scripts" src="${address}#panel=race&embed=1"`);
  await freezeTime(page);
  await page.goto(site.notes(`<textarea></textarea>${sandbox}`));
  const panel = new PanelDriver(page.frameLocator("iframe"), "race");
  await panel.root.getByText("Share", { exact: true }).click();
  await panel.button("Copy the link").click();
  await expect(panel.root.getByText("Copied")).toBeVisible();
  await page.locator("textarea").press("ControlOrMeta+V");
  expect(await page.locator("textarea").inputValue()).toContain(`${address}#v=1&panel=race&`);
});

const LACKS = {
  DecompressionStream: "delete window.DecompressionStream",
  "Web Workers": "delete window.Worker",
  WebAssembly: "delete window.WebAssembly",
  "WebAssembly SIMD": "WebAssembly.validate = (bytes) => !bytes.includes(0xfd)",
};

for (const [feature, script] of Object.entries(LACKS)) {
  test(`without ${feature}, the text reads and says so`, async ({ page }) => {
    await page.addInitScript(script);
    await page.goto(PAGE);
    await expect(page.locator("#notices")).toContainText(`needs ${feature},`);
    await expect(page.getByText("Volker Strassen found")).toBeVisible();
  });
}

test("where workers are forbidden, a run says so", async ({ page, site }) => {
  await page.goto(
    site.dist("index.html", { "content-security-policy": "worker-src 'none'" }) + LINK,
  );
  await expect(new PanelDriver(page, "race").error.first()).toContainText("Web Worker");
});

test.describe("without scripts", () => {
  test.use({ javaScriptEnabled: false });

  test("the text and its formulas read, and say what is missing", async ({ page }) => {
    await page.goto(PAGE);
    expect(await page.locator("#notices").innerText()).toContain("need JavaScript");
    await expect(page.locator("main > .panel:visible")).toHaveCount(PANELS.size);
    const order = [
      /really faster/,
      /The trick/,
      /count says/,
      /clock says/,
      /next/,
      /recursion stop/,
    ];
    await expect(page.getByRole("heading", { level: 2 })).toContainText(order);
    await expect(page.locator("math").first()).toBeVisible();
  });
});

test("the library runs both forms of the kernel", async ({ page, site }) => {
  await page.goto(site.add("/app.html", "<!doctype html><title>App</title>"));
  const fused = await page.evaluate(
    async (address) => {
      const { load } = await import(address);
      const options = {
        baseline: {},
        methods: [{ scheme: "winograd" }],
        sizes: [50],
        budgetMs: 100,
      };
      const labs = [await load(), await load({ fusedMultiplyAdd: false })];
      // A race fails unless each of its products is right.
      return Promise.all(labs.map(async (lab) => (await lab.race(options)).conditions.fused));
    },
    site.add("/lab.js", built("../lib/browser.js")),
  );
  expect(fused).toEqual([true, false]);
});

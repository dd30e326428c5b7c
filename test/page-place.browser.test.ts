// A reader finds the way through the command's page with a mouse, a keyboard or a phone, in each browser.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { copied, describeInBrowser, settled, useBrowser } from "#support/browser";
import { faultsOf } from "#support/faults";

const BIN = join(__dirname, "../dist/cli/bin.cjs");
const stampOf = (second) => new Date(second * 1000).toISOString().replace("Z", "0000Z");

/** The page of a job on GitHub that wrote a line each second. */
function pageOf(lines, command = "page") {
  const input = lines.map((line, second) => `${stampOf(second)} ${line}\n`).join("");
  return execFileSync(process.execPath, [BIN, ...command.split(" "), "--from", "github"], { input, maxBuffer: 1e8 });
}

const many = (count, make = (at) => `output ${at}`) => Array.from({ length: count }, (_, at) => make(at));
const someWrapped = (count) => many(count, (at) => `output ${at} ${at % 7 === 0 ? "word ".repeat(60) : ""}`);
const group = (name, lines) => [`##[group]${name}`, ...lines, "##[endgroup]"];
const run = (command) => group(`Run ${command}`, [command, "shell: /bin/bash"]);
const FAILED = "##[error]Process completed with exit code 1.";
const COMPILE = [
  "##[start-action display=Build;id=a]",
  ...group("Part", ["a.c:1:2: error: no"]),
  "##[end-action id=a]",
];
/** Its page is larger than what the command holds back. */
const FILLER = many(9000, () => "x".repeat(1000));

/** The target's id, and whether it shows at the point of the screen where it lies. */
async function targetOf(page) {
  await settled(page);
  return page.locator(":target").evaluate((line) => {
    const { top, right } = line.getBoundingClientRect();
    return [line.id, line.contains(document.elementFromPoint(right - 5, top + 5))];
  });
}

/** The name of what has the focus after each of some presses of a key. */
async function stopsOf(page, count, key = "Tab") {
  const stops = [];
  while (stops.length < count) {
    await page.keyboard.press(key);
    stops.push(
      await page.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.textContent.trim()),
    );
  }
  return stops;
}

/** Each heading with the mark and the time that are drawn at its end. */
function headingsOf(page) {
  return page.$$eval(".section", (sections) =>
    sections.map((section) => {
      const outcome = section.lastElementChild;
      const drawn = (part) => /^"(.*?)"/.exec(getComputedStyle(outcome, part).content)?.[1] ?? "";
      const parts = [section.querySelector("summary").textContent, drawn("::before"), outcome.textContent];
      return [...parts, drawn("::after")].join(" ").replace(/\s+/g, " ").trim();
    }),
  );
}

/** Where a line's number is drawn, once the line is in the middle of the view. */
async function numberAt(page, id) {
  await page.locator(id).evaluate((line) => {
    line.closest("details")?.setAttribute("open", "");
    line.scrollIntoView({ block: "center" });
  });
  await settled(page);
  const { x, y } = await page.locator(id).boundingBox();
  return [x + 25, y + 7];
}

describeInBrowser("on a page", (browser) => {
  const open = useBrowser(browser);

  describe.each([
    ["50,000 lines", 50_000],
    ["2,000 lines", 2000],
  ])("of %s", (_, count) => {
    let html;
    beforeAll(() => {
      const half = someWrapped(count / 2);
      html = pageOf([...half, ...group("Folded", someWrapped(400)), ...half]);
    });

    test.each([
      ["outside sections", count - 123],
      ["in a folded section", count / 2 + 300],
    ])("a click on the number of a line %s and a reload show that line", async (_, number) => {
      const { page } = await open({ "/": html });
      // Lines that have been seen have their true heights, which they lose with a reload.
      for (const before of [250, 120]) await numberAt(page, `#L${number - before}`);
      await page.mouse.click(...(await numberAt(page, `#L${number}`)));
      expect(await targetOf(page)).toEqual([`L${number}`, true]);
      await page.reload();
      expect(await targetOf(page)).toEqual([`L${number}`, true]);
    });
  });

  test("after a reload, the reader can scroll away from the line and fold its section", async () => {
    const { page } = await open({ "/": pageOf([...group("Folded", many(200)), ...many(200)]) });
    await page.mouse.click(...(await numberAt(page, "#L150")));
    await targetOf(page);
    await page.reload();
    await targetOf(page);
    await page.keyboard.press("Home");
    await page.waitForFunction(() => scrollY === 0);
    // Chromium shows the section without opening it, so there the first click opens it.
    while (!(await page.locator("details").evaluate((details) => details.open))) await page.getByText("Folded").click();
    await settled(page);
    await page.getByText("Folded").click();
    await page.waitForFunction(() => !document.querySelector(":target").checkVisibility());
    expect(await targetOf(page)).toEqual(["L150", false]);
  });

  // Playwright cannot touch in Firefox.
  if (browser === "chromium") {
    test("a tap on a line's number links to it", async () => {
      const phone = { hasTouch: true, isMobile: true, viewport: { width: 375, height: 700 } };
      const { page } = await open({ "/": pageOf(many(200)) }, phone);
      await page.touchscreen.tap(...(await numberAt(page, "#L100")));
      expect(await targetOf(page)).toEqual(["L100", true]);
    });
  }

  const frames = many(150, (at) => [`  File "app.py", line ${at + 1}, in f${at}`, `    f${at + 1}()`]).flat();
  const TRACEBACK = group("Tests", ["Traceback (most recent call last):", ...frames, "KeyError: 'name'"]);

  test.each([
    ["a small page", many(100)],
    ["a page that is larger than what is held back", FILLER],
  ])("a KeyError in the list leads to its own line in %s", async (_, after) => {
    const { page } = await open({ "/": pageOf([...run("pytest"), ...TRACEBACK, ...after, FAILED]) });
    await page.getByRole("navigation").getByText("KeyError").click();
    expect(await targetOf(page)).toEqual([expect.any(String), true]);
    expect(await page.locator(":target").textContent()).toBe("KeyError: 'name'\n");
  });

  test.each([
    ["a small page", []],
    ["a page that is larger than what is held back", FILLER],
  ])("in %s, the verdict and the list come first, and headings mark a found error", async (_, after) => {
    const { page } = await open({ "/": pageOf([...run("a"), "ok", ...run("make"), ...COMPILE, ...after, FAILED]) });
    expect(await stopsOf(page, 5)).toEqual([
      "a.c:1:2: error: no",
      "Process completed with exit code 1.",
      "Tab stops at line numbers",
      "Run a",
      "Run make",
    ]);
    const [verdict, list, log] = await Promise.all(
      [page.getByText("The job failed"), page.locator("nav"), page.locator("main")].map((each) => each.boundingBox()),
    );
    expect([verdict.y < list.y, list.y < log.y]).toEqual([true, true]);
    expect((await headingsOf(page)).map((heading) => heading.includes("✖"))).toEqual([false, true, true, true]);
  });

  test("the keyboard links to a line, once the numbers are switched on", async () => {
    const lines = [...someWrapped(6000), "##[warning]old", "next", ...group("Rest", ["x"])];
    const { page } = await open({ "/": pageOf(lines) });
    expect(await stopsOf(page, 3)).toEqual(["old", "Tab stops at line numbers", "Rest"]);
    await stopsOf(page, 1, "Shift+Tab");
    await page.keyboard.press("Space");
    expect(await stopsOf(page, 2)).toEqual(["Line 1", "Line 2"]);
    await stopsOf(page, 3, "Shift+Tab");
    await page.keyboard.press("Enter");
    await settled(page);
    expect(await stopsOf(page, 4)).toEqual(["Line 6001", "Line 6002", "Line 6003", "Rest"]);
    await stopsOf(page, 2, "Shift+Tab");
    await page.keyboard.press("Enter");
    expect(await targetOf(page)).toEqual(["L6002", true]);
  });

  test("a copy has the log alone, under the mouse and with the numbers switched on", async () => {
    const lines = [...many(3), "##[start-action display=Build;id=a]", "##[warning]old", "##[end-action id=a]", "end"];
    const { page } = await open({ "/": pageOf(lines) });
    await page.getByRole("checkbox").press("Space");
    await page.locator("#L2").click();
    await page.keyboard.press("Control+a");
    expect((await copied(page)).trimEnd()).toBe([...many(3), "Build", "old", "end"].join("\n"));
  });

  test("axe-core finds no fault with the numbers switched on", async () => {
    const { page } = await open({ "/": pageOf([...run("make"), ...COMPILE, FAILED]) });
    await page.getByRole("checkbox").press("Space");
    expect((await faultsOf(page)).filter((fault) => !fault.startsWith("target-size"))).toEqual([]);
  });

  test.each(["page", "page --follow", "html --page"])("%s shows each step's whole time and level", async (command) => {
    const steps = [...run("a"), ...many(90), "##[warning]old", ...run("b"), ...group("Part", many(3)), FAILED];
    const { page } = await open({ "/": pageOf([...steps, "Post job cleanup.", ...many(30)], command) });
    expect(await headingsOf(page)).toEqual(["Run a ▲ 1m 35s", "Run b ✖ 10s", "Part 4s"]);
  });

  test("a job that passed says so, and no heading has the mark of an error", async () => {
    const lines = [...run("a"), ...group("Try", ["##[error]once"]), "Post job cleanup."];
    const { page } = await open({ "/": pageOf(lines) });
    expect(await page.getByRole("banner").locator("p").textContent()).toBe("The job passed");
    expect(await headingsOf(page)).toEqual(["Run a ▲ 7s", "Try ▲ 2s"]);
  });

  test.each([320, 375, 800])("at %d px, the list shows a message after a long path", async (width) => {
    const error = `${"packages/component/".repeat(6)}a.ts(1,7): error TS2322: Type is not assignable`;
    const { page } = await open({ "/": pageOf([...run("tsc"), error, FAILED]) }, { viewport: { width, height: 667 } });
    const isEndShown = await page.locator("nav a >> nth=0").evaluate((link) => {
      const range = document.createRange();
      range.setStart(link.firstChild, link.textContent.indexOf("assignable") + 9);
      range.setEndAfter(link.firstChild);
      const { x, y } = range.getBoundingClientRect();
      return document.elementFromPoint(x + 2, y + 5) === link;
    });
    expect([isEndShown, await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth)]).toEqual([
      true,
      true,
    ]);
  });
});

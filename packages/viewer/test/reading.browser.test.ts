import { copied, describeInBrowser } from "#support/browser";
import { columnsOfEnds, FAILED_JOB, TABLE } from "#support/job";
import { pixelsOf } from "#support/pixels";
import { lines, useViewer } from "#support/viewer";

describeInBrowser("<tagged-log>", (browser) => {
  const openViewer = useViewer(browser);
  const open = (attributes, text, options) =>
    openViewer(attributes, { text, files: { "/job.log": FAILED_JOB }, ...options });

  test("gives the text of some lines, and shows the pattern of a host's filter", async () => {
    const { page, run } = await open("", "a\nb\nc\n");
    expect(await run((log) => log.getText({ first: 1, last: 2 }))).toBe("b\nc\n");
    await run((log) => log.filter("none"));
    expect(await page.getByRole("textbox").getAttribute("placeholder")).toBe("none");
  });

  test("shows a line that is asked for straight after src has changed", async () => {
    const { run, rows, ended } = await open(
      "",
      lines(500, (index) => `old ${index}`),
    );
    await run((log) => {
      log.src = "job.log";
      log.selectedLines = { first: 100, last: 101 };
    });
    await ended();
    expect(await run((log) => log.selectedLines)).toEqual({ first: 100, last: 101 });
    expect(await rows()).toContain("case 97");
  });

  test("takes its format as a property, and leaves out the sections that are turned off", async () => {
    const { page, run, rows } = await open('sections="false"');
    await run((log) => {
      log.format = "github";
      log.write("::group::a\n::error::b\n::endgroup::\n");
      log.end();
    });
    expect([await page.locator(".heading").count(), (await rows()).includes("b")]).toEqual([0, true]);
  });

  // Firefox reports boxes in single precision.
  const gapsIn = (boxes) =>
    boxes.slice(1).filter(({ top }, index) => Math.abs(top - boxes[index].top - boxes[index].height) > 0.01);

  test("wraps into measured rows, and keeps the reader's place through that and through a change of width", async () => {
    const { page, log, run, click, boxes, frames } = await open(
      "line-numbers",
      lines(2000, (n) => `${n} ${"山 word\t".repeat(n % 30)}`),
    );
    await run((element) => element.scrollToLine(1000));
    await run((element, row) => element.scrollBy(0, row), (await boxes())[0].height);
    const [first] = await boxes();
    await click("Wrap lines");
    for (const width of [1280, 375, 700]) {
      await page.setViewportSize({ width, height: 600 });
      await frames();
      const shown = await boxes();
      expect([shown[0].text, gapsIn(shown), shown.some(({ height }) => height > first.height)]).toEqual([
        first.text,
        [],
        true,
      ]);
      expect(await log.evaluate((element) => element.scrollWidth - element.clientWidth)).toBe(0);
    }
    await click("Wrap lines");
    expect((await boxes())[0].text).toBe(first.text);
  });

  test("scrolling up through lines that were never measured moves them by just as much", async () => {
    const { run, boxes } = await open(
      "wrap",
      lines(500, (n) => `${n} ${"山".repeat(100)}`),
    );
    for (let step = 0; step < 8; step++) {
      const [before] = await boxes();
      await run((element) => element.scrollBy(0, -200));
      expect((await boxes()).find(({ text }) => text === before.text).top).toBeCloseTo(before.top + 200);
    }
  });

  test("reaches any of a million wrapped lines, with few in the DOM", async () => {
    const { page, run, boxes, rows } = await open("wrap", "", { viewport: { width: 375, height: 600 } });
    await run((element) => {
      for (let from = 0; from < 1e6; from += 1e4) {
        element.write(
          Array.from({ length: 1e4 }, (_, index) => `${from + index} ${"x".repeat(index % 90)}\n`).join(""),
        );
      }
    });
    expect((await rows()).at(-1)).toMatch(/^999999 /);
    await run((element) => element.scrollToLine(654_321));
    expect([(await rows()).some((row) => row.startsWith("654321 ")), gapsIn(await boxes())]).toEqual([true, []]);
    expect(await page.locator("[part=line]").count()).toBeLessThan(60);
  });

  test("filters with context, also later lines, and leads back to the whole log", async () => {
    const { page, log, run, click, rows, frames } = await open(
      "",
      lines(500, (n) => `line ${n}`),
    );
    await page.getByRole("textbox").fill("LINE 250");
    await click("Filter: show only the lines that match");
    expect(await rows()).toEqual([248, 249, 250, 251, 252].map((n) => `line ${n}`));
    expect(await run((element) => element.filter(/e (7|9|600)$/, { context: 0 }))).toBe(2);
    await run((element) => element.write("line 600\nline 601\n"));
    expect(await rows()).toEqual(["line 7", "line 9", "line 600"]);
    await log.press("Control+a");
    expect(await copied(page)).toBe("line 7\nline 9\nline 600\n");
    await page.locator('[data-line="7"]').getByRole("button", { name: "Show in the whole log" }).click();
    await frames();
    expect((await rows()).slice(0, 2)).toEqual(["line 7", "line 8"]);
  });

  test("the end of a filter is a way back to where the reader was", async () => {
    const { run, rows } = await open(
      "",
      lines(500, (n) => `line ${n}`),
    );
    await run((element) => element.scrollToLine(100));
    const before = await rows();
    await run((element) => element.filter("line 400"));
    await run((element) => element.filter());
    expect(await rows()).toEqual(before);
  });

  test("selects lines by their numbers, tells the host, and copies them", async () => {
    const { page, run, click, events } = await open("line-numbers", "a\nb\nc\nd\n");
    await click("Line 3");
    await click("Line 2", ["Shift"]);
    expect([await run((element) => element.selectedLines), await copied(page)]).toEqual([
      { first: 1, last: 2 },
      "b\nc\n",
    ]);
    await click("Line 1");
    await click("Line 1");
    expect((await events()).map(([, lines]) => lines && [lines.first, lines.last])).toEqual([
      [2, 2],
      [1, 2],
      [0, 0],
      undefined,
    ]);
  });

  test("shows a line that was asked for before it arrived, inside a folded section", async () => {
    const { page, run, rows, events } = await open("");
    await run(
      (element) => Object.assign(element, { selectedLines: { first: 103, last: 104 }, src: "job.log" }) && undefined,
    );
    await page.waitForFunction(() => window.events.length > 0);
    await run(() => {});
    expect([await page.locator(".selected").allTextContents(), await events()]).toEqual([
      ["case 100", "case 101"],
      [["end", undefined]],
    ]);
    expect(await rows()).toContain("case 100");
  });

  test("marks errors and their headings, steps through them, and folds all", async () => {
    const { page, run, click, rows, problems } = await open('format="github"', FAILED_JOB);
    await run((element) => element.end());
    await run((element) => element.scrollToLine(0));
    const headings = await page.$$eval(".heading", (all) =>
      all.map((row) => [row.dataset.holds, row.lastChild.dataset.text]),
    );
    expect(headings).toEqual([
      ["warning", "2s"],
      ["error", "5m 2s"],
    ]);
    await click("Next error");
    expect([await page.locator("[data-level=error]").textContent(), (await rows()).includes("expected 42")]).toEqual([
      "expected 42",
      true,
    ]);
    expect(await run((element) => [element.nextError(), element.nextError(), element.previousError()])).toEqual([
      404, 303, 404,
    ]);
    await click("Fold all");
    await run((element) => element.scrollToLine(0));
    expect((await rows()).slice(0, 3)).toEqual(["Install", "Test", "after 0"]);
    await click("Unfold all");
    expect([(await rows()).slice(0, 4), problems]).toEqual([["Install", "an old package", "Test", "case 0"], []]);
  });

  test("the heading of a step on GitHub has the time and the mark of the output after it", async () => {
    const text = [
      "##[group]Run make",
      "make",
      "##[endgroup]",
      "a.c:1:2: error: no",
      "##[error]Process completed with exit code 2.",
    ]
      .map((line, index) => `2026-01-01T00:00:${index < 3 ? "00" : "42"}.0000000Z ${line}\n`)
      .join("");
    const { page, run } = await open('format="github"', text);
    await run((element) => element.end());
    expect(await page.$eval(".heading", (row) => [row.dataset.holds, row.lastChild.dataset.text])).toEqual([
      "error",
      "42s",
    ]);
  });

  test("says so when src fails, and a host can hide the toolbar", async () => {
    const { page, log, events } = await open('src="missing.log"');
    await page.getByRole("alert").getByText("404").waitFor();
    expect(await events()).toEqual([["error", expect.stringContaining("404")]]);
    await log.evaluate((element) => element.toggleAttribute("no-toolbar"));
    expect(await page.getByRole("textbox").isVisible()).toBe(false);
    await log.press("/");
    expect([
      await page.getByRole("textbox").isVisible(),
      await page.getByRole("button", { name: "Wrap" }).count(),
    ]).toEqual([true, 0]);
  });

  test("looks as the terminal did", async () => {
    const { page, log } = await open("", `\x1b[42m\x1b[K\x1b[m\n${TABLE}\n`);
    expect([(await log.evaluate(columnsOfEnds)).length, await pixelsOf(page, [[1200, 16]])]).toEqual([1, ["#1a8436"]]);
  });

  const FOLDED = `##[group]Build\n${lines(80, (at) => `step ${at}`)}Error: minor\nok\na.c:1:2: error: the cause\n  excerpt\n##[endgroup]\nend\n`;

  test("lists, marks and unfolds the problems of a log that has ended", async () => {
    const { page, run } = await open('format="github"', FOLDED);
    await run((element) => element.end());
    const list = page.getByRole("combobox", { name: /Problems/ });
    expect(await list.evaluate(({ options }) => Array.from(options, ({ label }) => label))).toEqual([
      "84: a.c:1:2: error: the cause",
      "82: Error: minor",
    ]);
    expect(await page.locator("[data-level=error]").allTextContents()).toEqual([
      "Error: minor",
      "a.c:1:2: error: the cause",
      "  excerpt",
    ]);
    expect([await run((element) => element.nextError()), await run((element) => element.previousError())]).toEqual([
      83, 81,
    ]);
  });

  test("can be told not to", async () => {
    const { run, rows } = await open('format="github" no-problems', FOLDED);
    await run((element) => element.end());
    expect([await rows(), await run((element) => element.nextError())]).toEqual([["Build", "end"], undefined]);
  });
});

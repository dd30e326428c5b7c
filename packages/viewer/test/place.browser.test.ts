// The line that is being read stays in view, and a move shows what it leads to.
import fc from "fast-check";
import { describeInBrowser } from "#support/browser";
import { lines, useViewer } from "#support/viewer";

const group = (name, body) => `::group::${name}\n${body}::endgroup::\n`;
const FILTER = "Filter: show only the lines that match";
const ERRORS = lines(500, (n) =>
  n === 250 ? "a.c:1:2: error: the cause" : n % 100 === 20 ? `Error: minor ${n}` : `line ${n}`,
);

describeInBrowser("the reader's place", (browser) => {
  const open = useViewer(browser);
  async function openEnded(attributes, text, options) {
    const viewer = await open(attributes, { text, ...options });
    await viewer.run((log) => log.end());
    return viewer;
  }
  const linesOf = (boxes) => boxes.map(({ line }) => line);
  const span = (first, last) => Array.from({ length: last - first + 1 }, (_, index) => first + index);

  test.each([
    ["fits the view", 95, 108],
    ["is longer than the view", 95, 250],
    ["starts in a folded section", 102, 110],
  ])("a link to a range that %s unfolds it, and shows it from its start", async (_, first, last) => {
    const text = `${lines(100)}${group("a", lines(3))}${group("b", lines(100))}${group("c", lines(9))}${lines(100)}`;
    for (const piece of [text.length, 40]) {
      const { page, run, write, boxes } = await open('format="github"');
      await run((log, selected) => void (log.selectedLines = selected), { first, last });
      const cut = Math.min(text.length, text.indexOf("::group::a") + piece);
      for (const chunk of [text.slice(0, cut), text.slice(cut)]) await write(chunk);
      await run((log) => log.end());
      const shown = linesOf(await boxes());
      expect(shown).toEqual(expect.arrayContaining(span(first, Math.min(last, first + 13))));
      await run((log, line) => log.scrollBy(0, 16 * line), last - first);
      expect(await page.locator(".selected [aria-expanded=false]").count()).toBe(0);
      await page.context().close();
    }
  });

  test("each error comes in turn, with a mark and its number, and the list has as many", async () => {
    const { page, click, rows } = await openEnded("", ERRORS);
    const seen = [];
    for (let step = 0; step < 7; step++) {
      const current = await page.locator("[aria-current]").textContent();
      expect(await rows()).toContain(current);
      seen.push(`${await page.locator(".errors span").textContent()}: ${current.split(" ").at(-1)}`);
      await click("Next error");
    }
    const names = ["cause", 320, 420, 20, 120, 220, "cause"];
    expect(seen).toEqual([4, 5, 6, 1, 2, 3, 4].map((n, index) => `${n} of 6 errors: ${names[index]}`));
    expect(await page.locator('optgroup[label="6 errors"] option').count()).toBe(6);
  });

  test("an error is shown at the line that says most", async () => {
    const frames = lines(60, (n) => `  File "a.py", line ${n + 1}, in f`);
    const { rows } = await openEnded("", `Traceback (most recent call last):\n${frames}KeyError: 'a'\n${lines(50)}`);
    expect(await rows()).toContain("KeyError: 'a'");
  });

  test("opening the list moves nothing, and its keys choose a problem, also the same one again", async () => {
    const { page, run, rows, frames } = await openEnded("", ERRORS);
    const list = page.getByRole("combobox");
    await run((log) => log.scrollToLine(70));
    const before = await rows();
    await list.dispatchEvent("click").then(frames);
    await list.focus().then(frames);
    expect(await rows()).toEqual(before);
    const last = await page.locator("option").last().getAttribute("label");
    await page.keyboard.press("End").then(frames);
    expect(await rows()).toContain(last.replace(/^\d+: /, ""));
    for (let round = 0; round < 2; round++) {
      await page.keyboard.press("Home").then(frames);
      expect(await rows()).toContain("a.c:1:2: error: the cause");
      await run((log) => log.scrollBy(0, 1000));
    }
  });

  test("typing under a filter leaves the line where it is, and also comes back to one that it hid", async () => {
    const { page, run, click, boxes, frames } = await openEnded(
      "",
      lines(3000, (n) => `${n % 10 ? "odd" : "tenth"} ${n}`),
    );
    await click(FILTER);
    await run((log) => log.scrollToLine(1500));
    const topOf = async () => (await boxes()).find(({ line }) => line === 1500)?.top;
    const top = await topOf();
    await page.getByRole("textbox").focus();
    const tops = [];
    for (const key of ["t", "e", "n", "x", "Backspace", "Escape"]) {
      await page.keyboard.press(key).then(frames);
      tops.push(await topOf());
    }
    expect(tops).toEqual([top, top, top, undefined, top, top]);
  });

  test("the end of a filter keeps the line that was scrolled to under it", async () => {
    const { run, rows } = await openEnded("", lines(3000));
    await run((log) => log.filter(/e 1\d\d$/));
    for (const top of [500, 1e6]) await run((log, value) => log.scrollTo(0, value), top);
    const line = (await rows())[3];
    await run((log) => log.filter());
    expect(await rows()).toContain(line);
  });

  test("says when no lines match", async () => {
    const { page, run } = await openEnded("no-toolbar", "a\n");
    await run((log) => log.filter("b"));
    expect(await page.getByText("No lines match").evaluate((notice) => notice.checkVisibility())).toBe(true);
    await run((log) => log.write("b\n"));
    expect(await page.getByText("No lines match").count()).toBe(0);
  });

  test("an error and a match come into view sideways too", async () => {
    const text = lines(200, (n) => (n === 100 ? "Error: no" : `${n} ${"x".repeat(400)} far${n} ${"x".repeat(400)}`));
    const { page, run } = await openEnded("line-numbers", text);
    const isSeen = (selector) =>
      page
        .locator(selector)
        .evaluate(
          (element) =>
            element.getBoundingClientRect().left > 0 && element.getBoundingClientRect().left < innerWidth - 50,
        );
    for (const [move, selector] of [
      [(log) => log.nextError(), "[aria-current] .text"],
      [(log) => log.search(/^30 /) && log.findNext(), "mark.current"],
      [(log) => log.search("far150") && log.findNext(), "mark.current"],
      [(log) => void (log.selectedLines = { first: 9, last: 9 }), ".selected .text"],
    ]) {
      await run((log) => void (log.scrollLeft = 5000));
      await run(move);
      expect([selector, await isSeen(selector)]).toEqual([selector, true]);
    }
  });

  test("the line that was gone to stays in view, and the first one too while both fit", async () => {
    const { page, run, boxes, frames } = await openEnded(
      "",
      lines(300, (n) => "x".repeat(n === 148 ? 300 : 100)),
    );
    await run((log) => log.scrollToLine(150));
    const [first] = linesOf(await boxes());
    await run((log) => void (log.wrap = true));
    expect(linesOf(await boxes())).toEqual(expect.arrayContaining([first, 150]));
    await page.setViewportSize({ width: 375, height: 600 }).then(frames);
    expect(linesOf(await boxes())).toContain(150);
  });

  test("on a phone, paging skips no line, and the arrows for errors stay under the finger", async () => {
    const { page, log, run, click, boxes, frames } = await open("", {
      text: ERRORS,
      viewport: { width: 375, height: 600 },
    });
    await log.press("Home").then(frames);
    for (const key of ["PageDown", "Space"]) {
      const before = linesOf(await boxes());
      await page.keyboard.press(key).then(frames);
      expect(before.slice(-3)).toContain((await boxes())[0].line);
    }
    await run((element) => element.end());
    const arrow = () => page.getByRole("button", { name: "Next error" }).boundingBox();
    const before = await arrow();
    await click("Next error");
    expect(await arrow()).toMatchObject({ x: expect.closeTo(before.x, 0), y: before.y });
  });

  test("the next match is the next from the view, and stays in view when lines stop wrapping", async () => {
    const text = lines(500, (n) => (n % 100 === 50 ? `${"x".repeat(500)} needle` : "hay"));
    const { page, run, click } = await openEnded("wrap", text);
    await run((log) => log.scrollToLine(0));
    await page.getByRole("textbox").fill("needle");
    await run((log) => log.scrollToLine(300));
    await click("Next match");
    await click("Wrap lines");
    const { x } = await page.locator("mark.current").boundingBox();
    expect([await page.locator("output").textContent(), x > 0 && x < 1250]).toEqual(["4 of 5", true]);
  });

  test("a section that is being read stays open when it ends", async () => {
    const { run, write, rows } = await open('format="github"', { text: `::group::a\n${lines(200)}` });
    await run((log) => log.scrollTo(0, 800));
    const before = await rows();
    await write(`::endgroup::\n${lines(200, () => "later")}`);
    expect(await rows()).toEqual(before);
  });

  test("no action but a move takes the line that is being read out of view", async () => {
    const part = (name) => lines(40, (n) => `${name} ${"abc"[n % 3]}${n} ${"word ".repeat((n * n) % 47)}`);
    const chunk = (n) => `${part("in")}::endgroup::\n${part("out")}::group::${n}\n`;
    const { page, run, write, boxes, frames } = await open('format="github" line-numbers', {
      text: span(0, 19).map(chunk).join(""),
    });
    let line;
    /** The heading of the section around a line, if there is one. Each chunk has 81 lines. */
    const headingOf = () => (line > 80 && line % 81 < 40 ? line - (line % 81) - 1 : line);
    const moves = {
      async scroll(n) {
        await run((log, share) => log.scrollTo(0, 1 + share * (log.scrollHeight - log.clientHeight - 20)), n / 100);
        const shown = await boxes();
        if (!(await run((log) => log.following))) line = (shown.find(({ top }) => top > -1) ?? shown[0])?.line ?? line;
      },
      goTo: (n) => run((log, to) => log.scrollToLine(to), (line = 16 * n)),
    };
    const others = {
      fold: (n) => run((log, [at, folded]) => log.setFolded(at, folded), [81 * (n % 20) + 80, n < 50]),
      foldAll: (n) => run((log, folded) => log.setAllFolded(folded), n < 50),
      filter: (n) => run((log, pattern) => log.filter(pattern), ["", "", " a", "3", "out"][n % 5]),
      wrap: () => run((log) => log.toggleAttribute("wrap")),
      async resize(n) {
        await page.setViewportSize({ width: 380 + 9 * n, height: 800 }).then(frames);
        await run((log, height) => log.style.setProperty("height", height), `${260 + ((n * 37) % 400)}px`);
      },
      append: (n) => write(chunk(n)),
    };
    const actions = { ...moves, ...others };
    await moves.goTo(50);

    for (const [name, n] of fc.sample(fc.tuple(fc.constantFrom(...Object.keys(actions)), fc.nat(99)), {
      seed: 1,
      numRuns: 120,
      unbiased: true,
    })) {
      await actions[name](n);
      const shown = linesOf(await boxes());
      const filter = await page.getByRole("textbox").getAttribute("placeholder");
      // A line that is hidden has its heading in view or, under a filter, the lines around it.
      const isFolded = (await page.locator(`[data-line="${headingOf()}"] [aria-expanded=false]`).count()) > 0;
      const near = await run(
        (log, [at, pattern]) => log.getText({ first: Math.max(0, at - 2), last: at + 2 }).includes(pattern),
        [line, filter],
      );
      const isHidden = filter !== "Search the log" && !near;
      const isKept = isHidden ? shown[0] < line || shown[0] < 45 : shown.includes(isFolded ? headingOf() : line);
      expect({ name, n, line, shown, isKept }).toMatchObject({ isKept: true });
    }
  }, 180_000);
});

import { copied, describeInBrowser } from "#support/browser";
import { pixelsOf } from "#support/pixels";
import { lines, useViewer } from "#support/viewer";

describeInBrowser("selecting", (browser) => {
  const openViewer = useViewer(browser);
  const numbered = (first, last) => lines(last - first + 1, (n) => `line ${first + n}`);

  async function open(attributes = "line-numbers", text = lines(500)) {
    const viewer = await openViewer(attributes, { text });
    const { page, run, frames } = viewer;
    await run((log) => {
      log.style.setProperty("margin", "100px");
      log.scrollToLine(200);
    });
    /** The point before a line's text. */
    async function startOf(line) {
      const { x, y } = await page.locator(`[data-line="${line}"] .text`).boundingBox();
      return [x + 1, y + 8];
    }
    async function drag(from, to, meanwhile) {
      await page.mouse.move(...from);
      await page.mouse.down();
      await page.mouse.move(...to, { steps: 4 }).then(frames);
      await meanwhile?.();
      await page.mouse.up();
    }
    const press = async (...keys) => {
      for (const key of keys) await page.keyboard.press(key).then(frames);
    };
    return { ...viewer, startOf, drag, press };
  }

  test("a drag copies the lines that it covered, in either direction, and the browser shows as much", async () => {
    const { page, startOf, drag } = await open();
    for (const ends of [
      [198, 203],
      [203, 198],
    ]) {
      await drag(await startOf(ends[0]), await startOf(ends[1]));
      expect(await copied(page)).toBe(numbered(198, 202));
      expect(await page.evaluate(() => getSelection().toString().match(/\d+/g).join())).toBe("198,199,200,201,202");
    }
  });

  test("a drag onto any part of the toolbar ends at the last line in view", async () => {
    const { page, startOf, drag, boxes } = await open();
    const bottom = (await page.locator(".bar").boundingBox()).y - (await page.locator("tagged-log").boundingBox()).y;
    const last = (await boxes()).findLast(({ top }) => top <= bottom - 4).line;
    for (const part of [
      page.getByRole("textbox"),
      page.getByRole("button", { name: "Wrap" }),
      page.getByText("Running"),
    ]) {
      const { x, y } = await part.boundingBox();
      await drag(await startOf(200), [x + 5, y + 5]);
      expect(await copied(page)).toBe(numbered(200, last).trimEnd());
    }
  });

  test("a drag above the view scrolls, and copies all that passed", async () => {
    const { page, log, startOf, drag, until } = await open();
    const { x, y } = await log.boundingBox();
    await drag(await startOf(200), [x + 300, y - 90], () => until((element) => element.selection.start.line === 0));
    expect(await copied(page)).toBe(numbered(0, 199));
  });

  test("a drag below the last line ends there, and follows the rows of a wrapped line", async () => {
    const { page, run, log, startOf, drag } = await open("wrap", `${"😀abc ".repeat(50)}\nend\n`);
    await run((element) => element.scrollToLine(0));
    const [x, y] = await startOf(0);
    const { height } = await page.locator('[data-line="1"]').boundingBox();
    await drag([x, y], [x, y + height]);
    const row = await copied(page);
    await drag([x, y + height], [x + 50, (await log.boundingBox()).y + 200]);
    expect([row.length > 20, row + (await copied(page))]).toEqual([true, `${"😀abc ".repeat(50)}\nend`]);
  });

  test("two clicks select a word, and three the line, which a search does not undo", async () => {
    const { page, run, startOf } = await open();
    const [x, y] = await startOf(200);
    // The driver of Firefox counts no clicks.
    async function click(clientX, clientY, detail) {
      const init = { clientX, clientY, detail, bubbles: true, composed: true };
      await page.locator(".content").evaluate((rows, each) => {
        for (const type of ["mousedown", "mouseup"]) rows.dispatchEvent(new MouseEvent(type, each));
      }, init);
    }
    await click(x + 10, y, 2);
    await run((log) => log.search("in"));
    expect(await copied(page)).toBe("line");
    await click(x + 50, y + 32, 3);
    expect(await copied(page)).toBe("line 202\n");
  });

  test("a click on a number, or beside the log, ends a selection of text", async () => {
    const { page, run, click, startOf, drag } = await open();
    await drag(await startOf(198), await startOf(200));
    await click("Line 203");
    expect(await copied(page)).toBe("line 202\n");
    await drag(await startOf(198), await startOf(200));
    await page.mouse.click(20, 20);
    expect(await run((log) => log.selection)).toBeUndefined();
  });

  test.each(["line-numbers", ""])(
    "Shift and the arrows select from the line that is being read, with '%s'",
    async (attributes) => {
      const { page, log, press, events } = await open(attributes);
      await log.focus();
      await press("Shift+ArrowDown", "Shift+ArrowDown", "Shift+ArrowDown", "Shift+ArrowUp");
      expect([await copied(page), (await events()).length]).toEqual([numbered(200, 201), 4]);
      await press("Shift+End");
      expect(await copied(page)).toBe(numbered(200, 499));
    },
  );

  test("selected text stays in view in a running log, and when lines wrap", async () => {
    const { run, write, startOf, drag, boxes } = await open(
      "",
      lines(300, (n) => `${n} ${"x".repeat(400)}`),
    );
    await run((log) => void (log.following = true));
    await drag(await startOf(295), await startOf(297));
    await write(lines(100));
    await run((log) => void (log.wrap = true));
    expect((await boxes()).map(({ line }) => line)).toContain(297);
  });

  test("Escape takes the selection away, first that of text", async () => {
    const { log, run, press } = await open();
    await log.focus();
    await press("Shift+ArrowDown", "Control+a", "Escape");
    const selected = () => run((element) => [element.selection ?? null, element.selectedLines?.first ?? null]);
    expect(await selected()).toEqual([null, 200]);
    await press("Escape");
    expect(await selected()).toEqual([null, null]);
  });

  test("Tab stops at one number, the arrows move from there, and Enter selects", async () => {
    const { page, run, press } = await open();
    await page.getByRole("button", { name: "Bottom" }).focus();
    await press("Tab", "ArrowUp", "ArrowUp", "Enter");
    expect(await run((log) => log.selectedLines)).toEqual({ first: 198, last: 198 });
    expect(await page.getByRole("button", { name: /Copy link/ }).count()).toBe(0);
  });

  test("the focus is marked, and never lies behind the toolbar", async () => {
    const { page, log, run, press, boxes } = await open(
      "linkify line-numbers",
      lines(500, (n) => `https://example.org/${n}`),
    );
    const { x, y } = await log.boundingBox();
    await press("Tab");
    expect(await pixelsOf(page, [[x + 500, y]])).toEqual(["#1f6fe0"]);
    const first = (await boxes())[0].line;
    await page.getByRole("button", { name: "Bottom" }).focus();
    const visited = [];
    for (let step = 0; step < 26; step++) {
      await press("Tab");
      const { line, ...looks } = await run((element) => {
        const { activeElement } = element.shadowRoot;
        const row = activeElement.closest(".row");
        const bar = element.shadowRoot.querySelector(".bar").getBoundingClientRect();
        const isClear = row.getBoundingClientRect().bottom <= bar.top + 2;
        return { line: Number(row.dataset.line), isClear, outline: getComputedStyle(activeElement).outlineStyle };
      });
      expect(looks).toEqual({ isClear: true, outline: "solid" });
      visited.push(line);
    }
    expect([visited[0], visited.at(-1) > first + 20]).toEqual([first, true]);
  });
});

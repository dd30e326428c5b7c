import { bundle, computed, copied, describeInBrowser, HOSTILE_LOG } from "#support/browser";
import { useViewer } from "#support/viewer";

describeInBrowser("<tagged-log>", (browser) => {
  const open = useViewer(browser);
  const numbered = (count, from = 0) => Array.from({ length: count }, (_, index) => `line ${from + index}\n`).join("");

  test("shows a fetched log in its colours, which can change while it runs", async () => {
    const { page, problems, run, rows } = await open('theme="xterm"', {
      files: { "/log": "\x1b[31mred\x1b[38;2;1;2;3m é\n" },
    });
    await run(async (log) => (await fetch("/log")).body.pipeTo(log.writable));
    const color = async (text) => (await computed(page.getByText(text), "color"))[0];
    expect([await rows(), await color("red"), await color("é")]).toEqual([["red é"], "rgb(205, 0, 0)", "rgb(1, 2, 3)"]);
    await run((log) => void (log.theme = "vga"));
    expect(await color("red")).toBe("rgb(170, 0, 0)");
    await run((log) => log.style.setProperty("--ansi-1", "#0000ff"));
    expect([await color("red"), await page.getByRole("log").count(), problems]).toEqual(["rgb(0, 0, 255)", 1, []]);
  });

  test("can also be bundled", async () => {
    const files = { "/viewer.js": bundle('import "tagged-string/viewer";') };
    const { rows, problems } = await open("", { files, text: "a\n" });
    expect([await rows(), problems]).toEqual([["a"], []]);
  });

  test("redraws progress in place", async () => {
    const { write, rows, run } = await open();
    await write("a: 10%\nb: 10%");
    expect(await rows()).toEqual(["a: 10%", "b: 10%"]);
    await write("\r\x1b[Aa: 99%\n\x1b[Kdone");
    expect(await rows()).toEqual(["a: 99%", "done"]);
    await run((log) => log.clear());
    expect(await rows()).toEqual([]);
  });

  test("follows the end until the user scrolls away, and again from the End key", async () => {
    const { page, log, write, rows } = await open();
    await write(numbered(500));
    expect((await rows()).at(-1)).toBe("line 499");
    await log.hover();
    await page.mouse.wheel(0, -900);
    await page.waitForFunction(() => !document.querySelector("tagged-log").following);
    await write(numbered(500, 500));
    expect((await rows()).at(-1)).toMatch(/^line 4\d\d$/);
    await log.press("End");
    await write("last\n");
    expect((await rows()).at(-1)).toBe("last");
    await log.press("Home");
    await write("more\n");
    expect((await rows())[0]).toBe("line 0");
  });

  test("keeps its place when it is moved or hidden", async () => {
    const { write, rows, run } = await open();
    await write(numbered(500));
    await run((log) => document.body.append(log));
    await write("last\n");
    expect((await rows()).at(-1)).toBe("last");
    await run((log) => log.scrollToLine(200));
    for (const hidden of [true, false]) await run((log, value) => log.write(`${(log.hidden = value)}\n`), hidden);
    expect([await run((log) => log.following), (await rows()).includes("line 200")]).toEqual([false, true]);
  });

  test("keeps few of a million lines in the DOM, and reaches them all", async () => {
    const { page, run, rows } = await open("line-numbers");
    await run((log) => {
      for (let from = 0; from < 1e6; from += 1e4)
        log.write(Array.from({ length: 1e4 }, (_, index) => `\x1b[32mline\x1b[0m ${from + index}\n`).join(""));
    });
    expect([await run((log) => log.lineCount), (await rows()).at(-1)]).toEqual([1e6, "line 999999"]);
    await run((log) => log.scrollToLine(654_321));
    expect(await rows()).toContain("line 654321");
    expect(await page.locator("[part=line]").count()).toBeLessThan(60);
    await run((log) => void (log.scrollTop = 0));
    expect((await rows())[0]).toBe("line 0");
  });

  test("search matches across colours, lies over them, and finds what arrives later", async () => {
    const { page, write, run } = await open('theme="xterm"');
    await write("\x1b[31mdisk\x1b[0m \x1b[33mfull\x1b[0m now\n");
    expect([await run((log) => log.search("33m")), await run((log) => log.search("sk fu"))]).toEqual([0, 1]);
    expect(await page.locator("mark").textContent()).toBe("sk fu");
    expect(await computed(page.locator("mark span").first(), "color")).toEqual(["rgb(205, 0, 0)"]);
    await write("task fun\n");
    expect(await page.locator("mark").count()).toBe(2);
    expect([await run((log) => log.search(/now\stask/)), await run((log) => log.search(/n\w*\s*/))]).toEqual([0, 2]);
  });

  test("searches, unfolds and folds by keyboard", async () => {
    const { page, log, write, rows, frames } = await open("sections");
    await write(`##[group]Setup\nthe Needle\n##[endgroup]\n${numbered(300)}needle two\n`);
    await log.press("Home");
    await frames();
    expect((await rows()).slice(0, 2)).toEqual(["Setup", "line 0"]);
    await page.keyboard.type("/needle");
    expect([(await rows()).slice(0, 2), await page.locator("output").textContent()]).toEqual([
      ["Setup", "the Needle"],
      "1 of 2",
    ]);
    await page.keyboard.press("Enter");
    expect(await rows()).toContain("needle two");
    for (const key of ["Escape", "Home"]) await page.keyboard.press(key).then(frames);
    await page.getByRole("button", { name: "Bottom" }).focus();
    for (const key of ["Tab", "Enter"]) await page.keyboard.press(key).then(frames);
    expect([
      (await rows()).slice(0, 2),
      await page.getByRole("button", { name: "Setup", expanded: false }).count(),
    ]).toEqual([["Setup", "line 0"], 1]);
  });

  test("gives back a range, or the selection, as text and as ANSI, also once it has scrolled out of view", async () => {
    const { page, write, run, log } = await open("line-numbers");
    await write(`one \x1b[1mtwo\x1b[0m\n\n${numbered(300)}`);
    const range = { start: { line: 0, offset: 5 }, end: { line: 2, offset: 4 } };
    expect(await run((element, part) => [element.getText(part), element.getAnsi(part)], range)).toEqual([
      "wo\n\nline",
      "\x1b[1mwo\x1b[0m\n\nline",
    ]);

    await run((element) => element.scrollToLine(0));
    await page.getByText("two").click({ position: { x: 1, y: 5 } });
    await run((element) => element.scrollToLine(202));
    await page.getByText("line 200").click({ position: { x: 1, y: 5 }, modifiers: ["Shift"] });
    expect(await copied(page)).toBe(`two\n\n${numbered(200)}`);
    expect(await run((element) => element.getAnsi(element.selection).slice(0, 7))).toBe("\x1b[1mtwo");

    await log.press("Control+a");
    expect(await copied(page)).toBe(`one two\n\n${numbered(300)}`);
  });

  test("a hostile log runs nothing", async () => {
    const { page, problems, write, rows } = await open("sections");
    await write(HOSTILE_LOG);
    await page.getByText("click").click();
    await page.getByText("hover").hover();
    expect((await rows())[0]).toBe(HOSTILE_LOG.split("\n")[0]);
    expect([
      await page.evaluate(() => window.ran),
      await page.locator("tagged-log script, img").count(),
      await page.locator("a").count(),
      problems,
    ]).toEqual([undefined, 0, 1, []]);
  });
});

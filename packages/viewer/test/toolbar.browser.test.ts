import { describeInBrowser } from "#support/browser";
import { FAILED_JOB } from "#support/job";
import { lines, useViewer } from "#support/viewer";

describeInBrowser("the toolbar", (browser) => {
  const open = useViewer(browser);

  test("turns times off and on, also in a narrow view, and has no button for a log without them", async () => {
    const { page, run, click, write, frames } = await open('format="github"', { text: FAILED_JOB });
    const state = async () => [
      await page.locator("[part=line] .time").first().isVisible(),
      await page.getByRole("button", { name: "Times" }).getAttribute("aria-pressed"),
    ];
    expect(await state()).toEqual([true, "true"]);
    await page.setViewportSize({ width: 400, height: 600 }).then(frames);
    expect(await state()).toEqual([false, "false"]);
    await click("Times of the lines");
    expect(await state()).toEqual([true, "true"]);
    await page.setViewportSize({ width: 1000, height: 600 }).then(frames);
    await click("Times of the lines");
    expect(await state()).toEqual([false, "false"]);
    await run((log) => log.clear());
    await write("a\n");
    expect(await page.getByRole("button", { name: "Times" }).count()).toBe(0);
  });

  test("goes to the top, and to the bottom, which it then follows", async () => {
    const { click, write, rows } = await open("", { text: lines(500) });
    await click("Top of the log");
    await write("more\n");
    expect((await rows())[0]).toBe("line 0");
    await click("Bottom of the log");
    await write("last\n");
    expect((await rows()).at(-1)).toBe("last");
  });

  test("links to raw or else to src, and to nothing that could run", async () => {
    const { page, run } = await open("", { files: { "/a.log": "a" } });
    async function linksFor(name, value) {
      await run((log, pair) => log.setAttribute(...pair), [name, value]);
      return page.getByRole("link", { name: "Raw log" }).evaluateAll((links) => links.map((link) => link.pathname));
    }
    expect(await linksFor("raw", "")).toEqual([]);
    expect(await linksFor("src", "a.log")).toEqual(["/a.log"]);
    expect(await linksFor("raw", "b.txt")).toEqual(["/b.txt"]);
    for (const address of ["javascript:0", " Java\tScript:0", "data:text/html,a", "http://["]) {
      expect(await linksFor("raw", address)).toEqual([]);
    }
  });

  test("comes before the rows in the Tab order, and taking the focus scrolls nothing", async () => {
    const { page, log, run, rows, frames } = await open("linkify", {
      text: lines(500, (n) => `https://example.org/${n}`),
    });
    await run((element) => element.scrollToLine(200));
    const before = await rows();
    await log.focus();
    const names = [];
    for (let step = 0; step < 7; step++) {
      await page.keyboard.press("Tab").then(frames);
      names.push(await log.evaluate((element) => element.shadowRoot.activeElement.ariaLabel.split(/\W/)[0]));
    }
    expect([names, await rows()]).toEqual([["Search", "Previous", "Next", "Filter", "Wrap", "Top", "Bottom"], before]);
  });

  test.each([1280, 375])("keeps its controls in view and clear of any scrollbar at %i pixels", async (width) => {
    const text = `${FAILED_JOB}${"wide ".repeat(500)}\n`;
    const { run } = await open('format="github" raw="a.log"', { text, viewport: { width, height: 600 } });
    await run((log) => log.end());
    await run((log) => void (log.following = true));
    await run((log) => void (log.scrollLeft = 3000));
    const { scrollLeft, count, strays } = await run((log) => {
      const view = log.getBoundingClientRect();
      // An overlay scrollbar takes no room, but the clicks of 16 pixels.
      const right = view.right - (log.offsetWidth - log.clientWidth || 16);
      const bottom = view.bottom - (log.offsetHeight - log.clientHeight || 16);
      const controls = [...log.shadowRoot.querySelectorAll(".toolbar :is(button,a,input,select)")];
      const isStray = (box) => box.left < view.left || box.right > right || box.bottom > bottom || box.top < view.top;
      const strays = controls.filter((control) => isStray(control.getBoundingClientRect()));
      return { scrollLeft: log.scrollLeft, count: controls.length, strays: strays.map(({ ariaLabel }) => ariaLabel) };
    });
    expect([scrollLeft, count, strays]).toEqual([3000, 14, []]);
  });
});

// The page of a job, and the terminal's look, in each browser.
import { contrast } from "@tagged-string/style/internal";
import { parseAnsi, stylesheet, toHtml, toHtmlPage } from "tagged-string";
import { computed, copied, describeInBrowser, settled, useBrowser } from "#support/browser";
import { faultsOf } from "#support/faults";
import { columnsOfEnds, FAILED_JOB, TABLE } from "#support/job";
import { inkOf, pixelsOf } from "#support/pixels";

const rgbOf = (css) => css.match(/\d+/g).reduce((rgb, channel) => rgb * 256 + Number(channel), 0);
const isOnScreen = (locator) =>
  locator.evaluate(
    (element) =>
      element.checkVisibility() && Math.abs(element.getBoundingClientRect().top - innerHeight / 2) < innerHeight / 2,
  );

describeInBrowser("in a browser", (browser) => {
  const open = useBrowser(browser);
  const job = parseAnsi(FAILED_JOB, { format: "auto" });

  test("a list at the top leads to each error, and headings show what they hold and how long they took", async () => {
    const { page, problems } = await open({ "/": toHtmlPage(job, { lineNumbers: true }) });
    const links = page.getByRole("navigation").getByRole("link");
    expect(await links.allTextContents()).toEqual(["expected 42", "exit code 1", "an old package"]);
    const boxes = await Promise.all(
      ["header", "summary >> nth=1", ".outcome.error"].map((each) => page.locator(each).boundingBox()),
    );
    expect([boxes[0].y, Math.abs(boxes[1].y - boxes[2].y) < 2]).toEqual([0, true]);
    expect(await page.locator(".outcome").allTextContents()).toEqual(["2s", "5m 2s"]);
    await links.first().click();
    await settled(page);
    const target = page.locator(":target");
    expect([await target.textContent(), await isOnScreen(target), problems]).toEqual(["expected 42\n", true, []]);
  });

  test("a copy has the log alone", async () => {
    const unfolded = job.mapTags((tag) =>
      tag.name === "logSection" ? { ...tag, value: { ...tag.value, collapsed: false } } : tag,
    );
    const { page } = await open({ "/": toHtmlPage(unfolded, { lineNumbers: true }) });
    await page.keyboard.press("Control+a");
    expect((await copied(page)).trimEnd()).toBe(job.text.trimEnd());
  });

  test("on a phone, nothing scrolls sideways", async () => {
    const log = parseAnsi(`${FAILED_JOB}${"x".repeat(300)}\n\x1b[41m\x1b[K\n`, { format: "auto", grid: true });
    const { page } = await open(
      { "/": toHtmlPage(log, { lineNumbers: true }) },
      { viewport: { width: 375, height: 4000 } },
    );
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
  });

  test("a large page lays out only what is near, and can still be searched, linked into and copied", async () => {
    const text = Array.from({ length: 5000 }, (_, index) => (index % 250 === 0 ? "\n" : `line ${index} 山川\n`)).join(
      "",
    );
    const { page } = await open({ "/": toHtmlPage(text, { lineNumbers: true }) });
    const far = page.locator("#L4002");
    expect(await far.evaluate((line) => line.checkVisibility({ contentVisibilityAuto: true }))).toBe(false);
    expect(await page.evaluate(() => [window.find("line 3001 "), window.find("山川")])).toEqual([true, true]);
    await page.goto(`${page.url()}#L4002`);
    await settled(page);
    expect(await isOnScreen(far)).toBe(true);
    await page.keyboard.press("Control+a");
    expect((await copied(page)).trimEnd() === text.trimEnd()).toBe(true);
  });

  test("the End key reaches the last of many wrapped lines", async () => {
    const html = toHtmlPage(`${"word ".repeat(30)}\n`.repeat(5010), { lineNumbers: true });
    const { page } = await open({ "/": html }, { viewport: { width: 375, height: 700 } });
    await page.keyboard.press("End");
    await page.waitForFunction(() => document.documentElement.scrollHeight - scrollY - innerHeight < 2);
    expect(await isOnScreen(page.locator("#L5010"))).toBe(true);
  });

  const wrapped = (count) => `${"word ".repeat(30)}\n`.repeat(count);
  const folded = "::group::a\nb\n::endgroup::\n";
  test.each([
    ["the first line of a block", `${wrapped(5250)}::error::x\n${wrapped(600)}`],
    ["a line after folded sections", `${wrapped(5240)}${folded}${folded}::error::x\n${wrapped(600)}`],
    ["a line at the start of a section", `${wrapped(5240)}::group::a\n::error::x\n::endgroup::\n${wrapped(600)}`],
    [
      "a line after an open section",
      `::group::a\n::warning::w\n${wrapped(5240)}::endgroup::\n::error::x\n${wrapped(600)}`,
    ],
    ["a line some way after a long block", `${wrapped(5160)}${`${folded}c\n`.repeat(5)}::error::x\n${wrapped(600)}`],
    ["a line of a small page", `${wrapped(750)}::error::x\n${wrapped(600)}`],
    ["the last line, after short blocks", `${wrapped(5240)}${`${folded}c\n`.repeat(5)}::error::x\n`],
  ])("a link reaches %s, by a click and by its address", async (_, log) => {
    const html = toHtmlPage(parseAnsi(log, { format: "github" }), { lineNumbers: true });
    const { page } = await open({ "/": html, "/again": html }, { viewport: { width: 600, height: 700 } });
    const isReached = async () => {
      await settled(page);
      return isOnScreen(page.locator(":target"));
    };
    await page.locator("nav .error a").click();
    expect(await isReached()).toBe(true);
    await page.goto(page.url().replace("#", "again#"));
    expect(await isReached()).toBe(true);
  });

  const UNDERSCORES = "my_var_name _____\n";
  test.each([
    ["at the end of a block", "none", `${UNDERSCORES}::group:: \n::endgroup::\n\n`],
    ["above a background", "none", `${UNDERSCORES}\x1b[48;2;255;255;255m${" ".repeat(20)}\x1b[m\n`],
    ["under forced colours", "active", `${UNDERSCORES}${"\xa0".repeat(20)}\n`],
  ])("underscores show %s", async (_, forcedColors, log) => {
    const pageOf = (text) => toHtmlPage(parseAnsi(text, { format: "github" }), { lineNumbers: true, theme: "light" });
    const { page } = await open({ "/": pageOf(log), "/bare": pageOf(log.replaceAll("_", " ")) }, { forcedColors });
    const ink = await inkOf(page, page.locator("main"));
    await page.goto(`${page.url()}bare`);
    // Each of the seven has the ink of some three pixels.
    expect(ink - (await inkOf(page, page.locator("main")))).toBeGreaterThan(7 * 2.5);
  });

  test("a block clips no glyph that reaches far beyond its line", async () => {
    const html = toHtmlPage("_ÅÉ_gjy\n").replace(
      "</style>",
      "pre{font-size:30px;line-height:10px;padding:2em}</style>",
    );
    const { page } = await open({ "/": html });
    const ink = await inkOf(page, page.locator("main"));
    await page.addStyleTag({ content: ".block{contain:none!important;content-visibility:visible!important}" });
    expect(ink).toBeCloseTo(await inkOf(page, page.locator("main")), -1);
  });

  test("under forced colours, an error and the line that is linked to have a mark", async () => {
    const { page } = await open({ "/": toHtmlPage(job, { lineNumbers: true }) }, { forcedColors: "active" });
    await page.goto(`${page.url()}#L4`);
    expect(await computed(page.locator(".line.error").last(), "border-left-width")).toEqual(["4px"]);
    expect(await computed(page.locator(":target"), "outline-style")).toEqual(["solid"]);
  });

  const COLORS = [31, 32, 33, 34, 35, 36, 90].map((code) => `\x1b[${code}mcolour\x1b[m`).join(" ");
  const VARIED = parseAnsi(
    `##[group]Run https://example.org/a ${COLORS}\n##[error]${COLORS}\n##[endgroup]\n##[command]make\n##[debug]a\n` +
      `##[group]##[command]make\n##[warning]${COLORS}\n##[notice]${COLORS} https://example.org/b\n`,
    { format: "github", linkify: true },
  );

  test.each(["light", "dark"])("axe-core finds no fault in %s", async (colorScheme) => {
    const html = toHtmlPage(VARIED, { lineNumbers: true }).replaceAll("<details>", "<details open>");
    const { page } = await open({ "/": html, "/job": toHtmlPage(job, { lineNumbers: true }) }, { colorScheme });
    expect(await faultsOf(page)).toEqual([]);
    expect(await page.getByRole("link", { name: "https://example.org/a" }).getAttribute("href")).toBe(
      "https://example.org/a",
    );
    await page.goto(`${page.url()}job`);
    expect(await faultsOf(page)).toEqual([]);
  });

  test("the number of a heading is a link to it, and does not fold it", async () => {
    const { page } = await open({ "/": toHtmlPage(job, { lineNumbers: true }) });
    const folded = await page.locator("details[open]").count();
    await page.locator("#L1").hover();
    await page.getByRole("link", { name: "Line 1", exact: true }).click();
    expect([await page.locator(":target").textContent(), await page.locator("details[open]").count()]).toEqual([
      "Install\n",
      folded,
    ]);
  });

  const fragment = (s, options) =>
    `<!doctype html><meta name="color-scheme" content="light dark"><style>${stylesheet(options)}</style><pre class="ansi-log">${toHtml(s, options)}</pre>`;
  const FORMS = [
    ["a page", (s) => toHtmlPage(s)],
    ["a fragment", (s) => fragment(s, { grid: true, theme: "auto" })],
    ["a fragment with classes", (s) => fragment(s, { grid: true, theme: "auto", classes: true })],
  ];

  describe.each(FORMS)("%s", (_, render) => {
    test("lines its columns up", async () => {
      const { page } = await open({ "/": render(TABLE) });
      expect(await page.locator("pre").evaluate(columnsOfEnds)).toHaveLength(1);
    });

    test("draws a symbol as wide as plain text has it", async () => {
      const { page } = await open({ "/": render("\n●\n\n✓\n") });
      const ours = await inkOf(page, page.locator("pre"));
      await page.locator("pre").evaluate((pre) => (pre.textContent = "\n●\n\n✓\n"));
      expect(ours / (await inkOf(page, page.locator("pre")))).toBeCloseTo(1, 1);
    });

    test("joins blocks from row to row, and shows a bar that is no text", async () => {
      const { page } = await open({
        "/": render(parseAnsi("\x1b[31m█\n█\n█\x1b[m\n\x1b[42ma\x1b[K\x1b[m\n", { grid: true })),
      });
      const { x, y, width } = await page.locator("pre").boundingBox();
      const height = await page.locator("pre").evaluate((pre) => 4 * parseFloat(getComputedStyle(pre).lineHeight));
      const down = Array.from({ length: Math.floor(height * 0.75) - 2 }, (_, step) => [x + 4, y + 1 + step]);
      expect((await pixelsOf(page, down)).filter((color) => !/^#d[45][23].[23].$/.test(color))).toEqual([]);
      expect(await pixelsOf(page, [[x + width - 3, y + height - 5]])).toEqual(["#1a8436"]);
      expect(await page.locator("pre").textContent()).toBe("█\n█\n█\na\n");
    });

    test.each(["light", "dark"])("keeps default, white and black text readable, in %s", async (colorScheme) => {
      const pairs = [39, 30, 37, 97].flatMap((fg) =>
        [0, 1, 2, 3, 4, 5, 6, 7, 60, 61, 62, 63, 64, 65, 66, 67]
          .filter((bg) => bg !== fg - 30)
          .map((bg) => `\x1b[${fg};${bg + 40}mx`),
      );
      const { page } = await open({ "/": render(parseAnsi(pairs.join(""))) }, { colorScheme });
      const spans = await page.locator("pre span").all();
      const colors = await Promise.all(spans.map((span) => computed(span, "color", "background-color")));
      expect(spans).toHaveLength(pairs.length);
      expect(Math.min(...colors.map((pair) => contrast(...pair.map(rgbOf))))).toBeGreaterThanOrEqual(3);
    });
  });
});

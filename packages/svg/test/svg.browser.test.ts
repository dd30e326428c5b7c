import { parseAnsi } from "@tagged-string/parser";
import { toSvg } from "@tagged-string/svg";
import { describeInBrowser, useBrowser } from "#support/browser";
import { pixelsOf } from "#support/pixels";

describeInBrowser("in a browser", (browser) => {
  const open = useBrowser(browser);

  test("borders line up after any script, and the text can be selected", async () => {
    const lines = ["abcd|", "山川|", "👩‍🚀⠋⠙|", "שלום|", "a  b|"];
    const { page } = await open({ "/": toSvg(lines.join("\n")) });
    const lefts = await page.$$eval("text", (texts) =>
      texts.map((text) => Math.round(text.getStartPositionOfChar(text.getNumberOfChars() - 1).x)),
    );
    expect(lefts).toEqual(lines.map(() => 34));
    await page.keyboard.press("Control+a");
    expect((await page.evaluate(() => String(getSelection()))).trim()).toBe(lines.join("\n"));
  });

  test("inlined in a page, it styles nothing but itself", async () => {
    const ours = toSvg(parseAnsi("\x1b[5;31ma"), { theme: "auto" });
    const classes = /class="([^"]*blink)"/.exec(ours)[1];
    const other = `<svg><text class="${classes}">b</text></svg>`;
    const look = (text) =>
      ["whiteSpace", "fontVariantLigatures", "fill", "animationName"].map((name) => getComputedStyle(text)[name]);
    const { page } = await open({ "/": other, "/both": ours + other }, { colorScheme: "dark" });
    const alone = await page.locator("text").evaluate(look);
    await page.goto(`${page.url()}both`);
    expect(await page.locator("text").last().evaluate(look)).toEqual(alone);
    expect((await page.locator("text").first().evaluate(look))[0]).toBe("pre");
  });

  test.each([
    ["light", "#ffffff", "#d42a2a"],
    ["dark", "#14171c", "#f4736b"],
  ])("in an <img>, it follows a reader who prefers %s, and draws bars", async (colorScheme, paper, red) => {
    const svg = toSvg(parseAnsi("\x1b[41m\x1b[K\x1b[m\n", { grid: true }), { theme: "auto", minColumns: 20 });
    const { page } = await open(
      { "/": `<body style="margin:0"><img src="data:image/svg+xml,${encodeURIComponent(svg)}">` },
      { colorScheme },
    );
    expect(
      await pixelsOf(page, [
        [5, 5],
        [170, 20],
      ]),
    ).toEqual([paper, red]);
  });
});

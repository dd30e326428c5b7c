import { parseAnsi } from "@tagged-string/parser";
import { toSvg } from "@tagged-string/svg";
import fc from "fast-check";
import { SaxesParser } from "saxes";
import { STYLES, taggedOf, textOf } from "#support/arbitraries";
import { describeInBrowser, useBrowser } from "#support/browser";
import { t } from "#support/notation";
import { pixelsOf } from "#support/pixels";

const ELEMENTS = /^(?:svg|title|style|g|rect|circle|path|text|tspan)$/;
const PIECES = [
  "a",
  " ",
  "<script>",
  '"onload="x',
  "&amp;",
  "]]>",
  "\n",
  "\t",
  "\x1b",
  "\0",
  "\x9b",
  "\ud800",
  "\uffff",
  "山",
  "👩‍🚀",
  "שלום",
  "──",
  "e\u0301",
];

/** Parses a picture, which must be well-formed and inert, and gives the text of its lines. */
function linesIn(svg) {
  const parser = new SaxesParser({ xmlns: true });
  const open = [];
  const lines = [];
  parser.on("opentag", ({ name, attributes }) => {
    expect(name).toMatch(ELEMENTS);
    expect(Object.keys(attributes).filter((key) => /^on|href|src|^style/i.test(key))).toEqual([]);
    if (name === "text" && open.includes("g")) lines.push("");
    open.push(name);
  });
  parser.on("closetag", () => open.pop());
  parser.on("text", (text) => {
    if (open.at(-1) === "style") expect(text).not.toMatch(/url|@import|@font-face/);
    if (open.at(-1) === "tspan") lines[lines.length - 1] += text;
  });
  parser.write(svg).close();
  return lines;
}

test("any picture is well-formed and inert, and has the text", () => {
  const options = fc.record(
    {
      theme: fc.constantFrom("auto", "light"),
      title: textOf(PIECES, 3),
      frame: fc.boolean(),
      fontFamily: textOf(PIECES, 3),
    },
    { requiredKeys: [] },
  );
  const ink = (text) => text.replace(/[\s\p{Cc}\p{Cs}\uffff\ufffd␀-␟]/gu, "");
  fc.assert(
    fc.property(
      taggedOf(PIECES, [...STYLES, ["link", "javascript:x"], ["script", true], ["raw", true]]),
      options,
      (s, some) => {
        expect(ink(linesIn(toSvg(s, some)).join(""))).toBe(ink(s.text));
      },
    ),
  );
});

test("each style that can be drawn changes the picture", () => {
  const drawn = STYLES.filter(([name]) => !["link", "altfont", "underlineColor"].includes(name));
  const pictures = drawn.map(([name, value]) => toSvg(t("ab").withTag(0, 2, name, value), { theme: "vga" }));
  const same = drawn.filter((_, index) => pictures[index] === toSvg("ab", { theme: "vga" }));
  // Those two are the theme's own colours.
  expect(same).toEqual([
    ["fg", 7],
    ["bg", 0],
  ]);
});

test.each([
  ["a\n".repeat(2001), "2000 lines"],
  ["山".repeat(501), "1000 columns"],
  [`${"a".repeat(999)}\n`.repeat(600), "code units"],
])("too much text is refused by name", (text, limit) => {
  expect(() => toSvg(text)).toThrow(new RegExp(`pictureSize limit.*${limit}`));
});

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

import { toSvg } from "@tagged-string/svg";
import fc from "fast-check";
import { SaxesParser } from "saxes";
import { STYLES, taggedOf, textOf } from "#support/arbitraries";
import { t } from "#support/notation";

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

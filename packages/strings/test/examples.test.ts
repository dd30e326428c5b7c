import { TaggedString } from "@tagged-string/core";
import {
  box,
  createHtmlConverter,
  createStyle,
  pad,
  slice,
  strip,
  table,
  toHtml,
  truncate,
  width,
  wrap,
} from "@tagged-string/strings";
import fc from "fast-check";
import { textOf } from "#support/arbitraries";

const style = createStyle({ level: 3 });
afterEach(() => jest.restoreAllMocks());

describe("style", () => {
  test.each([
    [style.red(), ""],
    [style.red(""), ""],
    [style.red(0, false), "\x1b[31m0 false\x1b[39m"],
    [style.red`a ${1}\n`, "\x1b[31ma 1\x1b[39m\n"],
    [style.red("a\x1b[1mb\x1b[0mc"), "\x1b[31ma\x1b[1mb\x1b[22mc\x1b[39m"],
    [style.bold(`a${style.dim("b")}c`), "\x1b[1ma\x1b[2mb\x1b[22m\x1b[1mc\x1b[22m"],
    [style.curlyUnderline("a"), "\x1b[4:3ma\x1b[24m"],
    [style.red("a\x1b[2Kb"), "\x1b[31ma\x1b[2Kb\x1b[39m"],
  ])("%j", (result, expected) => expect(result).toBe(expected));

  test("a level that is set holds for all of its chain, and for no other", () => {
    const own = createStyle({ level: 3 });
    const orange = own.hex("#ff8700");
    const at = (level) => {
      own.bold.level = level;
      return [orange("a"), orange.visible("a"), orange.close];
    };
    expect([at(2), at(0), style.level]).toEqual([
      ["\x1b[38;5;208ma\x1b[39m", "\x1b[38;5;208ma\x1b[39m", "\x1b[39m"],
      ["a", "", ""],
      3,
    ]);
    expect(() => at(4)).toThrow(RangeError);
  });

  test.each([
    [{ FORCE_COLOR: "0" }, "a"],
    [{ FORCE_COLOR: "1" }, "\x1b[1m\x1b[92ma\x1b[39m\x1b[22m"],
    [{ CLICOLOR_FORCE: "1", NO_COLOR: "1" }, "\x1b[1ma\x1b[22m"],
  ])("the level is detected from %j", (env, expected) => {
    jest.replaceProperty(process, "env", env);
    expect(createStyle().bold.hex("#0f0")("a")).toBe(expected);
  });
});

test.each([
  [2.729, "ab\ncd\ne", "a…", "abcde"],
  [7.5, "abcde", "abcde", "abcde  "],
  [0, "a\nb\nc\nd\ne", "", "abcde"],
  [-3, "a\nb\nc\nd\ne", "", "abcde"],
  [undefined, "abcde", "abcde", "abcde"],
  [NaN, "abcde", "abcde", "abcde"],
  [Infinity, "abcde", "abcde", "abcde"],
])("a width of %s", (columns, ...expected) => {
  expect([wrap, truncate, pad].map((each) => each("abcde", columns))).toEqual(expected);
  const framed = [box("abcde", { width: columns }), table([["abcde"]], { width: columns })];
  expect(framed.map((each) => each.replace(/[^a-e]/g, ""))).toEqual(["abcde", "abcde"]);
});

test("a hanging indent that leaves no room is dropped", () =>
  expect(wrap("ab cd", 2, { hangingIndent: 2 })).toBe("ab\ncd"));

test("a link is closed at each cut, and opened again", () => {
  const link = style.link("https://a.org");
  expect([wrap(link("ab cd"), 2), slice(link("abc"), 1, 2), truncate(link("abc"), 2)]).toEqual([
    `${link("ab")}\n${link("cd")}`,
    link("b"),
    link("a…"),
  ]);
});

test("a sequence that lacks its end takes in no padding", () => expect(strip(pad("a\x1b]0;title", 3))).toBe("a  "));

test("what a frame adds follows the level, and its cells do not", () => {
  const rows = [["h"], [style.red("a")]];
  const at = (level) => table(rows, { header: true, border: "none", borderStyle: createStyle({ level }) });
  expect([at(0), at(1)]).toEqual(["h\n\x1b[31ma\x1b[39m", "\x1b[1mh\x1b[22m\n\x1b[31ma\x1b[39m"]);
});

test("an ellipsis goes before a sequence that stands at the cut", () =>
  expect(truncate("a\x1b[Kbc", 2)).toBe("a…\x1b[K"));

test("the usual calls, which take a shorter way, give what the others do", () => {
  const texts = textOf(
    ["a", "bc ", "山", "\u0301", "\n", "\t", "\x1b[1m", "\x1b[44m", "\x1b[m", "\x1b[K", "\x1b["],
    12,
  );
  fc.assert(
    fc.property(texts, fc.nat(9), (text, columns) => {
      expect(truncate(text, columns)).toBe(truncate(text, columns, { ellipsis: "…" }));
      expect(width(text)).toBe(width(`\x1b[?25l${text}`));
    }),
  );
});

test("a link with a scheme that is not allowed is text in HTML", () =>
  expect(toHtml(style.link("javascript:alert(1)")("<a>"))).toBe("&lt;a&gt;"));

test("converters do not share a style, and toHtml keeps none", () => {
  const [first, second] = [createHtmlConverter({ classes: true }), createHtmlConverter()];
  [first, toHtml].forEach((convert) => convert("\x1b[1m"));
  expect([first("a"), second("a"), toHtml("a")]).toEqual(['<span class="ansi-bold">a</span>', "a", "a"]);
});

test.each([style.red, width, strip, wrap, truncate, slice, pad, toHtml])(
  "tags are not dropped in silence: %#",
  (each) => expect(() => each(TaggedString.of("a", { bold: true }))).toThrow(/render it with toAnsi/),
);

test("a slice up to NaN goes to the end", () => expect(slice("abc", 1, NaN)).toBe("bc"));

test("another library's style for a border says what was expected", () =>
  expect(() => box("a", { borderStyle: (text) => text })).toThrow(/such as style.red/));

import { computeStyle, escapeMarkup, parseMarkup, style } from "@tagged-string/style";
import fc from "fast-check";
import { textOf } from "#support/arbitraries";
import { show } from "#support/notation";

const options = {
  values: { n: 3, who: style.green("<red>{n}"), uri: "https://example.org/a> <bold>" },
  styles: { warn: style.yellow, loud: "bold underline", note: { severity: 1 } },
};

test.each([
  ["<bold red>{n}</> files", "{bold fg=1}3{} files"],
  ["<bold>a<red>b</bold>c</red>d", "{bold}a{bold fg=1}b{fg=1}c{}d"],
  ["<red>a<blue>b</>c</>", "{fg=1}a{fg=4}b{fg=1}c"],
  ["<white on #102030>a</white>", "{bg=#102030 fg=7}a"],
  ["<warn loud italic>a</><note>b</note>", "{bold fg=3 italic underline}a{severity=1}b"],
  ["<link https://example.org/?a=B>x</link>", '{link={"uri":"https://example.org/?a=B"}}x'],
  ["<link {uri}>x</>", '{link={"uri":"https://example.org/a> <bold>"}}x'],
  ["<bold blue>{who}</>", "{bold fg=2}<red>{n}"],
  ["<dim redBright>a", "{faint fg=9}a"],
  [
    "a < b > c <T> <3> {x} {} {constructor} </> </bold> <<bold>d",
    "a < b > c <T> <3> {x} {} {constructor} </> </bold> <{bold}d",
  ],
  ["\\<bold>\\{n} C:\\dir\\\\{n}<bold></>", "<bold>{n} C:\\dir\\3"],
])("%j is %j", (source, expected) => expect(show(parseMarkup(source, options))).toBe(expected));

test.each([
  ["a\nb <blod>", 'Unknown markup "<blod>" at offset 4 (line 2, column 3)'],
  ["{m}", 'Unknown markup "{m}" at offset 0'],
  ["a</>", "at offset 1"],
  ["a<bold>b", 'The tag "<bold>" is never closed at offset 1'],
])("strict refuses %j", (source, message) => expect(() => parseMarkup(source, { strict: true })).toThrow(message));

test("any text can be written literally, and any value stays as it is", () => {
  fc.assert(
    fc.property(textOf(["<", ">", "{", "}", "\\", "/", "bold", "n", " ", "link "]), (text) => {
      expect(show(parseMarkup(escapeMarkup(text), { ...options, strict: true }))).toBe(text);
      expect(show(parseMarkup("{text}", { values: { text } }))).toBe(text);
      expect(() => parseMarkup(text, options)).not.toThrow();
    }),
  );
});

test.each([
  [style.dim.inverse.hidden.strikethrough, style.faint.reverse.conceal.strike],
  [style.gray.bgGrey, style.brightBlack.bgBrightBlack],
  [style.redBright.bgBlueBright, style.brightRed.bgBrightBlue],
  [style.ansi256(208).bgAnsi256(20), style.palette(208).bgPalette(20)],
])("the chain knows chalk's names for %#", (theirs, ours) => expect(theirs.tags).toEqual(ours.tags));

test.each([
  [{}, { fg: "#e5e5e5", bg: "#000000" }],
  [
    { fg: "red", bold: true, italic: false, other: 1 },
    { fg: "#cd0000", bg: "#000000", bold: true },
  ],
  [
    { fg: 2, reverse: true },
    { fg: "#000000", bg: "#00cd00", reverse: true },
  ],
  [
    { fg: "#ff0000", bg: "#0000ff", faint: true },
    { fg: "#bf0040", bg: "#0000ff", faint: true },
  ],
  [
    { bg: 208, conceal: true },
    { fg: "#ff8700", bg: "#ff8700", conceal: true },
  ],
  [
    { underline: "curly", underlineColor: 1, link: "/a" },
    { fg: "#e5e5e5", bg: "#000000", underline: "curly", underlineColor: "#cd0000", link: { uri: "/a" } },
  ],
])("%j is computed as %j", (tags, computed) => expect(computeStyle(tags, { theme: "xterm" })).toEqual(computed));

test("escaped text stays that text whatever markup follows it", () => {
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom("\\", "<", "{", "a", "<bold>") }), (text) => {
      const s = parseMarkup(`<red>${escapeMarkup(text)}</>${escapeMarkup(text)}{v}`, { values: { v: "!" } });
      expect(s.equals(style.red(text).concat(text, "!"))).toBe(true);
    }),
  );
});

test("a tag's words give what the same chain does", () => {
  expect(parseMarkup("<red bold>a")).toEqual(style.red.bold("a"));
});

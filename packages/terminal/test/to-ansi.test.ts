import { TaggedString } from "@tagged-string/core";
import { parseAnsi } from "@tagged-string/parser";
import { style } from "@tagged-string/style";
import { toAnsi } from "@tagged-string/terminal";
import fc from "fast-check";
import { soup, STYLES, taggedOf } from "#support/arbitraries";
import { show, t } from "#support/notation";

test.each([
  ["{bold}a{bold fg=1}b{}c", {}, "\x1b[1ma\x1b[31mb\x1b[0mc"],
  ["{bold faint fg=200}a{faint fg=200}b", {}, "\x1b[1;2;38;5;200ma\x1b[22;2mb\x1b[0m"],
  ["{bold italic}a{fg=1}b", {}, "\x1b[1;3ma\x1b[0;31mb\x1b[0m"],
  ["{fg=red}a\r\n\nb", {}, "\x1b[31ma\x1b[0m\r\n\n\x1b[31mb\x1b[0m"],
  ["{bold}a\r{}\n", {}, "\x1b[1ma\x1b[0m\r\n"],
  ["{link=u}a\nb", {}, "\x1b]8;;u\x1b\\a\x1b]8;;\x1b\\\n\x1b]8;;u\x1b\\b\x1b]8;;\x1b\\"],
  ["{under=1 fgindex=4.9 bgindex=100}a", {}, "\x1b[4;34;48;5;100ma\x1b[0m"],
  ["{fg=#ff8700 bg=20}a", { colon: true }, "\x1b[38:2::255:135:0;48:5:20ma\x1b[0m"],
  ["{fg=#ff8700}a{fg=#ff8701}b", { level: 2 }, "\x1b[38;5;208mab\x1b[0m"],
  ["{fg=#ff0000 underlineColor=1}a", { level: 1 }, "\x1b[91ma\x1b[0m"],
  ["{bold fg=1 link=u}a", { level: 0 }, "a"],
  ["{bold fg=1 bg=2}a", { noColor: true }, "\x1b[1ma\x1b[0m"],
  ["{bold=false fg=default other monospace}a", {}, "a"],
  ["a\x1b[2J\r\x9b\x7f\tb", {}, "a␛[2J␍␛[␡\tb"],
  ["a\x07", { allowControls: true }, "a\x07"],
  ["{link=u\x07\x1b\n}a", {}, "\x1b]8;;u%07%1B%0A\x1b\\a\x1b]8;;\x1b\\"],
])("%j with %j", (notation, options, expected) => expect(toAnsi(t(notation), options)).toBe(expected));

test("an outer style resumes after an inner reset, and bold and faint survive each other's end", () => {
  expect(show(parseAnsi(toAnsi(style.underline`a${parseAnsi("\x1b[31mb\x1b[0m")}c`)))).toBe(
    "{underline}a{fg=1 underline}b{underline}c",
  );
  expect(show(parseAnsi(toAnsi(style.bold`a${style.faint("b")}c`)))).toBe("{bold}a{bold faint}b{bold}c");
});

test("bad values throw", () => {
  expect(() => toAnsi(t("{fg=purple}a"))).toThrow('"purple"');
  expect(() => toAnsi("a", { level: 4 })).toThrow("not 4");
});

test("each line that is written parses back alone, with its styles", () => {
  fc.assert(
    fc.property(taggedOf(["a", "山", " ", "\t", "\n"], STYLES, 10), fc.boolean(), (s, colon) => {
      const lines = toAnsi(s, { colon }).split("\n");
      expect(lines.map((line) => show(parseAnsi(`${line}.`)))).toEqual(
        s
          .filterTags(({ start, end }) => start < end)
          .split("\n")
          .map((line) => show(line.concat("."))),
      );
    }),
  );
});

describe("verbatim", () => {
  const lossless = (log) => parseAnsi(log, { mode: "lossless" });
  const verbatim = (s) => toAnsi(s, { verbatim: true });

  test("returns any input exactly, also after storing it", () => {
    fc.assert(
      fc.property(fc.oneof(soup, soup, fc.string({ unit: "binary" })), (log) => {
        expect(verbatim(lossless(log))).toBe(log);
        expect(verbatim(TaggedString.fromJSON(JSON.parse(JSON.stringify(lossless(Buffer.from(log))))))).toBe(log);
      }),
    );
  });

  test("after any edit and new tag, the output reads as the edited text with its styles", () => {
    const ink = (s) => show(s.filterTags(({ start, end }) => start < end).replaceAll(/[\r\n]/g, ""));
    fc.assert(
      fc.property(soup, fc.nat(), fc.nat(4), fc.constantFrom(...STYLES), (log, at, length, [name, value]) => {
        const s = lossless(log.replaceAll("😀", ""));
        const start = at % (s.length + 1);
        const edited = s
          .replaceRange(start, Math.min(s.length, start + length), "new")
          .withTag(start, start + 2, name, value);
        expect(ink(lossless(verbatim(edited)))).toBe(ink(edited));
      }),
    );
  });

  test("keeps the other bytes around an edit", () => {
    const s = lossless("\x1b[01;31mred\x1b[K word\x1b[00m\r\n");
    expect(verbatim(s.replace("word", "text"))).toBe("\x1b[01;31mred\x1b[K text\x1b[00m\r\n");
    expect(verbatim(s.withTag(1, 2, "italic"))).toBe("\x1b[01;31mr\x1b[3me\x1b[23md\x1b[K word\x1b[00m\r\n");
    expect(verbatim(s.insert(1, "\x1b[2J"))).toContain("r␛[2Jed");
  });

  test("is needed for a kept sequence to be replayed", () => {
    expect(toAnsi(lossless("\x1b]0;t\x07\x1b[01ma\x1b[2J"))).toBe("\x1b[1ma\x1b[0m");
  });
});

test("a style that an edit puts after a soft reset is written", () => {
  const s = parseAnsi("\x1b[31ma\x1b[!pbc", { mode: "lossless" });
  expect(toAnsi(s.withTag(2, 3, "fg", 1), { verbatim: true })).toBe("\x1b[31ma\x1b[!pb\x1b[31mc\x1b[0m");
  expect(toAnsi(s.withTag(0, 3, "bold"), { verbatim: true })).toBe("\x1b[31m\x1b[1ma\x1b[!p\x1b[1mbc\x1b[0m");
});

test.each([
  ["{link=https://example.org/d}docs{}.", "docs (https://example.org/d)."],
  ["{link=/a}b {bold link=/a}c {link=/d}e", "b \x1b[1mc (/a) \x1b[0me (/d)"],
  ["{link=https://a.org/}a.org{} {link=mailto:b@c.org}b@c.org{} {link=/%C3%A9}/é", "a.org b@c.org /é"],
  ["{link=/a}b{}\n  {link=/a}c", "b\n  c (/a)"],
  ["│ {link=/x}a{}\n│ {link=/x}b", "│ a\n│ b (/x)"],
  ["│ {link=/ab}/a{}\n│ {link=/ab}b", "│ /a\n│ b"],
  ["{link=/\x1b[2J}a", "a (/%1B[2J)"],
])("with links as text, %j is %j", (notation, expected) =>
  expect(toAnsi(t(notation), { links: "text" })).toBe(expected),
);

import { TaggedString } from "@tagged-string/core";
import { graphemeEnd } from "@tagged-string/core/internal";
import { expandTabs, pad, sliceColumns, truncate, width, wrap } from "@tagged-string/layout";
import { codePointWidth } from "@tagged-string/layout/internal";
import fc from "fast-check";
import { eastAsianWidth } from "get-east-asian-width";
import { textOf } from "#support/arbitraries";
import { show, t } from "#support/notation";

test.each([
  ["abc", 3],
  ["山川", 4],
  ["e\u0301", 1],
  ["✔ ☂", 3],
  ["☂\ufe0f", 2],
  ["👨‍👩‍👧", 2],
  ["👍🏽", 2],
  ["🇯🇵", 2],
  ["1\ufe0f\u20e3", 2],
  ["\u1112\u1161\u11ab", 2],
  ["ｶﾞ", 2],
  ["a\tb", 9],
  ["ab\nabcd\r\na", 4],
  ["a\u200b\xad\x07", 1],
  ["", 0],
])("%j is %d columns wide", (text, columns) => expect(width(text)).toBe(columns));

test("every assigned character is as wide as Unicode says", () => {
  const wrong = [];
  for (let code = 0; code < 0x40000; code++) {
    const columns = codePointWidth(code);
    if (columns > 0 && columns !== eastAsianWidth(code) && !/\p{Cn}/u.test(String.fromCodePoint(code)))
      wrong.push(code);
  }
  expect(wrong).toEqual([]);
});

test("graphemes end where Intl.Segmenter says", () => {
  const unit = fc.oneof(
    fc.string({ unit: "binary", maxLength: 1 }),
    fc.nat(0x1fff).map((code) => String.fromCharCode(code)),
    fc.constantFrom("\r", "\n", "\u200d", "🇯", "👩", "🏽", "가", "\u0301".repeat(40)),
  );
  fc.assert(
    fc.property(fc.string({ unit }), (text) => {
      for (const { index, segment } of new Intl.Segmenter().segment(text))
        expect(graphemeEnd(text, index)).toBe(index + segment.length);
    }),
  );
});

describe("wrap", () => {
  test.each([
    ["{x}abcdef", 3, {}, ["{x}abc", "{x}def"]],
    ["one {x}two three{} four", 9, {}, ["one {x}two", "{x}three", "four"]],
    ["  a b\n\nc\n", 4, {}, ["  a", "b", "", "c", ""]],
    ["well-known --flag", 7, {}, ["well-", "known", "--flag"]],
    ["{x}some\xadthing some\xadthing", 15, {}, ["{x}something some-", "{x}thing"]],
    ["some\xadthing", 4, {}, ["some", "thin", "g"]],
    ["山川山 é", 3, {}, ["山", "川", "山", "é"]],
    ["山a", 1, {}, ["山", "a"]],
    ["a\tb\tc", 10, {}, ["a\tb", "c"]],
    ["- one two three", 7, { hangingIndent: 2 }, ["- one", "  two", "  three"]],
    ["a lengthy b", 3, { breakWords: false }, ["a", "lengthy", "b"]],
    ["{x} a {} b", 40, { trim: false }, ["{x} a {} b"]],
    ["ab   cd", 3, { trim: false }, ["ab ", "  ", "cd"]],
    ["     abc", 3, {}, ["abc"]],
    ["  hello world", 6, {}, ["hello", "world"]],
    ["  abcdefg", 6, {}, ["  abcd", "efg"]],
    ["a{@m} b", 1, {}, ["a{@m}", "b"]],
  ])("%j at %d, %j", (input, columns, options, lines) =>
    expect(wrap(t(input), columns, options).map(show)).toEqual(lines),
  );

  const texts = textOf(["a", "bcd", " ", "  ", "-", "山", "👩‍🚀", "e\u0301", "\t"], 20);

  test("no line is too wide, no grapheme is cut, and only white space is lost", () => {
    const graphemes = (text) =>
      Array.from(new Intl.Segmenter().segment(text), ({ segment }) => segment).filter((each) => each.trim());
    fc.assert(
      fc.property(texts, fc.integer({ min: 4, max: 12 }), fc.boolean(), (text, columns, trim) => {
        const lines = wrap(text, columns, { trim, tabSize: 4 });
        for (const line of lines) expect(width(line, { tabSize: 4 })).toBeLessThanOrEqual(columns);
        expect(lines.flatMap((line) => graphemes(line.text))).toEqual(graphemes(text));
        if (!trim) expect(TaggedString.join(lines).text).toBe(text);
      }),
    );
  });

  test("truncating and then padding gives the exact width", () => {
    fc.assert(
      fc.property(
        texts,
        fc.nat(12),
        fc.constantFrom("start", "middle", "end"),
        fc.constantFrom("left", "center", "right"),
        (text, columns, position, align) => {
          expect(width(pad(truncate(text, columns, { position }), columns, { align, fill: "山" }))).toBe(columns);
        },
      ),
    );
  });

  test("a width that leaves no room throws", () => {
    expect(() => wrap("a", 0)).toThrow("not 0");
    expect(() => wrap("a", 2, { hangingIndent: 2 })).toThrow("no room");
  });
});

test.each([
  ["Hello World", (s) => truncate(s, 8, { ellipsis: "..." }), "Hello..."],
  ["long string", (s) => truncate(s, 4, { ellipsis: "" }), "long"],
  ["{x}abc{y}def", (s) => truncate(s, 4, { position: "start" }), "{x}…{y}def"],
  ["abcdefgh", (s) => truncate(s, 5, { position: "middle" }), "ab…gh"],
  ["{x}山川山", (s) => truncate(s, 4), "{x}山…"],
  ["abcdef\nab\n", (s) => truncate(s, 3), "ab…\nab\n"],
  ["{x}山", (s) => pad(s, 5), "{x}山{}   "],
  ["{x}山", (s) => pad(s, 5, { align: "center", fill: "." }), ".{x}山{}.."],
  ["a\nbb\n", (s) => pad(s, 3, { align: "right" }), "  a\n bb\n"],
  ["{x}山川{}lake", (s) => sliceColumns(s, 0), "{x}山川{}lake"],
  ["{x}山川{}lake", (s) => sliceColumns(s, 1, 5), "{x}川{}l"],
  ["ae\u0301👩‍🚀", (s) => sliceColumns(s, -3, -1), "e\u0301"],
  ["山{x}\t{}a\n\tb", (s) => expandTabs(s, { tabSize: 4 }), "山{x}  {}a\n    b"],
])("%j, %s", (input, change, expected) => expect(show(change(t(input)))).toBe(expected));

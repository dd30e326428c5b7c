import { pad, sliceColumns, truncate, width, wrap } from "@tagged-string/layout";
import fc from "fast-check";
import { LineBreaker } from "linebreak";
import { textOf } from "#support/arbitraries";
import { show, t } from "#support/notation";

test.each([
  ["go 山川海空，山川。山", 8, {}, ["go 山川", "海空，山", "川。山"]],
  ["山川海空，山", 8, {}, ["山川海", "空，山"]],
  ["これは「例」です。", 8, {}, ["これは", "「例」で", "す。"]],
  ["one\u2003two\u2009three", 5, {}, ["one", "two", "three"]],
  ["a 10\xa0kg", 6, {}, ["a", "10\xa0kg"]],
  ["set x=-15", 8, {}, ["set", "x=-15"]],
  ["the pre-, and", 8, {}, ["the", "pre-,", "and"]],
  ["use --dry-run", 11, {}, ["use", "--dry-run"]],
  ["see https://a.org/b-c/é", 21, {}, ["see", "https://a.org/b-c/é"]],
  ["https://a.org/some/path", 16, {}, ["https://a.org/", "some/path"]],
  ["https://a.org/some/path", 16, { breakWords: false }, ["https://a.org/some/path"]],
  ["see https://a.org/日本語", 22, {}, ["see", "https://a.org/日本語"]],
  ["aa --name=日本語", 14, {}, ["aa", "--name=日本語"]],
  ["https://a.org然后再看", 17, {}, ["https://a.org然后", "再看"]],
  ["cd /usr ./run", 6, {}, ["cd", "/usr", "./run"]],
  ["il dit oui !", 10, {}, ["il dit", "oui !"]],
  ["Loading . . . . . . . . done", 12, { breakWords: false }, ["Loading . .", ". . . . . .", "done"]],
  ["\t\nb", 2, {}, ["", "b"]],
  ["oui !", 3, {}, ["oui", "!"]],
  ["a well-known", 10, { breakHyphens: false }, ["a", "well-known"]],
  ["a some\xadthing", 9, { breakHyphens: false }, ["a", "something"]],
  ["°°° α", 6, { ambiguousAsWide: true }, ["°°°", "α"]],
])("%j wraps at %d with %j", (text, columns, options, lines) =>
  expect(wrap(text, columns, options).map(String)).toEqual(lines),
);

test("among letters, spaces and hyphens, the quick path breaks where the library does", () => {
  const words = fc.array(fc.constantFrom("a", "bc", "d-e", "f1", "g-h-i", "j,"), { minLength: 1, maxLength: 8 });
  fc.assert(
    fc.property(words, (some) => {
      const text = some.join(" ");
      const pieces = Array.from(new LineBreaker(text), ({ substring }) => substring.trim());
      expect(wrap(text, 1, { breakWords: false }).map(String)).toEqual(pieces);
    }),
  );
});

test("text outside ASCII keeps within its columns, and loses only white space", () => {
  const texts = textOf(["山", "，", "「", "é", " ", "\u2003", "\u200b", "—", "a-b", "/", "ก", "\u0301", "🇯🇵", "("], 20);
  const ink = (text) => text.replace(/\s/g, "");
  fc.assert(
    fc.property(texts, fc.integer({ min: 2, max: 9 }), fc.boolean(), (text, columns, trim) => {
      const lines = wrap(text, columns, { trim }).map(String);
      expect(lines.filter((line) => width(line) > columns)).toEqual([]);
      expect(trim ? ink(lines.join("")) : lines.join("")).toBe(trim ? ink(text) : text);
    }),
  );
});

test("a keycap is wide without its selector, and ambiguous characters on request", () => {
  expect([width("1\u20e3"), width("°α─a"), width("°α─a", { ambiguousAsWide: true })]).toEqual([2, 4, 7]);
});

test.each([
  ["one two three", (s) => truncate(s, 11, { atWord: true }), "one two…"],
  ["one two three", (s) => truncate(s, 8, { atWord: true }), "one two…"],
  ["one two three", (s) => truncate(s, 9, { atWord: true, position: "start" }), "…three"],
  ["one two three four", (s) => truncate(s, 12, { atWord: true, position: "middle" }), "one…four"],
  ["lengthy", (s) => truncate(s, 4, { atWord: true }), "len…"],
  ["abcdef", (s) => truncate(s, 4, { ambiguousAsWide: true }), "ab…"],
  ["{x}山{y}川{z}海", (s) => sliceColumns(s, 1, 5, { pad: true }), "{x} {y}川{z} "],
  ["°", (s) => pad(s, 3, { ambiguousAsWide: true }), "° "],
])("%j, %s", (input, change, expected) => expect(show(change(t(input)))).toBe(expected));

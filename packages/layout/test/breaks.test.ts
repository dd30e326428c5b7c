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

test.each([
  ["Thai", ["ฉัน", "ชอบ", "กิน", "ข้าว"]],
  ["Lao", ["ຂ້ອຍ", "ມັກ", "ເຈົ້າ"]],
  ["Khmer", ["ខ្ញុំ", "ស្រលាញ់", "អ្នក"]],
  ["Burmese", ["ကျွန်တော်", "သွား", "တယ်"]],
])("%s breaks between words", (_, words) => {
  expect(wrap(words.join(""), 1, { breakWords: false }).map(String)).toEqual(words);
  const lines = wrap(words.join(""), Math.max(...words.map((word) => width(word)))).map(String);
  for (const line of lines) expect(line).toMatch(new RegExp(`^(?:${words.join("|")})+$`));
});

test("a long run of Thai breaks as a short one does, and no line starts with a sign of repetition", () => {
  const words = ["ฉัน", "ชอบ", "กิน", "ข้าว"];
  expect(wrap(words.join("").repeat(400), 1, { breakWords: false }).map(String)).toEqual(Array(400).fill(words).flat());
  expect(wrap("เด็กๆชอบ", 1, { breakWords: false }).map(String)).toEqual(["เด็กๆ", "ชอบ"]);
  expect(wrap("ดู https://a.th/ภาษาไทย", 20).map(String)).toEqual(["ดู", "https://a.th/ภาษาไทย"]);
});

test("without Intl.Segmenter, a run of Thai is one word", () => {
  const { Segmenter } = Intl;
  Intl.Segmenter = undefined;
  try {
    expect(wrap("ภาษาไทย ภาษา", 5, { breakWords: false }).map(String)).toEqual(["ภาษาไทย", "ภาษา"]);
  } finally {
    Intl.Segmenter = Segmenter;
  }
});

test("each mandatory break does what a line feed does", () => {
  const paragraphs = fc.array(textOf(["a", "bcd", " ", "山", "\t", "\xad", "\u0301"]), { maxLength: 4 });
  const ends = fc.constantFrom("\v", "\f", "\r", "\r\n", "\x85", "\u2028", "\u2029");
  const options = fc.record({ trim: fc.boolean(), hangingIndent: fc.nat(1) });
  fc.assert(
    fc.property(paragraphs, ends, fc.constantFrom(2, 5, Infinity), options, (some, end, columns, each) =>
      expect(wrap(some.join(end), columns, each)).toEqual(wrap(some.join("\n"), columns, each)),
    ),
  );
  expect(wrap(t("{bold}a\u2028b"), 9).map(show)).toEqual(["{bold}a", "{bold}b"]);
});

test.each([
  ["နိုင်ငံ၏ရုံးသုံး", 7, ["နိုင်ငံ၏", "ရုံးသုံး"]],
  ["ฉันชอบกินข้าวมาก ๆ เลย", 14, ["ฉันชอบกินข้าว", "มาก ๆ เลย"]],
])("a sign after a word of %s stays with it", (text, columns, lines) =>
  expect(wrap(text, columns).map(String)).toEqual(lines),
);

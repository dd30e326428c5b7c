import { Changes, showDiff } from "@tagged-string/changes";
import { TaggedString } from "@tagged-string/core";
import fc from "fast-check";
import { textOf } from "#support/arbitraries";
import { show, t } from "#support/notation";

const UNITS = ["character", "word", "line"];
const carried = (old, revised, by) => show(Changes.between(t(old), revised, { by }).apply(t(old)));

describe.each(["word", "character"])("by %s, a tag", (by) => {
  test.each([
    ["moves with its words", "a {n}big dog{} ran", "then a big dog ran off", "then a {n}big dog{} ran off"],
    ["takes in a word", "a {n}big dog{} ran", "a big old dog ran", "a {n}big old dog{} ran"],
    ["stays between two new words", "quick {n}brown{} fox", "slow brown tiger", "slow {n}brown{} tiger"],
    ["survives new line breaks", "one {n}two three{} four", "one two\nthree four", "one {n}two\nthree{} four"],
    [
      "stays on a rare word",
      "Drop the old {n}parser{} now",
      "We wrote a new parser last week",
      "We wrote a new {n}parser{} last week",
    ],
    [
      "stays on its line among similar ones",
      "use fs;\n{n}use path;{}\n",
      "use path;\nuse os;\n",
      "{n}use path;{}\nuse os;\n",
    ],
    [
      "stays on a heading",
      "Old words on rain.\n# {n}API{}\nOld list of calls.",
      "How to set up.\n# API\nA table with samples.",
      "How to set up.\n# {n}API{}\nA table with samples.",
    ],
    [
      "stays when a short sentence moves past",
      "Hi. We {n}keep this long one{} as it was.",
      "We keep this long one as it is. Hi.",
      "We {n}keep this long one{} as it is. Hi.",
    ],
    [
      "takes in no new sentence",
      "{n}The dog ran.",
      "The cat sat. The old dog ran.",
      "The cat sat. {n}The old dog ran.",
    ],
    ["stays in Chinese", "我们{n}明天{}去北京", "他们明天去上海", "他们{n}明天{}去上海"],
  ])("%s", (_, old, revised, expected) => expect(carried(old, revised, by)).toBe(expected));

  test.each([
    ["a word with the same letters", "the {n}cat{} sat", "the concatenation sat"],
    ["the same word elsewhere", "a {n}red{} car and a red bus", "a car and a red bus"],
    ["the start of the next sentence", "{n}The cat sat.{} The dog ran.", "The dog ran."],
    ["the end of the sentence before", "We won at home. {n}They lost at home.{}", "We won at home."],
    ["the start of an edited sentence", "{n}The cat sat.{} The dog ran.", "The old dog ran."],
    ["the end of an edited sentence", "We won at home. {n}They lost at home.{}", "We drew at home."],
    ["a similar line", "{n}Alice is on call.{}\nBob is on call.\n", "Bob is on call.\nCarol is on call.\n"],
    ["a similar statement", "{n}const a = 1;{}\nconst b = 2;\n", "const b = 2;\nconst c = 3;\n"],
    ["the end of a new sentence", "{n}We use Redis for caching.{} Bye.", "Deploys are manual for now. Bye."],
    ["two small words", "{n}Prices rose in the spring.{} We wait.", "Nobody was in the office. We wait."],
    ["the next line", "x\n{n}let a = 1;{}\nlet b = 1;\n", "y\nlet b = 1;\n"],
    [
      "small words of a new sentence",
      "Hi. {n}Please remove the old file.{} Bye.",
      "Hi. We ship on the first Monday. Bye.",
    ],
    ["the article of a new sentence", "Hi. {n}The cat sat on a mat.{} Bye.", "Hi. The budget is due Friday. Bye."],
    ["a later sentence, among other edits", "A b. {n}the cat and a hat.{} the a b. C d.", "Z b. the a b. C z."],
  ])("whose words are gone does not land on %s", (_, old, revised) => {
    expect(carried(old, revised, by)).toBe(revised);
    expect(Changes.between(t(old), revised, { by }).lostTags(t(old))).toEqual(t(old).tagList);
  });
});

test.each([
  ["character", [[7, 8, ""]]],
  ["word", [[3, 9, "color"]]],
  ["line", [[0, 9, "my color"]]],
])("by %s is the size of an edit", (by, expected) => {
  const { edits } = Changes.between("my colour\nend", "my color\nend", { by });
  expect(edits.map(({ start, end, insert }) => [start, end, insert])).toEqual(expected);
});

test("a line keeps its tags when another is added after it", () => {
  expect(carried("a\n{n}b", "a\nb\nc", "line")).toBe("a\n{n}b{}\nc");
});

test("the changes give the new text, and cut no grapheme", () => {
  const pieces = [
    ..."ab .\n\r山",
    "the ",
    "word",
    "\r\n",
    "\u0301",
    "👩",
    "\u200d",
    "🇩",
    "🇪",
    "🏽",
    "\u1100",
    "\u1161",
    "\u0600",
  ];
  const texts = textOf(pieces, 20);
  const breaksOf = (text) => [...Array.from(new Intl.Segmenter().segment(text), ({ index }) => index), text.length];
  const property = fc.property(texts, texts, texts, texts, fc.constantFrom(...UNITS), (start, x, y, end, by) => {
    const [a, b] = [start + x + end, start + y + end];
    const changes = Changes.between(a, b, { by });
    expect(changes.apply(a).text).toBe(b);
    const edgesOf = ({ edits }) => edits.flatMap((edit) => [edit.start, edit.end]);
    expect(breaksOf(a)).toEqual(expect.arrayContaining(edgesOf(changes)));
    expect(breaksOf(b)).toEqual(expect.arrayContaining(edgesOf(changes.invert(a))));
  });
  fc.assert(property, { numRuns: Math.max(1500, Number(process.env.RUNS ?? 0)) });
});

test("the changes give the new text for sentences that start and end alike", () => {
  const texts = textOf(["a ", "a ", "b ", "c ", "longer ", "a. ", "b.\n"], 16);
  const gives = (a, b, by) => Changes.between(a, b, { by }).apply(a).text === b;
  fc.assert(fc.property(texts, texts, fc.constantFrom(...UNITS), gives), {
    numRuns: Math.max(3000, Number(process.env.RUNS ?? 0)),
  });
});

test("a long run of flags, and a very long grapheme, are not cut", () => {
  const flags = "🇩🇪".repeat(200);
  expect(Changes.between(`${flags}🇩🇰`, `${flags}🇩🇿`, { by: "character" }).edits).toEqual([
    { start: 800, end: 804, insert: "🇩🇿" },
  ]);
  const marked = `a${"\u0301".repeat(900)}`;
  expect(Changes.between(marked, `${marked}\u0302`, { by: "character" }).edits[0].start).toBe(0);
});

function prose(seed, count) {
  const next = () => (seed = (seed * 48271) % 2147483647);
  return Array.from({ length: count }, (_, index) => `w${next() % 3000}${index % 12 === 11 ? ".\n" : " "}`);
}

test("thousands of edits in a long text are each found", () => {
  const words = prose(1, 60_000);
  const revised = words.map((word, index) => (index % 20 === 5 ? word.replace("w", "new") : word));
  const onCoarse = jest.fn();
  expect(Changes.between(words.join(""), revised.join(""), { onCoarse }).edits).toHaveLength(3000);
  expect(onCoarse).not.toHaveBeenCalled();
});

test.each(UNITS)("two unrelated texts of 1 MB give a coarse answer by %s, and say so", (by) => {
  const [a, b] = [1, 2].map((seed) => prose(seed, 180_000).join(""));
  const onCoarse = jest.fn();
  expect(Changes.between(a, b, { by, onCoarse }).apply(a).text === b).toBe(true);
  expect(onCoarse).toHaveBeenCalled();
});

describe("showDiff", () => {
  const kindsOf = (a, b) => show(showDiff(t(a), t(b)).filterTags(({ name }) => name === "diffChange"));

  test.each([
    ["3 files", "4 files", "{diffChange=removed}3{diffChange=added}4{} files"],
    ["a {bold}b{} c", "a {italic}b{} c", "a {diffChange=restyled}b{} c"],
    ["{fg=red}a\nb", "{fg=1}a{}\n{fg=1}b", "a\nb"],
    ["", "", ""],
  ])("of %j and %j", (a, b, expected) => expect(kindsOf(a, b)).toBe(expected));

  test("has styles, and keeps those of the texts", () => {
    expect(showDiff(TaggedString.of("a", { bold: true }), "").tagsAt(0)).toEqual({
      bold: true,
      diffChange: "removed",
      fg: 1,
      strike: true,
    });
  });
});

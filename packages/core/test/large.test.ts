// A string with hundreds of tags keeps them in a tree, and a long text is a rope. Both must do what a small one does.
import { TaggedString } from "@tagged-string/core";
import fc from "fast-check";
import { pad, toAnsi, toHtml, wrap } from "tagged-string";

const LENGTH = 2400;
const grow = fc.constantFrom(undefined, undefined, "start", "end", "both", "never");
const size = fc.oneof(fc.nat(4), fc.nat(40), fc.nat(LENGTH));
// Half of all places are in one small stretch, so that edits meet what earlier ones left.
const range = fc.record({ at: fc.oneof(fc.integer({ min: 1000, max: 1020 }), fc.nat(LENGTH)), size });
const tag = fc.record({ name: fc.constantFrom("a", "b"), value: fc.nat(2), grow });
const placed = fc.tuple(tag, range);
const step = fc.record({
  op: fc.constantFrom("replaceRange", "insert", "inherit", "withoutTag", "withoutTag", "withTag", "concat", "prepend"),
  range: fc.record({ at: fc.oneof(fc.integer({ min: 1000, max: 1020 }), fc.nat(LENGTH)), size: fc.nat(12) }),
  tag,
  word: fc.constantFrom("", "x", "yz", "w".repeat(600)),
  isTagged: fc.boolean(),
});
const rangeIn = (length, { at, size }) => ({ start: Math.min(at, length), end: Math.min(at + size, length) });
const lettersOf = (length) => Array.from({ length }, (_, at) => String.fromCharCode(33 + (at % 89))).join("");

/** A step as a function, which adds tags of its own only if it is told to. */
function actionOf({ op, range, tag, word, isTagged }, length) {
  const { start, end } = rangeIn(length, range);
  return (s, adds) => {
    const text = adds && isTagged ? TaggedString.of(word, { [tag.name]: tag.value }) : word;
    if (op === "replaceRange") return s.replaceRange(start, end, text);
    if (op === "insert") return s.insert(start, text);
    if (op === "inherit") return s.edit([{ start, end, text }], { inherit: true });
    if (op === "withoutTag") return s.withoutTag(start, end, isTagged ? tag.name : undefined);
    if (op === "withTag") return adds ? s.withTag(start, end, tag.name, tag.value, tag) : s;
    return op === "concat" ? s.concat(text) : TaggedString.of(word).concat(s);
  };
}

test("edits give the tags, in the order, that they give each tag alone", () => {
  const tags = fc.array(placed, { minLength: 300, maxLength: 300 });
  fc.assert(
    fc.property(tags, fc.array(step, { minLength: 25, maxLength: 25 }), (given, steps) => {
      let text = lettersOf(LENGTH);
      let list = given.map(([each, where]) => ({ ...each, ...rangeIn(LENGTH, where) }));
      let s = TaggedString.from(text, list);
      const versions = steps.map((each) => {
        const act = actionOf(each, text.length);
        const added = act(TaggedString.of(text), true);
        list = [...list.flatMap((one) => [...act(TaggedString.from(text, [one]), false).tags()]), ...added.tags()];
        const { start, end } = rangeIn(text.length, each.range);
        if (/replaceRange|inherit/.test(each.op))
          expect(added.text).toBe(text.slice(0, start) + each.word + text.slice(end));
        text = added.text;
        s = act(s, true);
        const flat = TaggedString.from(text, list);
        const near = { start: Math.max(0, start - 9), end: Math.min(text.length, start + 30) };
        const read = (one) => JSON.stringify([[...one.runs(near)], one.slice(near.start, near.end).tagList]);
        expect(read(s)).toBe(read(flat));
        return [s, flat];
      });
      // No later edit has changed an earlier version.
      for (const [version, flat] of versions) expect(JSON.stringify(version)).toBe(JSON.stringify(flat));
    }),
    { numRuns: Number(process.env.RUNS ?? 100) / 10 },
  );
});

test("an extent after edits is the one that a table of the same tags gives", () => {
  const short = fc.tuple(tag, fc.record({ at: fc.nat(LENGTH), size: fc.nat(9) }));
  const tags = fc.array(fc.oneof({ weight: 30, arbitrary: short }, placed), { maxLength: 200, size: "max" });
  const steps = fc.array(fc.tuple(step, fc.nat(), fc.constantFrom("a", "b", "none")), { minLength: 12 });
  fc.assert(
    fc.property(tags, fc.nat(200), steps, (given, place, edits) => {
      const list = given.map(([each, where]) => ({ ...each, ...rangeIn(LENGTH, where) }));
      // Equal tags side by side make extents that reach over many nodes of the tree.
      const row = Array.from({ length: LENGTH / 2 }, (_, at) => ({
        name: "a",
        value: at < 900 ? 0 : 1,
        start: 2 * at,
        end: 2 * at + 2,
      }));
      let s = TaggedString.from(lettersOf(LENGTH), list.toSpliced(place, 0, ...row));
      // Listing the tags turns them into a table, so that is done to a twin.
      let twin = TaggedString.from(s.text, s.tagList);
      for (const [each, at, name] of edits) {
        const act = actionOf(each, s.length);
        [s, twin] = [act(s, true), act(twin, true)];
        const flat = TaggedString.from(twin.text, twin.tagList);
        const offsets = [at % s.length, Math.min(each.range.at, s.length), 0, s.length];
        expect(offsets.map((offset) => s.extentAt(offset, name))).toEqual(
          offsets.map((offset) => flat.extentAt(offset, name)),
        );
      }
    }),
    { numRuns: Number(process.env.RUNS ?? 100) / 4 },
  );
});

test("a query gives what a scan of all tags does", () => {
  fc.assert(
    fc.property(fc.array(placed, { minLength: 500, maxLength: 500 }), fc.array(range), (given, queries) => {
      const list = given.map(([{ name, value }, where]) => ({ name, value, ...rangeIn(LENGTH, where) }));
      const s = TaggedString.from(lettersOf(LENGTH + 1), list);
      for (const { start, end } of queries.map((each) => rangeIn(LENGTH, { ...each, size: each.size + 1 }))) {
        const isIn = (each) => each.start < end && (each.start < each.end ? each.end > start : each.start >= start);
        if (start < end) expect(JSON.stringify([...s.tags({ start, end })])).toBe(JSON.stringify(list.filter(isIn)));
      }
    }),
    { numRuns: 10 },
  );
});

test("thousands of edits of a text equal those of a string", () => {
  const edits = fc.sample(fc.tuple(fc.nat(), fc.nat(9), fc.nat(12)), 3000);
  let text = lettersOf(30_000);
  let s = TaggedString.of(text);
  for (const [place, removed, added] of edits) {
    const { start, end } = rangeIn(text.length, { at: place % (text.length + 1), size: removed });
    text = text.slice(0, start) + lettersOf(added) + text.slice(end);
    s = s.replaceRange(start, end, lettersOf(added));
    expect(s.slice(start >> 1, end + 700).text).toBe(text.slice(start >> 1, end + 700));
    const sought = text.substr((start * 7) % text.length, 3 * removed);
    for (const from of [end, -1, 1e9]) expect(s.indexOf(sought, from)).toBe(text.indexOf(sought, from));
  }
  expect([s.text, Object.getOwnPropertyDescriptor(s, "text").value]).toEqual([text, text]);
});

test("one tag can be cut into many thousands, from left to right", () => {
  let s = TaggedString.of("x".repeat(60_000), { a: 1 });
  for (let at = 1; at < s.length; at += 2) s = s.withoutTag(at, at + 1);
  expect([
    s.tagList.length,
    s.tagList.every(({ start, end }, index) => start === 2 * index && end === start + 1),
  ]).toEqual([30_000, true]);
});

describe("under very many long tags", () => {
  const text = "ab c\n\nde\n".repeat(12);
  const covered = (names) =>
    TaggedString.from(text, [
      ...Array.from({ length: 200 }, (_, at) => ({
        name: names[at % names.length],
        value: at % 7,
        start: at % 31,
        end: text.length - (at % 43),
      })),
      { name: "m", start: 50, end: 50 },
    ]);
  const readings = (s) => [
    [...s.runs()],
    s.tagsAt(1),
    toAnsi(s),
    toHtml(s),
    toHtml(s, { tags: { note: "mark" }, stack: ["note"] }),
  ];

  test.each([
    ["split", (s) => s.split("\n")],
    ["indent", (s) => [s.indent(2)]],
    ["pad", (s) => [pad(s, 7, { align: "center" })]],
    ["wrap", (s) => wrap(s, 3, { hangingIndent: 1 })],
    ["further steps", (s) => s.indent(1).withTag(3, 90, "fg", 9).slice(2).lines()],
  ])("%s shows what its tags say", (_, cut) => {
    for (const names of [["fg"], ["bg", "note", "fg"]]) {
      const pieces = cut(covered(names));
      const shown = pieces.map(readings);
      expect(shown).toEqual(pieces.map((piece) => readings(TaggedString.from(piece.text, piece.tagList))));
    }
  });

  test("each line of an indent has every tag that reached it", () => {
    const s = covered(["x"]);
    const lines = Array.from(text.matchAll(/.*\n/g), ({ index, 0: line }) => s.slice(index, index + line.length));
    expect(s.indent(">").tagList).toEqual(TaggedString.join(lines.flatMap((line) => [">", line])).tagList);
  });

  test("a long chain of steps on a piece ends", () => {
    let s = covered(["x"]).split("\n")[15];
    const before = s.tagList.length;
    s = covered(["x"]).split("\n")[15];
    for (let step = 0; step < 20_000; step++) s = s.withTag(0, 1, "y", step);
    expect([s.tagAt(0, "y"), s.tagList.length]).toEqual([19_999, before + 20_000]);
  });
});

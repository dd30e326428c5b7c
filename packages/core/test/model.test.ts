// TaggedString against a naive model, in which each code unit holds the list of the tags over it.
import { TaggedString } from "@tagged-string/core";
import fc from "fast-check";
import { taggedOf } from "#support/arbitraries";
import { show } from "#support/notation";

const NAMES = ["a", "b", "__proto__"];
const grow = fc.constantFrom(undefined, "start", "end", "both", "never");
const tag = fc.record({ name: fc.constantFrom(...NAMES), value: fc.nat(2), grow });
const edge = { a: fc.nat(30), b: fc.nat(30) };
const word = fc.constantFrom("", "x", "yz", "long");
const operation = fc.oneof(
  { weight: 4, arbitrary: fc.record({ op: fc.constant("withTag"), ...edge, tag }) },
  fc.record({ op: fc.constantFrom("withoutTag", "slice", "wrap", "mergeTags", "json"), ...edge, tag }),
  fc.record({ op: fc.constantFrom("append", "prepend", "replaceRange"), ...edge, tag, word }),
);

const unitsOf = (text, tags = []) => text.split("").map((unit) => ({ unit, tags }));
const winners = ({ tags }) => Object.fromEntries(tags.map(({ name, value }) => [name, value]));

/** The tags that new text gets from the units before it, in the range it replaces, and after it. */
function grown(before, removed, after, order) {
  const has = (unit, each) => unit?.tags.includes(each);
  return order.filter((each) => {
    const [start, end] = [
      ["start", "both"],
      ["end", "both"],
    ].map((ways) => ways.includes(each.grow));
    if (each.grow === "never") return false;
    if (has(before, each)) return has(after, each) || end;
    if (has(after, each)) return start;
    return start && end && removed.length > 0 && removed.every((unit) => has(unit, each));
  });
}

test("any series of operations agrees with the model", () => {
  fc.assert(
    fc.property(fc.array(operation, { maxLength: 40, size: "max" }), (operations) => {
      let s = TaggedString.of("0123456789");
      for (const { op, a, b, tag, word } of operations) {
        // The model starts each step from the tags as they are, so that one entry is one contiguous tag.
        const order = [...s.tags()];
        let model = s.text
          .split("")
          .map((unit, at) => ({ unit, tags: order.filter(({ start, end }) => start <= at && at < end) }));
        const [start, end] = [a % (s.length + 1), b % (s.length + 1)].sort((x, y) => x - y);
        const inRange = (change) =>
          model.map((unit, at) => (at >= start && at < end ? { ...unit, tags: change(unit.tags) } : unit));
        const part = word ? TaggedString.of(word, { [tag.name]: tag.value }) : "";
        if (op === "withTag" && start < end)
          [s, model] = [s.withTag(start, end, tag.name, tag.value, tag), inRange((tags) => [...tags, tag])];
        if (op === "withoutTag")
          [s, model] = [
            s.withoutTag(start, end, tag.name),
            inRange((tags) => tags.filter(({ name }) => name !== tag.name)),
          ];
        if (op === "slice" && end - start > 3) [s, model] = [s.slice(start, end), model.slice(start, end)];
        if (op === "wrap" && s.length > 0)
          [s, model] = [
            TaggedString.of(s, { [tag.name]: tag.value }),
            model.map((unit) => ({ ...unit, tags: [tag, ...unit.tags] })),
          ];
        if (op === "append") [s, model] = [s.concat(part), [...model, ...unitsOf(word, [tag])]];
        if (op === "prepend") [s, model] = [TaggedString.of(part).concat(s), [...unitsOf(word, [tag]), ...model]];
        if (op === "mergeTags") s = s.mergeTags();
        if (op === "json") s = TaggedString.fromJSON(JSON.parse(JSON.stringify(s)));
        if (op === "replaceRange") {
          const tags = [...grown(model[start - 1], model.slice(start, end), model[end], order), tag];
          [s, model] = [s.replaceRange(start, end, part), model.toSpliced(start, end - start, ...unitsOf(word, tags))];
        }
        expect(s.text).toBe(model.map(({ unit }) => unit).join(""));
        const expected = JSON.stringify(model.map((unit) => Object.entries(winners(unit)).sort()));
        expect(JSON.stringify(model.map((_, at) => Object.entries(s.tagsAt(at)).sort()))).toBe(expected);
        expect(
          JSON.stringify([...s.runs()].flatMap((run) => run.text.split("").map(() => Object.entries(run.tags).sort()))),
        ).toBe(expected);
      }
    }),
    { numRuns: Number(process.env.RUNS ?? 100) },
  );
});

test("hundreds of chained tags, queried as they come, agree with an array for each name", () => {
  const range = fc.tuple(fc.nat(60), fc.nat(60), fc.constantFrom("a", "b"), fc.nat(3));
  fc.assert(
    fc.property(fc.array(range, { minLength: 400, maxLength: 400 }), (ranges) => {
      let s = TaggedString.of("x".repeat(60));
      const model = { a: new Array(61), b: new Array(61) };
      for (const [a, b, name, value] of ranges) {
        s = s.withTag(Math.min(a, b), Math.max(a, b), name, value);
        model[name].fill(value, Math.min(a, b), Math.max(a, b));
        expect(s.tagsAt(a)).toEqual({ a: model.a[a], b: model.b[a] });
      }
      for (const { start, tags } of s.slice(10, 50).runs())
        expect(tags).toEqual({ a: model.a[start + 10], b: model.b[start + 10] });
    }),
    { numRuns: 10 },
  );
});

const strings = taggedOf(
  ["a", "b", "\n"],
  [
    ["x", 1],
    ["x", 2],
    ["y", { deep: [1] }],
  ],
  20,
);

test("runs are maximal, and cover the text", () => {
  fc.assert(
    fc.property(strings, (s) => {
      const runs = [...s.runs()];
      expect(runs.map(({ text }) => text).join("")).toBe(s.text);
      runs.slice(1).forEach((run, index) => expect(run.tags).not.toEqual(runs[index].tags));
    }),
  );
});

test("slicing or splitting, and rejoining, keeps the runs and each marker once", () => {
  fc.assert(
    fc.property(strings, fc.nat(12), fc.nat(12), (s, a, b) => {
      const [start, end] = [Math.min(a, b), Math.max(a, b)];
      expect(show(s.slice(0, start).concat(s.slice(start, end), s.slice(end)))).toBe(show(s));
      const markers = (each) =>
        [...each.tags()]
          .filter((marker) => marker.start === marker.end)
          .map((marker) => JSON.stringify(marker))
          .sort();
      expect(markers(TaggedString.join(s.split("\n"), "\n"))).toEqual(markers(s));
    }),
  );
});

test("many edits in one pass equal the same edits made from the last to the first", () => {
  const tags = fc.array(fc.record({ tag, ...edge }), { maxLength: 6 });
  fc.assert(
    fc.property(tags, fc.array(fc.tuple(fc.nat(3), fc.nat(3), word), { maxLength: 4 }), (applied, steps) => {
      const s = TaggedString.from(
        "x".repeat(30),
        applied.map(({ tag, a, b }) => ({ ...tag, start: Math.min(a, b), end: Math.max(a, b) })),
      );
      let at = -1;
      const edits = steps.map(([gap, length, text]) => ({ start: (at += gap + 1), end: (at += length), text }));
      const oneByOne = edits.reduceRight((result, { start, end, text }) => result.replaceRange(start, end, text), s);
      expect(show(s.edit(edits.toReversed()))).toBe(show(oneByOne));
    }),
  );
});

import { ChangeSet, Text } from "@codemirror/state";
import { Changes } from "@tagged-string/changes";
import { TaggedString } from "@tagged-string/core";
import fc from "fast-check";
import { taggedOf } from "#support/arbitraries";
import { show, t } from "#support/notation";

const KINDS = [
  ["bold", true],
  ["note", "a"],
  ["note", "b"],
  ["note", { id: 1 }],
];
const texts = taggedOf([..."abcdef"], KINDS);
const growing = fc
  .tuple(texts, fc.array(fc.constantFrom(undefined, "start", "end", "both", "never"), { minLength: 6 }))
  .map(([s, grows]) =>
    TaggedString.from(
      s.text,
      s.tagList.map((tag, index) => ({ ...tag, grow: grows[index] })),
    ),
  );
const inserts = fc.constantFrom("", "", "X", "YZ", t("U{note=c}V"));
const plans = fc.array(fc.tuple(fc.nat(3), fc.nat(3), inserts), { maxLength: 4 });

/** Edits from a plan of distances, lengths and new texts, as far as they fit a length. */
function changesOf(plan, length) {
  let end = 0;
  const edits = plan.map(([gap, size, insert]) => {
    const start = Math.min(end + gap, length);
    end = Math.min(start + size, length);
    return { start, end, insert };
  });
  return Changes.of(edits, length);
}

const stored = (changes) => Changes.fromJSON(JSON.parse(JSON.stringify(changes)));
const runsOf = (s) => [...s.runs({ stack: ["note", "bold"] })];
const changeSetOf = ({ edits, length }) =>
  ChangeSet.of(
    edits.map(({ start, end, insert }) => ({ from: start, to: end, insert: String(insert) })),
    length,
  );
const check = (...args) => fc.assert(fc.property(...args), { numRuns: Math.max(1000, Number(process.env.RUNS ?? 0)) });

describe("apply", () => {
  test("takes edits in any order, and keeps the tags of new text", () => {
    const changes = Changes.of(
      [
        { start: 3, insert: t("{italic}!") },
        { start: 0, end: 1 },
      ],
      3,
    );
    expect(show(changes.apply(t("{bold}ab{}c")))).toBe("{bold}b{}c{italic}!");
  });

  test("gives the tags of the single edits, for edits that do not touch", () => {
    check(growing, plans, (s, plan) => {
      const changes = changesOf(plan, s.length);
      fc.pre(changes.edits.every(({ start }, index, all) => index === 0 || start > all[index - 1].end));
      const oneByOne = changes.edits.reduceRight(
        (each, { start, end, insert }) => each.replaceRange(start, end, insert),
        s,
      );
      expect(runsOf(changes.apply(s))).toEqual(runsOf(oneByOne));
    });
  });

  test("keeps a marker inside deleted text if asked to, and otherwise reports it", () => {
    const [s, changes] = [t("ab{@pin}cd"), Changes.of([{ start: 1, end: 3, insert: "X" }], 4)];
    expect([show(changes.apply(s)), changes.lostTags(s)]).toEqual(["aXd", s.tagList]);
    const options = { keepMarkers: true };
    expect([show(changes.apply(s, options)), changes.lostTags(s, options)]).toEqual(["a{@pin}Xd", []]);
    expect(changes.invert(s, options).apply(changes.apply(s, options))).toEqual(s);
  });

  test.each([
    [
      () =>
        Changes.of(
          [
            { start: 0, end: 2 },
            { start: 1, end: 3 },
          ],
          3,
        ),
      "[0, 2) and [1, 3) overlap",
    ],
    [() => Changes.of([{ start: 0, end: 4 }], 3), "[0, 4) is no range of a text of length 3"],
    [() => Changes.of([{ start: 0, end: 1, text: "a" }], 3), "goes in insert"],
    [() => Changes.of([], undefined), "length cannot be undefined"],
    [() => Changes.of([], 3).apply("ab"), "for a text of length 3, not 2"],
    [() => Changes.of([], 3).compose(Changes.of([], 2)), "for a text of length 2, not 3"],
    [() => Changes.of([], 3).mapPosition(1, "left"), "not left"],
  ])("refuses a mistake: %#", (call, message) => expect(call).toThrow(message));
});

describe("positions", () => {
  test("go where CodeMirror's go, in the same text", () => {
    check(texts, plans, (s, plan) => {
      const changes = changesOf(plan, s.length);
      const theirs = changeSetOf(changes);
      expect(changes.apply(s).text).toBe(theirs.apply(Text.of([s.text])).toString());
      for (let at = 0; at <= s.length; at++) {
        expect([changes.mapPosition(at), changes.mapPosition(at, "after")]).toEqual([
          theirs.mapPos(at, -1),
          theirs.mapPos(at, 1),
        ]);
      }
    });
  });

  test("a range goes where a tag over it goes, and lostTags has those that go nowhere", () => {
    check(texts, plans, (s, plan) => {
      const changes = changesOf(plan, s.length);
      const moved = s.tagList.map((tag) => changes.mapRange(tag.start, tag.end));
      const own = changes.apply(s).tagList.filter(({ value }) => value !== "c");
      expect(moved.filter(Boolean)).toEqual(own.map(({ start, end }) => ({ start, end })));
      expect(changes.lostTags(s)).toEqual(s.tagList.filter((_, index) => !moved[index]));
    });
  });
});

describe("compose", () => {
  test("gives the text and the tags of applying both", () => {
    check(texts, plans, plans, plans, (s, ...three) => {
      let [all, expected] = [Changes.of([], s.length), s];
      for (const plan of three) {
        const next = changesOf(plan, all.newLength);
        [all, expected] = [all.compose(next), next.apply(expected)];
      }
      expect([runsOf(all.apply(s)), runsOf(stored(all).apply(s))]).toEqual([runsOf(expected), runsOf(expected)]);
      expect(Changes.of(all.edits, s.length).apply(s).text).toBe(expected.text);
    });
  });

  test("makes one edit of typing and correcting", () => {
    let all = Changes.of([], 2);
    for (const insert of "helo") all = all.compose(Changes.of([{ start: all.newLength - 1, insert }], all.newLength));
    all = all.compose(Changes.of([{ start: 4, end: 5, insert: "lo" }], 6));
    expect(all.toJSON().steps).toEqual([{ edits: [[1, 1, "hello"]] }]);
  });
});

describe("invert", () => {
  test("brings back every tag in its order, also when stored, composed or undone itself", () => {
    check(growing, plans, plans, (s, first, second) => {
      const a = changesOf(first, s.length);
      const changes = a.compose(changesOf(second, a.newLength));
      const [after, undo] = [changes.apply(s), changes.invert(s)];
      expect([undo.apply(after), stored(undo).apply(after)]).toEqual([s, s]);
      expect(undo.invert(after).apply(s)).toEqual(after);
      expect(changes.compose(undo).apply(s).text).toBe(s.text);
    });
  });

  test("still brings tags back after someone else's edit", () => {
    const s = t("one {note=a}two{note=b} three{} four");
    const cut = Changes.of([{ start: 4, end: 10 }], s.length);
    const other = Changes.of([{ start: 0, insert: "zero " }], cut.newLength);
    const undone = cut
      .invert(s)
      .rebase(other)
      .apply(other.apply(cut.apply(s)));
    expect(undone).toEqual(s.insert(0, "zero "));
  });
});

describe("rebase", () => {
  test("ends in the same text on both sides, with all that either inserted", () => {
    check(texts, plans, plans, plans, (s, first, second, third) => {
      const [start, b] = [changesOf(first, s.length), changesOf(second, s.length)];
      const a = start.compose(changesOf(third, start.newLength));
      const { text } = a.compose(b.rebase(a)).apply(s);
      expect(b.compose(a.rebase(b, { first: true })).apply(s).text).toBe(text);
      const inserted = (each) => [...each.replace(/[a-f]/g, "")].sort();
      expect(inserted(text)).toEqual(inserted(a.apply(s).text + b.apply(s).text));
    });
  });

  test("puts the first one's insertion first", () => {
    const [a, b] = ["A", "B"].map((insert) => Changes.of([{ start: 1, insert }], 2));
    expect(a.compose(b.rebase(a)).apply("xy").text).toBe("xABy");
  });
});

describe("the stored form", () => {
  const VERSION_1 = {
    format: "tagged-string-changes",
    version: 1,
    length: 2,
    steps: [{ edits: [[1, 1, "bc"]] }, { remove: [], add: [{ name: "note", value: "a", start: 1, end: 3, index: 0 }] }],
  };

  test("of version 1 is written and read", () => {
    const s = t("a{note=a}bc{}d");
    expect(
      Changes.of([{ start: 1, end: 3 }], 4)
        .invert(s)
        .toJSON(),
    ).toEqual(VERSION_1);
    expect(Changes.fromJSON(VERSION_1).apply("ad")).toEqual(s);
  });

  test.each([
    [null, "no stored changes"],
    [{ ...VERSION_1, version: 2 }, "version 2"],
    [{ ...VERSION_1, length: 0 }, "damaged at step 0"],
    [{ ...VERSION_1, steps: [{ edits: [[0, 1]] }] }, "damaged at step 0"],
    [{ ...VERSION_1, steps: VERSION_1.steps.slice(1) }, "[1, 3) is no range"],
  ])("is refused if it is %j", (data, message) => expect(() => Changes.fromJSON(data)).toThrow(message));

  test("is refused for a value that JSON cannot hold", () => {
    const undo = Changes.of([{ start: 0, end: 1 }], 1).invert(TaggedString.of("a", { when: new Date(0) }));
    expect(() => undo.toJSON()).toThrow("JSON cannot hold");
  });
});

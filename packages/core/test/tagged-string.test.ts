import { tagged, TaggedString, TaggedStringBuilder } from "@tagged-string/core";
import { inspect } from "node:util";
import { show, t } from "#support/notation";

const overlap = TaggedString.of("bbb b+i iii").withTag(0, 7, "b").withTag(4, 11, "i");

describe("queries", () => {
  test("a string gives its text, its tags as applied, and its runs", () => {
    expect([`${overlap}`, overlap.length]).toEqual(["bbb b+i iii", 11]);
    expect(overlap.tagsAt(5)).toStrictEqual({ b: true, i: true });
    expect([...overlap.tags()]).toStrictEqual([
      { name: "b", value: true, start: 0, end: 7 },
      { name: "i", value: true, start: 4, end: 11 },
    ]);
    expect([...overlap.runs()][1]).toStrictEqual({ text: "b+i", start: 4, end: 7, tags: { b: true, i: true } });
  });

  test("iteration narrows to a range and to names", () => {
    expect([...overlap.tags({ start: 7 })].map(({ name, start }) => [name, start])).toEqual([["i", 4]]);
    expect([...overlap.runs({ start: 2, end: 9, names: ["i"] })].map(({ text }) => text)).toEqual(["b ", "b+i i"]);
  });

  test("an extent is where a tag keeps its value, or stays absent", () => {
    const s = t("ab{x=1}cd").concat(t("{x=1}e{x=2}f{}gh"));
    expect(
      [0, 3, 5, 7].map((offset) => s.extentAt(offset, "x")).map(({ start, end }) => s.text.slice(start, end)),
    ).toEqual(["ab", "cde", "f", "gh"]);
  });

  test("__proto__ and constructor are names like any other", () => {
    const s = TaggedString.of("ab").withTag(0, 1, "__proto__", { a: 1 }).withTag(0, 1, "constructor", 2);
    expect(Object.entries(s.tagsAt(0))).toEqual([
      ["__proto__", { a: 1 }],
      ["constructor", 2],
    ]);
    expect(s.tagAt(1, "constructor")).toBeUndefined();
  });

  test("a value comes back as it was given, whatever was tagged before", () => {
    expect([-0, 0, -0].map((value) => TaggedString.of("a", { x: value }).tagAt(0, "x"))).toEqual([-0, 0, -0]);
  });

  test("equals compares runs, and values by content", () => {
    const withValue = (value) => TaggedString.of("a", { x: value });
    const cycle = () => ((value) => Object.assign(value, { value }))({});
    expect(t("{x}a").concat(t("{x}b")).equals(t("{x}ab"))).toBe(true);
    for (const make of [() => ({ a: [1] }), () => new Date(5), () => NaN, () => new Map([[1, 2]]), cycle])
      expect(withValue(make()).equals(withValue(make()))).toBe(true);
    for (const [a, b] of [
      [{ a: 1 }, { a: 1, b: 2 }],
      [new Date(1), new Date(2)],
      [[], {}],
      [1, "1"],
    ])
      expect(withValue(a).equals(withValue(b))).toBe(false);
  });

  test("console.log shows the notation", () => {
    expect(inspect(t("{bold fg=1}a{}b{@here}\n"))).toBe('TaggedString "{bold fg=1}a{}b{@here}\\n"');
  });
});

describe("changing tags", () => {
  test("the later applied wins, and wrapping goes underneath", () => {
    expect(show(t("{x=1}abc").withTag(1, 2, "x", 2))).toBe("{x=1}a{x=2}b{x=1}c");
    expect(show(TaggedString.of(t("a{x=2}b{}c"), { x: 1 }))).toBe("{x=1}a{x=2}b{x=1}c");
  });

  test("tags can be cut, deleted, converted and merged", () => {
    expect(show(overlap.withoutTag(2, 5, "b"))).toBe("{b}bb{}b {i}b{b i}+i{i} iii");
    expect(show(overlap.withoutTag(1, 10))).toBe("{b}b{}bb b+i ii{i}i");
    expect(show(overlap.filterTags(({ name }) => name !== "b"))).toBe("bbb {i}b+i iii");
    expect(show(overlap.mapTags((tag) => (tag.name === "b" ? { ...tag, name: "bold" } : [])))).toBe(
      "{bold}bbb b+i{} iii",
    );
    expect([...t("{x}a").concat(t("{x}b")).mergeTags().tags()]).toEqual([{ name: "x", value: true, start: 0, end: 2 }]);
  });

  test("a string is frozen, and an update that changes nothing returns it", () => {
    expect(Object.isFrozen(overlap)).toBe(true);
    for (const same of [
      overlap.slice(),
      overlap.concat(""),
      overlap.withoutTag(0, 3, "i"),
      overlap.replace("?", ""),
      overlap.trim(),
    ])
      expect(same).toBe(overlap);
  });

  test.each([
    [3, 2],
    [0.5, 2],
    [-1, 2],
    [0, 12],
    [NaN, 1],
  ])("the range [%d, %d) throws, with its numbers", (start, end) => {
    expect(() => overlap.withTag(start, end, "x")).toThrow(`[${start}, ${end})`);
    expect(() => overlap.replaceRange(start, end, "x")).toThrow(RangeError);
  });

  test("other bad arguments throw, with their value", () => {
    expect(() => overlap.withTag(0, 1, "x", true, { grow: "up" })).toThrow('"up"');
    expect(() => TaggedString.of(12)).toThrow("12");
    expect(() =>
      overlap.edit([
        { start: 0, end: 3, text: "" },
        { start: 2, end: 4, text: "" },
      ]),
    ).toThrow("[0, 3) and [2, 4) overlap");
  });
});

describe("edits", () => {
  test.each([
    [undefined, "a+{x}bc{}d", "a{x}b+c{}d", "a{x}bc{}+d"],
    ["start", "a{x}+bc{}d", "a{x}b+c{}d", "a{x}bc{}+d"],
    ["end", "a+{x}bc{}d", "a{x}b+c{}d", "a{x}bc+{}d"],
    ["both", "a{x}+bc{}d", "a{x}b+c{}d", "a{x}bc+{}d"],
    ["never", "a+{x}bc{}d", "a{x}b{}+{x}c{}d", "a{x}bc{}+d"],
  ])("grow: %s, with text inserted at the start, inside and at the end", (grow, ...expected) => {
    const s = TaggedString.of("abcd").withTag(1, 3, "x", true, { grow });
    expect([1, 2, 3].map((offset) => show(s.insert(offset, "+")))).toEqual(expected);
  });

  test("a marker stays at the edge of a replaced range, and goes from inside it", () => {
    expect(show(t("a{@m}b{@n}c{@o}d").replaceRange(1, 3, "X"))).toBe("a{@m}X{@o}d");
    expect(show(t("a{@m}b").insert(1, "X"))).toBe("a{@m}Xb");
    expect(show(TaggedString.of("ab").withTag(1, 1, "m", true, { grow: "end" }).insert(1, "X"))).toBe("a{m}X{}b");
  });
});

describe("building", () => {
  test("the builder appends, and pushes and pops tags", () => {
    const builder = new TaggedStringBuilder()
      .append("a")
      .push({ x: 1 })
      .append("b", { y: true })
      .push({ x: 2 })
      .append(t("c{x=3}d"))
      .pop();
    expect(show(builder.append("e").build())).toBe("a{x=1 y}b{x=2}c{x=3}d{x=1}e");
    expect(show(builder.pop().append("f").build())).toBe("a{x=1 y}b{x=2}c{x=3}d{x=1}e{}f");
    expect(() => builder.pop()).toThrow("no push");
  });

  test("the template and join keep tags", () => {
    expect(show(tagged`saved ${t("{b}x")} in ${12} ms`)).toBe("saved {b}x{} in 12 ms");
    expect(show(TaggedString.join(["a", t("{b}b")], t("{i},")))).toBe("a{i},{b}b");
  });
});

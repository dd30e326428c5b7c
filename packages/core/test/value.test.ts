import { isTag, tagged, TaggedString, TaggedStringBuilder } from "@tagged-string/core";
import { parseAnsi } from "@tagged-string/parser";
import { style } from "@tagged-string/style";
import fc from "fast-check";
import assert from "node:assert";
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { taggedOf } from "#support/arbitraries";
import { show, t } from "#support/notation";

const ROOT = join(__dirname, "../../..");
const KINDS = [
  ["a", 1],
  ["a", 2],
  ["b", true],
  ["c", { n: 1 }],
];
const strings = taggedOf(["x", "é", "山", "😀"], KINDS);

function failureOf(check) {
  try {
    check();
  } catch (error) {
    return stripVTControlCharacters(error.message);
  }
  return "no failure";
}

describe("tagList", () => {
  const [red, green] = [style.red("a"), style.green("a")];

  test("makes different tags unequal, and the failure shows them", () => {
    expect(failureOf(() => expect(red).toEqual(green))).toMatch(/"name": "fg",[^]*- +"value": 2,\n\+ +"value": 1,/);
    expect(failureOf(() => assert.deepStrictEqual(red, green))).toMatch(/\+ +value: 1\n- +value: 2/);
  });

  test("does so in Vitest too", () => {
    const script = `import { expect } from "vitest"; import { style } from "tagged-string";
      test("tags", () => { expect(style.red("a")).toEqual(style.red("a")); expect(style.red("a")).not.toEqual(style.green("a")); });`;
    const run = `import { mkdirSync, rmSync, writeFileSync } from "node:fs"; import { startVitest } from "vitest/node";
      mkdirSync(".examples-for-vitest", { recursive: true }); writeFileSync(".examples-for-vitest/a.test.js", ${JSON.stringify(script)});
      await startVitest("test", [], { root: ".examples-for-vitest", globals: true, watch: false, cache: false });
      rmSync(".examples-for-vitest", { recursive: true });`;
    const env = { ...process.env, NO_COLOR: "1" };
    const output = execFileSync(process.execPath, ["--input-type=module", "-e", run], { cwd: ROOT, env });
    expect(String(output)).toMatch(/Tests +1 passed/);
  });

  test("is the same however a string was built", () => {
    const ways = [
      style.bold.red("a").concat("b"),
      tagged`${style.bold.red("a")}b`,
      parseAnsi("\x1b[31;1ma\x1b[mb"),
      TaggedString.of("ab").withTag(0, 1, "bold").withTag(0, 1, "fg", 1),
      new TaggedStringBuilder().append("a", { bold: true, fg: 1 }).append("b").build(),
    ];
    for (const s of ways) expect(s).toStrictEqual(ways[0]);
  });

  test("lets a clone be rebuilt, and cannot be changed", () => {
    fc.assert(
      fc.property(strings, (s) => {
        const { text, tagList } = structuredClone(s);
        expect(TaggedString.from(text, tagList).tagList).toEqual([...s.tags()]);
      }),
    );
    expect([red.tagList === red.tagList, Object.isFrozen(red.tagList), Object.isFrozen(red.tagList[0])]).toEqual([
      true,
      true,
      true,
    ]);
  });
});

describe("nest", () => {
  const spell = (events) =>
    Array.from(
      events,
      (event) => event.text ?? (event.type === "open" ? `<${event.name}=${event.value}>` : `</${event.name}>`),
    ).join("");

  test.each([
    ["{b=1}x{b=1 i=1}y{i=1}z", {}, "<b=1>x<i=1>y</i></b><i=1>z</i>"],
    ["{b=1 i=1}x{i=1}y", {}, "<i=1><b=1>x</b>y</i>"],
    ["{b=1 i=1}x{i=1}y", { names: ["b"] }, "<b=1>x</b>y"],
    ["{b=1}x{@m=1}y{@n=1}", {}, "<b=1>x<m=1></m>y</b><n=1></n>"],
  ])("%j with %j", (notation, options, expected) => expect(spell(t(notation).nest(options))).toBe(expected));

  test("with stack, every tag of a name shows, and mergeTags keeps each", () => {
    const s = TaggedString.of("abcd").withTag(1, 4, "c", 1).withTag(0, 2, "c", 2).withTag(2, 3, "c", 2);
    expect(spell(s.nest())).toBe("<c=2>abc</c><c=1>d</c>");
    expect(spell(s.nest({ stack: ["c"] }))).toBe("<c=2>a<c=1>b</c></c><c=1><c=2>c</c>d</c>");
    expect(s.mergeTags({ stack: ["c"] })).toEqual(s);
  });

  test("the events nest, and what is open over each character is its tags", () => {
    const keys = (tags) => tags.map(({ name, value }) => JSON.stringify([name, value])).sort();
    fc.assert(
      fc.property(strings, fc.constantFrom([], ["a"]), (s, stack) => {
        const open = [];
        let text = "";
        for (const event of s.nest({ stack })) {
          if (event.type === "open") open.push(event);
          else if (event.type === "close") expect({ ...open.pop(), type: "close" }).toEqual(event);
          for (let at = event.start; at < event.end; at++) {
            const winners = Object.entries(s.tagsAt(at)).map(([name, value]) => ({ name, value }));
            const stacked = s.tagList.filter(({ name, start, end }) => stack.includes(name) && start <= at && at < end);
            expect(keys(open)).toEqual(keys([...winners.filter(({ name }) => !stack.includes(name)), ...stacked]));
          }
          text += event.text ?? "";
        }
        expect([text, open]).toEqual([s.text, []]);
      }),
    );
  });
});

describe.each([
  ["utf8", (text) => Buffer.byteLength(text)],
  ["codePoint", (text) => [...text].length],
])("offsets in %s", (unit, lengthOf) => {
  test("are read and given", () => {
    fc.assert(
      fc.property(strings, (s) => {
        const convert = (range) => ({
          ...range,
          start: lengthOf(s.text.slice(0, range.start)),
          end: lengthOf(s.text.slice(0, range.end)),
        });
        expect([...s.tags({ unit })]).toEqual(s.tagList.map(convert));
        expect([...s.runs({ unit })]).toEqual([...s.runs()].map(convert));
        expect([...s.nest({ unit })]).toEqual([...s.nest()].map((event) => ("text" in event ? convert(event) : event)));
        expect(TaggedString.from(s.text, s.tags({ unit }), { unit })).toEqual(s);
      }),
    );
  });

  test("bound a query", () => {
    const start = lengthOf("😀😀");
    expect([...t("{a}😀😀{b}x").tags({ unit, start })]).toEqual([{ name: "b", value: true, start, end: start + 1 }]);
  });
});

test("an offset within a character, or beyond the text, throws", () => {
  expect(() => TaggedString.from("é", [{ name: "a", start: 0, end: 1 }], { unit: "utf8" })).toThrow(
    "offset 1 lies within",
  );
  expect(() => TaggedString.from("😀", [{ name: "a", start: 0, end: 2 }], { unit: "codePoint" })).toThrow("length 1");
});

test("a template keeps the tags of an array's items, and has the array's text", () => {
  const items = [t("{x}a"), null, [1, t("{y}b")]];
  expect([show(tagged`${items}`), tagged`${items}`.text]).toEqual(["{x}a{},,1,{y}b", `${items}`]);
});

test("isTag tests a name", () => expect(t("{a b}x").tagList.map((tag) => isTag(tag, "b"))).toEqual([false, true]));

test("pieces under many long tags have them all, markers too", () => {
  const long = Array.from({ length: 200 }, (_, at) => ({ name: "x", value: at, start: at, end: 600 - at }));
  const s = TaggedString.from("ab\n".repeat(200), [...long, { name: "m", start: 302, end: 302 }]);
  const pieces = s.split("\n");
  expect(pieces[100]).toEqual(s.slice(300, 302).withTag(2, 2, "m"));
  expect(pieces.slice(0, 100)).toEqual(Array.from({ length: 100 }, (_, at) => s.slice(3 * at, 3 * at + 2)));
});

test("a short value does not keep the text that it was sliced from", () => {
  const script = `import { TaggedString } from "tagged-string";
    for (let n = 0; n < 40; n++) {
      const source = String(n).padEnd(5e6, "abc");
      TaggedString.of("a").withTag(0, 1, "x", source.slice(0, 14)).withTag(0, 1, source.slice(1, 20), n);
    }
    gc(); console.log(process.memoryUsage().heapUsed);`;
  const held = execFileSync(process.execPath, ["--expose-gc", "--input-type=module", "-e", script], { cwd: ROOT });
  expect(Number(held)).toBeLessThan(30e6);
});

test.each(["match", "replace", "replaceAll"])("%s leaves a global pattern at its start, as on String", (method) => {
  const pattern = Object.assign(/a/g, { lastIndex: 2 });
  expect([String(t("aba")[method](pattern, "c")), pattern.lastIndex]).toEqual([String("aba"[method](/a/g, "c")), 0]);
});

// The results are those of glibc's printf.
test.each([
  ["%05.3d", 7, "  007"],
  ["%#.3o", 8, "010"],
  ["%#o", 8, "010"],
  ["%#.0o", 0, "0"],
  ["%.0d", 0, ""],
  ["%+x", 255, "ff"],
  ["%#.0f", 3, "3."],
  ["%#.0e", 3, "3.e+00"],
  ["%#.3g", 1, "1.00"],
  ["%07.2f", -0, "-000.00"],
])("%s of %d is %j", (format, value, text) => expect(TaggedString.of(format).format(value).text).toBe(text));

test("TaggedString.of takes a structured clone", () => {
  const s = TaggedString.of("abc", { x: { deep: 1 } })
    .withTag(1, 2, "y", 2, { grow: "end" })
    .withTag(3, 3, "mark");
  const back = TaggedString.of(structuredClone(s));
  expect([back instanceof TaggedString, back.text, back.tagList]).toEqual([true, "abc", s.tagList]);
});

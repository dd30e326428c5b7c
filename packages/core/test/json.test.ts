import { TaggedString } from "@tagged-string/core";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { show } from "#support/notation";

const fixture = (name) => JSON.parse(readFileSync(join(__dirname, "../../../test/fixtures/format-1", name), "utf8"));

describe("version 1, which every release must open", () => {
  test("overlaps, precedence, growth, markers and odd names", () => {
    const s = TaggedString.fromJSON(fixture("tags.json"));
    expect(s.text).toBe("Grüße 😀 <br>\n\ud800");
    expect([...s.tags()]).toStrictEqual([
      { name: "fg", value: 1, start: 2, end: 8 },
      { name: "fg", value: "#102030", start: 0, end: 4, grow: "end" },
      { name: "raw", value: true, start: 9, end: 13, grow: "never" },
      { name: "__proto__", value: { list: [1, null, "a"] }, start: 5, end: 5 },
      { name: "fg", value: 1, start: 14, end: 15 },
    ]);
  });

  test("a log in several parts", () => {
    const s = TaggedString.fromJSON(fixture("parts.json"));
    expect(show(s)).toBe(
      '{@escape="\\u001b[1m"}{bold}one{}\n{bold}two{@escape="\\u001b[0m"}{}\r\n{@partialEscape="\\u001b[3"}',
    );
  });

  test("is what toJSON writes", () => {
    expect(JSON.parse(JSON.stringify(TaggedString.fromJSON(fixture("tags.json"))))).toEqual(fixture("tags.json"));
  });
});

const cycle = {};
cycle.self = cycle;
test.each([
  [NaN],
  [() => {}],
  [1n],
  [Symbol("s")],
  [new Date(0)],
  [new Map()],
  [[undefined]],
  [{ deep: [Infinity] }],
  [cycle],
])("saving the value %p throws, and names the tag", (value) =>
  expect(() => JSON.stringify(TaggedString.of("ab").withTag(1, 2, "odd", value))).toThrow('"odd" at [1, 2)'),
);

test.each([
  [(data) => (data.format = "other"), "at format"],
  [(data) => (data.version = 2), "version 2 is newer"],
  [(data) => delete data.version, "at version"],
  [(data) => data.parts.pop(), "at length"],
  [(data) => (data.parts[0].text = 5), "at parts[0].text"],
  [(data) => (data.parts[0].text = "short"), "does not fit a text of length 5"],
  [(data) => data.parts[0].tags.pop(), "three numbers a tag"],
  [(data) => (data.parts[0].tags[3] = 9), "at parts[0].tags[3]"],
  [(data) => (data.parts[0].tags[4] = 0.5), "at parts[0].tags[4]"],
  [(data) => (data.parts[0].kinds[1][2] = "up"), "at parts[0].kinds[1][2]"],
])("damage is refused with its place: %s", (damage, message) => {
  const data = fixture("tags.json");
  damage(data);
  expect(() => TaggedString.fromJSON(data)).toThrow(message);
});

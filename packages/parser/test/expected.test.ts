// Small inputs with their right results, model-labelled from public bug reports and the formats' own documents.
import { parseAnsi } from "@tagged-string/parser";
import { byteByByte, messagesOf } from "./results";
import cases from "./expected.json";

const valuesOf = (s, name) => [...s.tags({ names: [name] })].map(({ value }) => value);

function check(s, { text, has = [], lacks = [], sections, messages, links, styled }) {
  if (text !== undefined) expect(s.text).toBe(text);
  for (const part of has) expect(s.text).toContain(part);
  for (const part of lacks) expect(s.text).not.toContain(part);
  if (sections) {
    expect(valuesOf(s.mergeTags(), "logSection").map(({ name, depth }) => [name, depth])).toEqual(sections);
  }
  if (messages) expect(messagesOf(s).map(([line, { level }]) => [line, level])).toEqual(messages);
  if (links) expect(valuesOf(s, "link").map(({ uri }) => uri)).toEqual(links);
  const runs = [...s.runs()].filter(({ tags }) => Object.keys(tags).length > 0);
  if (styled !== undefined) expect(runs.map((run) => run.text).join("")).toBe(styled);
}

describe.each(cases)("$about", (each) => {
  const bytes = each.bytes === undefined ? Buffer.from(each.input) : Buffer.from(each.bytes, "latin1");
  test("whole", () => check(parseAnsi(each.input ?? bytes, each.options), each));
  test("a byte at a time", () => check(byteByByte(bytes, each.options), each));
});

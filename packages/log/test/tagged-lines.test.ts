import { TaggedString } from "@tagged-string/core";
import { parseAnsi } from "@tagged-string/parser";
import fc from "fast-check";
import { chunked, cuts } from "#support/arbitraries";
import { Spare } from "../src/spare.js";
import { TagWriter } from "../src/tag-writer.js";
import { TaggedLines, writeLinesOf } from "../src/tagged-lines.js";

const PARTS = [
  "a",
  "é",
  "山",
  "\n",
  "\x1b[1m",
  "\x1b[31m",
  "\x1b[m",
  "\n##[group]g\n",
  "\n##[endgroup]\n",
  "\n##[error]e\n",
];
const log = fc.array(fc.constantFrom(...PARTS)).map((parts) => parts.join(""));

test("the lines of a parsed log make the same text again, however it is cut", () =>
  fc.assert(
    fc.property(log, cuts, (text, sizes) => {
      const s = parseAnsi(text, { format: "github" });
      const tags = new TagWriter();
      const lines = new TaggedLines(tags);
      for (const piece of chunked(s, sizes)) lines.write(piece);
      lines.end();
      expect(tags.take().equals(s)).toBe(true);
    }),
  ));

test("values of the wrong type are passed over", () => {
  const s = TaggedString.of("a", { fg: "no colour", timestamp: "now", logSection: 1, logMessage: "error" });
  const tags = new TagWriter();
  writeLinesOf(s, tags);
  expect(tags.take()).toEqual(TaggedString.of("a"));
});

test("a spare object is used again, but never by two calls at once, nor after one that threw", () => {
  let count = 0;
  const spare = new Spare(() => ++count);
  const take = () => spare.use((value) => value);
  expect([take(), take(), spare.use(take)]).toEqual([1, 1, 2]);
  expect(() => spare.use(() => JSON.parse(""))).toThrow();
  expect(take()).toBe(3);
});

import { show } from "#support/notation";
import { ByteBuffer } from "@tagged-string/log";
import { AnsiParser, parseAnsi, stripAnsi } from "@tagged-string/parser";
import { warningsOf } from "./results";

test("a line over the limit is refused by name", () => {
  const parser = new AnsiParser();
  const chunk = Buffer.alloc(2 ** 24, "x");
  expect(() => Array.from({ length: 9 }, () => parser.write(chunk))).toThrow("lineLength limit");
});

test("a flood of edits in one very long line is refused by name", () => {
  expect(() => stripAnsi(`${"x".repeat(1e6)}\r${"\x1b[P".repeat(1000)}`)).toThrow("lineEdits limit");
});

test("a huge payload is skipped, and a link that long is no link", () => {
  const payload = "A".repeat(1e6);
  expect(show(parseAnsi(`a\x1b]1337;File=:${payload}\x07b\x1b]8;;${payload}\x07c`))).toBe("abc");
});

test("parameters after the 256th are ignored, in every mode", () => {
  for (const mode of ["screen", "strict"])
    expect(show(parseAnsi(`\x1b[${"0;".repeat(255)}1;3mx`, { mode }))).toBe("{bold}x");
});

test("counts stop at 1,000", () => {
  expect(stripAnsi("x\x1b[999999999b")).toHaveLength(1001);
  expect(stripAnsi("x\r\x1b[999999999@")).toHaveLength(1001);
  expect(stripAnsi("\x1b[999999999Bx")).toHaveLength(100);
});

test("a line that is redrawn in ever new colours and marks stays right", () => {
  const frames = Array.from({ length: 20_000 }, (_, n) => `\r\x1b[38;2;0;${n >> 8};${n & 255}me\u0301`);
  expect(show(parseAnsi(`a\x1b[1mb\u0302\x1b[m${frames.join("")}`))).toBe("{fg=#004e1f}e\u0301{bold}b\u0302");
});

test("an alternate screen that is never left does not hold the log back", () => {
  const parser = new AnsiParser();
  const lines = parser.write(`before\n\x1b[?1049h${"line\n".repeat(11_000)}`);
  expect([lines[0].text, lines.length > 10_000, lines.length + parser.end().length]).toEqual([
    "before\n",
    true,
    11_001,
  ]);
});

test("sections nest 64 deep", () => {
  expect([...parseAnsi("section_start:1:x\r\x1b[0Kx\n".repeat(100), { sections: true }).tags()]).toHaveLength(64);
});

test("a buffer that is asked again and again for a little more room grows only a few times", () => {
  const buffer = new ByteBuffer(16);
  const arrays = new Set();
  for (let count = 1; count < 5000; count++) arrays.add((buffer.reserve(count), buffer.bytes));
  expect(arrays.size).toBeLessThan(12);
});

test("a repeat counts the marks that it copies", () => {
  const input = `e${"\u0301".repeat(9)}\x1b[1000b`;
  expect(stripAnsi(input)).toHaveLength(1010);
  expect(warningsOf(input)).toMatchObject([{ code: "longRepeat" }]);
});

test.each([
  ["lines", "x\n".repeat(20_000)],
  ["pieces", `${"x".repeat(900)}\x1b]8;;\x07\r${"y\x1b[C".repeat(450)}\nend`],
])("a very long link is not stated again for many %s", (_, rest) => {
  const input = `\x1b]8;;http://a/${"a".repeat(60_000)}\x07${rest}`;
  const s = parseAnsi(input);
  expect([s.text, [...s.tags()].length]).toEqual([stripAnsi(rest), 4]);
  expect(warningsOf(input)).toMatchObject([{ code: "longLink" }]);
});

test("a link of ordinary length may cover any number of lines", () => {
  expect([...parseAnsi(`\x1b]8;;http://a/${"a".repeat(200)}\x07${"x\n".repeat(5000)}`).tags()]).toHaveLength(5000);
});

test("in a very high window, scrolling is free, and a flood of inserts is refused by name", () => {
  const options = { window: 100_000 };
  expect(stripAnsi("x\r\x1bM".repeat(50_000), options)).toBe("\nx".repeat(50_000));
  expect(() => stripAnsi(`\n${"x\x1b[L".repeat(50_000)}`, options)).toThrow("rowEdits limit");
});

test("strict mode's error shows no payload", () => {
  expect(() => parseAnsi("\x1b]0;hunter2\x07", { mode: "strict" })).toThrow('found "\\u001b]0;…" at');
});

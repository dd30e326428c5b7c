import { parseAnsi, stripAnsi } from "@tagged-string/parser";
import { show } from "#support/notation";
import { jsonLines, time } from "#support/records";
import { byteByByte, sectionsOf } from "./results";

const auto = { format: "auto" };
const markIn = (encoding) => stripAnsi(Uint8Array.of(0x20, 0xef, 0xbb, 0xbf), { encoding }).slice(1);
const WINDOWS = [874, 1250, 1251, 1252, 1253, 1254, 1255, 1256, 1257, 1258].map((page) => `windows-${page}`);

test.each(["cp437", "cp850", "cp866", ...WINDOWS])("the log of gh is read after a redirect in %s", (encoding) => {
  const mark = markIn(encoding);
  const log = [`j\tone\t${mark}${time(0, 7)} a`, `j\tone\t${time(1, 7)} b`, `j\ttwo\t${mark}${time(2, 7)} c`];
  const saved = Buffer.from(`\ufeff${log.join("\r\n")}\r\n`, "utf16le");
  const s = parseAnsi(saved, auto);
  expect(sectionsOf(s)).toEqual([
    ["▾ j", "j\none\na\nb\ntwo\nc\n"],
    ["  ▾ one", "one\na\nb\n"],
    ["  ▾ two", "two\nc\n"],
  ]);
  expect(show(byteByByte(saved, auto))).toBe(show(s));
});

test.each([
  ["github", `${time(0, 7)} a\n`],
  ["github", "::error::a\n"],
  ["azure", `${time(0, 7)} ##[section]Starting: a\n`],
  ["gitlab", `${time(0, 6)} 00O a\n`],
  ["jenkins", `[${time(0, 3)}] + a\n`],
  ["teamcity", "[10:00:00]W: a\n"],
  ["teamcity", "##teamcity[message 'a']\n"],
  ["cri", `${time(0, 9)} stdout F a\n`],
  ["docker", jsonLines({ log: "a\n", stream: "stdout", time: time(0, 9) })],
  ["stamped", `${time(0, 9)} a\n`],
  ["compose", "web-1  | 1%\r9%\n"],
])("joined files of %s each have a mark before %j", (format, line) => {
  const log = `я╗┐${line}`.repeat(6);
  const expected = show(parseAnsi(line.repeat(6), { format }));
  expect([show(parseAnsi(log, auto)), show(byteByByte(Buffer.from(log), auto))]).toEqual([expected, expected]);
});

test("the same characters stay where no prefix follows, and in a log of no format", () => {
  const text = "∩╗┐a\n∩╗\n∩";
  expect(byteByByte(Buffer.from(`${time(0, 7)} ${text}`), auto).text).toBe(text);
  expect(stripAnsi(text, auto)).toBe(text);
});

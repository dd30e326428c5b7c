import { AnsiParser, parseAnsi, stripAnsi } from "@tagged-string/parser";
import { show } from "#support/notation";
import { jsonLines, START, time } from "#support/records";
import { byteByByte, messagesOf, timesOf, warningsOf } from "./results";

const auto = { format: "auto" };
const compose = { format: "compose" };
const codesOf = (log, options) => warningsOf(log, options).map(({ code }) => code);

describe("behind a prefix", () => {
  test.each([
    ["10%\r100%", "100%"],
    ["abc\x1b[Gx", "xbc"],
    ["abc\x1b[2Gx", "axc"],
    ["abc\x1b[99Dx", "xbc"],
    ["a\b\b\bx", "x"],
    ["abc\x1b[2K\rx", "x"],
    ["abc\r\x1b[Kx", "x"],
    ["abc\x1b[2D\x1b[1K", "  c"],
    ["a\x1b7bc\x1b8x", "axc"],
    ["10%\rweb-1  | 20%", "20%"],
    ["10%\rweb", "web"],
    ["\x1b[?1049hx", "x"],
  ])("%j shows as %j", (output, shown) => {
    const log = `db-1   | up\nweb-1  | ${output}\nbare\rB\n`;
    const text = `db-1   | up\nweb-1  | ${shown}\nBare\n`;
    expect([stripAnsi(log, auto), byteByByte(Buffer.from(log), auto).text]).toEqual([text, text]);
    expect(codesOf(log, auto)).toEqual([]);
  });

  test.each(["\x1b[1A\x1b[2K\x1b[G", "\x1b[2J\x1b[H", "\x1bc", "\x1bM", "\x1b8"])(
    "%j cannot reach another's line, and warns",
    (move) => {
      const log = `db-1   | up\nweb-1  | ${move}x\n`;
      expect([stripAnsi(log, auto), codesOf(log, auto)]).toEqual(["db-1   | up\nweb-1  | x\n", ["sharedScreen"]]);
    },
  );

  test("a style stays with its source, and so does that of the lines without one", () => {
    const s = parseAnsi("a | \x1b[31mred\nb | plain\n\x1b[1mbare\na | red\x1b[0m\nbare\na | plain\n", compose);
    expect(
      s
        .lines()
        .map((line) => [line.tagAt(0, "fg"), line.tagAt(4, "fg"), line.tagAt(1, "bold")])
        .slice(0, 6),
    ).toEqual([
      [undefined, 1, undefined],
      [undefined, undefined, undefined],
      [undefined, undefined, true],
      [undefined, 1, undefined],
      [undefined, undefined, true],
      [undefined, undefined, undefined],
    ]);
  });

  test.each(["\x1b[36mweb-1  | \x1b[0m", "\x1b[36mweb_1  |\x1b[0m ", "\r\x1b[K\x1b[36mweb-1  | \x1b[0m"])(
    "the reset in %j ends only the prefix's colour",
    (prefix) => {
      const line = parseAnsi(`${prefix}\x1b[31ma\n${prefix}1%\r9%\n`, auto).lines()[1];
      expect([line.text.slice(5).trim(), line.tagAt(0, "fg"), line.tagAt(9, "fg")]).toEqual(["| 9%", 6, 1]);
    },
  );

  test("the next input starts without styles", () => {
    const parser = new AnsiParser(compose);
    parser.write("a | \x1b[31mred\n");
    parser.end();
    expect([...parser.write("a | x\n"), ...parser.end()].map(show).join("")).toBe("a | x\n");
  });

  test.each(["web-1  | 1", "web-1  | 0\r1"])("%j is pending before it ends", (line) => {
    const parser = new AnsiParser({ ...auto, window: 1 });
    parser.write(`db-1   | up\n${line}`);
    expect(parser.pending().join("")).toBe("web-1  | 1");
  });
});

test.each([
  ["Attaching to db\ndb | 1%\r9%\n", "Attaching to db\ndb | 9%\n"],
  ["db    | up\nproxy | 1%\r9%\n", "db    | up\nproxy | 9%\n"],
  ["[pod/web-0/app] 1%\r9%\n", "[pod/web-0/app] 9%\n"],
  ["ui:build: 1%\r9%\napi:build: ok\n", "ui:build: 9%\napi:build: ok\n"],
  ["[0] 1%\r9%\n", "[0] 9%\n"],
  ["[css] 1%\r9%\n[css] sass exited with code 0\n", "[css] 9%\n[css] sass exited with code 0\n"],
  [`${time(1, 9)} 1%\r9%\n`, "9%\n"],
  ["2025-03-04T12:00:00.5+02:00 1%\r9%\n", "9%\n"],
  ["2025-03-04T12:00:00.5+02:00 a\n2025-03-04T12:00:00.625+02:00 b\n", "a\nb\n"],
])("%j is recognised", (log, text) => expect(stripAnsi(log, auto)).toBe(text));

test.each([
  "[INFO] 1%\r9%\n[WARNING] \x1b[33mslow\n",
  "[1] 4711\n[2] 4712\n",
  "[main] 1%\r[main] 9%\n",
  "case-1  |  10 |  20\ncase-2  |  30 |  40\n",
  "\rzlib-1.2  | 3 KB |  0% \rzlib-1.2  | 3 KB | 99%\n\rxz-5.2    | 9 KB |  0%\n",
  " file-1  | 3 ++-\n",
  "a.c:1:2: \x1b[31merror\nb.c:3:4: note\n",
  "2025-03-04T10:00:00.120Z a\n2025-03-04T10:00:00.125Z 1%\r2025-03-04T10:00:00.130Z 9%\n",
])("%j shows no format", (log) => expect(codesOf(log, { format: "recording" })).toEqual([]));

test("a CI system's marker wins over the prefixes before it", () =>
  expect(stripAnsi("web-1  | up\n::group::Test\n", auto)).toBe("web-1  | up\nTest\n"));

test("a time with an offset is read, alone or after a prefix", () => {
  const read = (prefix) => parseAnsi(`${prefix}2025-03-04T12:00:01.123456789+02:00 a\n`, auto);
  const results = ["", "web-1  | ", "[pod/a/b] "].map(read);
  expect(results.map((s) => [s.text, s.tagAt(0, "timestamp")])).toEqual(
    ["a\n", "web-1  | a\n", "[pod/a/b] a\n"].map((text) => [text, Date.parse("2025-03-04T10:00:01.123Z")]),
  );
});

describe("journald", () => {
  const journal = (...entries) =>
    jsonLines(...entries.map((entry, index) => ({ __REALTIME_TIMESTAMP: `${START + 1000 * index}999`, ...entry })));

  test("an entry has its time, and each of its lines its level", () => {
    const s = parseAnsi(journal(...["2", "4", "5", "6", "7"].map((PRIORITY) => ({ PRIORITY, MESSAGE: "a\nb" }))), auto);
    expect(timesOf(s, START).slice(0, 4)).toEqual([0, 0, 1, 1]);
    const levels = s.lines().map((line) => line.tagAt(0, "logMessage")?.level);
    expect(levels.slice(0, 10)).toEqual(["error", "warning", "notice", undefined, "debug"].flatMap((l) => [l, l]));
  });

  test("bytes are played, and a style stays with its process", () => {
    const MESSAGE = [...Buffer.from("\x1b[31m1%\ré%")];
    const s = parseAnsi(
      journal({ _PID: "1", MESSAGE }, { _PID: "2", MESSAGE: "b" }, { _PID: "1", MESSAGE: "c" }),
      auto,
    );
    expect([s.text, [0, 3, 5].map((at) => s.tagAt(at, "fg"))]).toEqual(["é%\nb\nc\n", [1, undefined, 1]]);
  });

  test("a field that repeats gives a line each, and an empty one an empty line", () =>
    expect(stripAnsi(journal({ MESSAGE: ["a", [98]] }, { MESSAGE: "" }, { MESSAGE: "c" }), auto)).toBe("a\nb\n\nc\n"));

  test("a line that was too long is joined within its process", () => {
    const first = { _PID: "1", PRIORITY: "3", MESSAGE: "a", _LINE_BREAK: "line-max" };
    const s = parseAnsi(journal(first, { _PID: "2", MESSAGE: "x" }, { _PID: "1", PRIORITY: "3", MESSAGE: "b" }), auto);
    expect([s.text, messagesOf(s)]).toEqual(["x\nab\n", [[1, { level: "error" }]]]);
  });

  test("a message that was left out keeps its record, and bad bytes warn", () => {
    const log = journal({ MESSAGE: null }, { MESSAGE: [0xff] });
    expect([stripAnsi(log, auto), codesOf(log, auto)]).toEqual([
      `${log.split("\n")[0]}\n\ufffd\n`,
      ["damagedRecord", "undecodable"],
    ]);
  });

  test("a shipper's record stays as it is", () => {
    const log = journal({ MESSAGE: "a", host: "b" });
    expect(stripAnsi(log, auto)).toBe(log);
  });
});

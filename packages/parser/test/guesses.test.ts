// No single event settles a guess for the rest of a log.
import { parseAnsi, stripAnsi } from "@tagged-string/parser";
import { byteByByte, timesOf, warningsOf } from "./results";

const HEADER = 'Script started on 2025-03-04 10:00:00+00:00 [COLUMNS="80" LINES="24"]\n';

function textOf(log, options = { format: "auto" }) {
  expect(byteByByte(Buffer.from(log), options).text).toBe(stripAnsi(Buffer.from(log), options));
  return stripAnsi(Buffer.from(log), options);
}

describe("whether a recording has its carriage returns", () => {
  test.each([
    ["a move up", "abc\n\x1b[A\n", "abc\n"],
    ["a move to the first column", "abc\x1b[G\n", "abc\n"],
    ["backspaces", "a\b\n", "a\n"],
    ["one CR LF", "abc\r\n", "abc\n"],
    ["a CR LF at each prompt", "$ a\r\nb\nc\n".repeat(9), "$ a\nb\nc\n".repeat(9)],
  ])("is not settled by %s", (_, start, shown) =>
    expect(textOf(`${HEADER}${start}one\ntwo\n`)).toBe(`${shown}one\ntwo\n`),
  );

  test("is taken back when they stop, with a warning", () => {
    const log = `${HEADER}${"a\r\n".repeat(50)}${"b\n".repeat(50)}`;
    expect(textOf(log)).toBe(`${"a\n".repeat(50)}b\n b\n  b\n${"b\n".repeat(47)}`);
    expect(warningsOf(log, { format: "auto" })).toMatchObject([{ code: "lostReturns" }]);
  });

  test("holds for a program that draws with bare line feeds", () =>
    expect(textOf(`${HEADER}a\r\nb\r\n\x1b[2C${"|\b\n".repeat(9)}`)).toBe(`a\nb\n${"  |\n".repeat(9)}`));
});

describe("the width that a prompt shows", () => {
  const padding = `\x1b[7m%\x1b[27m${" ".repeat(19)}\r \r`;
  const redraw = `${"x".repeat(25)}\rdone`;
  const lastLine = (log) => textOf(log, {}).split("\n").at(-1);

  test.each(["\x1b[1m#\x1b[m            \r\x1b[1m##\x1b[m\n", "100\x1b[1m%\x1b[m            \r\n"])(
    "is not taken from %j",
    (progress) => expect(lastLine(progress + redraw)).toBe(`done${"x".repeat(21)}`),
  );

  test("lapses after one prompt, and lasts after two", () => {
    expect(lastLine(`${padding}${"\n".repeat(100)}${redraw}`)).toBe(`done${"x".repeat(21)}`);
    expect(lastLine(`${padding}\n${padding}${"\n".repeat(100)}${redraw}`)).toBe(`${"x".repeat(20)}donex`);
  });
});

test("a file with CRLF is read as one again after a line without", () => {
  const records = [...Array(8).fill("F a"), "P b", "F c"].map((record) => `2025-03-04T10:00:00Z stdout ${record}\r\n`);
  expect(textOf(`$ cat 0.log\n${records.join("")}`)).toBe(`$ cat 0.log\n${"a\n".repeat(8)}bc\n`);
});

test("a time on the first line of Jenkins's log does not make prefixes of a program's own", () =>
  expect(textOf("10:00:00 a\nb\nc\n10:00:01 d\n", { format: "jenkins" })).toBe("a\nb\nc\n10:00:01 d\n"));

test("a late line from before midnight moves no other on by a day", () => {
  const log = ["23:59:59", "00:00:01", "23:59:58", "00:00:02"].map((clock) => `${clock}  a\n`).join("");
  expect(timesOf(parseAnsi(log, { format: "jenkins" }))).toEqual([86399, 86401, 86398, 86402]);
});

test.each(["one\0\ntwo\nthree\n", "o\0ne\n\0two\n", "é\0\n"])("a zero beside a line feed of %j is no UTF-16", (log) =>
  expect(textOf(log, {})).toBe(log.replaceAll("\0", "")),
);

test("a line that looks like a recording's event loses no other", () =>
  expect(textOf('[1,"o","a"]\n# heading\n')).toBe("a# heading\n"));

test.each([
  ["stdout P a", "stdout F b"],
  ["01O a", "01O+b"],
])("a file with CRLF may start with the partial record %j", (...records) =>
  expect(textOf(records.map((record) => `2025-03-04T10:00:00Z ${record}\r\n`).join(""))).toBe("ab\n"),
);

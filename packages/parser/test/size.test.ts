import { AnsiParser, parseAnsi, stripAnsi } from "@tagged-string/parser";
import { show } from "#support/notation";
import { byteByByte, warningsOf } from "./results";

const numbered = (count, word = "line") => Array.from({ length: count }, (_, n) => `${word} ${n + 1}\n`).join("");
const cast = (width, height, ...events) =>
  [{ version: 2, width, height }, ...events.map((event) => [0, ...(Array.isArray(event) ? event : ["o", event])])]
    .map((record) => `${JSON.stringify(record)}\n`)
    .join("");
const zshPadding = (columns) => `\x1b[1m\x1b[7m%\x1b[27m\x1b[1m\x1b[0m${" ".repeat(columns - 1)}\r \r\r\x1b[J`;

function gives(input, options, text, codes = []) {
  expect(stripAnsi(input, options)).toBe(text);
  expect(byteByByte(Buffer.from(input), options).text).toBe(text);
  // Inputs of one line with a carriage return also get the hint about those.
  const given = warningsOf(input, options).map(({ code }) => code);
  expect(given.filter((code) => code !== "crNewlines")).toEqual(codes);
}

describe("at a known size", () => {
  const size = { columns: 10, window: 4 };
  test.each([
    ["a region homes the cursor", "abc\x1b[2;3rX", "Xbc"],
    ["a region scrolls", "a\r\nb\r\nc\r\nd\x1b[2;3r\x1b[3H\nx", "a\nc\nx\nd"],
    ["rows count from the origin", "\x1b[2;3r\x1b[?6h\x1b[9;2Hx", "\n\n x"],
    ["tab stops move", "\x1b[3g\x1b[3G\x1bH\ra\tb\tc", "a b      c"],
    ["VT and FF keep the column", "a\vb\fc", "a\n b\n  c"],
    ["a soft reset turns wrapping on again", "\x1b[?7l\x1b[!p0123456789AB", "0123456789\nAB"],
  ])("%s", (_, input, text) => gives(input, size, text));

  test("rows join with unwrap, also those that have left the window", () => {
    gives(`${"x".repeat(25)}\ny`, { columns: 4, window: 1, unwrap: true }, `${"x".repeat(25)}\ny`);
    gives("abc山d", { columns: 4, unwrap: true }, "abc山d");
  });

  test("a recording's rows join unless told not to, and its options win over its header", () => {
    gives(cast(4, 3, "abcdef"), { format: "auto" }, "abcdef");
    gives(cast(4, 3, "abcdef"), { format: "auto", unwrap: false }, "abcd\nef");
    gives(cast(4, 3, "abcdef\rX"), { format: "auto", columns: 5 }, "abcdeX");
  });

  test("a recording can change its size", () =>
    gives(cast(4, 9, "1\r\n2\r\n3\r\n", ["r", "6x2"], "\x1b[Hx\r\nabcde\rA"), { format: "auto" }, "1\n2\nx\nAbcde"));

  test("a recording's line feed keeps the column, unless its carriage returns were stripped", () => {
    gives(cast(9, 5, "a\r\na\r\nb\nc"), { format: "auto" }, "a\na\nb\n c");
    gives(cast(9, 5, "a\nb\nc"), { format: "auto" }, "a\nb\nc", ["lostReturns"]);
  });

  test("a stated size is gone in the next input", () => {
    stripAnsi("\x1b[8;2;3tabcdef");
    expect(stripAnsi("abcdef\rX")).toBe("Xbcdef");
  });
});

describe("at an unknown size", () => {
  const log = numbered(40);
  test.each([
    ["a move to the top goes below the text", `${log}\x1b[1;1Htop\n`, `${log}top\n`],
    ["and below an unfinished line", `${log}part\x1b[3;1Htop`, `${log}part\ntop`],
    ["what such a move wrote can be redrawn", `${log}\x1b[H1%\x1b[H2%`, `${log}2%`],
    ["a status line takes no text with it", `${log}\x1b7\x1b[1;1Hclock\x1b8ab\n`, `${log}clock\nab\n`],
    ["a shell edits its last row", `${log}$ e\x1b[30;3Hecho\n`, `${log}$ echo\n`],
    ["erasing above spares the lines", `${log}x\x1b[1J`, log],
    ["a region below the top is not set", `${log}\x1b[2;9r\x1b[5Sx`, `${log}x`],
    ["a move into a region spares the lines", `${log}\x1b[1;24r\x1b[24;1Hx\n`, `${log}x\n`],
  ])("%s", (_, input, text) => gives(input, {}, text, ["unknownHeight"]));

  test("with the height given, such a move is obeyed", () => gives("a\nb\nc\n\x1b[HX", { window: 3 }, "a\nX\nc\n"));

  test("clearing is no guess", () => gives(`${log}\x1b[H\x1b[2Ja\nb\x1b[Hc`, {}, `${log}c\nb`));

  test.each(["\x1b7\x1b[999;999H\x1b[6n\x1b8", "\x1b[999C\x1b[999B\x1b[6n"])("the probe %j leaves no gap", (probe) =>
    gives(`a\nb${probe}c\n`, {}, "a\nbc\n"),
  );

  test("a region that scrolls is given up", () => gives(`\x1b[2;5r${numbered(9)}`, {}, numbered(9), ["scrollRegion"]));

  test.each([
    ["a later clear", "\x1b[H\x1b[2J"],
    ["a later program", "\x1b[?1049hvim\x1b[?1049l"],
    ["a reset", "\x1bc"],
  ])("an alternate screen that is never left outlasts %s", (_, later) =>
    gives(`a\n\x1b[?1049h${log}${later}z`, {}, `a\n${log}z`),
  );

  test("leaving a long alternate screen is reported", () =>
    gives(`a\n\x1b[?1049h${numbered(200)}\x1b[?1049lz`, {}, "a\nz", ["alternateScreen"]));

  test("a prompt shows the width, also when that changes", () => {
    const edit = `$ ${"x".repeat(25)}\x1b[A\r\x1b[J$ ls\r\n`;
    gives(`keep\r\n${zshPadding(20)}${edit}out${zshPadding(20)}$ `, {}, `keep\n$ ls\nout%${" ".repeat(16)}\n$ `);
    gives(`${zshPadding(80)}$ a\r\nout${zshPadding(40)}$ `, {}, "$ a\nout%\n$ ");
  });
});

describe("what only looks like a control string", () => {
  test.each([
    ["a\x9d b\nc", "a b\nc"],
    ["a\x90b\x1b[1mc", "abc"],
    ["â\x80\x9cone\xe2\x80\x9d, â\x80\x9ctwo", "âoneâ, âtwo"],
    ["a\nÃ\x9bAb\x8dc", "a\nÃAbc"],
  ])("%j is text", (input, text) => gives(input, {}, text, ["strayControl"]));

  test("real C1 sequences still count", () =>
    expect(show(parseAnsi("é\x9b1ma\x9d0;t\x9c\x9d8;;u\x9cb"))).toBe('é{bold}a{bold link={"uri":"u"}}b'));

  test.each([
    ["a\x1b]1337;File=inline=1:QUJD\r\nQUJD\r\nQQ==\x07b", "ab"],
    ["a\x1b_Gf=100;QUJD\nQUJD\x1b\\b", "ab"],
    ['a\x1bP0;1q"1;1\n#0~~@@$\n-~~\x1b\\b', "ab"],
    ["a\x1b]52;c;QUJD\nword\nmore words\x07\n", "a\nword\nmore words\n"],
    ["a\x1b]52;c;QUJD\nword\x1b[1mb", "a\nwordb"],
    ["a\x1bPq~~\nend", "a\nend"],
    ["a\x1bkcut off\nb", "acut off\nb"],
  ])("%j gives %j", (input, text) => gives(input, {}, text));

  test("lines that are given back keep their times", () => {
    const log = ["a\x1b]52;c;QQ", "one", "two three"].map((line, n) => `2025-01-01T00:00:0${n}.0000000Z ${line}\n`);
    const lines = parseAnsi(log.join(""), { format: "github" }).lines();
    expect(lines.map((line) => line.tagAt(0, "timestamp") % 10_000)).toEqual([0, 1000, 2000]);
  });
});

test("with grid, an erased background is a marker and no text", () => {
  const input = "\x1b[41ma\x1b[K\x1b[m\n\x1b[42m\x1b[K\x1b[m\nb";
  expect(show(parseAnsi(input, { grid: true }))).toBe("{bg=1}a{@lineFill=1}{}\n{@lineFill=2}\nb");
  expect(show(parseAnsi(input))).toBe("{bg=1}a{}\n\nb");
});

test.each([{}, { mode: "lossless" }])("with %j, a long pending line is right after each write", (options) => {
  const parser = new AnsiParser(options);
  let input = "";
  for (const chunk of ["é".repeat(5000), "\x1b[1mb", "c\x1b[m", "\rX", "\n", "d".repeat(5000), "e\n", "f"]) {
    input += chunk;
    const lines = parser.write(chunk);
    if (lines.length > 0) input = input.slice(input.indexOf("\n") + 1);
    expect(parser.pending().map(show).join("")).toBe(freshLines(input, options));
  }
});

function freshLines(input, options) {
  const parser = new AnsiParser(options);
  return [...parser.write(input), ...parser.end()].map(show).join("");
}

test.each(["", "\x1b7"])("at an unknown size, restoring a cursor after %j and 200 lines erases none", (save) => {
  const lines = Array.from({ length: 200 }, (_, index) => `${index}\n`).join("");
  const log = `${save}${lines}\x1b8done\n\x1b[J`;
  expect([parseAnsi(log).text, warningsOf(log).map(({ code }) => code)]).toEqual([`${lines}done\n`, ["unknownHeight"]]);
});

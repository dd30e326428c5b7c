import { TaggedString } from "@tagged-string/core";
import { AnsiParser, parseAnsi, stripAnsi } from "@tagged-string/parser";
import { toAnsi } from "@tagged-string/terminal";
import fc from "fast-check";
import { chunked, cuts, textOf } from "#support/arbitraries";
import { show } from "#support/notation";
import { stamped } from "#support/records";
import { byteByByte, messagesOf, sectionsOf, warningsOf } from "./results";

const auto = { format: "auto" };
const codesOf = (log, options) => warningsOf(log, options).map(({ code }) => code);
const withColumns = (log) => log.replace(/^(?=.)/gm, "test\tRun make\t");
/** Spells controls as `gh` does. */
const spelled = (log) =>
  log.replace(/[^\P{Cc}\t\n\v\r]/gu, (control) => `^${String.fromCharCode(control.charCodeAt(0) + 64)}`);
const SCRIPT = "\x1b[36;1mmake\x1b[0m";

test.each([
  "\x1b[38;2;255;255;255;48;2;100;100;100;1;4:3ma\x1b[;1mb",
  "[\x1b[1;34mINFO\x1b[m] \x1b[1m---\x1b[m-rw",
  "[\x1b[01;35m\x1b[K-Wall\x1b[m\x1b[K]",
  "\x1b[32mok\x1b(B\x1b[m] \x1b[1ma\x1b[m\x0fb",
  "10%\r\x1b[K99%\x1b[Gx\x1b[2Cy",
  "\x1b[?25l\x1b[2 q\x1b[1A\x1b[2Kover",
  "\x1b[?1h\x1b=[info] a\x1b7bc\x1b8x",
  "\x1b]8;;https://example.org/\x07a\x1b]8;;\x07 \x1b]8;;file:///C:\\app\x1b\\b\x1b]8;;\x1b\\",
  "10%\b\b\b99% -\b\\\b|\b \bdone N\bNA\bA _\bx_\by",
  "^\x1b[31m^^^\x1b[0m^",
  "##[group]\x1b[1mBuild\x1b[0m",
  "\x1b[0m::error title=\x1b[1mA\x1b[0m::b",
])("%j reads the same once gh has spelled it", (line) => {
  const plain = stamped(7, SCRIPT, line, "end");
  for (const log of [plain, withColumns(plain)]) {
    const expected = show(parseAnsi(log, auto));
    for (const format of ["auto", "github"]) expect(show(parseAnsi(spelled(log), { format }))).toBe(expected);
    expect(show(byteByByte(Buffer.from(spelled(log)), auto))).toBe(expected);
    expect(codesOf(spelled(log), auto)).toEqual([]);
    expect(toAnsi(parseAnsi(spelled(log), { ...auto, mode: "lossless" }), { verbatim: true })).toBe(spelled(log));
  }
});

const TEXTS = String.raw`^[[:alpha:]] ^[0-9] ^[[a-m] ^[[A-Z]+ ^[[A-Za-z_] ^[[m-z] ^[[0-9] ^[[Hh]ello ^[[] ^[[({] ^[]0-9]
  ^[78] ^[7-9] ^[=>] ^[>[:space:]] ^[=\[] ^[(0-9] ^[MT] ^[_a-z] ^[\w] ^[^a] ^[ ^Hello ^HA|^HB ^GET ^M ^C ^OK ^^^`;

test.each(TEXTS.split(/\s+/))("%s stays text, without a hint", (text) => {
  const line = `grep '${text}' x`;
  expect(stripAnsi(stamped(7, line), auto)).toBe(`${line}\n`);
  expect(stripAnsi(stamped(7, `^[[36;1m${line}^[[0m`, line), auto)).toBe(`${line}\n${line}\n`);
  const codes = [];
  byteByByte(Buffer.from(line), { onWarning: ({ code }) => codes.push(code) });
  expect([codes, codesOf(line), codesOf(stamped(7, line), auto)]).toEqual([[], [], []]);
});

test("unescape leaves a range of letters too", () =>
  expect(stripAnsi("^[[1m^[[A-Z]^[[0m", { unescape: true })).toBe("^[[A-Z]"));

test("a log that has a real ESC was not spelled by gh, so its carets are text", () =>
  expect(stripAnsi(stamped(7, SCRIPT, "got ^[[31mred"), auto)).toBe("make\ngot ^[[31mred\n"));

test("other spellings and other formats still need unescape, and say so", () => {
  for (const [log, format] of [
    [stamped(7, "\\x1b[1ma"), "github"],
    [stamped(7, "^[[1ma"), "azure"],
    ["^[[1ma", "auto"],
  ]) {
    expect([stripAnsi(log, { format }).includes("[1ma"), codesOf(log, { format })]).toEqual([true, ["unescape"]]);
  }
});

test("lossless mode keeps carets in the text, and out of names", () => {
  const log = stamped(7, "##[group]^[[1mBuild^[[0m", "::error title=^[[1mA^[[0m::b");
  const s = parseAnsi(log, { ...auto, mode: "lossless" });
  expect([s.text, sectionsOf(s), messagesOf(s)]).toEqual([
    log,
    [["▸ Build", log]],
    [[1, { level: "error", title: "A" }]],
  ]);
});

test("a long log is rewritten without cutting a character or a sequence", () =>
  expect(stripAnsi("é^[[1m😀".repeat(9000), { format: "github" })).toBe("é😀".repeat(9000)));

test("chunks have no say in the text or the hints", () => {
  const pieces = ["^[", "^[[", "^[[0m", "^[]8;;", "^H", "^G", "^O", "x".repeat(14), ..."^[]\\mA-Z1=_é\n\r\x1b"];
  fc.assert(
    fc.property(textOf(pieces, 16), cuts, fc.constantFrom("github", "plain"), (log, sizes, format) => {
      const codes = [];
      const parser = new AnsiParser({ format, onWarning: ({ code }) => codes.push(code) });
      const lines = [...chunked(log, sizes).flatMap((chunk) => parser.write(chunk)), ...parser.end()];
      expect([show(TaggedString.join(lines)), codes]).toEqual([
        show(parseAnsi(log, { format })),
        codesOf(log, { format }),
      ]);
    }),
  );
});

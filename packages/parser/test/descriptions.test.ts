import { TaggedString } from "@tagged-string/core";
import { AnsiParser, parseAnsi, stripAnsi } from "@tagged-string/parser";
import { toAnsi } from "@tagged-string/terminal";
import fc from "fast-check";
import { chunked, cuts, parseOptions, textOf } from "#support/arbitraries";
import { show } from "#support/notation";
import { durationsOf, messagesOf, sectionsOf, warningsOf } from "./results";

const format = {
  prefix: "^\\[(?<source>[^\\]]+)\\] (?<time>\\d\\S+ \\S+) ",
  sectionStart: "^Entering (?<name>.*)",
  error: /^(?<file>\S+):(?<line>\d+): error/g,
  warning: /error|careful/i,
};
const log = [
  "\x1b[36m[é]\x1b[0m 2025/03/04 10:00:00 Entering build",
  "[b] 2025/03/04 10:00:01.5 1%\r100%",
  "a.c:3: \x1b[31merror\x1b[0m",
  "[b] 2025/03/04 10:00:02 Entering test",
  "[b] 2025/03/04 10:00:03 Careful\n",
].join("\n");

test("a description gives sources, times, sections and messages", () => {
  const s = parseAnsi(log, { format });
  expect([sectionsOf(s), messagesOf(s), durationsOf(s), s.tagAt(0, "timestamp"), s.tagAt(1, "fg")]).toEqual([
    [
      ["▾ build", "[é] Entering build\n[b] 100%\na.c:3: error\n"],
      ["▾ test", "[b] Entering test\n[b] Careful\n"],
    ],
    [
      [2, { level: "error", file: "a.c", line: 3 }],
      [4, { level: "warning" }],
    ],
    [
      [0, 2000],
      [3, 1000],
    ],
    Date.parse("2025-03-04T10:00:00Z"),
    6,
  ]);
});

test("lossless mode has the same sections and messages", () => {
  const outline = (s) => [sectionsOf(s).map(([name]) => name), messagesOf(s)];
  expect(outline(parseAnsi(log, { format, mode: "lossless" }))).toEqual(outline(parseAnsi(log, { format })));
});

test("with an end, sections nest, and a name ends those inside it", () => {
  const nested = { sectionStart: "^> (?<name>.*)", sectionEnd: "^<(?: (?<name>.*))?" };
  expect(sectionsOf(parseAnsi("> a\n> b\n<\n> c\n< a\nz\n", { format: nested }))).toEqual([
    ["▾ a", "> a\n> b\n<\n> c\n< a\n"],
    ["  ▾ b", "> b\n<\n"],
    ["  ▾ c", "> c\n< a\n"],
  ]);
});

test.each([
  ["2025-03-04 12:00:00,25 +0200", Date.parse("2025-03-04T10:00:00.250Z")],
  ["00:01:02.5", 62_500],
  ["1741082400.5", 1741082400500],
  ["1741082400500", 1741082400500],
])("a prefix without a source goes, and %s is its time", (written, time) => {
  const s = parseAnsi(`<${written}> 1%\r9%\n`, { format: { prefix: "<(?<time>.*?)> " } });
  expect([s.text, s.tagAt(0, "timestamp")]).toEqual(["9%\n", time]);
});

test("a time in another form stays, with a warning", () => {
  const options = { format: { prefix: "<(?<time>.*?)> " } };
  const text = stripAnsi("<noon> 1%\r9%\n", options);
  expect([text, warningsOf("<noon> a\n", options).map(({ code }) => code)]).toEqual(["<noon> 9%\n", ["unreadTime"]]);
});

test("a description that was changed is read anew", () => {
  const options = { format: { prefix: "a" } };
  const first = stripAnsi("ab\n", options);
  options.format.prefix = "ab";
  expect([first, stripAnsi("ab\n", options)]).toEqual(["b\n", "\n"]);
});

test.each([
  [{ prefix: "(" }, "format.prefix is no pattern"],
  [{ error: 3 }, "format.error must be a RegExp or its source, not 3"],
  [{ section: "a" }, 'but not "section"'],
  [{ prefix: "(?<sorce>a)" }, 'format.prefix can have the groups source, time, but not "sorce"'],
  [{ sectionEnd: "a" }, "needs a sectionStart"],
  [{}, "has no pattern"],
  [["a"], "must be an object of patterns"],
])("%j throws at once", (bad, message) => expect(() => new AnsiParser({ format: bad })).toThrow(message));

describe("any pieces", () => {
  const pieces = ["[é] 2025/03/04 10:00:00 ", "[é] ", "[è", "😀", "\r", "\n", "\n", "\x1b[31m", "\x1b[K", "\x1b[A"];
  const texts = textOf([...pieces, "Entering a", "error", "é".repeat(255)], 10);
  const formats = fc.constantFrom(
    format,
    { prefix: "(?<source>\\[é\\] )" },
    { prefix: "." },
    { prefix: "(?<source>.*)" },
  );

  test("give the same in any chunks", () => {
    fc.assert(
      fc.property(texts, formats, parseOptions, cuts, (text, each, others, sizes) => {
        const options = { ...others, format: each };
        const parser = new AnsiParser(options);
        const lines = chunked(Buffer.from(text), sizes).flatMap((chunk) => [parser.write(chunk), parser.pending()][0]);
        expect(show(TaggedString.join([...lines, ...parser.end()]))).toBe(show(parseAnsi(Buffer.from(text), options)));
      }),
    );
  });

  test("come back from lossless mode", () => {
    fc.assert(
      fc.property(texts, formats, (text, each) => {
        expect(toAnsi(parseAnsi(text, { mode: "lossless", format: each }), { verbatim: true })).toBe(text);
      }),
    );
  });
});

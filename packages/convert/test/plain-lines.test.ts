// Whole lines that have only text take a shorter way. A byte at a time, no line but an empty one is ever whole.
import { AnsiToHtmlStream, ansiToHtml } from "@tagged-string/convert";
import { toHtml, toHtmlPage } from "@tagged-string/html";
import { AnsiParser, parseAnsi, stripAnsi } from "@tagged-string/parser";
import fc from "fast-check";
import { TaggedString } from "tagged-string";
import { chunked, soup, textOf } from "#support/arbitraries";

const lines = textOf(
  [
    ...["\n", "a\n", "some <b> & more words\r\n", "山\tx é\n", "tab\t\r\r\n", "see http://a.org/x.\n", "10%\r5%\r"],
    ...[
      "2024-01-02T03:04:05.6Z stamped\n",
      "2024-01-02T03:04:06Z ##[error]no\n",
      "##[group]g\n",
      "##[endgroup]\n",
      "--- k\n",
    ],
    ..."A 3A 2B L M K 2K H J 2J S T 1m 44m m m ?1049h ?1049l 1;3r r".split(" ").map((rest) => `\x1b[${rest}`),
    ...["\x1b7", "\x1b8", "\x1bM", "\x1b_bk;t=1000\x07", "\t", "x"],
  ],
  40,
);
const logs = fc.oneof(
  lines,
  fc.tuple(lines, soup, lines).map((parts) => parts.join("")),
);
const options = fc.record(
  {
    window: fc.integer({ min: 2, max: 6 }),
    format: fc.constantFrom("plain", "github", "buildkite", "auto"),
    sections: fc.boolean(),
    timestamps: fc.boolean(),
    linkify: fc.boolean(),
    grid: fc.boolean(),
    wrapPlain: fc.boolean(),
  },
  { requiredKeys: [] },
);

function parseInChunks(log, sizes, each) {
  const parser = new AnsiParser(each);
  return TaggedString.join([
    ...chunked(Buffer.from(log), sizes).flatMap((chunk) => parser.write(chunk)),
    ...parser.end(),
  ]);
}

async function pageOf(log, each) {
  const stream = new Blob([log]).stream().pipeThrough(new AnsiToHtmlStream({ ...each, page: true, lineNumbers: true }));
  return new Response(stream).text();
}

test("they give what the same bytes give one at a time", async () => {
  await fc.assert(
    fc.asyncProperty(logs, options, async (log, given) => {
      const each = { ...given, encoding: "utf-8" };
      const slow = parseInChunks(log, [1], each);
      expect(JSON.stringify(parseInChunks(log, [1000], each))).toBe(JSON.stringify(slow));
      expect(JSON.stringify(parseInChunks(log, [37], each))).toBe(JSON.stringify(slow));
      expect([stripAnsi(log, each), ansiToHtml(log, each)]).toEqual([slow.text, toHtml(slow, each)]);
      expect(await pageOf(log, each)).toBe(toHtmlPage(slow, { ...each, lineNumbers: true }));
    }),
  );
});

test.each([2, 100, 50_000])("the cursor finds them again after a megabyte, in a window of %d", (window) => {
  const numbered = Array.from({ length: 60_000 }, (_, index) => `line ${index} of a long log é\n`);
  const log = numbered.map((line, index) => (index % 7001 === 0 ? `${line}\x1b[ALINE\n` : line)).join("");
  const expected = numbered.map((line, index) => (index % 7001 === 0 ? line.replace("line", "LINE") : line)).join("");
  expect(stripAnsi(log, { window }) === expected).toBe(true);
});

test("ASCII over ASCII gives what it gives in cells", () => {
  const frames = textOf(
    ["a", "bcd", "long frame", " ", "\r", "\r", "\t", "\b", "é", "\x1b[K", "\x1b[2G", "\x1b[1m", "\x1b[m"],
    16,
  );
  // Under a margin, each character is placed by itself.
  fc.assert(
    fc.property(frames, (log) => expect(toHtml(parseAnsi(log))).toBe(toHtml(parseAnsi(log, { columns: 999 })))),
  );
});

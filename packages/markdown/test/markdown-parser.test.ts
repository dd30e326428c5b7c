import { TaggedString } from "@tagged-string/core";
import { MarkdownParser, parseMarkdown } from "@tagged-string/markdown";
import fc from "fast-check";
import { textOf } from "#support/arbitraries";
import { show } from "#support/notation";

const BLOCKS = [
  "\n",
  "\n",
  "\n\n",
  "\n\n",
  "\r\n",
  "\r",
  "- ",
  "1. ",
  "> ",
  "# ",
  "  ",
  "    ",
  "```",
  "~~~",
  "---",
  "===",
];
const PIECES = [
  ...BLOCKS,
  "a",
  "é山",
  "b: c",
  "**",
  "`",
  "|",
  "a|b\n-|-",
  "<table>",
  "</table>",
  "<td>",
  "<!--",
  "-->",
  '"',
  "$",
  "$$",
  "\n$$\n",
  "\\[",
  "\\]",
  "x^2",
  "$a|b$",
  "~",
];
const DEFINED = [" [a][r] ", "a[^no]", "\n\n[r]: /u\n", "\n\n[^no]: n\n"];
const UNSURE = ["[s]", "\n[s]: /v\n", "[^1]", "\n[^1]: o\n", "\ufeff"];

function streamed(chunks, look = () => {}) {
  const parser = new MarkdownParser({ width: 20 });
  const lines = chunks.flatMap((chunk) => {
    look(parser);
    return parser.write(chunk);
  });
  return show(TaggedString.join([...lines, ...parser.end()]));
}

const RUNS = { numRuns: Number(process.env.RUNS ?? 1000) };

test("the lines are those of parseMarkdown, also where a definition follows its use", () => {
  fc.assert(
    fc.property(textOf([...PIECES, ...DEFINED], 25), (source) => {
      const whole = parseMarkdown(source, { width: 20 });
      expect(streamed([...source]).replace(/(?:\{\})?\n$/, "")).toBe(show(whole));
    }),
    RUNS,
  );
});

test("neither the cuts nor a look at what is pending change the result", () => {
  fc.assert(
    fc.property(textOf([...PIECES, ...DEFINED, ...UNSURE], 20), (source) => {
      const bytes = Array.from(Buffer.from(source), (byte) => Uint8Array.of(byte));
      expect(streamed(bytes, (parser) => parser.pending())).toBe(streamed([source]));
    }),
    { numRuns: RUNS.numRuns / 5 },
  );
});

test.each([
  ["# a\n", "a\n"],
  ["a\n", ""],
  ["a\n\n", "a\n"],
  ["```\na\n\n", ""],
  ["```\na\n```\n", "    a\n"],
  ["- a\n\n", ""],
  ["- a\n\nb\n", "• a\n"],
  ["a[^1] b[i][j] [1][2] [x] [^a-z]\n\n", "a[1] b[i][j] [1][2] [x] [^a-z]\n"],
  ["[a][b]\n\nc\n\n", ""],
  ["[a][b]\n\nc\n\n[b]: /d\n\n", "a\n\nc\n"],
  ["<details>\n\na\n\n", "a\n"],
  ["---\na: b\n\n", ""],
])("of %j, %j is finished", (source, expected) => expect(new MarkdownParser().write(source).join("")).toBe(expected));

test("a block waits for a definition only so long, and one that comes too late is shown", () => {
  const parser = new MarkdownParser();
  expect(parser.write(`[a][b] [c]\n\n${"word ".repeat(14_000)}\n\n`)[0].text).toBe("[a][b] [c]\n");
  expect(parser.write("[B]: /d\n[c]: /e\n\n").join("")).toBe("\n[b]: /d\n\n[c]: /e\n");
});

test("a long block comes as soon as it has ended", () => {
  const parser = new MarkdownParser();
  const counts = ["```\n", ...Array(3000).fill("line\n"), "```\n"].map((line) => parser.write(line).length);
  expect(counts.at(-1)).toBe(3000);
});

test.each([
  ["a **bo", "a {bold}bo"],
  ["a **", "a"],
  ["a **b*", "a {bold}b"],
  ["**a *b ", "{bold}a {bold italic}b"],
  ["~~a\nb", "{strike}a b"],
  ["2*3 * 4 snake_case", "2*3 * 4 snake_case"],
  ["**a `b **", "{bold}a {bold fg=6 monospace}b **"],
  ["a `", "a"],
  ["see [**do", "see {bold}do"],
  ["see [docs](https://exam", "see docs"],
  ["a `b[c` d", "a {fg=6 monospace}b[c{} d"],
  ["a <img sr", "a"],
  ["- a\n- **b", "• a\n• {bold}b"],
  ["a\n-", "a"],
  ["## *a", "{bold italic}a"],
  ["```\na **\n``", "    {monospace}a **"],
  ["```\na\n```", "    {monospace}a"],
])("%j is pending as %j", (source, expected) => {
  const parser = new MarkdownParser();
  parser.write(source);
  expect(show(TaggedString.join(parser.pending()).chomp())).toBe(expected);
});

test("no markup shows at any point of an answer", () => {
  const answer =
    "## A **b**\n\nSome ***c** d*, `e` and [f](http://g.org).\n\n| **h** | i |\n|---|:-:|\n| ~~j~~ | __k__ |\n\n- **l:** m\n";
  const parser = new MarkdownParser();
  let finished = "";
  for (const character of answer) {
    finished += parser.write(character).join("");
    expect(finished + parser.pending().join("")).not.toMatch(/[*`~_#|]|\]\(/);
  }
  expect(finished + parser.pending().join("")).toBe(`${parseMarkdown(answer)}\n`);
});

test("after its end, it reads another input", () => {
  const parser = new MarkdownParser();
  parser.write("[a]: /b\n\nc");
  parser.end();
  expect([...parser.write("[a]"), ...parser.end()].join("")).toBe("[a]\n");
});

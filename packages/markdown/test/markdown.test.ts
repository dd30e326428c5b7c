import { TaggedStringBuilder } from "@tagged-string/core";
import { toMarkdown } from "@tagged-string/markdown";
import { parseAnsi } from "@tagged-string/parser";
import { Parser } from "commonmark";
import fc from "fast-check";
import { taggedOf, textOf } from "#support/arbitraries";
import { t } from "#support/notation";

const HTML = {
  strong: { bold: true },
  em: { italic: true },
  code: { monospace: true },
  del: { strike: true },
  ins: { underline: true },
  sup: { sizepos: "super" },
  sub: { sizepos: "sub" },
};

function* nodesOf(markdown) {
  const walker = new Parser().parse(markdown).walker();
  for (let step = walker.next(); step; step = walker.next()) yield step;
}

/** What commonmark.js reads, which may be nothing but paragraphs of styled text. */
function readBack(markdown) {
  const builder = new TaggedStringBuilder();
  for (const { node, entering } of nodesOf(markdown)) {
    const { type, literal } = node;
    const styled = { strong: HTML.strong, emph: HTML.em, link: { link: decodeURI(node.destination ?? "") } }[type];
    if (type === "text") builder.append(literal);
    else if (type === "code") builder.append(literal, HTML.code);
    else if (type === "linebreak") builder.append("\n");
    else if (literal === "<!-- -->") continue;
    else if (styled ? entering : type === "html_inline" && literal[1] !== "/")
      builder.push(styled ?? HTML[literal.slice(1, -1)]);
    else if (styled || type === "html_inline") builder.pop();
    else if (type === "paragraph" && entering && node.prev) builder.append("\n\n");
    else expect(type).toMatch(/^(?:document|paragraph)$/);
  }
  return builder.build();
}

const PIECES = [
  ...[
    "a",
    "b",
    "1",
    ".",
    ")",
    " ",
    " ",
    "    ",
    "\t",
    "\n",
    "\n",
    "\r",
    "\xa0",
    "\u2028",
    "é",
    "山",
    "。",
    "😀",
    "\x1b",
    "“",
  ],
  ...[
    "*",
    "**",
    "_",
    "`",
    "``",
    "[",
    "]",
    "]:",
    "(",
    "!",
    "<b>",
    "&amp;",
    "\\",
    "#",
    "-",
    "+",
    "=",
    ">",
    "~~~",
    "|",
    "http://a.org",
    " https://a.org/b_c?d=1&e",
    "www.a.org",
    "/",
    "@",
  ],
];
const KINDS = [
  ...Object.values(HTML).flatMap(Object.entries),
  ...[HTML.strong, HTML.em, HTML.code].flatMap(Object.entries),
  ["link", "https://a.org/b c)&amp;\\"],
  ["link", "/é"],
];
const styles = (s) => Array.from(s.text, (_, at) => at).flatMap((at) => (s.text[at] === "\n" ? [] : s.tagsAt(at)));

test("commonmark.js reads any text back with its styles", () => {
  fc.assert(
    fc.property(taggedOf(PIECES, KINDS), (s) => {
      const back = readBack(toMarkdown(s));
      expect([back.text, styles(back)]).toEqual([s.text, styles(s)]);
    }),
    { numRuns: Number(process.env.RUNS ?? 2000) },
  );
});

test("commonmark.js reads any log back from its blocks", () => {
  fc.assert(
    fc.property(textOf([...PIECES.filter((piece) => !/[\r\x1b]/.test(piece)), "```", "\n````"]), (text) => {
      const blocks = [...nodesOf(toMarkdown(`${text}\n`, { fenced: true }))].filter(
        ({ node }) => node.type !== "document",
      );
      expect(blocks.map(({ node }) => node.literal)).toEqual([`${text}\n`]);
    }),
  );
});

test.each([
  ["a {bold}b{} {italic}c{} {bold italic}d{} {monospace}e`", "a **b** *c* ***d*** `` e` ``"],
  ["{bold}a{bold italic}b{italic}c", "<strong>a*b*</strong>*c*"],
  ["a{bold}(b){}c {strike}d", "a<strong>(b)</strong>c <del>d</del>"],
  ["{link=/a}b{}\n{fg=1}c\n\n{link=javascript:x}d", "[b](/a)\\\nc\n\nd"],
  ["1. *a* <b>", "1\\. \\*a\\* \\<b\\>"],
])("%j is written as %j", (notation, markdown) => expect(toMarkdown(t(notation))).toBe(markdown));

test("a log's sections are details, and one with an error is open", () => {
  const log = parseAnsi("a\n::group::<b>\nc\n::group::d\n::error::e\n::endgroup::\n", { format: "github" });
  const fence = (text) => `\`\`\`text\n${text}\n\`\`\``;
  expect(toMarkdown(log).split("\n\n")).toEqual([
    "- **Error:** `e`",
    fence("a"),
    "<details><summary><code>&lt;b&gt;</code></summary>",
    fence("c"),
    "</details>",
    "<details open><summary><code>d</code></summary>",
    fence("e"),
    "</details>\n",
  ]);
});

test("errors and then warnings are listed with their places, and those beyond twenty are counted", () => {
  const log = `${"::warning::old\n".repeat(22)}::error file=a.ts,line=3,title=T::no \`x\`%0Amore\n`;
  const items = toMarkdown(parseAnsi(log, { format: "github" }))
    .split("\n\n")[0]
    .split("\n");
  expect([items.length, items[0], items[1], items.at(-1)]).toEqual([
    22,
    "- **Error:** `` a.ts:3: T: no `x` ``",
    "- **Warning:** `old`",
    "- 2 more warnings",
  ]);
});

// Documents of many megabytes, and the functions that read and write them. Each input is made from a size in characters.

/** One flat string, as if it were read from a file. `between` is repeated, with a number in place of each `%`. */
function filled(before, between, after = "") {
  return (size) => {
    const pieces = [Buffer.from(before)];
    for (let length = 0, count = 0; length < size;) {
      let piece = "";
      while (piece.length < 10_000) piece += between.replaceAll("%", count++);
      pieces.push(Buffer.from(piece));
      length += piece.length;
    }
    return Buffer.concat([...pieces, Buffer.from(after)]).toString();
  };
}

const SENTENCE = "The quick brown fox jumps over the lazy dog, and runs off. ";
const heading = (columns) => `${"|h".repeat(columns)}|\n${"|-".repeat(columns)}|\n`;

const MARKDOWN = {
  "a table": filled(heading(3), "| row % | some words | **%** |\n"),
  "a table of short cells": filled(heading(2), "a|b\n"),
  "a table of long cells": filled(heading(2), `|${SENTENCE.repeat(3)}|${SENTENCE}|\n`),
  "a table of many columns": filled(heading(500), `${"| cell text".repeat(500)}|\n`),
  "a table of links": filled(heading(2), "|[a](/%)|`b` *c*|\n"),
  "many tables": filled("", `${heading(2)}${"|a|b|\n".repeat(20)}\n`),
  "a list": filled("", "- item % of a list\n"),
  "nested lists": filled("", "- a\n  - **b**\n    - c\n"),
  "a quote": filled("", `> ${SENTENCE}\n`),
  "a deep quote": filled("> ".repeat(40), SENTENCE),
  "one paragraph": filled("", SENTENCE),
  "one paragraph of short lines": filled("", "a\n"),
  "one paragraph of emphasis": filled("", "*a* **b** "),
  "one paragraph of links": filled("", "[a](/%) "),
  "one paragraph of addresses": filled("", "www.a.org a@b.org "),
  "one paragraph of brackets": filled("", "[a] < & "),
  "one paragraph of formulas": filled("", "$a*b$ \\(x_%\\) "),
  "one paragraph of prices": filled("", "$5 \\[a \\(b $$$ "),
  "one open formula": filled("$$\n", "- a \\\\\n"),
  "lines that open formulas": filled("", "$$ x^2 $$ \\[\n"),
  "a table of formulas": filled(heading(2), "|$a|b$|%|\n"),
  "one word of tildes": filled("", "a~1"),
  "one word of addresses": filled("_", "http://"),
  "one word": filled("", "x"),
  Chinese: filled("", "你好世界，再见。"),
  paragraphs: filled("", `${SENTENCE.repeat(8)}\n\n`),
  "short paragraphs": filled("", "a\n\n"),
  "styled paragraphs": filled("", "**a** *b* `c`\n\n"),
  "paragraphs of links": filled("", `${"[a](/%) ".repeat(20)}\n\n`),
  "a manual": filled(
    "",
    `## Part %\n\nSome **bold** and [a link](/%). ${SENTENCE}\n\n- a\n- \`b\`\n\n\`\`\`\nc\n\`\`\`\n\n`,
  ),
  "empty lines": filled("a", "\n", "b"),
  code: filled("```\n", "\tlet a = b < %;\n"),
  "short lines of code": filled("```\n", "a\n"),
  definitions: filled("", "[%]: /a\n"),
  notes: filled("", "a[^%]\n\n[^%]: b\n\n"),
  "front matter": filled("---\n", "a: b\n", "---\n"),
  "an open element": filled("<blockquote>\n\n", `${SENTENCE}*a*\n\n`),
};

const HTML = {
  "a table": filled("<table>", "<tr><td>row %</td><td>some more words</td><td><b>%</b></td></tr>\n"),
  "a table of short cells": filled("<table>", "<tr><td>a<td>b"),
  "a table of long cells": filled("<table>", `<tr><td>${SENTENCE.repeat(3)}<td>${SENTENCE}`),
  "a table of many columns": filled("<table>", `<tr>${"<td>some cell text</td>".repeat(500)}`),
  "a table of links": filled("<table>", '<tr><td><a href="/%">a</a><td><a href="/b">b</a>'),
  "one long cell": filled("<table border=1><tr><td>a<td>", SENTENCE),
  "text astray in a table": filled("<table>", "a "),
  "a list": filled("<ol>", "<li>item % of a list</li>"),
  "one paragraph": filled("<p>", SENTENCE),
  "one word": filled("<p>", "x"),
  Chinese: filled("<p>", "你好世界，再见。"),
  paragraphs: filled("", `<p>${SENTENCE.repeat(8)}</p>\n`),
  "short paragraphs": filled("", "<p>a"),
  "styled paragraphs": filled("<b><i><u>", "<p>a"),
  "line breaks": filled("<p>", "a<br>"),
  emphasis: filled("<p>", "<b>a</b> <i>b</i> "),
  links: filled("<p>", '<a href="/%">a</a> '),
  spans: filled("<p>", '<span style="color:red;font-weight:bold">a</span> '),
  "open spans": filled("", "<span>"),
  "raised numbers": filled("<p>", "a<sup>1234567890</sup>"),
  attributes: filled("", "<i a b c d e f g h></i>"),
  "an inline image": filled('<img src="data:,', "QUJD", '">'),
  comments: filled("", "a<!---->"),
  code: filled("<pre>", "\tlet a = b &lt; %;\n"),
  "short lines of code": filled("<pre>", "a\n"),
  controls: filled("<pre>", "\x01\t"),
};

/** Text in which every `every`th stretch of `length` characters has some tags. */
function styled(unit, length, every, tagsAt) {
  return (size, { TaggedString }) => {
    function* tags() {
      for (let start = 0; start + length <= size; start += length * every) {
        for (const [name, value] of Object.entries(tagsAt(start))) yield { name, value, start, end: start + length };
      }
    }
    return TaggedString.from(filled("", unit)(size), tags());
  };
}

const STYLED = {
  "bold words": styled("word ", 5, 2, () => ({ bold: true })),
  "a style on each character": styled("abc ", 1, 1, (at) => (at % 2 ? { bold: true } : { italic: true })),
  "styles within a link": styled("word ", 5, 1, (at) => ({ link: "/a", [at % 2 ? "bold" : "italic"]: true })),
  links: styled("word ", 5, 2, (at) => ({ link: `/${at}` })),
  "short lines": styled("a\n", 1000, 2, () => ({ bold: true })),
  "short paragraphs": styled("ab\n\n", 2, 2, () => ({ bold: true })),
  "signs to escape": styled("*@a\x01", 1e6, 2, () => ({ bold: true })),
  "sections and errors": styled("a\nb\nc\nd\ne\n", 10, 1, (line) => ({
    logSection: { line },
    logMessage: { level: "error" },
  })),
};

const rowsOf = (length, row) =>
  function* (size, lib) {
    for (let at = 0; at < size; at += length) yield row(at, lib);
  };

const ROWS = {
  "short cells": rowsOf(4, () => ["a", "b"]),
  "one column": rowsOf(2, () => ["a"]),
  "long cells": rowsOf(240, (at) => [SENTENCE.repeat(3) + at, SENTENCE]),
  "many columns": rowsOf(5000, () => new Array(1000).fill("cell")),
  "styled cells": rowsOf(10, (at, { style }) => [style.red(String(at)), "ok"]),
  "a cell of many lines": (size, { style }) => [[style.bold(filled("", "a\n")(size))]],
};

function streamed(source, { MarkdownParser }) {
  const parser = new MarkdownParser({ width: 80 });
  let count = 0;
  for (let at = 0; at < source.length; at += 65_536) count += parser.write(source.slice(at, at + 65_536)).length;
  return count + parser.end().length;
}

/** Each kind of document has the functions that take it and the library, and its inputs. */
export const DOCUMENTS = [
  {
    functions: {
      parseMarkdown: (source, lib) => lib.parseMarkdown(source, { width: 80 }).text,
      MarkdownParser: streamed,
    },
    inputs: MARKDOWN,
  },
  {
    functions: {
      parseHtml: (html, lib) => lib.parseHtml(html).text,
      "parseHtml with layout": (html, lib) => lib.parseHtml(html, { layout: true, width: 80 }).text,
    },
    inputs: HTML,
  },
  {
    functions: {
      toMarkdown: (s, lib) => lib.toMarkdown(s, { fenced: false }),
      "toMarkdown, fenced": (s, lib) => lib.toMarkdown(s, { fenced: true }),
    },
    inputs: STYLED,
  },
  {
    functions: { table: (rows, lib) => lib.table(rows, { width: 80, borderStyle: { faint: true } }).text },
    inputs: ROWS,
  },
];

// A program written against the release 0.3.0.
// It must compile under `strict`, and run, with every later one.
import assert from "node:assert/strict";
import * as lib from "tagged-string";
import { parseAnsi, parseHtml, parseMarkdown, style, TaggedString, toAnsi } from "tagged-string";
import { main } from "tagged-string/cli";
import { fromHast, type FromHastOptions, type ParseHtmlOptions } from "tagged-string/html";
import { MarkdownParser, type ParseMarkdownOptions } from "tagged-string/markdown";
import { digest, findProblems, type Problem, type ProblemMatcher } from "tagged-string/problems";
import { redact } from "tagged-string/secrets";
import * as strings from "tagged-string/strings";
import type { TaggedLogElement, TaggedLogProps } from "tagged-string/viewer.js";

// Strings
const paint: strings.StringStyle = strings.createStyle({ level: 3 });
const red: string = paint.red("a", 1);
assert.equal(red, "\x1b[31ma 1\x1b[39m");
assert.deepEqual([strings.width(red), strings.strip(red), strings.style.bold("")], [3, "a 1", ""]);
assert.deepEqual(
  [strings.wrap(red, 2), strings.truncate(red, 2), strings.slice(red, 2, 3), strings.pad(red, 4)].map((s) =>
    strings.strip(s),
  ),
  ["a\n1", "a…", "1", "a 1 "],
);
assert.equal(strings.table([[red]], { border: "none" }), red);
assert.equal(strings.box("a", { border: "ascii", padding: 0 }), "+-+\n|a|\n+-+");
assert.equal(strings.createHtmlConverter({ classes: true })(red), strings.toHtml(red, { classes: true }));
assert.equal(toAnsi(style.red("a"), { embedded: true }), "\x1b[31ma\x1b[39m");

// Logs
const format: lib.FormatDescription = { sectionStart: "^Phase (?<name>.*)", error: /^bad/ };
const log = parseAnsi("Phase one\nfine\nodd a.c\n", { format });
const matcher: ProblemMatcher = { owner: "odd", pattern: [{ regexp: "^(odd) (.*)$", message: 1, file: 2 }] };
const [problem]: Problem[] = findProblems(log, { matchers: [matcher] });
assert.deepEqual([problem.level, problem.file, log.tagAt(0, "logSection")?.name], ["error", "a.c", "one"]);
assert.equal(digest(log, { maxLines: 50, maxChars: 1000, matchers: [matcher] }).text, log.text);
const formats: lib.FormatName[] = ["journald", "stamped"];
for (const name of formats) assert.equal(lib.stripAnsi("", { format: name }), "");
assert.equal(redact("a key", "key"), "a ***");

// Documents
const html: ParseHtmlOptions = { layout: true, width: 20, links: "text", headings: "text" };
assert.equal(parseHtml('<h2>A</h2><ol start=2><li><a href="/b">c</a></ol>', html).text, "## A\n\n2. c (/b)");
const hast: FromHastOptions = { classStyles: { word: style.bold }, theme: "light" };
const markdown: ParseMarkdownOptions = {
  width: 20,
  links: "tags",
  headings: "tags",
  highlight(code, language) {
    const children = [{ type: "text", value: code }];
    const tree = { type: "element", tagName: "span", properties: { className: ["word"] }, children };
    return language === "js" ? fromHast(tree, hast) : undefined;
  },
};
assert.equal(parseMarkdown("```js\na\n```", markdown).tagAt(4, "bold"), true);
const parser = new MarkdownParser(markdown);
const lines: TaggedString[] = [...parser.write("a\n\n"), ...parser.write(Uint8Array.of(0x62))];
assert.deepEqual([lines.join(""), parser.pending().join(""), parser.end().join("")], ["a\n", "\nb\n", "\nb\n"]);
assert.equal(toAnsi(style.link("/a")("b"), { links: "text" }), "b (/a)");
assert.equal(toAnsi("a", { links: "osc8" }), "a");

// Tables and boxes
const wide: lib.TableCell = { text: "w", colSpan: 2, rowSpan: 1, align: "right", verticalAlign: "top" };
const verticalAlign: lib.VerticalAlign = "bottom";
const margin: lib.Spacing = { left: 1 };
const grid: lib.TableOptions = { columnWidths: [1, 1], cellPadding: 0, rowRules: true, truncate: true, verticalAlign };
assert.equal(
  lib.table([[wide], ["a", "b"]], { ...grid, border: "ascii", margin }).text,
  " +---+\n |  w|\n +-+-+\n |a|b|\n +-+-+",
);
const frame: lib.BoxOptions = { width: 7, fill: true, height: 3, float: "left", titleAlign: "right", verticalAlign };
assert.equal(lib.box("a", { ...frame, border: "ascii", contentStyle: style.bold }).text, "+-----+\n| a   |\n+-----+");

// The viewer needs a browser, so this is only compiled.
export function use(element: TaggedLogElement): TaggedLogProps {
  element.matchers = [matcher];
  return { src: "a.log.gz", raw: "a.log", "no-problems": true };
}

assert.equal(await main(["--version"]), 0);

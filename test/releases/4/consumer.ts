// A program written against the release 0.4.0.
// It must compile under `strict`, and run, with every later one.
import assert from "node:assert/strict";
import * as lib from "tagged-string";
import { parseMarkdown, style, TaggedString, toHtml } from "tagged-string";
import { type Change, type ChangeInit, Changes, type ChangesJSON, showDiff } from "tagged-string/changes";
import { main } from "tagged-string/cli";
import { type Report, type ReportedProblem, reportOf } from "tagged-string/problems";
import * as strings from "tagged-string/strings";
import { applyStyles, looksLike, type TagStyles } from "tagged-string/style";
import { serializer, toLookLike } from "tagged-string/testing";

// Changes
const s = TaggedString.of("one two").withTag(0, 3, style.bold.red);
const edits: ChangeInit[] = [{ start: 4, end: 7, insert: "three" }];
const changes = Changes.of(edits, s.length);
const [change]: readonly Change[] = changes.edits;
const stored: ChangesJSON = changes.toJSON();
assert.deepEqual([change.start, changes.mapPosition(7, "after"), changes.mapRange(0, 3)], [4, 9, { start: 0, end: 3 }]);
assert.ok(changes.invert(s).apply(Changes.fromJSON(stored).apply(s)).equals(s));
assert.equal(Changes.between("a b", "a c", { by: "word" }).apply("a b").text, "a c");
assert.equal(showDiff("a", "a").text, "a");

// Tags and styles
const noted = TaggedString.of("abc").withTag(0, 2, "note", 1).withTag(1, 3, "note", 2);
assert.equal([...noted.runs({ stack: ["note"] })].length, 3);
const styles: TagStyles = { note: style.underline };
assert.ok(looksLike(applyStyles(noted, styles), style.underline("abc")));
assert.ok(serializer.test(s) && toLookLike(s, s).pass);
const html: lib.HtmlOptions = { tags: { bold: "strong" }, unsplit: ["note"], elements: false, whitespace: "markup" };
assert.equal(toHtml(style.bold("a").concat("\n b"), html), "<strong>a</strong><br>&nbsp;b");

// Problems
const report: Report = reportOf("a.c:3:14: error: no\nFinished: FAILURE\n");
const [problem]: readonly ReportedProblem[] = report.problems;
const verdict: "passed" | "failed" | "unknown" = report.verdict;
assert.deepEqual(
  [verdict, problem.level, problem.file, problem.line, problem.column],
  ["failed", "error", "a.c", 3, 14],
);

// Markdown
const markdown: lib.ParseMarkdownOptions = {
  wrapCode: true,
  breaks: true,
  narrowTables: "records",
  styles: { code: style.bold, heading: [style.red], quote: style.italic, link: style.blue },
};
const document = parseMarkdown("`a`\n$b*c*$", markdown);
assert.deepEqual([document.text, document.tagAt(0, "bold")], ["a\n$b*c*$", true]);
assert.equal(lib.toMarkdown("@a", { mentions: true }).trim(), "@a");

// The options of other packages
const wrapping: lib.WrapOptions & strings.StringWrapOptions = { hard: true, wordWrap: false, hangingIndent: 0 };
assert.equal(strings.wrap("ab cd", 4, wrapping), lib.wrap("ab cd", 4, wrapping).join("\n"));
const cutting: strings.StringTruncateOptions = {
  space: true,
  truncationCharacter: ".",
  preferTruncationOnSpace: false,
};
assert.equal(strings.truncate("abcdef", 4, cutting), "ab .");
const measuring: strings.StringWidthOptions = { ambiguousIsNarrow: false, countAnsiEscapeCodes: true };
assert.deepEqual([strings.width("°\x1b[m", measuring), lib.width("°", { ambiguousIsNarrow: false })], [4, 2]);
const paint = strings.createStyle({ level: 1, links: "text", stream: process.stderr });
assert.equal(paint.link("/a")("b"), "b (/a)");
assert.ok(strings.createStyle(lib.detectColor()).level >= 0);

assert.equal(await main(["--version"]), 0);

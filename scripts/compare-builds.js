// Node loads another build than the modules that are compiled from the source, with copies of some libraries. This
// holds the one to the other wherever a library does the work. Usage: node scripts/compare-builds.js SPECIFIER...
// The specifiers are required from the current folder.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import * as source from "../dist/index.js";
import { filesIn, root } from "./workspace.js";

const require = createRequire(join(process.cwd(), "user.js"));
const installed = Object.assign({}, ...process.argv.slice(2).map((specifier) => require(specifier)));

const range = (length) => Array.from({ length }, (_, index) => index);
const ENCODINGS = [
  ...[2, 3, 4, 5, 6, 7, 8, "8-i", 10, 13, 14, 15, 16].map((part) => `iso-8859-${part}`),
  ...[874, ...range(9).map((index) => 1250 + index)].map((page) => `windows-${page}`),
  ..."ibm866 koi8-r koi8-u macintosh x-mac-cyrillic x-user-defined utf-16".split(" "),
  ..."gbk gb18030 big5 euc-jp iso-2022-jp shift_jis euc-kr".split(" "),
];
/** Each byte outside ASCII before each byte that is no control, a line for each pair. */
const PAIRS = Uint8Array.from(range(128).flatMap((lead) => range(224).flatMap((tail) => [128 + lead, 32 + tail, 10])));
const CHARACTERS = range(0x20000 / 7).map((index) => String.fromCodePoint(7 * index).toWellFormed());
const PAGES = filesIn(join(root, "docs")).filter((path) => path.endsWith(".md"));
const HTML = '<p style="color:rebeccapurple">a &eacute;&notit; <b>b<i>c</b>d</i><table>e';

const JOBS = {
  ...Object.fromEntries(ENCODINGS.map((encoding) => [encoding, (lib) => lib.stripAnsi(PAIRS, { encoding })])),
  widths: (lib) => CHARACTERS.map((each) => lib.width(each) + 3 * lib.width(each, { ambiguousAsWide: true })),
  breaks: (lib) => lib.wrap(CHARACTERS.join(""), 9),
  markdown: (lib) => PAGES.map((path) => lib.parseMarkdown(readFileSync(path, "utf8"), { width: 60 })),
  html: (lib) => [lib.parseHtml(HTML), lib.unescapeHtml(HTML), lib.escapeHtml("é≤", "named")],
  hast: (lib) => lib.toHast("a", { element: "td", attributes: { class: "b c", colspan: 2 } }),
};

for (const [name, job] of Object.entries(JOBS)) {
  assert.ok(JSON.stringify(job(installed)) === JSON.stringify(job(source)), `The builds differ for ${name}`);
}
console.log(`compare-builds: ${Object.keys(JOBS).length} passed, 0 failed`);

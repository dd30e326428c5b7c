// Shows a source file with a compiler's diagnostics, which overlap and count bytes. It prints HTML, or with --ansi
// text for a terminal. Usage: node examples/annotated-source.js [--ansi]
import { printLine, style, tagged, TaggedString, toHtml } from "tagged-string";

const SOURCE = 'fn main() {\n    let größe: u8 = "groß".len() * 300;\n}';

const DIAGNOSTICS = [
  { bytes: [34, 53], level: "error", message: "expected `u8`, found `usize`" },
  { bytes: [42, 53], level: "warning", message: "this can overflow" },
  { bytes: [20, 27], level: "warning", message: "unused variable" },
];

const tags = DIAGNOSTICS.map(({ bytes: [start, end], ...value }) => ({ name: "diagnostic", value, start, end }));
const s = TaggedString.from(SOURCE, tags, { unit: "utf8" }).highlight(/\b(?:fn|let)\b/, style.magenta);

if (process.argv.includes("--ansi")) {
  const colorOf = ({ level }) => (level === "error" ? "red" : "yellow");
  const underlines = (tag) => [
    { ...tag, name: "underline", value: "curly" },
    { ...tag, name: "underlineColor", value: colorOf(tag.value) },
  ];
  printLine(s.mapTags((tag) => (tag.name === "diagnostic" ? underlines(tag) : tag)));
  for (const { value, start, end } of s.tags({ names: ["diagnostic"] })) {
    printLine(tagged`${style[colorOf(value)](value.level)}: ${s.slice(start, end)}: ${value.message}`);
  }
} else {
  const diagnostic = ({ level, message }) => ({ element: "mark", attributes: { class: level, title: message } });
  console.log(toHtml(s, { element: "pre", stack: ["diagnostic"], tags: { diagnostic } }));
}

// A program written against the second release.
// It must compile under `strict`, and run, with every later one.
import assert from "node:assert/strict";
import * as lib from "tagged-string";
import { ansiToHtml, isTag, parseAnsi, stripAnsi, style, TaggedString, toAnsi, toHtml } from "tagged-string";
import { main } from "tagged-string/cli";
import { parseMarkdown, toMarkdown } from "tagged-string/markdown";
import { toSvg, type ToSvgOptions } from "tagged-string/svg";
import type { LineSelection, TaggedLogElement, TaggedLogProps } from "tagged-string/viewer";

declare module "tagged-string" {
  interface TagTypes {
    comment: { by: string };
    count: number;
  }
}

// Types that carry through
const comments = [
  { name: "comment", value: { by: "a" }, start: 0, end: 3 },
  { name: "comment", value: { by: "b" }, start: 2, end: 4 },
];
const s = TaggedString.from("éxy", comments, { unit: "utf8" }).withTag(0, 1, "count", 7);
const details: string[] = [];
for (const tag of s.tags({ names: ["comment", "count"], unit: "codePoint" })) {
  details.push(tag.name === "comment" ? tag.value.by : tag.value.toFixed());
}
for (const tag of s.tagList) if (isTag(tag, "count")) details.push(tag.value.toFixed(1));
assert.deepEqual(details, ["a", "b", "7", "7.0"]);
// @ts-expect-error A colour needs a value.
s.withTag(0, 1, "fg");
const flag: Parameters<TaggedString["withTag"]> = [0, 1, "bold"];
assert.equal(s.withTag(...flag).tagAt(0, "bold"), true);

const html = toHtml(s.mergeTags({ stack: ["comment"] }), {
  stack: ["comment"],
  tags: { comment: ({ by }) => ({ element: "mark", attributes: { title: by } }) },
});
assert.equal(html, '<mark title="a">é<mark title="b">x</mark></mark><mark title="b">y</mark>');
const events: lib.NestEvent[] = [...s.nest({ names: ["comment"] })];
assert.deepEqual(
  events.map((event) => (event.type === "text" ? event.text : event.type)),
  ["open", "é", "close", "open", "xy", "close"],
);
const lines = ["\x1b[1ma"];
assert.deepEqual(lines.map(stripAnsi), ["a"]);
assert.deepEqual(lines.map(parseAnsi).map(toAnsi), ["\x1b[1ma\x1b[0m"]);
assert.deepEqual(lines.map(ansiToHtml), lines.map(parseAnsi).map(toHtml));

// Styles and markup
assert.notDeepEqual(style.red("a"), style.green("a"));
assert.ok(style.dim.gray.bgRedBright.inverse.equals(style.faint.brightBlack.bgBrightRed.reverse));
const look: lib.ComputedStyle = lib.computeStyle(style.bold.hex("#f00").tags, { theme: "light", grid: true });
assert.deepEqual([look.fg, look.bold], ["#ff0000", true]);
const markup: lib.ParseMarkupOptions = { values: { n: 1 }, styles: { warn: style.ansi256(3) }, strict: true };
assert.equal(toAnsi(lib.parseMarkup(`<warn>{n}</>${lib.escapeMarkup("<")}`, markup)), "\x1b[33m1\x1b[0m<");
assert.equal(stripAnsi(lib.ansi`a ${style.bold("b")}`), "a b");

// Layout
assert.deepEqual(lib.wrap("a well-known", 10, { breakHyphens: false }).map(String), ["a", "well-known"]);
assert.equal(lib.width("°", { ambiguousAsWide: true }), 2);
assert.equal(lib.truncate("one two three", 10, { atWord: true }).text, "one two…");
assert.equal(lib.sliceColumns("山a", 1, 3, { pad: true }).text, " a");
const grid: lib.TableOptions = { width: 20, header: true, align: ["right"], border: "ascii", borderStyle: style.faint };
assert.equal(lib.table([["n"], [10]], grid).text, "+----+\n|  n |\n+----+\n| 10 |\n+----+");
assert.equal(lib.box("a", { title: "", padding: [0, 0], align: "center", border: "rounded" }).text, "╭─╮\n│a│\n╰─╯");

// Logs
const formats: lib.FormatName[] = ["github", "gitlab", "azure", "buildkite", "travis", "teamcity", "jenkins"];
formats.push("docker", "cri", "asciicast", "script");
for (const format of formats) assert.equal(stripAnsi("", { format }), "");
const job = "2024-05-01T10:00:00.0000000Z ##[group]a\n2024-05-01T10:00:02.0000000Z ##[error]b\n";
const log = parseAnsi(job, { format: "auto", grid: true });
const message: lib.LogMessage | undefined = log.tagAt(2, "logMessage");
const durations: lib.LogDuration[] = [...log.tags({ names: ["logDuration"] })].map(({ value }) => value);
assert.deepEqual([message?.level, durations[0].milliseconds], ["error", 2000]);
assert.equal(stripAnsi("abc", { columns: 2, unwrap: true, format: "plain" }), "abc");
const warnings: lib.ParseWarning[] = [];
stripAnsi("\\x1b[1ma", { onWarning: (warning) => warnings.push(warning) });
lib.redact("a", /b/, { onWarning: (warning) => warnings.push(warning) });
assert.deepEqual(
  warnings.map(({ code }) => code),
  ["unescape", "unmatchedPattern"],
);
assert.equal(stripAnsi(new Uint8Array([0xc4]), { encoding: "cp437" }), "─");
const convert: (line: string) => string = lib.createLineConverter({ classes: true });
assert.equal(convert("\x1b[1m") + convert("a"), '<span class="ansi-bold">a</span>');
assert.equal(ansiToHtml(job, { format: "github", element: "pre" }), "<pre>a\nb\n</pre>");

// Pictures and Markdown
const picture: ToSvgOptions = { theme: "auto", frame: true, title: "a", minColumns: 9, fontSize: 12, fontFamily: "A" };
assert.match(toSvg(log, picture), /^<svg /);
assert.equal(toMarkdown(parseMarkdown("**a**", { width: 9 }), { fenced: false }), "**a**");

// The viewer needs a browser, so this is only compiled.
export function use(element: TaggedLogElement, lines: LineSelection): TaggedLogProps {
  element.src = "a.log";
  element.wrap = true;
  element.selectedLines = lines;
  element.setAllFolded(element.filter(/a/, { context: 2 }) > 0);
  element.scrollToLine(element.nextError() ?? element.previousError() ?? 0);
  element.addEventListener("lineselect", ({ detail }) => detail?.first.toFixed());
  element.addEventListener("error", ({ message }) => message.trim());
  return { src: "a.log", format: "auto", "no-toolbar": true, onend: () => element.clear() };
}

assert.equal(await main(["--version"]), 0);

// A program written against the first release, 8b9028b.
// It must compile under `strict`, and run, with every later one.
import assert from "node:assert/strict";
import * as lib from "tagged-string";
import { ansiToHtml, parseAnsi, style, tagged, TaggedString, toAnsi, toHtml } from "tagged-string";
import type { AnsiToHtmlOptions, HtmlOptions, ParseOptions, Run, Tag, TagInit, Tags, Theme } from "tagged-string";
import { main } from "tagged-string/cli";
import type { LogRange, TaggedLogElement } from "tagged-string/viewer";

declare module "tagged-string" {
  interface TagTypes {
    severity: "warning" | "error";
    note: { by: string };
    flagged: boolean;
  }
}

// Tags
const s = TaggedString.of("disk is full", { italic: true, other: [1] })
  .withTag(0, 4, "bold")
  .withTag(0, 4, "flagged")
  .withTag(0, 4, "underline")
  .withTag(0, 4, "anything")
  .withTag(5, 12, "severity", "error", { grow: "end" })
  .withTag(5, 7, "note", { by: "me" });
const severity: "warning" | "error" | undefined = s.tagAt(6, "severity");
const by: string | undefined = s.tagsAt(6).note?.by;
assert.deepEqual([severity, by], ["error", "me"]);
// @ts-expect-error A declared name is typed.
s.withTag(0, 1, "severity", "fine");

const retag = <Name extends string>(name: Name, value: lib.TagValue<Name>) => s.withTag(0, 1, name, value);
const mark = (name: string, value?: unknown) => s.withTag(0, 1, name, value).withTag(1, 2, name);
const maybe = (color: lib.Color | undefined) => s.withTag(0, 1, "fg", color);
assert.deepEqual(
  [retag("fg", 1), mark("fg", 1).slice(0, 1), maybe(1)].map((each) => each.tagAt(0, "fg")),
  [1, 1, 1],
);

const all: Tag[] = [...s.tags()];
const own: Tag = { name: String("fg"), value: 2 as unknown, start: 0, end: 1 };
interface Comment extends Tag {
  author?: string;
}
const comment: Comment = own;
const inits: TagInit[] = [...all, comment, { name: "strike", start: 0, end: 1 }];
for (const tag of s.tags({ names: ["severity"], start: 0, end: 12 })) assert.equal(tag.value as string, "error");
for (const tag of s.tags()) {
  if (tag.name === "note") assert.equal((tag.value as { by: string }).by, "me");
  const copy: Tag = tag;
  copy.name = "renamed";
  copy.value = 3;
}
const mapped = TaggedString.from(s.text, inits)
  .mapTags((tag) => (tag.name === "severity" ? { ...tag, name: "bg", value: "red" } : tag))
  .mapTags((tag: Tag): TagInit[] => [tag])
  .filterTags((tag: Tag) => tag.name !== "other" && tag.value !== false)
  .mergeTags();
const runs: Run[] = [...mapped.runs({ names: new Set(["bg"]) })];
assert.deepEqual(
  runs.map(({ text, tags }): [string, Tags] => [text, tags]),
  [
    ["disk ", {}],
    ["is full", { bg: "red" }],
  ],
);
assert.ok(TaggedString.fromJSON(JSON.parse(JSON.stringify(s))).equals(s));
assert.ok(Object.isFrozen(s));

// String methods
const line = tagged`${style.red("a")}-${[1, 2]}`.replace(/(?<n>\d)/, (match, n: TaggedString) => match.concat(n));
assert.equal(line.edit([{ start: 0, end: 1, text: "b" }], { inherit: true }).toUpperCase().text, "B-11,2");
assert.equal(TaggedString.of("%3s").format(style.bold("x")).tagAt(2, "bold"), true);
assert.equal(new lib.TaggedStringBuilder().push(style.bold).append("a", { fg: 1 }).pop().build().length, 1);

// The terminal
assert.equal(
  toAnsi(style.bold.hex("#ff8700")`a`, { level: 2, colon: true, noColor: false }),
  "\x1b[1;38:5:208ma\x1b[0m",
);
assert.equal(String(style.with("bold red on blue").omit("bg")), "bold red");
assert.deepEqual(lib.detectColor({ isTTY: true }, { TERM: "xterm-256color" }, "linux"), { level: 2, noColor: false });
let printed = "";
const stream: lib.OutputStream = { write: (text) => (printed += text) };
lib.printLine(style.red("a"), stream, { level: 1, allowControls: false });
new lib.AnsiWriter(stream, { level: 1 }).push(style.bold).write("b").pop().flush().reset();
assert.equal(printed + lib.control.cursorUp(2), "\x1b[31ma\x1b[0m\n\x1b[1mb\x1b[0m\x1b[2A");

// Layout
const wrapping: lib.WrapOptions = { trim: true, breakWords: true, hangingIndent: 1, tabSize: 4 };
assert.deepEqual(lib.wrap("well-known words", 7, wrapping).map(String), ["well-", " known", " words"]);
assert.equal(lib.truncate("abcdef", 4, { ellipsis: "~", position: "middle" }).text, "ab~f");
assert.equal(lib.pad(lib.sliceColumns("山川a", 1, 5), 5, { align: "right", fill: "." }).text, "..川a");
assert.equal(lib.width(lib.expandTabs("a\tb", { tabSize: 4 })), 5);

// Logs
const parsing: ParseOptions = {
  mode: "screen",
  columns: 80,
  window: 24,
  encoding: "utf-8",
  unescape: true,
  crNewlines: false,
  sections: true,
  timestamps: true,
  linkify: true,
};
const log = parseAnsi("2024-05-01T10:00:00.0000000Z ##[group]Build\n\\x1b[1mhttps://example.org\n", parsing);
const section: lib.LogSection | undefined = log.tagAt(0, "logSection");
assert.deepEqual(section, { name: "Build", collapsed: true, depth: 0, line: 0 });
assert.equal(toAnsi(parseAnsi("\x1b[01ma\r", { mode: "lossless" }), { verbatim: true }), "\x1b[01ma\r");
const parser = new lib.AnsiParser({ window: 1 });
assert.deepEqual([parser.write("a\nb"), parser.pending(), parser.end()].flat().map(String), ["a\n", "b", "b"]);
const secrets: lib.Secrets = ["hunter2", /k=\d+/];
const redacted: string = lib.redact("hunter2 k=1", secrets, { replacement: "#" });
assert.equal(redacted + lib.redact(style.bold("hunter2"), "hunter2").text, "# #***");
const strip: (input: lib.Input, options?: ParseOptions) => string = lib.stripAnsi;
const noOptions: Parameters<typeof lib.stripAnsi>[1] = undefined;
const level: Parameters<typeof toAnsi>[1] = { level: 0 };
assert.equal(strip(new Uint8Array([97]), noOptions) + toAnsi("b", level), "ab");

// HTML
const theme: Theme = { ...lib.getTheme("xterm"), background: "#111" };
const html: HtmlOptions = {
  theme: { light: "light", dark: theme },
  classes: true,
  classPrefix: "t-",
  boldAsBright: true,
  minContrast: 1,
  styles: { bold: { "font-weight": "600" } },
  element: "p",
  attributes: { id: "x", hidden: false },
  runElement: "span",
  wrapPlain: false,
  schemes: ["https"],
  allowRaw: false,
  escape: (text) => lib.escapeHtml(text, "ascii"),
  tags: {
    severity: (value: "warning" | "error") => ({ element: "mark", attributes: { class: value } }),
    note: () => null,
    flagged: "em",
    anything: (value: boolean) => (value ? "u" : undefined),
  },
};
assert.equal(toHtml(s.slice(8).withoutTag(0, 4, "italic"), html), '<p id="x"><mark class="error">full</mark></p>');
const byName: Record<string, lib.ElementChoice | ((value: never) => lib.ElementChoice)> = { severity: "b" };
const narrower: HtmlOptions = { tags: { severity: (value: "error") => (value === "error" ? "b" : "i") } };
assert.equal(toHtml(s.slice(8), { tags: byName }), toHtml(s.slice(8), narrower));
assert.equal(lib.toHast(lib.rawHtml("<br>")).children.length, 1);
assert.match(lib.toHtmlPage(log, { title: "T", lineNumbers: true, theme: "auto" }), /id="L2"/);
assert.match(lib.stylesheet({ selectorPrefix: "#o " }), /#o \.ansi-bold/);
assert.equal(lib.parseHtml("<b>a</b> b", { whiteSpace: "preserve", theme: "dark" }).tagAt(0, "bold"), true);
let written = "";
new lib.HtmlWriter({ write: (piece) => (written += piece) }, { escape: "named" }).open("p").text("é").end();
assert.equal(written + lib.unescapeHtml("&lt;"), "<p>&eacute;</p><");

const converting: AnsiToHtmlOptions = { columns: 9, window: 2, classes: true, classPrefix: "t-", wrapPlain: false };
assert.equal(ansiToHtml("\x1b[1ma", converting), '<span class="t-bold">a</span>');
const through = (transform: TransformStream<lib.Input, Uint8Array>) =>
  new Response(new Blob(["\x1b[1ma"]).stream().pipeThrough(transform)).text();
assert.match(await through(new lib.AnsiToHtmlStream({ page: true, title: "T", lineNumbers: true })), /<title>T</);
assert.equal(await through(new lib.AnsiToTextStream({ mode: "strict" })), "a");
assert.equal(await through(new lib.AnsiToAnsiStream({ level: 1, window: 1 })), "\x1b[1ma\x1b[0m");

// The viewer and the command
export function useViewer(viewer: TaggedLogElement): string {
  viewer.parseOptions = { window: 10 };
  viewer.theme = theme;
  viewer.following = true;
  viewer.write("a\n");
  viewer.end();
  viewer.setFolded(0, viewer.search(/a/) > viewer.lineCount);
  viewer.scrollToLine(0);
  const range: LogRange | undefined = viewer.findNext() ?? viewer.findPrevious() ?? viewer.selection;
  return viewer.getText(range) + viewer.getAnsi();
}
const status: number = await main(["--version"]);
assert.equal(status, 0);

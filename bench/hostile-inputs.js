// Inputs that a careless implementation takes quadratic time or unbounded memory for, and the functions that read them.
import * as lib from "tagged-string";
import * as strings from "tagged-string/strings";

const { TaggedString } = lib;
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join("");

const PARSE = {
  unescape: true,
  sections: true,
  timestamps: true,
  linkify: true,
  unwrap: true,
  grid: true,
  onWarning() {},
};
const HTML = { classes: true, grid: true, minContrast: 4.5, boldAsBright: true, wrapPlain: true, theme: "auto" };
const PAGE = { ...HTML, lineNumbers: true };
const SECRETS = ["hunter2", "aaaa", "a\nkey", /key=\w+/];

const streamed = (stream, text) => new Response(new Blob([text]).stream().pipeThrough(stream)).text();

function tagged(n, tagOf) {
  return TaggedString.from(
    "ab\n".repeat(n),
    Array.from({ length: n }, (_, index) => tagOf(index)),
  );
}

/** Each kind of input has the functions that read it, and its inputs, each with its n. */
export const KINDS = {
  logs: {
    functions: {
      parseAnsi: (log) => lib.parseAnsi(log, PARSE).length,
      "parseAnsi, auto": (log) => lib.parseAnsi(log, { ...PARSE, format: "auto", crNewlines: true }).length,
      "parseAnsi, lossless": (log) => lib.parseAnsi(log, { ...PARSE, mode: "lossless" }).length,
      "stripAnsi, large window": (log) => lib.stripAnsi(log, { ...PARSE, window: 100_000, columns: 500 }),
      ansiToHtml: (log) => lib.ansiToHtml(log, { ...PARSE, ...HTML }),
      createLineConverter: (log) => log.split("\n").map(lib.createLineConverter({ ...PARSE, ...HTML })).length,
      AnsiToHtmlStream: (log) => streamed(new lib.AnsiToHtmlStream({ ...PARSE, ...PAGE, page: true }), log),
      AnsiToAnsiStream: (log) => streamed(new lib.AnsiToAnsiStream({ ...PARSE, level: 2 }), log),
      AnsiToTextStream: (log) => streamed(new lib.AnsiToTextStream(PARSE), log),
      redact: (log) => lib.redact(log, SECRETS),
      "redact, a long literal": (log) => lib.redact(log, log.slice(0, log.length / 100)),
    },
    inputs: {
      "one long line": [(n) => "x".repeat(n), 2e5],
      "a heading of slashes": [(n) => `--- ${"/".repeat(n)} x`, 1e5],
      "a heading of paths": [(n) => `--- ${"a/b.c,".repeat(n)} x`, 2e4],
      "carriage returns": [(n) => times(n, (index) => `frame ${index}\r`), 1e4],
      colours: [(n) => times(n, (index) => `\x1b[38;2;0;${index >> 8};${index & 255}mx`), 5e3],
      "cursor moves": [(n) => "\x1b[999C\x1b[99Ax\x1b[99B\x1b[999Dy".repeat(n), 3e3],
      "combining marks": [(n) => `a\rb${"\u0301".repeat(n)}`, 2e4],
      "repeats of a growing cluster": [(n) => `xx\ra${"\x1b[2G\u0301\x1b[b".repeat(n)}`, 3e3],
      "reverse line feeds": [(n) => "x\x1bM".repeat(n), 5e3],
      "inserted lines": [(n) => `\n${"x\x1b[L".repeat(n)}`, 4e3],
      "a long link over many lines": [(n) => `\x1b]8;;http://a/${"a".repeat(n)}\x07${"x\n".repeat(n)}`, 6e3],
      URLs: [(n) => "http://a(".repeat(n), 1e4],
      "an endless payload": [(n) => `\x1b]52;c;${"QUJD\n".repeat(n)}`, 1e4],
      "sections and errors": [(n) => "##[group]a\n##[error]b\n".repeat(n), 2e3],
      "an overlapping secret": [(n) => "a%61\\u0061".repeat(n), 5e3],
    },
  },
  strings: {
    functions: {
      "strings: style and toHtml": (log) => strings.toHtml(strings.createStyle({ level: 3 }).red(log)),
      "strings: cuts": (log) => strings.truncate(log, 30) + strings.slice(log, 5, -5) + strings.pad(log, 30),
      "strings: wrap and box": (log) => strings.wrap(log, 40) + strings.box(log, { width: 40 }),
    },
    inputs: {
      "one long line": [(n) => "x".repeat(n), 2e5],
      colours: [(n) => times(n, (index) => `\x1b[38;2;0;${index >> 8};${index & 255}mx`), 5e3],
      "styled lines": [(n) => `\x1b[1m${"a b\r\n".repeat(n)}`, 5e3],
      "other sequences": [(n) => "x\t\x1b[K".repeat(n), 5e3],
      "sequences without an end": [(n) => "\x1b]0;a\x1b[1".repeat(n), 5e3],
      "controls after an escape": [(n) => `\x1b${"\0".repeat(n)}`, 1e5],
      "combining marks": [(n) => `a${"\u0301".repeat(n)}`, 2e4],
    },
  },
  problems: {
    functions: {
      findProblems: (log) => lib.findProblems(log).length,
      digest: (log) => lib.digest(log, { maxLines: Infinity, maxChars: log.length >> 1 }).length,
    },
    inputs: {
      errors: [(n) => times(n, (index) => `a.c:${index}:1: error: no\n`), 3e3],
      "one long passage": [(n) => `Error: no\n${times(n, (index) => `  at f (a.js:${index}:1)\n`)}`, 3e3],
      steps: [(n) => times(n, (index) => `$ a${index}\nError: no\nThe command "a${index}" exited with 1.\n`), 2e3],
      "failures and successes in turn": [
        (n) => "Error: no\nTests: 1 failed, 1 total\nError: no\nBUILD SUCCESS\n".repeat(n),
        1e3,
      ],
      "retries and steps that pass": [
        (n) => "Error: no\nRetrying in 1s\n".repeat(n) + '$ a\nThe command "a" exited with 0.\n'.repeat(n),
        1e3,
      ],
      "long lines that two parts of a pattern can share": [
        (n) =>
          ["some jobs ", "]", "- ", "1 "].map((unit) => `${unit.repeat(999).slice(0, 990)}error\n`.repeat(n)).join(""),
        50,
      ],
      "long lines of near misses": [(n) => `${"1 a.b:1 error".repeat(99)}\n${" ".repeat(999)}err \n`.repeat(n), 50],
    },
  },
  "a growing line": {
    functions: {
      "AnsiParser, pending": (chunks) => {
        const parser = new lib.AnsiParser();
        return chunks.filter((chunk) => parser.write(chunk) && parser.pending()).length;
      },
    },
    inputs: { "a write at a time": [(n) => new Array(n).fill("some \x1b[1mwords\x1b[m ".repeat(4)), 2e3] },
  },
  tags: {
    functions: {
      toAnsi: (s) => lib.toAnsi(s, { level: 2 }) + lib.toAnsi(s, { verbatim: true }),
      toHtml: (s) => lib.toHtml(s, HTML),
      toHast: (s) => lib.toHast(s, HTML).children.length,
      toHtmlPage: (s) => lib.toHtmlPage(s, PAGE),
      toMarkdown: (s) => lib.toMarkdown(s) + lib.toMarkdown(s, { fenced: true }),
      toSvg: (s) => lib.toSvg(s, { theme: "auto", title: "a" }),
      "split, lines, wrap": (s) => s.split("\n").length + s.lines().length + lib.wrap(s, 1).length,
      equals: (s) => s.equals(s.concat("")),
      replaceAll: (s) => s.replaceAll("a", "c").length,
      "mergeTags, JSON": (s) => TaggedString.fromJSON(s.mergeTags().toJSON()).length,
      "Changes, with an undo": (s) => {
        const changes = lib.Changes.between(s, s.text.replaceAll("ab\nab", "ab\nc"));
        return changes.invert(s).apply(changes.apply(s)).length + changes.lostTags(s).length;
      },
      "applyStyles, looksLike": (s) => lib.looksLike(lib.applyStyles(s, { fg: lib.style.bold }), s),
      "redact, tagged": (s) => lib.redact(s, SECRETS).length,
    },
    inputs: {
      "a tag on each line": [
        (n) => tagged(n, (at) => ({ name: "fg", value: at % 8, start: 3 * at, end: 3 * at + 2 })),
        2e3,
      ],
      "long tags of one name": [
        (n) => tagged(n, (at) => ({ name: "fg", value: at % 8, start: at, end: 2 * n + at })),
        2e3,
      ],
      "long tags of many names": [(n) => tagged(n, (at) => ({ name: `n${at}`, start: at, end: 2 * n + at })), 2e3],
    },
  },
  text: {
    functions: {
      width: (text) => lib.width(text, { ambiguousAsWide: true }),
      wrap: (text) =>
        lib.wrap(text, 20, { hangingIndent: 2 }).length + lib.wrap(text, 20, { breakWords: false }).length,
      "truncate, pad, sliceColumns": (text) =>
        lib.pad(lib.truncate(text, 40, { atWord: true, position: "middle" }), 50).length +
        lib.sliceColumns(text, 1, -1, { pad: true }).length,
      "table, box": (text) => lib.table([[text, "b"]], { width: 40 }).length + lib.box(text, { width: 40 }).length,
      parseMarkup: (text) => lib.parseMarkup(lib.escapeMarkup(text) + text, { values: { a: 1 } }).length,
      parseMarkdown: (text) => lib.parseMarkdown(text, { width: 80 }).length,
      "toMarkdown, text": (text) => lib.toMarkdown(TaggedString.of(text, { bold: true, monospace: true })),
      "toHtml, text": (text) => lib.toHtml(text, HTML),
      parseHtml: (text) => lib.parseHtml(text).length + lib.parseHtml(text, { layout: true, width: 80 }).length,
      MarkdownParser: (text) => {
        const parser = new lib.MarkdownParser({ width: 80, links: "text" });
        return text.match(/[^]{1,16}/g).flatMap((chunk) => parser.write(chunk)).length + parser.end().length;
      },
      "escapeHtml, unescapeHtml": (text) => lib.unescapeHtml(lib.escapeHtml(text, "keepEntities")),
      "toTitleCase, reverse, collapse": (text) => TaggedString.of(text).toTitleCase().reverse().collapse().length,
    },
    inputs: {
      "one word with hyphens": [(n) => "a-b/".repeat(n), 3e3],
      spaces: [(n) => `a${" ".repeat(n)}b`, 1e4],
      "wide characters": [(n) => "山，😀".repeat(n), 1e3],
      marks: [(n) => `a${"\u0301".repeat(n)}`, 1e4],
      backslashes: [(n) => `${"\\".repeat(n)}x`, 1e4],
      "open brackets": [(n) => "<{[*`".repeat(n), 2e3],
      "open styles": [(n) => "<bold>{a}</red>".repeat(n), 5e2],
      "one long reference": [(n) => `[a]: /${"x".repeat(n)}\n\n${"[a] ".repeat(n)}`, 5e2],
      "a table of Markdown": [(n) => `a|b\n-|-\n${"c|d\n".repeat(n)}`, 5e2],
      "a loose list with notes": [(n) => times(n, (index) => `- a[^${index}]\n\n  [^${index}]: b\n\n`), 2e2],
      "nested quotes": [(n) => "> ".repeat(n), 2e3],
      "unclosed fonts": [(n) => times(n, (index) => `<p><font color="#${index}">line</p>`), 3e3],
      "nested blocks": [(n) => "<div>".repeat(n), 2e3],
      attributes: [(n) => `<b${times(n, (index) => ` a${index}`)}>`, 3e3],
    },
  },
};

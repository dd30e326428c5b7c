// The recipes of docs/porting.md, against the packages that they replace. Those run in Node, since most are modules.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { parseAnsi, TaggedString } from "tagged-string";
import { show } from "#support/notation";

const RECIPES = {
  "nested chalk calls": [
    'chalk.red(`a ${chalk.bold.green("b")} c`)',
    'toAnsi(style.red(tagged`a ${style.bold.green("b")} c`))',
  ],
  "strip-ansi": ["JSON.stringify(strip(LOG))", 'JSON.stringify(stripAnsi(LOG, { mode: "lossless" }))'],
  "wrap-ansi's defaults": [
    "wrapAnsi(LINES_OF_PROSE, 12)",
    'wrap(parseAnsi(LINES_OF_PROSE), 12, { breakWords: false, breakHyphens: false }).map((line) => toAnsi(line.trim())).join("\\n")',
  ],
  "wrap-ansi, hard": [
    "wrapAnsi(WORD, 4, { hard: true })",
    'wrap(parseAnsi(WORD), 4, { breakHyphens: false }).map(toAnsi).join("\\n")',
  ],
  "slice-ansi": ["sliceAnsi(PROSE, 3, 9)", "toAnsi(sliceColumns(parseAnsi(PROSE), 3, 9))"],
  "ansi-truncate": ["ansiTruncate(PROSE, 9)", "toAnsi(truncate(parseAnsi(PROSE), 9))"],
  "ansi-to-html's stream": [
    "((convert) => LINES.map((line) => toAnsi(parseHtml(convert.toHtml(line)))))(new Convert({ stream: true })).join()",
    "LINES.map(createLineConverter()).map((html) => toAnsi(parseHtml(html))).join()",
  ],
};

let results;
beforeAll(() => {
  const script = `import { Chalk } from "chalk"; import strip from "strip-ansi"; import wrapAnsi from "wrap-ansi";
    import sliceAnsi from "slice-ansi"; import ansiTruncate from "ansi-truncate"; import Convert from "ansi-to-html";
    import * as library from "tagged-string";
    Object.assign(globalThis, library);
    const chalk = new Chalk({ level: 3 });
    const LOG = "10%\\r\\x1b[K\\x1b[1mdone\\x1b[m\\b!\\r\\n";
    const PROSE = "a \\x1b[31mvery well-known\\x1b[39m https://example.org/a-long/path too";
    const LINES_OF_PROSE = "  indented text here\\nabc   \\n" + PROSE;
    const WORD = "\\x1b[1mabcdefghi\\x1b[22m";
    const LINES = ["a\\x1b[1mb", "c\\x1b[0md"];
    console.log(JSON.stringify([${Object.values(RECIPES).map((pair) => `[${pair}]`)}]));`;
  results = JSON.parse(
    execFileSync(process.execPath, ["--input-type=module", "-e", script], { cwd: join(__dirname, "..") }),
  );
});

test.each(Object.keys(RECIPES).map((name, index) => [name, index]))("%s", (_, index) => {
  const [theirs, ours] = results[index].map((text) => show(parseAnsi(text)));
  expect(ours).toBe(theirs);
});

test("Perl's append under a growing tag is an insert at the end", () => {
  const s = TaggedString.of("ab").withTag(0, 2, "x", true, { grow: "end" });
  expect([show(s.insert(s.length, "c")), show(s.concat("c"))]).toEqual(["{x}abc", "{x}ab{}c"]);
});

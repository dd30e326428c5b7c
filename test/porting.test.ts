// The recipes of docs/porting.md, against the packages that they replace. Those run in Node, since most are modules.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { parseAnsi, TaggedString } from "tagged-string";
import { show } from "#support/notation";
import { RECIPE_MODULE } from "#support/recipes";

const NAMES = "{ chalk, stripAnsi, stringWidth, wrapAnsi, sliceAnsi, cliTruncate }";
const CHAINS = [
  'bold.red("a", 1, null)',
  'red(`a ${chalk.bold.green("b")} c`)',
  'dim(`a ${theirs.chalk.bold("b")} c`)',
  'bgBlue.underline("a\\r\\nb\\n")',
  'hex("#f80").bgAnsi256(17).rgb(1, 2, 3)("a")',
  'red.visible("a")',
  'reset("a")',
];
/** Each runs once with their packages in scope, and once with the recipes. */
const CALLS = [
  ...CHAINS.map((chain) => `chalk.${chain}`),
  'theirs.chalk.bold.red(`a ${chalk.green.dim("b")} ${sliceAnsi(PROSE, 3, 9)} c`)',
  "JSON.stringify(stripAnsi(LOG))",
  "String(stringWidth(PROSE))",
  "wrapAnsi(`abc\\n${PROSE}`, 12)",
  "wrapAnsi(WORD, 4, { hard: true })",
  "sliceAnsi(PROSE, 3, 9)",
  "cliTruncate(PROSE, 9)",
];
const RECIPES = {
  ...Object.fromEntries(
    CALLS.map((call) => [call, ["theirs", "recipes"].map((each) => `((${NAMES}) => ${call})(${each})`)]),
  ),
  "ansi-to-html's stream": [
    "((convert) => LINES.map((line) => toAnsi(parseHtml(convert.toHtml(line)))))(new Convert({ stream: true })).join()",
    "LINES.map(createLineConverter()).map((html) => toAnsi(parseHtml(html))).join()",
  ],
};

let results;
beforeAll(() => {
  const script = `import theirChalk from "chalk"; import theirStrip from "strip-ansi"; import theirWrap from "wrap-ansi";
    import theirSlice from "slice-ansi"; import ansiTruncate from "ansi-truncate"; import Convert from "ansi-to-html";
    import theirWidth from "fast-string-width";
    import { createLineConverter, parseHtml, toAnsi } from "tagged-string";
    ${RECIPE_MODULE}
    const recipes = ${NAMES};
    const theirs = { chalk: theirChalk, stripAnsi: theirStrip, stringWidth: theirWidth, wrapAnsi: theirWrap,
      sliceAnsi: theirSlice, cliTruncate: ansiTruncate };
    chalk.level = theirChalk.level = 3;
    const LOG = "10%\\r\\x1b[K\\x1b[1mdone\\x1b[m\\b!\\r\\n";
    const PROSE = "a \\x1b[31mvery well-known\\x1b[39m https://example.org/a-long/path too";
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

// On random input, the recipes of docs/porting.md differ from the packages that they replace only as that page says. The
// packages are modules, so all calls run in one Node process.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import fc from "fast-check";
import { parseAnsi } from "tagged-string";
import { show } from "#support/notation";
import { RECIPE_MODULE } from "#support/recipes";

const NAMES = "chalk, stripAnsi, stringWidth, wrapAnsi, sliceAnsi, cliTruncate";
const IMPORTS = `import { Chalk } from "chalk"; import a from "strip-ansi"; import b from "string-width";
  import c from "wrap-ansi"; import d from "slice-ansi"; import e from "cli-truncate";`;

function inNode(script, input, flags = [], env = process.env) {
  const options = { cwd: join(__dirname, ".."), input: JSON.stringify(input), env, maxBuffer: 1e8 };
  return JSON.parse(execFileSync(process.execPath, ["--input-type=module", "-e", script, "--", ...flags], options));
}

/** For each list of arguments, what a function gives with their packages in scope, and with the recipes. */
function bothResults(call, cases) {
  const script = `${IMPORTS} import { readFileSync } from "node:fs"; ${RECIPE_MODULE}
    chalk.level = 3;
    const calls = [[new Chalk({ level: 3 }), a, b, c, d, e], [${NAMES}]].map(([${NAMES}]) => ${call});
    console.log(JSON.stringify(JSON.parse(readFileSync(0)).map((given) => calls.map((each) => String(each(...given))))));`;
  return inNode(script, cases);
}

const STYLES = ["", "", "31 39", "1 22", "44 49", "4 24"].map((codes) =>
  codes.split(" ").map((code) => code && `\x1b[${code}m`),
);
const styled = (...units) =>
  fc
    .array(
      fc.tuple(fc.string({ unit: fc.constantFrom(...units), minLength: 1, maxLength: 7 }), fc.constantFrom(...STYLES)),
      { maxLength: 4 },
    )
    .map((runs) => runs.map(([text, [open, close = ""]]) => open + text + close).join(""));
const WORDS = ["a", "bc", "d-e", "é", " ", " "];
const words = styled(...WORDS);
const trimmed = words.map((text) => `x${text}y`);
const columns = (min) => fc.integer({ min, max: 16 });
const some = (options) => fc.record(options, { requiredKeys: [] });
const flag = fc.boolean();
const position = fc.constantFrom("start", "middle", "end");
const chain = fc.array(fc.constantFrom("red", "bold", "dim", "bgBlue", "underline", "inverse"), {
  minLength: 1,
  maxLength: 3,
});

test.each([
  [
    "(inner, outer, a, b) => { const of = (names) => names.reduce((all, name) => all[name], chalk); return of(outer)(a, of(inner)(b), a); }",
    [chain, chain, words, fc.string({ unit: fc.constantFrom("a", " ", "\n", "\r\n") })],
  ],
  ["stripAnsi", [styled(...WORDS, "\x1b[2K", "\x1b]8;;/u\x07", "\n")]],
  [
    "stringWidth",
    [
      styled(...WORDS, "山", "°", "e\u0301", "😀", "👩‍🚀", "🇯🇵", "\x07"),
      some({ ambiguousIsNarrow: flag, countAnsiEscapeCodes: flag }),
    ],
  ],
  ["wrapAnsi", [trimmed, columns(1), some({ hard: flag, wordWrap: flag, trim: flag })]],
  [
    "wrapAnsi",
    [styled(...WORDS, "\n"), columns(1), fc.record({ hard: flag, wordWrap: flag, trim: fc.constant(false) })],
  ],
  ["(text, start, length) => sliceAnsi(text, start, start + length)", [words, fc.nat(8), columns(1)]],
  [
    "(...given) => stripAnsi(cliTruncate(...given))",
    [words, columns(10), some({ position, space: flag, truncationCharacter: fc.constantFrom("", ".", "...") })],
  ],
  [
    "(text, ...rest) => cliTruncate(stripAnsi(text), ...rest)",
    [trimmed, columns(2), some({ position, preferTruncationOnSpace: flag })],
  ],
])("%s", (call, parameters) => {
  const cases = fc.sample(fc.tuple(...parameters), { seed: 1, numRuns: 500 });
  for (const [index, results] of bothResults(call, cases).entries()) {
    const [theirs, ours] = results.map((text) => show(parseAnsi(text)));
    expect([cases[index], ours]).toEqual([cases[index], theirs]);
  }
});

test.each([
  ['chalk.red("a\\x1b[0mb")', 'chalk.red("a") + "b"'],
  ['chalk.red("\\x1b[32ma\\nb")', 'chalk.green("a\\n") + chalk.red("b")'],
  ['stringWidth("a\\tb")', 'stringWidth("ab")'],
  ['stringWidth("a\\nb")', 'stringWidth("ab")'],
  ['sliceAnsi("a山", 0, 2)', 'sliceAnsi("a山", 0, 3)'],
  ['wrapAnsi(" a ", 9)', 'wrapAnsi(" a ".trim(), 9)'],
  ['wrapAnsi("e\\u0301", 9)', 'wrapAnsi("e\\u0301".normalize(), 9)'],
  [
    'cliTruncate(chalk.red("a") + "bcd", 2)',
    'cliTruncate(chalk.red("a") + "bcd", 2, { truncationCharacter: chalk.red("…") })',
  ],
  ['cliTruncate("a山bc", 3)', 'cliTruncate("a山bc", 4)'],
])("%s differs, and %s gives their result", (call, way) => {
  const results = bothResults(`(isWay) => (isWay ? ${way} : ${call})`, [[false], [true]]);
  const [[theirs, ours], [, restored]] = results.map((pair) => pair.map((text) => show(parseAnsi(text))));
  expect([ours === theirs, restored]).toEqual([false, theirs]);
});

describe("the level", () => {
  const levelsFor = (flags, env, ours = "style") =>
    inNode(
      `import chalk from "chalk"; import { createStyle, style } from "tagged-string/strings";
      console.log(JSON.stringify([chalk.level, ${ours}.level]));`,
      "",
      flags,
      env,
    );

  test("is chalk's for any flags", () => {
    const flags = fc.subarray(["--color=256", "--no-color", "--", "--color", "--color=16m", "--color=never", "x"], {
      maxLength: 3,
    });
    const env = some({ TERM: fc.constantFrom("xterm", "xterm-256color"), FORCE_COLOR: fc.constantFrom("0", "true") });
    for (const given of fc.sample(fc.tuple(flags, env), { seed: 1, numRuns: 25 })) {
      const [theirs, ours] = levelsFor(...given);
      expect([given, ours]).toEqual([given, theirs]);
    }
  });

  test.each([
    [{ CI: "true", GITHUB_ACTIONS: "true" }, {}, "createStyle({ stream: { isTTY: process.stdout.isTTY } })"],
    [{ FORCE_COLOR: "" }, { FORCE_COLOR: "true" }, "style"],
    [{ FORCE_COLOR: "1", TERM: "xterm-256color" }, { FORCE_COLOR: "true" }, "style"],
  ])("differs with %j, and is chalk's again with %j and %s", (env, change, way) => {
    const [theirs, ours] = levelsFor([], env);
    expect([ours === theirs, levelsFor([], { ...env, ...change }, way)[1]]).toEqual([false, theirs]);
  });
});

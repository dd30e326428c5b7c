// What a program's flags and variables do. Each case runs in a process of its own.
import { execFileSync } from "node:child_process";
import { join } from "node:path";

function run(expression, flags = [], env = {}) {
  const script = `const { style, createStyle } = require("tagged-string/strings"), root = require("tagged-string");
    process.stdout.write(String(${expression}));`;
  const options = { cwd: join(__dirname, "../../.."), env, encoding: "utf8" };
  return execFileSync(process.execPath, ["--input-type=commonjs", "-e", script, "--", ...flags], options);
}

test.each([
  ["--color", {}, 1],
  ["--color=always", { TERM: "xterm-256color" }, 2],
  ["--color=256", {}, 2],
  ["--color=16m", { FORCE_COLOR: "1" }, 3],
  ["--color=256", { FORCE_COLOR: "0" }, 0],
  ["--no-color", { GITHUB_ACTIONS: "true" }, 0],
  ["--color --no-color", {}, 0],
  ["--no-color", { FORCE_COLOR: "2" }, 2],
  ["-- --color", {}, 0],
  ["--color=auto --colorful", {}, 0],
])("with %s and %j, the level is %i", (flags, env, level) => {
  expect(run("[style.level, createStyle({ stream: process.stderr }).level]", flags.split(" "), env)).toBe(
    `${level},${level}`,
  );
});

test("a flag wins over NO_COLOR, and means nothing to the root or to a given level", () => {
  const expression = '[style.red("a"), root.detectColor().level, createStyle({ level: 0 }).level]';
  expect(run(expression, ["--color"], { NO_COLOR: "1" })).toBe("\x1b[31ma\x1b[39m,0,0");
});

const LINK = '.link("https://e.org")';

test.each([
  [`style${LINK}.bold("a ")`, "\x1b[1ma\x1b[22m (https://e.org)\x1b[1m \x1b[22m"],
  [`style${LINK}("e.org")`, "e.org"],
  [`style${LINK}.open + "a" + style${LINK}.close`, "a (https://e.org)"],
  [`createStyle({ level: 0 })${LINK}("a")`, "a (https://e.org)"],
  [`createStyle({ links: "osc8" })${LINK}("a")`, "\x1b]8;;https://e.org\x07a\x1b]8;;\x07"],
  [`root.ansi\`\${root.style${LINK}("a")}\``, "a (https://e.org)"],
  [`root.print(root.style${LINK}("a")) ?? ""`, "a (https://e.org)"],
  [`new root.AnsiWriter().set(root.style${LINK}).write("a").flush() && ""`, "a (https://e.org)"],
])("with FORCE_HYPERLINK=0, %s", (expression, output) => {
  expect(run(expression, [], { FORCE_COLOR: "1", FORCE_HYPERLINK: "0" })).toBe(output);
});

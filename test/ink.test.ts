// Ink and boxen, with the recipes of docs/porting.md in place of their string libraries.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { build } from "esbuild";
import { parseAnsi, width } from "tagged-string";
import { RECIPE_MODULE } from "#support/recipes";

const ROOT = join(__dirname, "..");
const RECIPES = {
  chalk: "chalk",
  "strip-ansi": "stripAnsi",
  "string-width": "stringWidth",
  "widest-line": "widestLine",
  "slice-ansi": "sliceAnsi",
  "cli-truncate": "cliTruncate",
  "wrap-ansi": "wrapAnsi",
};

const aliased = new Set();
const aliases = {
  name: "aliases",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: new RegExp(`^(${Object.keys(RECIPES).join("|")}|recipes|react-devtools-core)$`) }, (args) => ({
      namespace: "alias",
      path: args.path,
      suffix: `?${args.kind}`,
    }));
    onLoad({ filter: /./, namespace: "alias" }, ({ path, suffix }) => {
      const name = RECIPES[path];
      if (!name) return { contents: path === "recipes" ? RECIPE_MODULE : "export default {};", resolveDir: ROOT };
      aliased.add(path);
      const isRequired = suffix === "?require-call";
      return {
        contents: isRequired
          ? `module.exports = require("recipes").${name};`
          : `export { ${name} as default } from "recipes";`,
      };
    });
  },
};

let frames;
beforeAll(async () => {
  const { outputFiles } = await build({
    entryPoints: [join(__dirname, "fixtures/ink-and-boxen.js")],
    bundle: true,
    write: false,
    platform: "node",
    format: "esm",
    tsconfigRaw: {},
    external: ["tagged-string/strings"],
    banner: { js: 'const require = (await import("node:module")).createRequire(process.cwd() + "/");' },
    plugins: [aliases],
  });
  const options = { cwd: ROOT, input: outputFiles[0].text, env: { FORCE_COLOR: "3", COLUMNS: "80" } };
  frames = JSON.parse(execFileSync(process.execPath, ["--input-type=module"], options));
}, 60_000);

const lettersOf = (s) => s.replaceAll(/[\s─│┌┐└┘]/g, "");
const linkedIn = (s) => [...s.runs()].flatMap(({ text, tags }) => (tags.link ? text : [])).join("");

test("the recipes stand in for the libraries", () =>
  expect([...aliased].sort()).toEqual(
    expect.arrayContaining(Object.keys(RECIPES).filter((name) => name !== "strip-ansi")),
  ));

test("every border lines up", () => {
  const isAskew = ({ frame }) => {
    const lines = parseAnsi(frame).lines();
    return lines.some((line) => width(line) !== width(lines[0]) || !/^[┌│└].*[┐│┘]$/.test(line.text));
  };
  expect(frames).toHaveLength(105);
  expect(frames.filter(isAskew)).toEqual([]);
});

test("wrapping loses no text and no link", () => {
  const wrapped = frames.filter(({ wrap }) => wrap === "wrap");
  const contentOf = (text) => [lettersOf(parseAnsi(text)).text, linkedIn(lettersOf(parseAnsi(text)))];
  expect(wrapped.map((each) => [each.library, each.width, contentOf(each.frame)])).toEqual(
    wrapped.map((each) => [each.library, each.width, contentOf(each.text)]),
  );
});

test("truncating says so, wherever there is a column", () => {
  const narrow = frames.filter((each) => each.wrap !== "wrap" && ["33%", "9.41%"].includes(each.width));
  expect(narrow.map(({ frame }) => frame.split("…").length - 1)).toEqual(new Array(18).fill(1));
});

// Packs the root and each package, lints the manifests, and uses them from an empty folder as a user would.
// With --git it also installs the root from a git URL, which takes the last commit and a minute.
import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { pnpm } from "./pnpm.js";
import { runCommand } from "./run.js";
import { packages, root, subpaths } from "./workspace.js";

const scratch = mkdtempSync(join(tmpdir(), "tagged-string-"));
const COMPARED = ["parser", "layout", "html", "markdown"];
const tool = (name) => join(root, "node_modules/.bin", name);

function run(cwd, command, args, input) {
  const { status, stdout, stderr, error } = runCommand(command, args, { cwd, input, encoding: "utf8" });
  if (status !== 0) throw new Error(`${command} ${args.join(" ")} failed\n${stdout}${stderr}`, { cause: error });
  return stdout;
}

/** Tests in a CommonJS project, under Jest without any configuration and under ts-jest. */
function testWithJest(cwd, entry) {
  const body = `test("it works", () => {
    expect(layout.wrap(parser.parseAnsi("\\x1b[1m山川").concat(html.parseHtml("<i>a</i>")), 2)[0]).toBeInstanceOf(core.TaggedString);
    expect(parser.stripAnsi(Uint8Array.of(0x82, 0xa0), { encoding: "shift_jis" })).toBe("あ");
    expect(parser.stripAnsi(Uint8Array.of(0xae), { encoding: "koi8-u" })).toBe("ў");
    expect(markdown.parseMarkdown("*a* &amp;").text + html.unescapeHtml("&eacute;")).toBe("a &é");
    expect(core.TaggedString.of("a", { bold: true })).not.toEqual(core.TaggedString.of("a"));
  });`;
  const names = ["core", "layout", "parser", "html", "markdown"];
  const write = (file, load) => writeFileSync(join(cwd, file), `${names.map(load).join("\n")}\n${body}`);
  write("plain.test.js", (name) => `const ${name} = require("${entry(name)}");`);
  run(cwd, tool("jest"), ["plain"]);
  // jsdom's environment lacks these.
  writeFileSync(
    join(cwd, "hide.js"),
    "delete globalThis.TextDecoder; delete globalThis.TextEncoder; delete globalThis.TransformStream;",
  );
  run(cwd, tool("jest"), ["plain", "--setupFiles", "./hide.js"]);
  write("typed.test.ts", (name) => `import * as ${name} from "${entry(name)}";`);
  const typeRoots = [join(root, "node_modules/@types")];
  const compilerOptions = { module: "commonjs", target: "es2022", strict: true, types: ["jest"], typeRoots };
  writeFileSync(join(cwd, "tsconfig.json"), JSON.stringify({ compilerOptions }));
  writeFileSync(
    join(cwd, "jest.json"),
    JSON.stringify({ transform: { "\\.ts$": join(root, "node_modules/ts-jest") } }),
  );
  run(cwd, tool("jest"), ["--config", "jest.json", "typed"]);
}

/** Bundles and runs a program with conditions of its own, under which a bundler takes what Node or Jest would. */
function testBundles(cwd, entry) {
  const use = 'console.log(layout.wrap("山川", 2).join());';
  writeFileSync(join(cwd, "app.mjs"), `import * as layout from "${entry("layout")}"; ${use}`);
  writeFileSync(join(cwd, "app.cjs"), `const layout = require("${entry("layout")}"); ${use}`);
  const ways = [
    ["app.mjs", "--platform=node", "--format=esm", "--outfile=out.mjs"],
    ["app.mjs", "--platform=node", "--outfile=out.cjs"],
    ["app.cjs", "--platform=browser", "--outfile=out.js"],
  ];
  for (const args of ways) {
    run(cwd, tool("esbuild"), ["--bundle", "--conditions=production", ...args]);
    assert.equal(run(cwd, process.execPath, [args.at(-1).split("=")[1]]), "山,川\n");
  }
}

/** The viewer as one file: it can be found, has types, and is kept by a bundler that sees no use of it. */
function testViewerFile(cwd) {
  const path = run(cwd, process.execPath, ["-p", 'require.resolve("tagged-string/viewer.js")']).trim();
  assert.match(readFileSync(path, "utf8"), /This file contains:/);
  const typed = `import { TaggedLogElement } from "tagged-string/viewer.js";
    export const log: TaggedLogElement = document.createElement("tagged-log");`;
  writeFileSync(join(cwd, "page.mts"), typed);
  run(cwd, tool("tsc"), ["--ignoreConfig", "--strict", "--noEmit", "--module", "nodenext", "page.mts"]);
  const bundled = run(cwd, tool("esbuild"), ["--bundle", "--minify"], 'import "tagged-string/viewer.js";');
  assert.match(bundled, /customElements\.define/);
}

/** Installs some packages in an empty folder, and uses them through the specifiers that `entry` gives. */
function consume(title, specs, entry) {
  const cwd = join(scratch, title);
  mkdirSync(cwd);
  writeFileSync(join(cwd, "package.json"), "{}");
  run(cwd, "npm", ["install", "--no-audit", "--no-fund", "--loglevel=error", ...specs]);

  const command = join(cwd, "node_modules/.bin/tagged-string");
  assert.equal(run(cwd, command, [], "\x1b[1ma"), '<span style="font-weight:bold">a</span>');
  assert.equal(run(cwd, command, ["text", "--from", "html"], "<b>a</b>"), "a\n");

  const check = `for (const name of ${JSON.stringify(subpaths.map(entry))}) await load(name);
    const { TaggedString } = await load("${entry("core")}");
    const s = (await load("${entry("parser")}")).parseAnsi("\\x1b[1ma");
    console.log(s instanceof TaggedString, (await load("${entry("html")}")).toHtml(s.withTag(0, 1, "i"), { classes: true }));`;
  // The last way takes the class by `require`, and all else by `import`.
  const mixed = `(name) => (name === "${entry("core")}" ? require(name) : import(name))`;
  for (const load of ["(name) => import(name)", "require", mixed]) {
    const output = run(cwd, process.execPath, ["-e", `const load = ${load}; (async () => { ${check} })()`]);
    assert.equal(output, 'true <i><span class="ansi-bold">a</span></i>\n');
  }

  const typed = `${subpaths.map((name) => `import "${entry(name)}";`).join("\n")}
    import { TaggedString } from "${entry("core")}";
    declare module "${entry("core")}" { interface TagTypes { level: 1 | 2 } }
    const s = TaggedString.of("a", { bold: true, other: [] }).withTag(0, 1, "level", 2);
    export const level: 1 | 2 | undefined = s.tagsAt(0).level;
    // @ts-expect-error A user's name is typed.
    s.withTag(0, 1, "level", 3);
    // @ts-expect-error So is the vocabulary.
    s.withTag(0, 1, "fg", "purple");`;
  for (const file of ["user.mts", "user.cts", "user.ts"]) writeFileSync(join(cwd, file), typed);
  const compile = (...args) => run(cwd, tool("tsc"), ["--strict", "--noEmit", "--target", "es2022", ...args]);
  for (const module of ["nodenext", "node16"]) compile("--module", module, "user.mts", "user.cts");
  compile("--module", "commonjs", "user.ts");
  compile("--module", "commonjs", "--moduleResolution", "node10", "--ignoreDeprecations", "6.0", "user.ts");
  writeFileSync(join(cwd, "node.mts"), `import "${entry("core")}"; import "${entry("convert")}";`);
  const nodeTypes = ["--types", "node", "--typeRoots", join(root, "node_modules/@types")];
  compile("--module", "nodenext", "--lib", "es2022", ...nodeTypes, "node.mts");
  run(cwd, process.execPath, [join(root, "scripts/compare-builds.js"), ...COMPARED.map(entry)]);
  testWithJest(cwd, entry);
  testBundles(cwd, entry);
  if (title !== "packages") testViewerFile(cwd);
  console.log(`ok   ${title}`);
}

try {
  const [{ filename }] = JSON.parse(run(root, "npm", ["pack", "--json", "--silent", "--pack-destination", scratch]));
  for (const name of packages) pnpm(["pack", "--pack-destination", scratch], join(root, "packages", name));
  const tarballs = readdirSync(scratch).map((name) => join(scratch, name));
  for (const tarball of tarballs) {
    run(root, "tar", ["-tzf", tarball, "package/LICENSE"]);
    run(root, tool("publint"), ["run", tarball, "--strict"]);
    // viewer.js is for browsers, so it has no face for `require`.
    run(root, tool("attw"), [tarball, "--no-definitely-typed", "--exclude-entrypoints", "viewer.js"]);
  }
  console.log(`ok   publint and attw on ${tarballs.length} packages`);

  const rootTarball = join(scratch, filename);
  const fromRoot = (name) => (name === "core" ? "tagged-string" : `tagged-string/${name}`);
  consume("root", [rootTarball], fromRoot);
  consume(
    "packages",
    tarballs.filter((path) => path !== rootTarball),
    (name) => `@tagged-string/${name}`,
  );
  if (process.argv.includes("--git")) consume("git", [`git+${pathToFileURL(root)}`], fromRoot);
} finally {
  rmSync(scratch, { recursive: true });
}

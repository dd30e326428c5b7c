// Packs the root and each package, lints the manifests, and uses them from an empty folder as a user would.
// With --git it also installs the root from a git URL, which takes the last commit and a minute.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { pnpm } from "./pnpm.js";
import { packages, root } from "./workspace.js";

const scratch = mkdtempSync(join(tmpdir(), "tagged-string-"));
const tool = (name) => join(root, "node_modules/.bin", name);

function run(cwd, command, args, input) {
  try {
    return execFileSync(command, args, { cwd, input, encoding: "utf8" });
  } catch (error) {
    throw new Error(`${command} ${args.join(" ")} failed\n${error.stdout}`, { cause: error });
  }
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

  const check = `for (const name of ${JSON.stringify(packages.map(entry))}) await load(name);
    const { TaggedString } = await load("${entry("core")}");
    const s = (await load("${entry("parser")}")).parseAnsi("\\x1b[1ma");
    console.log(s instanceof TaggedString, (await load("${entry("html")}")).toHtml(s.withTag(0, 1, "i"), { classes: true }));`;
  for (const load of ["(name) => import(name)", "require"]) {
    const output = run(cwd, process.execPath, ["-e", `const load = ${load}; (async () => { ${check} })()`]);
    assert.equal(output, 'true <i><span class="ansi-bold">a</span></i>\n');
  }

  const typed = `${packages.map((name) => `import "${entry(name)}";`).join("\n")}
    import { TaggedString } from "${entry("core")}";
    declare module "${entry("core")}" { interface TagTypes { level: 1 | 2 } }
    const s = TaggedString.of("a", { bold: true, other: [] }).withTag(0, 1, "level", 2);
    export const level: 1 | 2 | undefined = s.tagsAt(0).level;
    // @ts-expect-error A user's name is typed.
    s.withTag(0, 1, "level", 3);
    // @ts-expect-error So is the vocabulary.
    s.withTag(0, 1, "fg", "purple");`;
  for (const file of ["user.mts", "user.cts"]) writeFileSync(join(cwd, file), typed);
  run(cwd, tool("tsc"), ["--strict", "--noEmit", "--module", "nodenext", "--target", "es2022", "user.mts", "user.cts"]);
  console.log(`ok   ${title}`);
}

try {
  const [{ filename }] = JSON.parse(run(root, "npm", ["pack", "--json", "--silent", "--pack-destination", scratch]));
  for (const name of packages) pnpm(["pack", "--pack-destination", scratch], join(root, "packages", name));
  const tarballs = readdirSync(scratch).map((name) => join(scratch, name));
  for (const tarball of tarballs) {
    run(root, tool("publint"), ["run", tarball, "--strict"]);
    run(root, tool("attw"), [tarball, "--profile", "esm-only", "--no-definitely-typed"]);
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

// Every example in the manual is compiled under `strict` against the built package, and run.
import { execFileSync } from "node:child_process";
import { copyFileSync, existsSync, mkdirSync, readdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import ts from "typescript";
import * as library from "tagged-string";
import { examples, inBrowser, PAGES, read, ROOT, scripts, withChecks } from "#support/manual";

// Inside the root package, so that it can be imported by its name.
const cwd = join(ROOT, ".examples");

let diagnostics;
beforeAll(() => {
  rmSync(cwd, { recursive: true, force: true });
  mkdirSync(cwd);
  copyFileSync(join(ROOT, "examples/build.log"), join(cwd, "build.log"));
  symlinkSync(join(ROOT, "dist/cli/bin.cjs"), join(cwd, "tagged-string"));
  const files = scripts.map(({ name, language, code }) => {
    const path = join(cwd, `${name}.${language}`);
    writeFileSync(path, withChecks(code));
    return path;
  });
  const options = {
    strict: true,
    module: ts.ModuleKind.NodeNext,
    jsx: ts.JsxEmit.ReactJSX,
    types: ["node"],
    rootDir: cwd,
    skipLibCheck: true,
  };
  const program = ts.createProgram(files, options);
  program.emit();
  diagnostics = ts.formatDiagnostics(ts.getPreEmitDiagnostics(program), ts.createCompilerHost(options));
});
afterAll(() => rmSync(cwd, { recursive: true }));

test("the examples compile, and each block has a language that is run or is only a picture", () => {
  // The tests of the command `problems` run the one workflow.
  expect(diagnostics).toBe("");
  expect(examples.filter(({ language }) => !/^(?:tsx?|sh|text|yaml)$/.test(language))).toEqual([]);
});

test.each(scripts.filter((example) => !inBrowser(example)))("$name runs", ({ name }) => {
  expect(() => execFileSync(process.execPath, [`${name}.js`], { cwd, stdio: "pipe" })).not.toThrow();
});

// The npm commands are those that run these tests.
test.each(examples.filter(({ language, code }) => language === "sh" && !code.startsWith("npm")))(
  "$name runs in a shell",
  ({ code }) => {
    const env = { ...process.env, PATH: cwd + delimiter + process.env.PATH };
    expect(() => execFileSync("bash", ["-eo", "pipefail", "-c", code], { cwd, env, stdio: "pipe" })).not.toThrow();
  },
);

test("each link leads to a file and a heading that exist", () => {
  const anchorsOf = (text) => text.match(/(?<=^#+ ).*/gm).map((title) => title.toLowerCase().replaceAll(" ", "-"));
  const isBroken = (page, link) => {
    const [file, anchor] = link.split("#");
    const path = file ? join(dirname(page), file) : page;
    return !existsSync(join(ROOT, path)) || (anchor !== undefined && !anchorsOf(read(path)).includes(anchor));
  };
  const linksOf = (page) =>
    read(page)
      .replace(/^```.*?^```/gms, "")
      .match(/(?<=\]\()(?!https:)[^)]+/g) ?? [];
  expect(PAGES.flatMap((page) => linksOf(page).filter((link) => isBroken(page, link)))).toEqual([]);
});

test("the API reference names every export, method and control function", () => {
  const { TaggedString, TaggedStringBuilder, AnsiParser, AnsiWriter, HtmlWriter, control } = library;
  const promised = readdirSync(join(ROOT, "packages")).filter((name) => name !== "log");
  const indexes = promised.map((name) => read(`packages/${name}/src/index.ts`));
  const names = [
    ...indexes.flatMap((index) =>
      Array.from(index.matchAll(/^export (?:type )?\{([^}]*)\}/gm), ([, list]) => list.match(/\w+(?=,|\s*$)/g)).flat(),
    ),
    ...[TaggedString, TaggedStringBuilder, AnsiParser, AnsiWriter, HtmlWriter].flatMap((each) =>
      Object.getOwnPropertyNames(each.prototype),
    ),
    ...Object.keys({ ...library, ...control, ...control.iterm }),
  ];
  expect(
    names.filter(
      (name) => name !== "constructor" && !new RegExp(`\`(?:TaggedString\\.)?${name}[\`(]`).test(read("docs/api.md")),
    ),
  ).toEqual([]);
});

test("the manual's tables of commands and flags are those of the command", () => {
  const args = [join(ROOT, "scripts/command-tables.js"), "--check"];
  expect(() => execFileSync(process.execPath, args, { stdio: "pipe" })).not.toThrow();
});

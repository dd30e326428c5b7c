// What each release promised. A folder in releases/ is added with its release, and no file in it is changed.
import { execFileSync } from "node:child_process";
import { copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { TaggedString, toAnsi } from "tagged-string";
import ts from "typescript";

const ROOT = join(__dirname, "..");
// Inside the root package, so that it can be imported by its name.
const cwd = join(ROOT, ".examples-of-releases");
const node = (...args) => execFileSync(process.execPath, args, { cwd, encoding: "utf8" });
const wordsOf = (list) => list.split(" ").filter(Boolean);
const specifierOf = (subpath) => `tagged-string${subpath.slice(1)}`;

/** A module that compiles only if every name and member is still declared. */
function declarationsOf({ values, types, members }) {
  const homes = new Map();
  const lines = Object.keys(values).map((subpath, index) => {
    const names = wordsOf(`${values[subpath]} ${types[subpath]}`);
    for (const name of names) homes.set(name, `m${index}.${name}`);
    const from = `from "${specifierOf(subpath)}";`;
    return `import * as m${index} ${from} export type { ${names.map((name) => `${name} as ${name}${index}`)} } ${from}`;
  });
  const checks = Object.entries(members).map(([owner, list], index) => {
    const type = owner.replace(/(?!typeof)\b\w+/, (name) => homes.get(name));
    return `export const keys${index}: \`\${keyof ${type} & (string | number)}\`[] = ${JSON.stringify(wordsOf(list))};`;
  });
  return [...lines, ...checks].join("\n");
}

beforeAll(() => mkdirSync(cwd, { recursive: true }));
afterAll(() => rmSync(cwd, { recursive: true }));

describe.each(readdirSync(join(__dirname, "releases")))("the release %s", (release) => {
  const folder = join(__dirname, "releases", release);
  const surface = JSON.parse(readFileSync(join(folder, "surface.json"), "utf8"));

  test("has its values at each subpath, by import and by require", () => {
    const script = `for (const name of ${JSON.stringify(Object.keys(surface.values).map(specifierOf))}) {
      const [imported, required] = [await import(name), require(name)];
      console.log(Object.keys(imported).filter((key) => imported[key] === required[key]).join(" "));
    }`;
    const found = node("--input-type=commonjs", "-e", `(async () => { ${script} })()`).split("\n");
    Object.values(surface.values).forEach((names, index) =>
      expect(wordsOf(found[index])).toEqual(expect.arrayContaining(wordsOf(names))),
    );
  });

  test("has its types and members, and its programs compile and run", () => {
    const programs = readdirSync(folder).filter((name) => name.endsWith(".ts"));
    const files = [...programs, "names.ts"].map((name) => join(cwd, `${release}-${name}`));
    programs.forEach((name, index) => copyFileSync(join(folder, name), files[index]));
    writeFileSync(files.at(-1), declarationsOf(surface));
    const output = { module: ts.ModuleKind.NodeNext, rootDir: cwd, declaration: true };
    const options = { ...output, strict: true, types: ["node"], skipLibCheck: true };
    const program = ts.createProgram(files, options);
    program.emit();
    expect(ts.formatDiagnostics(ts.getPreEmitDiagnostics(program), ts.createCompilerHost(options))).toBe("");
    expect(node(`${release}-consumer.js`)).toMatch(/^\d+\.\d+\.\d+\n$/);
  });

  test("stored a log that comes back byte for byte", () => {
    const stored = join(folder, "stored.json");
    const log = readFileSync(join(__dirname, "fixtures/every-sequence.log"), "utf8");
    expect(node(join(ROOT, "dist/cli/bin.cjs"), "ansi", "--from", "json", "--lossless", stored)).toBe(log);
    expect(toAnsi(TaggedString.fromJSON(JSON.parse(readFileSync(stored, "utf8"))), { verbatim: true })).toBe(log);
  });

  test("has its commands and flags", () => {
    const lines = node(join(ROOT, "dist/cli/bin.cjs"), "--help").split("\n");
    const isListed = (start) => lines.some((line) => line.startsWith(`  ${start} `));
    expect([...surface.commands, ...surface.flags].filter((start) => !isListed(start))).toEqual([]);
  });
});

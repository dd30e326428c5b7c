// Prints, as JSON, what a build gives for the calls and commands of a release and of those before it.
// Usage: node scripts/release-results.js RELEASE [CHECKOUT]    The checkout must be built. The default is this one.
// With "-" for the release, the calls are a JSON array on standard input.
//
// Each line of test/releases/N/calls.txt is a JavaScript expression, a function's body in braces, or a shell command
// after "$ ". Both kinds can read the files in test/fixtures/releases.
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join, resolve } from "node:path";
import { text as textOf } from "node:stream/consumers";
import { pathToFileURL } from "node:url";
import { outline } from "./outline.js";
import { root } from "./workspace.js";

const FIXTURES = join(root, "test/fixtures/releases");

/** The calls that a release and those before it have added. */
function callsUpTo(release) {
  const lists = Array.from({ length: release }, (_, index) => join(root, `test/releases/${index + 1}/calls.txt`));
  return lists.flatMap((path) => readFileSync(path, "utf8").match(/^[^#\n].*/gm));
}

/** A subpath of a checkout, as Node would import it, or nothing if the checkout has no such subpath. */
async function entryOf(checkout, subpath) {
  const entry = JSON.parse(readFileSync(join(checkout, "package.json"), "utf8")).exports[subpath];
  return entry && import(pathToFileURL(join(checkout, entry.node ?? entry.default ?? entry)));
}

/** The names that a call can use. */
async function scopeOf(checkout) {
  const [library, strings, cli, viewer, testing] = await Promise.all(
    [".", "./strings", "./cli", "./viewer", "./testing"].map((subpath) => entryOf(checkout, subpath)),
  );
  return {
    ...library,
    ...cli,
    ...viewer,
    ...testing,
    strings,
    outline,
    s: library.TaggedString.of("hello world").withTag(0, 8, "bold").withTag(3, 11, "fg", 1),
    file: (name) => readFileSync(join(FIXTURES, name), "utf8"),
    through: (stream, chunk) => textOf(ReadableStream.from([chunk]).pipeThrough(stream)),
    written(use) {
      let text = "";
      use({ write: (part) => void (text += part) });
      return text;
    },
  };
}

/** A value as JSON can hold it. A TaggedString is its text and then its tags, whose order does not count. */
function plain(value) {
  if (value === undefined) return "(undefined)";
  if (typeof value !== "object" || value === null) return value;
  if (typeof value.tagsAt === "function") {
    const spelled = ({ name, value, start, end, grow }) =>
      `${start}-${end} ${name}=${JSON.stringify(value)}${grow ? ` grows ${grow}` : ""}`;
    return { text: value.text, tags: Array.from(value.tags(), spelled).sort().join(", ") };
  }
  if (Symbol.iterator in value) return Array.from(value, plain);
  const entries = Object.entries(value).filter(([, item]) => item !== undefined);
  return Object.fromEntries(entries.map(([key, item]) => [key, plain(item)]));
}

async function evaluate(call, scope) {
  const run = new Function(...Object.keys(scope), call.startsWith("{") ? call : `return ${call}`);
  try {
    return plain(await run(...Object.values(scope)));
  } catch (error) {
    return { throws: error.name };
  }
}

/** A folder with the fixtures, and with the programs `tagged-string` and `outline`. */
function folderFor(checkout) {
  const folder = mkdtempSync(join(tmpdir(), "tagged-string-"));
  cpSync(FIXTURES, folder, { recursive: true });
  const programs = { "tagged-string": join(checkout, "dist/cli/bin.cjs"), outline: join(root, "scripts/outline.js") };
  for (const [name, path] of Object.entries(programs)) {
    writeFileSync(join(folder, name), `#!/bin/sh\nexec node "${path}" "$@"\n`, { mode: 0o755 });
  }
  return folder;
}

/** Hints and the wording of errors are not promised, so standard error is left out. */
function execute(command, cwd) {
  const env = { PATH: [cwd, dirname(process.execPath), process.env.PATH].join(delimiter) };
  const options = { cwd, env, input: "", encoding: "utf8" };
  const { status, stdout } = spawnSync("bash", ["--norc", "-o", "pipefail", "-c", command], options);
  return status === 0 ? stdout : { status, stdout };
}

async function resultsOf(calls, checkout) {
  // Calls that detect the colour level must give the same everywhere.
  process.env.FORCE_COLOR = "3";
  const scope = await scopeOf(checkout);
  const folder = folderFor(checkout);
  const results = {};
  for (const call of calls) {
    results[call] = call.startsWith("$ ") ? execute(call.slice(2), folder) : await evaluate(call, scope);
  }
  rmSync(folder, { recursive: true });
  return results;
}

const [release, checkout = root] = process.argv.slice(2);
const calls = release === "-" ? JSON.parse(readFileSync(0, "utf8")) : callsUpTo(Number(release));
const lines = Object.entries(await resultsOf(calls, resolve(checkout))).map(
  ([call, result]) => `  ${JSON.stringify(call)}:\n    ${JSON.stringify(result)}`,
);
console.log(`{\n${lines.join(",\n")}\n}`);

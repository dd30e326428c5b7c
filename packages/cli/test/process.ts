// Runs the built command in an empty folder.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export const BIN = join(__dirname, "../../../dist/cli/bin.cjs");

let cwd;
beforeEach(() => (cwd = mkdtempSync(join(tmpdir(), "tagged-string-"))));
afterEach(() => rmSync(cwd, { recursive: true }));

export const pathOf = (name) => join(cwd, name);
export const save = (name, content) => writeFileSync(pathOf(name), content);
export const load = (name) => readFileSync(pathOf(name), "utf8");
export const ok = (stdout) => ({ status: 0, stdout, stderr: "" });
export const saying = (text) => expect.stringContaining(text);

/** The arguments are a list, or words between spaces. */
export function run(args, input = "", options = {}) {
  const words = Array.isArray(args) ? args : args.split(" ").filter(Boolean);
  const all = { cwd, input: Buffer.from(input), maxBuffer: 1e8, encoding: "utf8", ...options };
  const { status, stdout, stderr } = spawnSync(process.execPath, [BIN, ...words], all);
  return { status, stdout, stderr };
}

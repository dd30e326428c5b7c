// Starts the built command's `view`, and ends it after the test.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, utimesSync } from "node:fs";
import { BIN, pathOf, save } from "./process";

const children = [];
afterEach(() => children.splice(0).forEach((child) => child.kill("SIGKILL")));

export async function view(...args) {
  mkdirSync(pathOf("tmp"), { recursive: true });
  const env = { ...process.env, TMPDIR: pathOf("tmp"), TOKEN: "hunter2 x" };
  const child = spawn(process.execPath, [BIN, "view", ...args], { cwd: pathOf(""), env });
  children.push(child);
  let errors = "";
  child.stderr.on("data", (text) => (errors += text));
  const address = String(await once(child.stdout, "data")).trim();
  const get = async (name) => (await fetch(address + name)).text();
  return { child, address, get, errors: () => errors };
}

export function saveOld(name, content) {
  save(name, content);
  utimesSync(pathOf(name), 0, 0);
}

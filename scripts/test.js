// Runs jest, with any arguments given. It says which browser's tests are skipped for lack of that browser.
import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { BROWSERS, findBrowser } from "../test/support/browsers.cjs";
import { root } from "./workspace.js";

const missing = BROWSERS.filter((name) => !findBrowser(name));
const reason = missing.map((name) => `no ${name} is on the PATH, and ${name.toUpperCase()} names none`).join("; ");
if (reason && process.env.REQUIRE_BROWSER) {
  console.error(`The browser tests are required, but ${reason}.`);
  process.exit(1);
}
const jest = createRequire(import.meta.url).resolve("jest/bin/jest");
const { status } = spawnSync(process.execPath, [jest, ...process.argv.slice(2)], { cwd: root, stdio: "inherit" });
if (reason) console.error(`Skipped browser tests: ${reason}.`);
process.exitCode = status ?? 1;

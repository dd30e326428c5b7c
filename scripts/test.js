// Runs jest, with any further arguments. Usage: node scripts/test.js [--browser] [ARGUMENT...]
// With --browser it runs the tests that need a browser, and says whose are skipped for lack of that browser.
import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { BROWSERS, findBrowser } from "../test/support/browsers.cjs";
import { root } from "./workspace.js";

const inBrowser = process.argv[2] === "--browser";
const args = inBrowser ? ["--config", "test/browser.config.js", ...process.argv.slice(3)] : process.argv.slice(2);
const missing = inBrowser ? BROWSERS.filter((name) => !findBrowser(name)) : [];
const reason = missing.map((name) => `no ${name} is on the PATH, and ${name.toUpperCase()} names none`).join("; ");
if (reason && process.env.REQUIRE_BROWSER) {
  console.error(`The browser tests are required, but ${reason}.`);
  process.exit(1);
}
const jest = createRequire(import.meta.url).resolve("jest/bin/jest");
const { status } = spawnSync(process.execPath, [jest, ...args], { cwd: root, stdio: "inherit" });
if (reason) console.error(`Skipped browser tests: ${reason}.`);
if (args.length === 0) console.error("The tests that need a browser have their own command: npm run test:browser");
process.exitCode = status ?? 1;

// Runs jest, with any arguments given. Without a browser, it says that the browser tests are skipped.
import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { findChromium } from "../test/support/browsers.cjs";
import { root } from "./workspace.js";

const NO_BROWSER = "no Chromium is on the PATH, and CHROMIUM names none";
if (!findChromium() && process.env.REQUIRE_BROWSER) {
  console.error(`The browser tests are required, but ${NO_BROWSER}.`);
  process.exit(1);
}
const jest = createRequire(import.meta.url).resolve("jest/bin/jest");
const { status } = spawnSync(process.execPath, [jest, ...process.argv.slice(2)], { cwd: root, stdio: "inherit" });
if (!findChromium()) console.error(`Skipped the browser tests: ${NO_BROWSER}.`);
process.exitCode = status ?? 1;

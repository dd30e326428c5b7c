// Converts the bundled log, a recording of git, gcc and jest under a terminal, to a page.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { bin, root } from "./workspace.js";

const args = ["page", "examples/build.log", "-o", "demo.html"];
console.log(`tagged-string ${args.join(" ")}`);
execFileSync(process.execPath, [bin, ...args], { cwd: root, stdio: "inherit" });
console.log(`Open ${join(root, "demo.html")} in a browser.`);

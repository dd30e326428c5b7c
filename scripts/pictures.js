// Draws the pictures of the manual. Usage: npm run pictures
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { launchBrowser } from "../test/support/browsers.cjs";
import { bin, root, write } from "./workspace.js";

const node = (args, input) =>
  execFileSync(process.execPath, args, { cwd: root, input, env: { ...process.env, FORCE_COLOR: "3" } });

const report = node(["examples/report.js", "72"]);
write("docs/report.svg", node([bin, "svg", "--theme", "auto", "--title", "node examples/report.js"], report));

const viewport = { width: 640, height: 400 };
// The bundled log, as GitHub would have stored it.
const job = `${readFileSync(join(root, "examples/build.log"), "utf8")}##[error]Process completed with exit code 1.`
  .replace(/^.*\$.* (gcc .*)\r$/m, "##[endgroup]\n##[group]Compile\n##[command]$1")
  .replace(/^.*\$.* (jest .*)\r$/m, "##[group]Test\n##[command]$1")
  .split("\n")
  .map((line, index) => `${new Date(36e6 + 400 * index).toISOString().replace("Z", "0000Z")} ${line}\n`);
const html = String(node([bin, "page"], job.join("")));
const browser = await launchBrowser("chromium");
const halves = [];
for (const colorScheme of ["light", "dark"]) {
  const page = await browser.newPage({ viewport, colorScheme });
  await page.setContent(html);
  halves.push(`<img src="data:image/png;base64,${(await page.screenshot()).toString("base64")}">`);
}
const both = await browser.newPage({ viewport: { ...viewport, width: 2 * viewport.width } });
await both.setContent(`<body style="margin:0;display:flex">${halves.join("")}`);
await both.screenshot({ path: join(root, "docs/page.png") });
await browser.close();

import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { escapeHtml, parseAnsi, TaggedString, toHtmlPage } from "tagged-string";
import { findBrowser, launchBrowser } from "../test/support/browsers.cjs";
import { median, race, ratio, report, time } from "./measure.js";
import { load } from "./workloads.js";

const LINES = 100_000;

/** The time until Chromium has loaded and drawn a large numbered page, against the same text in a bare `<pre>`. */
export async function pages(folder) {
  if (!findBrowser("chromium")) return console.log("Chromium is not installed, and is left out");
  const scratch = mkdtempSync(join(tmpdir(), "tagged-string-"));
  const browser = await launchBrowser("chromium");
  const opening = (name, html) => {
    writeFileSync(join(scratch, name), html);
    return async () => {
      const page = await browser.newPage();
      const milliseconds = await time(async () => {
        await page.goto(String(pathToFileURL(join(scratch, name))), { timeout: 0 });
        return page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
      });
      await page.close();
      return milliseconds;
    };
  };
  try {
    for (const workload of ["dense", "sparse"]) {
      const lines = parseAnsi(load(folder, workload, 25e6), { format: "auto" }).lines();
      const s = TaggedString.join(lines.slice(0, LINES).map((line) => line.concat("\n")));
      const bare = opening("bare.html", `<!doctype html><meta charset="utf-8"><pre>${escapeHtml(s.text)}</pre>`);
      const times = await race({ bare, ours: opening("page.html", toHtmlPage(s, { lineNumbers: true })) }, 3);
      const detail = `${(median(times.ours) / 1000).toFixed(1)} s; bare ${(median(times.bare) / 1000).toFixed(1)} s`;
      report(`the time to open 100,000 numbered lines, to a <pre>, ${workload}`, ratio(times.ours, times.bare), detail);
    }
  } finally {
    await browser.close();
    rmSync(scratch, { recursive: true });
  }
}

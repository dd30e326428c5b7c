import { buildSync } from "esbuild";
import { root } from "../scripts/workspace.js";
import { findBrowser, launchBrowser } from "../test/support/browsers.cjs";
import { median, report } from "./measure.js";
import { load } from "./workloads.js";

const LINES = 1e6;
const FRAMES = 240;

/** Runs in the page: fills a viewer, scrolls it by a step a frame from its middle, and gives the time of each frame. */
async function scroll({ text, lines, wraps, frames }) {
  const nextFrame = () => new Promise(requestAnimationFrame);
  const log = document.createElement("tagged-log");
  log.toggleAttribute("line-numbers");
  log.wrap = wraps;
  log.style.cssText = "width:600px;height:700px";
  document.body.replaceChildren(log);
  while (log.lineCount < lines) log.write(text);
  log.end();
  log.scrollToLine(lines / 2);
  for (let frame = 0; frame < 10; frame++) await nextFrame();
  const times = [];
  for (let last = await nextFrame(); times.length < frames;) {
    log.scrollTop += 60;
    const now = await nextFrame();
    times.push(now - last);
    last = now;
  }
  return times;
}

/** The time from frame to frame while a million lines are scrolled. At 60 frames a second, the least is 16.7 ms. */
export async function viewer(folder) {
  if (!findBrowser("chromium")) return console.log("Chromium is not installed, and is left out");
  const stdin = { contents: 'import "tagged-string/viewer"', resolveDir: root };
  const [{ text: content }] = buildSync({ stdin, bundle: true, tsconfigRaw: {}, write: false }).outputFiles;
  const text = String(load(folder, "dense", 1e6));
  const browser = await launchBrowser("chromium");
  try {
    for (const wraps of [false, true]) {
      const page = await browser.newPage();
      await page.addScriptTag({ content });
      const times = await page.evaluate(scroll, { text, lines: LINES, wraps, frames: FRAMES });
      const late = `${times.filter((time) => time > 20).length} of ${FRAMES} frames took over 20 ms`;
      report(`a frame of scrolling a million lines${wraps ? ", wrapped" : ""}`, median(times), late, " ms");
      await page.close();
    }
  } finally {
    await browser.close();
  }
}

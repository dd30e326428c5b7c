import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { root } from "../scripts/workspace.js";
import { BROWSERS, findBrowser, launchBrowser } from "../test/support/browsers.cjs";
import { median, report } from "./measure.js";
import { load } from "./workloads.js";

const LINES = 1e6;
const FRAMES = 240;
const SIZE = 100e6;
const PAGE = `<!doctype html><script type="module" src="viewer.js"></script>
  <tagged-log line-numbers style="width:1000px;height:700px"></tagged-log>`;

/** The workload, the way in, and whether lines wrap. */
const LOADS = [
  ["mixed", "src", false],
  ["mixed", "gzip", true],
  ["sparse", "one string", false],
  ["dense", "one array", false],
  ["redraw", "src", false],
];

/** Runs in the page: fills a viewer, scrolls it by a step a frame from its middle, and gives the time of each frame. */
async function scroll({ text, lines, wraps, frames }) {
  const nextFrame = () => new Promise(requestAnimationFrame);
  const log = document.querySelector("tagged-log");
  log.wrap = wraps;
  log.style.width = "600px";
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

/**
 * Runs in the page: loads a log, and types a search and a filter. For each it gives the time in all, and the longest
 * stall. That is the longest task where the browser reports those of over 50 ms, and else the longest gap of a timer.
 */
async function loadAndSearch({ way, wraps }) {
  const log = document.querySelector("tagged-log");
  const find = (selector) => log.shadowRoot.querySelector(selector);
  const pause = (milliseconds) => new Promise((done) => setTimeout(done, milliseconds));
  const seesTasks = PerformanceObserver.supportedEntryTypes.includes("longtask");
  async function watch(work) {
    await pause(300);
    const start = performance.now();
    const stalls = [0];
    const observer = new PerformanceObserver((list) => stalls.push(...list.getEntries().map((task) => task.duration)));
    if (seesTasks) observer.observe({ type: "longtask" });
    let last = start;
    const timer = setInterval(() => {
      if (!seesTasks) stalls.push(performance.now() - last);
      last = performance.now();
    }, 4);
    await pause(0);
    await work();
    do await new Promise(requestAnimationFrame);
    while (!find("progress").hidden);
    const total = performance.now() - start;
    await pause(200);
    clearInterval(timer);
    observer.disconnect();
    return { total, stall: Math.max(...stalls), isExact: !seesTasks || stalls.length > 1 };
  }
  function type(text) {
    find("input").value = text;
    find("input").dispatchEvent(new Event("input"));
  }

  log.wrap = wraps;
  const read = { "one string": "text", "one array": "bytes" }[way];
  const chunk = read && (await (await fetch("log"))[read]());
  const loading = await watch(async () => {
    const ended = new Promise((resolve, reject) => {
      log.addEventListener("end", resolve);
      log.addEventListener("error", ({ error }) => reject(error));
    });
    if (chunk) {
      log.format = "auto";
      const writer = log.writable.getWriter();
      await writer.write(chunk);
      await writer.close();
    } else log.src = "log";
    await ended;
  });
  const search = await watch(() => type("e"));
  find("[aria-label^=Filter]").click();
  const filter = await watch(() => type("x"));
  return { loading, search, filter };
}

async function scrolling(open, folder) {
  const text = String(load(folder, "dense", 1e6));
  for (const wraps of [false, true]) {
    const times = await open(scroll, { text, lines: LINES, wraps, frames: FRAMES });
    const late = `${times.filter((time) => time > 20).length} of ${FRAMES} frames took over 20 ms`;
    report(`a frame of scrolling a million lines${wraps ? ", wrapped" : ""}`, median(times), late, " ms");
  }
}

async function stalls(open, folder, files) {
  for (const [workload, way, wraps] of LOADS) {
    const title = `${workload} by ${way}${wraps ? ", wrapped" : ""}`;
    if (!title.includes(process.env.ONLY ?? "")) continue;
    const bytes = load(folder, workload, SIZE).subarray(0, SIZE);
    files["/log"] = way === "gzip" ? gzipSync(bytes) : bytes;
    for (const [work, { total, stall, isExact }] of Object.entries(await open(loadAndSearch, { way, wraps }))) {
      const detail = `${isExact ? "" : "at most; "}${(total / 1000).toFixed(1)} s in all`;
      report(`longest stall, 100 MB ${title}: ${work}`, isExact ? stall : 50, detail, " ms");
    }
  }
}

/**
 * In each browser: the time from frame to frame while a million lines are scrolled, which at 60 frames a second is at
 * least 16.7 ms, and how long the page stalls while 100 MB are loaded and searched.
 * ONLY picks loads by a part of their titles.
 */
export async function viewer(folder) {
  const files = { "/": PAGE, "/viewer.js": readFileSync(join(root, "dist/viewer.js")) };
  const server = createServer(({ url }, response) => {
    // The tools that drive Chromium decode a body that claims to be text, which for gzip takes half a second.
    const types = { "/": "text/html", "/viewer.js": "text/javascript" };
    response.setHeader("content-type", types[url] ?? "application/octet-stream");
    response.end(files[url]);
  }).unref();
  await once(server.listen(0, "127.0.0.1"), "listening");
  for (const name of BROWSERS) {
    console.log(findBrowser(name) ? name : `${name} is not installed, and is left out`);
    if (!findBrowser(name)) continue;
    const browser = await launchBrowser(name);
    async function open(script, argument) {
      const page = await browser.newPage();
      await page.goto(`http://127.0.0.1:${server.address().port}/`);
      return page.evaluate(script, argument).finally(() => page.close());
    }
    try {
      if (!process.env.ONLY) await scrolling(open, folder);
      await stalls(open, folder, files);
    } finally {
      await browser.close();
    }
  }
  server.close();
}

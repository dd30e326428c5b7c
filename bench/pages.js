import { once } from "node:events";
import { createServer } from "node:http";
import { escapeHtml, parseAnsi, TaggedString, toHtmlPage } from "tagged-string";
import { BROWSERS, findBrowser, launchBrowser } from "../test/support/browsers.cjs";
import { median, race, ratio, report, time } from "./measure.js";
import { load } from "./workloads.js";

const LINES = 100_000;

/** The time until a browser has loaded and drawn a large page over HTTP, against the same text in a bare `<pre>`. */
async function pagesIn(name, folder) {
  const served = new Map();
  const server = createServer(({ url }, response) =>
    response.writeHead(200, { "content-type": "text/html" }).end(served.get(url)),
  );
  await once(server.listen(0, "127.0.0.1"), "listening");
  const browser = await launchBrowser(name);
  const opening = (path, html) => {
    served.set(path, html);
    return async () => {
      const page = await browser.newPage();
      const milliseconds = await time(async () => {
        await page.goto(`http://127.0.0.1:${server.address().port}${path}`, { timeout: 0 });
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
      const contenders = {
        bare: opening("/bare", `<!doctype html><meta charset="utf-8"><pre>${escapeHtml(s.text)}</pre>`),
        numbered: opening("/numbered", toHtmlPage(s, { lineNumbers: true })),
        unnumbered: opening("/unnumbered", toHtmlPage(s)),
      };
      const times = await race(contenders, 3);
      const seconds = (kind) => `${(median(times[kind]) / 1000).toFixed(1)} s`;
      for (const kind of ["numbered", "unnumbered"]) {
        const title = `the time to open 100,000 ${kind} lines in ${name}, to a <pre>, ${workload}`;
        report(title, ratio(times[kind], times.bare), `${seconds(kind)}; bare ${seconds("bare")}`);
      }
    }
  } finally {
    await browser.close();
    server.close();
  }
}

export async function pages(folder) {
  for (const name of BROWSERS) {
    if (findBrowser(name)) await pagesIn(name, folder);
    else console.log(`${name} is not installed, and is left out`);
  }
}

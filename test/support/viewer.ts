import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { useBrowser } from "./browser.js";

/** It allows no inline style and no HTML from strings. */
const POLICY = "default-src 'self'; connect-src http://127.0.0.1:*; require-trusted-types-for 'script'";
/** It comes before the viewer, so that it misses no event. */
const LISTEN = `window.events = [];
  for (const type of ["end", "error", "lineselect"]) {
    document.querySelector("tagged-log").addEventListener(type, (event) => events.push([type, event.detail ?? event.message]));
  }`;

/** Some lines of text, each made from its index. */
export function lines(count, make = (index) => `line ${index}`) {
  return Array.from({ length: count }, (_, index) => `${make(index)}\n`).join("");
}

/** Runs in the page: the rows that can be seen, with their tops in the view and their heights. */
function boxesOf(element) {
  const { top } = element.getBoundingClientRect();
  const bottom = element.shadowRoot.querySelector(".bar").getBoundingClientRect().top - top;
  const rows = Array.from(element.shadowRoot.querySelectorAll("[part=line]"), (row) => {
    const box = row.getBoundingClientRect();
    return { line: Number(row.dataset.line), text: row.textContent, top: box.top - top, height: box.height };
  });
  return rows.filter((row) => row.top + row.height > 1 && row.top < bottom - 1);
}

/** Sets up a browser for a suite. `open` shows one viewer, which a plain script tag has loaded from the build. */
export function useViewer(browser) {
  const openPage = useBrowser(browser);
  return async function open(attributes = "", { text, files, ...options } = {}) {
    const html = `<!doctype html><html lang="en"><title>A log</title>
      <meta http-equiv="Content-Security-Policy" content="${POLICY}">
      <main><tagged-log ${attributes}></tagged-log></main>
      <script src="listen.js"></script><script type="module" src="viewer.js"></script>`;
    const script = readFileSync(join(__dirname, "../../dist/viewer.js"));
    const served = { "/": html, "/listen.js": LISTEN, "/viewer.js": script, ...files };
    const { page, problems } = await openPage(served, options);
    const log = page.locator("tagged-log");
    const frames = () =>
      page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
    /** Calls a function in the page with the element, and waits for the drawing. */
    async function run(action, argument) {
      const result = await log.evaluate(action, argument);
      await frames();
      return result;
    }
    /** Waits until a function of the element is true, and for the drawing. */
    async function until(condition, argument) {
      while (!(await run(condition, argument)));
    }
    /** Clicks as a reader does. In Firefox, Playwright's own `click` first scrolls its target to the middle. */
    async function click(name, modifiers = []) {
      const { x, y, width, height } = await page.getByRole("button", { name, exact: true }).first().boundingBox();
      for (const key of modifiers) await page.keyboard.down(key);
      await page.mouse.click(x + width / 2, y + height / 2);
      for (const key of modifiers) await page.keyboard.up(key);
      await frames();
    }
    const write = (chunk) => run((element, each) => element.write(each), chunk);
    const boxes = () => log.evaluate(boxesOf);
    const rows = async () => (await boxes()).map((box) => box.text);
    const events = () => page.evaluate(() => window.events);
    const ended = () => until(() => window.events.some(([type]) => type !== "lineselect"));
    await page.evaluate(() => Promise.all(Array.from(document.fonts, (font) => font.loaded)).then(() => {}));
    await frames();
    if (text) await write(text);
    return { page, problems, log, frames, run, until, click, write, boxes, rows, events, ended };
  };
}

/** Sets up a server for each test of a suite. `serve` gives the URL, and a promise of the open response to it. */
export function useOpenResponse() {
  let server;
  afterEach(() => server?.close().closeAllConnections());
  return async function serve(headers = {}) {
    server = createServer();
    await once(server.listen(0, "127.0.0.1"), "listening");
    const responded = once(server, "request").then(([, response]) => {
      response.writeHead(200, { "access-control-allow-origin": "*", "content-type": "text/x-log", ...headers });
      response.flushHeaders();
      return response;
    });
    return { url: `http://127.0.0.1:${server.address().port}/log`, responded };
  };
}

import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { BROWSERS, findBrowser } from "./browsers.cjs";
import { PATIENCE } from "./eventually.js";

const ROOT = join(__dirname, "../..");
const CLIPBOARD = ["clipboard-read", "clipboard-write"];

/** Bundles a module that imports the built package, as a user's bundler would. */
export function bundle(source) {
  // In a process of its own, since esbuild does not run among Jest's globals.
  const script = `const stdin = { contents: require("fs").readFileSync(0, "utf8"), resolveDir: "." };
    require("esbuild").buildSync({ stdin, bundle: true, format: "esm", tsconfigRaw: {} });`;
  return execFileSync(process.execPath, ["--input-type=commonjs", "-e", script], {
    maxBuffer: 1e8,
    cwd: ROOT,
    input: source,
    encoding: "utf8",
  });
}

/** Pixels depend on the font, so logs are shown in this one, whatever fonts the machine has. */
const FONT = readFileSync(join(ROOT, "node_modules/dejavu-fonts-ttf/ttf/DejaVuSansMono.ttf")).toString("base64");

function useFont(base64) {
  const bytes = Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0));
  document.fonts.add(new FontFace("Font Of Tests", bytes));
  const sheet = new CSSStyleSheet();
  sheet.replaceSync('body,pre,tagged-log{font-family:"Font Of Tests",monospace!important}');
  document.adoptedStyleSheets.push(sheet);
}

/** Describes a suite once for each browser that the machine has. Its body gets the browser's name. */
export function describeInBrowser(title, body) {
  for (const name of BROWSERS) (findBrowser(name) ? describe : describe.skip)(`${title} (${name})`, () => body(name));
}

/** Firefox takes a reader's colours only as preferences, when it starts. */
function forFirefox({ colorScheme, forcedColors, ...options }) {
  const preferences = {
    "layout.css.prefers-color-scheme.content-override": colorScheme === "dark" ? 0 : 1,
    "browser.display.document_color_use": forcedColors === "active" ? 2 : 1,
  };
  return [preferences, options];
}

/** Sets up a local server for a suite. `open` serves some files by path, and shows the one at "/". */
export function useBrowser(name) {
  let server, context, files;
  beforeAll(async () => {
    server = createServer(({ url }, response) => {
      const type = { js: "text/javascript", css: "text/css" }[url.split(".").at(-1)] ?? "text/html";
      response.writeHead(url in files ? 200 : 404, { "content-type": `${type}; charset=utf-8` }).end(files[url]);
    });
    await once(server.listen(0, "127.0.0.1"), "listening");
  });
  afterEach(() => context?.close());
  afterAll(() => server.close().closeAllConnections());
  return async function open(served, options = {}) {
    files = { "/favicon.ico": "", ...served };
    const [preferences, contextOptions] =
      name === "firefox" ? forFirefox(options) : [{}, { permissions: CLIPBOARD, ...options }];
    context = await (await globalThis.sharedBrowser(name, preferences)).newContext(contextOptions);
    context.setDefaultTimeout(PATIENCE);
    await context.addInitScript(useFont, FONT);
    const page = await context.newPage();
    const problems = [];
    page.on("pageerror", (error) => problems.push(error.message));
    page.on("console", (message) => message.type() === "error" && problems.push(message.text()));
    await page.goto(`http://127.0.0.1:${server.address().port}/`);
    return { page, problems };
  };
}

export async function copied(page) {
  await page.keyboard.press("Control+c");
  return page.evaluate(() => navigator.clipboard.readText());
}

export function computed(locator, ...properties) {
  return locator.evaluate(
    (element, names) => names.map((name) => getComputedStyle(element).getPropertyValue(name)),
    properties,
  );
}

export const HOSTILE_LOG = [
  "<script>window.ran = 1</script><img src=x onerror='window.ran = 1'></pre></title>",
  "\x1b]8;;javascript:window.ran=1\x07click\x1b]8;;\x07",
  '\x1b]8;;#" onmouseover="window.ran=1\x07hover\x1b]8;;\x07',
  "##[group]</summary><script>window.ran = 1</script>\n",
].join("\n");

/** Waits until a page's animations have ended, and it has not scrolled or changed its height for some frames. */
export function settled(page) {
  return page.evaluate(async () => {
    const isRunning = () => document.getAnimations().some(({ playState }) => playState === "running");
    for (let still = 0, last; still < 5; await new Promise(requestAnimationFrame)) {
      const place = `${scrollY} ${document.documentElement.scrollHeight}`;
      still = place === last && !isRunning() ? still + 1 : 0;
      last = place;
    }
  });
}

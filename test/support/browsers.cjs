// Finds and starts the browsers of the tests and the benchmark. They can reach loopback, and no other host.
const { once } = require("node:events");
const { existsSync } = require("node:fs");
const { createServer } = require("node:net");
const { delimiter, join } = require("node:path");

const PROGRAMS = { chromium: ["chromium", "chromium-browser", "google-chrome"], firefox: ["firefox-esr", "firefox"] };
const BROWSERS = Object.keys(PROGRAMS);

/** The program that CHROMIUM or FIREFOX names, or else the first one on the PATH. */
function findBrowser(name) {
  const named = process.env[name.toUpperCase()];
  const folders = (process.env.PATH ?? "").split(delimiter);
  const paths = named ? [named] : folders.flatMap((folder) => PROGRAMS[name].map((program) => join(folder, program)));
  return paths.find((path) => existsSync(path));
}

/** A browser sends all but loopback to this proxy, which hangs up. It therefore looks up no name either. */
async function deadEnd() {
  const server = createServer((socket) => socket.destroy()).unref();
  await once(server.listen(0, "127.0.0.1"), "listening");
  return server;
}

function chromiumOptions(port) {
  const args = [
    "--disable-gpu",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    `--proxy-server=127.0.0.1:${port}`,
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",
  ];
  return { args };
}

/** Playwright drives an ordinary Firefox through WebDriver BiDi, which it calls the channel "moz-firefox". */
function firefoxOptions(port, preferences) {
  const firefoxUserPrefs = {
    "network.proxy.type": 1,
    "network.proxy.http": "127.0.0.1",
    "network.proxy.http_port": port,
    "network.proxy.ssl": "127.0.0.1",
    "network.proxy.ssl_port": port,
    "network.proxy.failover_direct": false,
    "network.proxy.allow_bypass": false,
    "network.dns.disabled": true,
    "network.dns.disablePrefetch": true,
    "network.trr.mode": 5,
    "network.captive-portal-service.enabled": false,
    "network.connectivity-service.enabled": false,
    "media.peerconnection.enabled": false,
    "dom.events.testing.asyncClipboard": true,
    "general.smoothScroll": false,
    ...preferences,
  };
  return { channel: "moz-firefox", firefoxUserPrefs };
}

/** `preferences` are Firefox's, for what Playwright cannot emulate there. */
async function launchBrowser(name, preferences = {}) {
  const proxy = await deadEnd();
  const options = { chromium: chromiumOptions, firefox: firefoxOptions }[name](proxy.address().port, preferences);
  const browser = await require("playwright-core")[name].launch({ ...options, executablePath: findBrowser(name) });
  browser.on("disconnected", () => proxy.close());
  return browser;
}

module.exports = { BROWSERS, findBrowser, launchBrowser };

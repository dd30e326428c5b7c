// Jest loads each test file's modules anew, but its environment only once. So the browsers live here, and outlast a file.
const { TestEnvironment } = require("jest-environment-node");
const { launchBrowser } = require("./browsers.cjs");

/** By name, each running browser and the preferences that it was started with. */
const running = new Map();

/** The one browser of a kind. It is started again if other preferences are wanted. */
async function sharedBrowser(name, preferences) {
  const key = JSON.stringify(preferences);
  const old = running.get(name);
  if (old?.key === key && old.browser.isConnected()) return old.browser;
  await old?.browser.close();
  const browser = await launchBrowser(name, preferences);
  running.set(name, { key, browser });
  return browser;
}

module.exports = class BrowserEnvironment extends TestEnvironment {
  static async closeBrowsers() {
    for (const { browser } of running.values()) await browser.close();
  }

  async setup() {
    await super.setup();
    this.global.sharedBrowser = sharedBrowser;
  }
};

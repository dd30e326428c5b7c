const { existsSync } = require("node:fs");
const { delimiter, join } = require("node:path");

/** The browser that CHROMIUM names, or the first one on the PATH. */
function findChromium() {
  const names = ["chromium", "chromium-browser", "google-chrome"];
  const onPath = (process.env.PATH ?? "").split(delimiter).flatMap((folder) => names.map((name) => join(folder, name)));
  return (process.env.CHROMIUM ? [process.env.CHROMIUM] : onPath).find((path) => existsSync(path));
}

function launchChromium() {
  const args = [
    "--disable-gpu",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
  ];
  return require("playwright-core").chromium.launch({ executablePath: findChromium(), args });
}

module.exports = { findChromium, launchChromium };

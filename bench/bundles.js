import { buildSync } from "esbuild";
import { gzipSync } from "node:zlib";
import { root } from "../scripts/workspace.js";
import { report } from "./measure.js";

const IMPORTS = [
  'export { TaggedString } from "tagged-string"',
  'export { style, toAnsi } from "tagged-string"',
  'export { wrap } from "tagged-string"',
  'export { stripAnsi } from "tagged-string"',
  'export { ansiToHtml } from "tagged-string"',
  'export { toSvg } from "tagged-string"',
  'export { toMarkdown } from "tagged-string"',
  'export { parseHtml } from "tagged-string"',
  'export { parseMarkdown } from "tagged-string"',
  'import "tagged-string/viewer"',
  'export * from "tagged-string"',
];

/** Each function of the strings, and the package that it stands for. */
const PEERS = {
  style: "chalk",
  width: "fast-string-width",
  strip: "strip-ansi",
  wrap: "fast-wrap-ansi",
  truncate: "ansi-truncate",
  slice: "slice-ansi",
  pad: undefined,
  table: undefined,
  box: "boxen",
  toHtml: "ansi_up",
};

function kilobytesOf(contents) {
  const stdin = { contents, resolveDir: root };
  const options = {
    stdin,
    bundle: true,
    minify: true,
    format: "esm",
    tsconfigRaw: {},
    external: ["node:*"],
    write: false,
  };
  return gzipSync(buildSync(options).outputFiles[0].contents).length / 1000;
}

/** The size of some typical bundles for a browser, minified and gzipped. */
export function bundles() {
  for (const contents of IMPORTS) report(contents, kilobytesOf(contents), "", " KB");
  for (const [name, peer] of Object.entries(PEERS)) {
    const contents = `export { ${name} } from "tagged-string/strings"`;
    const detail = peer ? `${peer} ${kilobytesOf(`export * as peer from "${peer}"`).toFixed(2)} KB` : "";
    report(contents, kilobytesOf(contents), detail, " KB");
  }
}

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
  'export { parseMarkdown } from "tagged-string"',
  'import "tagged-string/viewer"',
  'export * from "tagged-string"',
];

/** The size of some typical bundles for a browser, minified and gzipped. */
export function bundles() {
  for (const contents of IMPORTS) {
    const stdin = { contents, resolveDir: root };
    const { outputFiles } = buildSync({
      stdin,
      bundle: true,
      minify: true,
      format: "esm",
      tsconfigRaw: {},
      write: false,
    });
    report(contents, gzipSync(outputFiles[0].contents).length / 1000, "", " KB");
  }
}

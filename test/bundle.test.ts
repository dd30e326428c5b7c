import { gzipSync } from "node:zlib";
import { bundle } from "#support/browser";

const ONLY_CONVERTER = 'export { ansiToHtml } from "tagged-string";';

test("a browser bundle of ansiToHtml is at most 15 KB, minified and gzipped", () => {
  expect(gzipSync(bundle(ONLY_CONVERTER, "--minify")).length).toBeLessThanOrEqual(15 * 1024);
});

test.each([ONLY_CONVERTER, 'export { toHtml, toHast } from "tagged-string";', 'import "tagged-string/viewer";'])(
  "%s bundles neither he nor parse5",
  (source) => {
    expect(bundle(source).match(/^\/\/ .*node_modules\/(?:he|parse5)\//m)).toBeNull();
  },
);

// A full heap ends the process, so each case runs in one of its own. `npm run bench -- FOLDER documents` has many more.
import { execFileSync } from "node:child_process";
import { join } from "node:path";

/** The limit that refuses an input of bench/hostile-documents.js, or "none". */
function limitFor(heapMegabytes, name, input, characters) {
  const script = join(__dirname, "../bench/document-contender.js");
  const args = [`--max-old-space-size=${heapMegabytes}`, script, name, input, String(characters)];
  return JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8" })).limit ?? "none";
}

test.each([
  ["toMarkdown", "a style on each character", 6e6, "none"],
  ["parseMarkdown", "a table", 7e6, "none"],
  ["parseMarkdown", "a table", 28e6, "markdownBlock"],
  ["parseMarkdown", "paragraphs", 28e6, "none"],
  ["parseMarkdown", "one paragraph of addresses", 28e6, "documentSize"],
  ["parseHtml with layout", "a table", 20e6, "none"],
  ["parseHtml", "a table of short cells", 28e6, "documentSize"],
])("with a heap of 1 GB, the limit that %s meets in %s of %d characters is %s", (name, input, characters, limit) => {
  expect(limitFor(1024, name, input, characters)).toBe(limit);
});

test("a larger heap raises documentSize", () => {
  const limits = [1024, 4096].map((heap) => limitFor(heap, "parseHtml", "open spans", 24e6));
  expect(limits).toEqual(["documentSize", "none"]);
});

/** A failed job on GitHub, with a line each second. */
export const FAILED_JOB = [
  "##[group]Install",
  "##[warning]an old package",
  "##[endgroup]",
  "##[group]Test",
  ...Array.from({ length: 300 }, (_, index) => `case ${index}`),
  "##[error]expected 42",
  "##[endgroup]",
  ...Array.from({ length: 100 }, (_, index) => `after ${index}`),
  "##[error]exit code 1",
]
  .map((line, second) => `${new Date(second * 1000).toISOString().replace("Z", "0000Z")} ${line}\n`)
  .join("");

/** Rows of one width in several scripts, each ending in a bar. */
export const TABLE = [
  "abcdefgh 1|",
  "山川한국 1|",
  "✅👩‍🚀🇯🇵1️⃣ 1|",
  "⠋⠙⠹⠸⠼⠴⠦⠧ 1|",
  "● ⏵ ⚠️🚀 1|",
  "שלום עול 1|",
  "──┼─█▀ｶﾅ 1|",
].join("\n");

/** Runs in a browser: the distinct places, in steps of two pixels, at which the rows of TABLE end. */
export function columnsOfEnds(root) {
  const walker = document.createTreeWalker(root.shadowRoot ?? root, NodeFilter.SHOW_TEXT);
  const lefts = new Set();
  while (walker.nextNode()) {
    for (const { index } of walker.currentNode.data.matchAll(/1\|/g)) {
      const range = document.createRange();
      range.setStart(walker.currentNode, index);
      range.setEnd(walker.currentNode, index + 1);
      lefts.add(Math.round(range.getBoundingClientRect().left / 2));
    }
  }
  return [...lefts];
}

// Measures wrap against Unicode's LineBreakTest.txt, which Debian's unicode-data has.
// Usage: node scripts/line-breaks.js [FILE]
import { readFileSync } from "node:fs";
import { width, wrap } from "tagged-string";

const LEAST_TAKEN = 0.9;
const MOST_FORBIDDEN = 0.03;

/** The offsets at which wrap starts a line when the lines are as narrow as can be, and no word is broken by force. */
function breaksOf(text) {
  const offsets = new Set();
  let at = 0;
  for (const { text: line } of wrap(text, 1, { breakWords: false })) {
    if (line === "") continue;
    at = text.indexOf(line[0], at);
    offsets.add(at);
    at += line.length;
  }
  return offsets;
}

const file = process.argv[2] ?? "/usr/share/unicode/auxiliary/LineBreakTest.txt";
const source = readFileSync(file, "utf8");
const counts = { "÷": { all: 0, taken: 0 }, "×": { all: 0, taken: 0 } };
for (const line of source.split("\n")) {
  const words = line.replace(/#.*/, "").trim().split(/\s+/);
  const characters = words.filter((_, at) => at % 2 === 1).map((hex) => String.fromCodePoint(parseInt(hex, 16)));
  const text = characters.join("");
  // wrap changes a soft hyphen, so that its lines could not be found in the text.
  if (text.includes("\xad")) continue;
  const breaks = breaksOf(text);
  for (let index = 1; index < characters.length; index++) {
    const before = characters.slice(0, index).join("");
    // A line has no cause to end before something that takes no room, nor before it has anything of its own.
    if (width(before.trim()) === 0 || width(characters[index].trim()) === 0) continue;
    counts[words[2 * index]].all++;
    if (breaks.has(before.length)) counts[words[2 * index]].taken++;
  }
}
const [allowed, forbidden] = Object.values(counts).map(({ all, taken }) => taken / all);
const share = (value, sign) => `${(100 * value).toFixed(1)}% of ${counts[sign].all}`;
console.log(
  `${source.split("\n", 1)[0].slice(2)}: wrap takes ${share(allowed, "÷")} allowed breaks, and ${share(forbidden, "×")} forbidden ones`,
);
process.exitCode = allowed >= LEAST_TAKEN && forbidden <= MOST_FORBIDDEN ? 0 : 1;

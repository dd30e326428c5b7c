// Compares, for each log in a folder, what @xterm/headless shows with parseAnsi, with the text of the HTML, and with
// a replay of toAnsi. Usage: node scripts/conformance.js FOLDER
import { readFileSync } from "node:fs";
import { relative } from "node:path";
import { parseFragment } from "parse5";
import { ansiToHtml, parseAnsi, TaggedString, toAnsi, toHtml } from "../dist/index.js";
import { cellsOf, createTerminal, readBuffer, tidy, write, xtermShows } from "../test/support/xterm.cjs";
import { filesIn } from "./workspace.js";

const WINDOWS_1252 = "€\ufffd‚ƒ„…†‡ˆ‰Š‹Œ\ufffdŽ\ufffd\ufffd‘’“”•–—˜™š›œ\ufffdžŸ";
const CHARACTER =
  /[\xc2-\xdf][\x80-\xbf]|(?:\xe0[\xa0-\xbf]|\xed[\x80-\x9f]|[\xe1-\xec\xee\xef][\x80-\xbf])[\x80-\xbf]|(?:\xf0[\x90-\xbf]|[\xf1-\xf3][\x80-\xbf]|\xf4[\x80-\x8f])[\x80-\xbf]{2}|[\x80-\xff]/g;

/** Decodes without the parser's help: UTF-8, with stray bytes as Windows-1252. */
function decode(bytes) {
  return bytes.toString("latin1").replace(CHARACTER, (match) => {
    return match.length > 1
      ? Buffer.from(match, "latin1").toString()
      : (WINDOWS_1252[match.charCodeAt(0) - 0x80] ?? match);
  });
}

/** Spells the departures that docs/sequences.md lists in a way that makes a terminal show them. */
function withDepartures(log) {
  return log
    .replace(/\x1b_[^\x07\x1b\n]*\x07/g, "")
    .replace(/(\x1b[\]PX^_][^\x07\x1b\n]*)\n/g, "$1\x18\n")
    .replace(/([^\p{Cc} ])\x08(?:\1|(?<=_\x08)([^\p{Cc} ]))/gu, (_, struck, underlined) =>
      underlined ? `\x1b[4m${underlined}\x1b[24m` : `\x1b[1m${struck}\x1b[22m`,
    );
}

/** What the terminal shows, with the screen kept each time that it is cleared. */
async function expectedFor(log, size) {
  const terminal = createTerminal(size);
  const lines = [];
  const shown = () => {
    const { normal } = terminal.buffer;
    const all = readBuffer(terminal, normal);
    return all.slice(0, Math.max(tidy(all.map((cells) => [...cells])).length, normal.baseY + normal.cursorY));
  };
  for (const part of withDepartures(log).split(/(?=\x1b\[2J|\x1bc|\x1b\[(?:1;1)?H\x1b\[[02]?J)/)) {
    if (/^(?:\x1b\[2J|\x1bc|\x1b\[(?:1;1)?H\x1b\[[02]?J)/.test(part) && terminal.buffer.active.type === "normal") {
      lines.push(...shown());
      await write(terminal, "\x1b[3J\x1b[2J\x1b[H");
    }
    await write(terminal, part);
  }
  lines.push(...shown());
  if (terminal.buffer.active.type === "alternate") lines.push(...readBuffer(terminal, terminal.buffer.active));
  terminal.dispose();
  return tidy(lines);
}

function textOf(node) {
  return node.value ?? node.childNodes.map(textOf).join("");
}

function difference(actual, expected) {
  for (let y = 0; y < Math.max(actual.length, expected.length); y++) {
    const [ours, theirs] = [actual[y] ?? ["no line"], expected[y] ?? ["no line"]];
    for (let x = 0; x < Math.max(ours.length, theirs.length); x++) {
      if (ours[x] !== theirs[x])
        return `line ${y + 1}, cell ${x + 1}: ${JSON.stringify(ours[x])}, not ${JSON.stringify(theirs[x])}`;
    }
  }
  return undefined;
}

async function problemsOf(bytes) {
  const log = decode(bytes);
  const s = parseAnsi(bytes);
  // Wide enough that no line wraps.
  const size = {
    columns: cellsOf(s).reduce((widest, cells) => Math.max(widest, cells.length > 500 ? 2 * cells.length : 0), 1000),
  };
  const expected = await expectedFor(log, size);
  const html = ansiToHtml(bytes);
  const characters = (lines) => tidy(lines.map((cells) => cells.map((cell) => /^.[^ ]*/su.exec(cell)[0])));
  const checks = {
    parseAnsi: difference(cellsOf(s), expected),
    "text of the HTML": difference(cellsOf(TaggedString.of(textOf(parseFragment(html)))), characters(expected)),
    "replay of toAnsi": difference(await xtermShows(toAnsi(s), size), expected),
    ansiToHtml: html === toHtml(s) ? undefined : "differs from toHtml(parseAnsi())",
    lossless:
      toAnsi(parseAnsi(log, { mode: "lossless" }), { verbatim: true }) === log ? undefined : "does not round-trip",
  };
  return Object.entries(checks).flatMap(([name, problem]) => (problem ? `${name}: ${problem}` : []));
}

const folder = process.argv[2];
if (!folder) {
  console.error("Usage: npm run conformance -- FOLDER");
  process.exit(2);
}
const files = filesIn(folder).filter((file) => !file.endsWith(".md"));
let failed = 0;
for (const file of files) {
  const problems = await problemsOf(readFileSync(file));
  console.log([`${problems.length > 0 ? "FAIL" : "ok  "} ${relative(folder, file)}`, ...problems].join("\n       "));
  if (problems.length > 0) failed++;
}
console.log(`conformance: ${files.length - failed} passed, ${failed} failed`);
process.exitCode = failed > 0 || files.length === 0 ? 1 : 0;

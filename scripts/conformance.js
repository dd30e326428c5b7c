// Checks each file in a folder. Usage: node scripts/conformance.js FOLDER
//
// - NAME.log beside NAME.txt is a recording, and the lines that the command must give for it.
// - NAME.in beside NAME.text is output for a terminal of 80 by 25, and its last screen.
// - Any other log is played in @xterm/headless, and compared with parseAnsi, the HTML's text and a replay of toAnsi.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { relative } from "node:path";
import { parseFragment } from "parse5";
import { ansiToHtml, expandTabs, parseAnsi, stripAnsi, TaggedString, toAnsi, toHtml } from "tagged-string";
import { cellsOf, createTerminal, readBuffer, tidy, write, xtermShows } from "../test/support/xterm.cjs";
import { bin, filesIn } from "./workspace.js";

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

const linesOf = (text) => tidy(text.split("\n").map((line) => [...line.trimEnd()]));

function problemsOfRecording(file, expected) {
  const text = execFileSync(process.execPath, [bin, "text", "--from", "auto", file], { encoding: "utf8" });
  return [difference(linesOf(text), linesOf(expected))].filter(Boolean);
}

const SCREEN = { columns: 80, window: 25 };
/** What clears the screen or shows the alternate one. A log keeps lines there that a terminal drops. */
const DEPARTS = /\x1b\[(?:[23]J|\?(?:47|1047|1049)h)/;

function problemsOfScreen(input, expected) {
  const rows = expandTabs(stripAnsi(input.replaceAll("\n", "\r\n"), SCREEN)).text.split("\n");
  return [difference(linesOf(rows.slice(-SCREEN.window).join("\n")), linesOf(expected))].filter(Boolean);
}

/** The problems of a file, and whether a stated departure explains them. */
async function check(file) {
  const [recorded, screen] = [file.replace(/\.log$/, ".txt"), file.replace(/\.in$/, ".text")];
  if (recorded !== file && existsSync(recorded)) return [problemsOfRecording(file, readFileSync(recorded, "utf8"))];
  if (screen === file || !existsSync(screen)) return [await problemsOf(readFileSync(file))];
  const input = readFileSync(file, "utf8");
  return [problemsOfScreen(input, readFileSync(screen, "utf8")), DEPARTS.test(input)];
}

const folder = process.argv[2];
if (!folder) {
  console.error("Usage: npm run conformance -- FOLDER");
  process.exit(2);
}
const files = filesIn(folder).filter((file) => !/(?:\.md|\.txt|\.text|LICENSE)$/.test(file));
const counts = { passed: 0, departed: 0, failed: 0 };
for (const file of files) {
  const [problems, departs] = await check(file);
  const result = problems.length === 0 ? "passed" : departs ? "departed" : "failed";
  console.log([`${result.padEnd(9)}${relative(folder, file)}`, ...problems].join("\n           "));
  counts[result]++;
}
console.log(`conformance: ${counts.passed} passed, ${counts.departed} departed as stated, ${counts.failed} failed`);
process.exitCode = counts.failed > 0 || files.length === 0 ? 1 : 0;

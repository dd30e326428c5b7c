// @xterm/headless as the judge of what a terminal shows, and a way to put a TaggedString in the same form: an array of
// lines, each an array of "character style" cells. Both the tests and the conformance script use it.
const { Unicode11Addon } = require("@xterm/addon-unicode11");
const { Terminal } = require("@xterm/headless");

const FLAGS = {
  bold: "isBold",
  faint: "isDim",
  italic: "isItalic",
  blink: "isBlink",
  reverse: "isInverse",
  conceal: "isInvisible",
  strike: "isStrikethrough",
  overline: "isOverline",
};
const UNDERLINES = [undefined, true, "double", "curly", "dotted", "dashed"];

function createTerminal({ columns = 1000, rows = 100, scrollback = 1e6, convertEol = true } = {}) {
  const terminal = new Terminal({
    cols: columns,
    rows,
    scrollback,
    convertEol,
    allowProposedApi: true,
    logLevel: "off",
  });
  terminal.loadAddon(new Unicode11Addon());
  terminal.unicode.activeVersion = "11";
  return terminal;
}

function describe(character, tags) {
  const { fg, bg, underline, underlineColor, link } = tags;
  const flags = Object.keys(FLAGS).filter((name) => tags[name]);
  // xterm.js underlines links by itself, and keeps an underline's colour only with the underline.
  // It also reports the default of that colour, once SGR 59 has set it, as white.
  const lineColor =
    underlineColor === undefined || underlineColor === "#ffffff" || underlineColor === fg ? undefined : underlineColor;
  const line = link ? { link: link.uri } : underline ? { underline, underlineColor: lineColor } : {};
  const styles = [
    ...flags,
    ...Object.entries({ fg, bg, ...line }).flatMap(([name, value]) => (value === undefined ? [] : `${name}=${value}`)),
  ];
  return [character, ...styles].join(" ");
}

function colorOf(cell, role) {
  const number = cell[`get${role}Color`]();
  const kind = role === "Underline" ? "UnderlineColor" : role;
  return cell[`is${kind}RGB`]()
    ? `#${number.toString(16).padStart(6, "0")}`
    : cell[`is${kind}Palette`]()
      ? number
      : undefined;
}

function tagsOf(terminal, cell) {
  const tags = { fg: colorOf(cell, "Fg"), bg: colorOf(cell, "Bg") };
  for (const [name, method] of Object.entries(FLAGS)) tags[name] = cell[method]() !== 0;
  if (cell.isUnderline())
    Object.assign(tags, {
      underline: UNDERLINES[cell.getUnderlineStyle()],
      underlineColor: colorOf(cell, "Underline"),
    });
  // Links have no public accessor.
  if (cell.hasExtendedAttrs() && cell.extended.urlId)
    tags.link = terminal._core._oscLinkService.getLinkData(cell.extended.urlId);
  return tags;
}

function trimEnd(items, isBlank) {
  while (items.length > 0 && isBlank(items.at(-1))) items.pop();
  return items;
}

/** Drops what cannot be seen: unstyled spaces at the end of a line, and empty lines at the end. */
function tidy(lines) {
  return trimEnd(
    lines.map((cells) => trimEnd(cells, (cell) => cell === " ")),
    (cells) => cells.length === 0,
  );
}

function readBuffer(terminal, buffer) {
  const lines = [];
  const cell = buffer.getNullCell();
  for (let y = 0; y < buffer.length; y++) {
    const line = buffer.getLine(y);
    const cells = [];
    let end = line.length;
    while (end > 0 && line.getCell(end - 1, cell).getChars() === "") end--;
    for (let x = 0; x < end; x += cell.getWidth() || 1) {
      line.getCell(x, cell);

      cells.push(describe(cell.getChars() || " ", tagsOf(terminal, cell)));
    }
    lines.push(cells);
  }
  return lines;
}

const write = (terminal, text) => new Promise((resolve) => terminal.write(text, resolve));

/** What xterm.js shows for a text: its history and screen, and below them the alternate screen if it ends on that. */
async function xtermShows(text, size) {
  const terminal = createTerminal({ scrollback: text.length, ...size });
  await write(terminal, text);
  const { normal, active } = terminal.buffer;
  const lines =
    active === normal
      ? readBuffer(terminal, normal)
      : [...tidy(readBuffer(terminal, normal)), ...readBuffer(terminal, active)];
  terminal.dispose();
  return tidy(lines);
}

const { unicodeService } = createTerminal()._core;

/** A TaggedString in the form of `xtermShows`. A tab is the unstyled cells that it skips. */
function cellsOf(s) {
  const lines = [[]];
  let column = 0;
  let joinable = false;
  for (const { text, tags } of s.runs()) {
    for (const character of text) {
      const cells = lines.at(-1);
      const width = unicodeService.wcwidth(character.codePointAt(0));
      if (character === "\n") {
        lines.push([]);
        column = 0;
      } else if (character === "\t") {
        do cells.push(" ");
        while (++column % 8 !== 0);
      } else if (width === 0 && joinable) {
        cells.push(cells.pop().replace(/^.[^ ]*/su, (base) => base + character));
      } else {
        cells.push(describe(character, tags));
        column += width || 1;
      }
      joinable = character !== "\n" && character !== "\t";
    }
  }
  return tidy(lines);
}

module.exports = { cellsOf, createTerminal, readBuffer, tidy, write, xtermShows };

// Random sequences against @xterm/headless. They keep clear of the departures that docs/sequences.md lists.
import { parseAnsi } from "@tagged-string/parser";
import fc from "fast-check";
import { textOf } from "#support/arbitraries";
import { cellsOf, tidy, xtermShows } from "#support/xterm.cjs";

const csi = (list) => list.split(" ").map((rest) => `\x1b[${rest}`);
const TEXT = ["a", "bcd", " ", "山", "e\u0301", "😀", "\n", "\n", "\r", "x\x1b[2b"];
const MOVES = [...csi("A 2A B C 3C D 2D E F G 4G 2` 2a 2d e 2;3H 3f I Z"), "\x1b[m\b", "\x1bD", "\x1bE", "\x1bM"];
const EDITS = csi("K 1K 2K P 2P @ 2@ X 3X L M 1J 4h 4l");
const COLORS = csi(
  "m 0m 1m 2m 3m 5m 7m 8m 9m 22m 27m 53m 31m 92m 39m 38;5;200m 38:5:20m 38;2;1;2;3m 38:2::4:5:6m ;1m 38;5m 38;2;9m 38;9;1;1;1;3m",
);
const OTHER = ["\x1b]0;t\x07", "\x1bP+q\x1b\\", "\x1b[?25l", "\x1b[1\x18", "\x1b=", "\x07", "\x1b(0q\x1b(B", "\x9b1m"];

function agrees(pieces, options = {}) {
  return fc.assert(
    fc.asyncProperty(textOf(pieces, 25), async (input) => {
      const size = { columns: options.columns ?? 210, rows: options.window ?? 60 };
      // With convertEol, xterm.js returns at VT and FF too.
      const theirs = await xtermShows(input.replaceAll("\n", "\r\n"), { ...size, convertEol: false });
      // Where an insert may have split a wide character, the style of blanks is not compared.
      const maySplit = /[山😀].*\[(?:\d?@|4h)/su.test(input);
      const comparable = (lines) =>
        maySplit ? tidy(lines.map((cells) => cells.map((cell) => cell.replace(/^ .*/, " ")))) : lines;
      expect(comparable(cellsOf(parseAnsi(input, options)))).toEqual(comparable(theirs));
    }),
  );
}

test("text, moves, edits and styles", () =>
  agrees([
    ...TEXT,
    ...TEXT,
    ...MOVES,
    ...EDITS,
    ...COLORS,
    ...OTHER,
    "\x1b[m\t",
    "\x1b[C\x1b[J",
    "\x1b[m\x1b7",
    "\x1b8",
  ]));

test("backgrounds, underlines and links", () =>
  agrees([
    ...TEXT,
    ...csi("m 41m 48;5;20m 49m 4m 4:3m 21m 24m 58;5;3m 59m K 2K 1K 2X @ C 3G A"),
    "\x1b]8;;u\x07",
    "\x1b]8;;\x07",
  ]));

test("a small window", () => agrees([...TEXT, "\n", ...MOVES, ...EDITS, "\x1b7", "\x1b8"], { window: 3 }));

test("wrapping", () => agrees([...TEXT, "efghi", ...MOVES, ...csi("K 2K P @ X 1m m")], { columns: 7 }));

const SIZED = [
  ...TEXT,
  "efghi",
  "\v",
  "\f",
  "\x1bH",
  ...MOVES,
  ...csi("K 1K 2K P @ X L M 2L 2M 4h 4l 1m m S 2S T 2T 2;3r 1;2r 2;4r r g 3g !p 9;9H"),
];

describe.each([
  [5, 4],
  [9, 3],
  [12, 5],
])("on a terminal of %i by %i", (columns, window) => {
  test("regions, scrolling, tab stops and wrapping", () => agrees(SIZED, { columns, window }));

  // xterm.js can hide a character in the second half of a wide one here.
  test("wrapping turned off", () =>
    agrees([...SIZED.filter((piece) => !/[山😀]/u.test(piece)), ...csi("?7l ?7l ?7h")], { columns, window }));

  // xterm.js adds the region's top again at each relative move in origin mode.
  test("origin mode", () =>
    agrees([...TEXT, "efghi", "\x1bD", "\x1bM", ...csi("?6h ?6l 2;3r 2;4r r H 2;3H 9;2H 2d L M S T")], {
      columns,
      window,
    }));
});

// The sequences that the screen applies, but for SGR, by their names in ECMA-48 and in xterm's manual.
import { MAX_COUNT } from "../limits.js";
import { idOf } from "../tokenizer/tokenizer.js";
import type { Terminal } from "./terminal.js";

/** Gets the first three parameters. One that is missing is 0. */
type Apply = (terminal: Terminal, first: number, second: number, third: number) => void;
type Row = readonly [name: string, spelling: string, apply: Apply];

const CLEAR_STOP = 0;
const CLEAR_ALL_STOPS = 3;
const REPORT_CURSOR = 6;
const RESIZE_IN_CELLS = 8;

function tableOf(rows: readonly Row[]): ReadonlyMap<number, Apply> {
  return new Map(rows.map(([, spelling, apply]) => [idOf(spelling), apply]));
}

/** A sequence whose parameter is a count, and 1 if it is missing. */
function counted(apply: (terminal: Terminal, count: number) => void): Apply {
  return (terminal, first) => apply(terminal, first || 1);
}

function move(apply: (terminal: Terminal, count: number) => void): Apply {
  return (terminal, first) => {
    apply(terminal, first || 1);
    terminal.leaveHome();
  };
}

function setTabStop({ display, printer }: Terminal, on: boolean): void {
  if (display.isSized) printer.tabStops.set(display.column(), on, display.columns);
}

function clearTabStops(terminal: Terminal, which: number): void {
  const { display, printer } = terminal;
  if (which === CLEAR_STOP) setTabStop(terminal, false);
  else if (which === CLEAR_ALL_STOPS && display.isSized) printer.tabStops.clearAll(display.columns);
}

const forward: Apply = /* @__PURE__ */ move(({ display }, n) => display.moveTo(display.y, display.restingColumn() + n));
const toColumn: Apply = /* @__PURE__ */ move(({ display }, n) => display.moveTo(display.y, n - 1));
const toPosition: Apply = (terminal, row, column) => terminal.moveToPosition((row || 1) - 1, (column || 1) - 1);
const eraseLine: Apply = (terminal, part) => terminal.eraseLine(part);
const eraseScreen: Apply = (terminal, part) => terminal.eraseScreen(part);

export const ESCAPE_SEQUENCES = /* @__PURE__ */ tableOf([
  ["DECSC", "7", (terminal) => terminal.saveCursor()],
  ["DECRC", "8", (terminal) => terminal.restoreCursor()],
  ["IND", "D", (terminal) => terminal.index()],
  ["NEL", "E", ({ display }) => display.lineFeed()],
  ["HTS", "H", (terminal) => setTabStop(terminal, true)],
  ["RI", "M", ({ display, erasePen }) => display.reverseLineFeed(erasePen)],
  ["RIS", "c", (terminal) => terminal.fullReset()],
  ["LS2", "n", ({ printer }) => printer.useSet(2)],
  ["LS3", "o", ({ printer }) => printer.useSet(3)],
]);

export const CONTROL_SEQUENCES = /* @__PURE__ */ tableOf([
  ["CUU", "A", move(({ display }, n) => display.moveBy(-n, display.restingColumn()))],
  ["CUD", "B", move(({ display }, n) => display.moveBy(n, display.restingColumn()))],
  ["CUF", "C", forward],
  ["HPR", "a", forward],
  ["CUB", "D", move(({ display }, n) => display.moveTo(display.y, display.restingColumn() - n))],
  ["CNL", "E", move(({ display }, n) => display.moveBy(n, 0))],
  ["CPL", "F", move(({ display }, n) => display.moveBy(-n, 0))],
  ["CHA", "G", toColumn],
  ["HPA", "`", toColumn],
  ["CUP", "H", toPosition],
  ["HVP", "f", toPosition],
  ["VPA", "d", move((terminal, n) => terminal.moveToRow(n - 1, terminal.display.restingColumn()))],
  ["VPR", "e", move((terminal, n) => terminal.moveDown(n))],
  ["CHT", "I", move(({ printer }, n) => printer.moveByTabs(n))],
  ["CBT", "Z", move(({ printer }, n) => printer.moveByTabs(-n))],
  ["TBC", "g", clearTabStops],
  ["SCOSC", "s", (terminal) => terminal.saveCursor()],
  ["SCORC", "u", (terminal) => terminal.restoreCursor()],
  ["EL", "K", eraseLine],
  ["DECSEL", "?K", eraseLine],
  ["ED", "J", eraseScreen],
  ["DECSED", "?J", eraseScreen],
  ["ICH", "@", counted((terminal, n) => terminal.editCells("insert", n))],
  ["DCH", "P", counted((terminal, n) => terminal.editCells("delete", n))],
  ["ECH", "X", counted((terminal, n) => terminal.editCells("erase", n))],
  ["IL", "L", counted(({ display, erasePen }, n) => display.spliceRows(Math.min(n, MAX_COUNT), erasePen))],
  ["DL", "M", counted(({ display, erasePen }, n) => display.spliceRows(-n, erasePen))],
  ["SU", "S", counted(({ display }, n) => display.scroll(n))],
  ["SD", "T", counted(({ display }, n) => display.scroll(-Math.min(n, MAX_COUNT)))],
  ["REP", "b", counted(({ printer, pen }, n) => printer.repeat(n, pen))],
  ["DECSTBM", "r", (terminal, top, bottom) => terminal.setRegion((top || 1) - 1, (bottom || Infinity) - 1)],
  ["DECSTR", "!p", (terminal) => terminal.softReset()],
  [
    "DSR",
    "n",
    ({ rowNumbers }, report) => {
      if (report === REPORT_CURSOR) rowNumbers.endProbe();
    },
  ],
  [
    "XTWINOPS",
    "t",
    (terminal, operation, rows, columns) => {
      if (operation === RESIZE_IN_CELLS && rows > 0 && columns > 0) terminal.setSize(columns, rows);
    },
  ],
]);

type SetMode = (terminal: Terminal, on: boolean) => void;

export const MODES: ReadonlyMap<number, SetMode> = /* @__PURE__ */ new Map<number, SetMode>([
  [4, ({ printer }, on) => printer.setInserting(on)],
]);

export const PRIVATE_MODES: ReadonlyMap<number, SetMode> = /* @__PURE__ */ new Map<number, SetMode>([
  [6, (terminal, on) => terminal.setOrigin(on)],
  [7, ({ printer }, on) => printer.setWrapping(on)],
  [47, (terminal, on) => terminal.setAlternate(on, false)],
  [1047, (terminal, on) => terminal.setAlternate(on, false)],
  [1048, (terminal, on) => (on ? terminal.saveCursor() : terminal.restoreCursor())],
  [1049, (terminal, on) => terminal.setAlternate(on, true)],
]);

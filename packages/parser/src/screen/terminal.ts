import type { Writer } from "@tagged-string/log";
import { DEFAULT_COLOR, Pen, PenState } from "@tagged-string/style/internal";
import { MAX_COUNT } from "../limits.js";
import type { Warn } from "../warnings.js";
import { AT_END, Display, type DisplayOptions } from "./display.js";
import { Printer } from "./printer.js";
import { RowNumbers } from "./row-numbers.js";

/** The parameter of an erase. */
const TO_END = 0;
const TO_START = 1;
const ALL = 2;

interface SavedCursor {
  /** Counted from the first line of the input. */
  line: number;
  x: number;
  pen: Pen;
  drawsLines: boolean;
}

const HOME: SavedCursor = { line: 0, x: 0, pen: Pen.plain, drawsLines: false };
const NOWHERE = -1;

/** The state of a terminal, and what sequences can do to it. */
export class Terminal {
  readonly display: Display;
  readonly printer: Printer;
  readonly style = new PenState();
  /** The pen for `style`. It is looked up when text arrives, since sequences often come several in a row. */
  knownPen: Pen | undefined = Pen.plain;
  /** The line of the top left, if the cursor was just moved there by position. Erasing from there clears the screen. */
  homeLine: number = NOWHERE;
  rowNumbers: RowNumbers;
  readonly #mainRowNumbers: RowNumbers;
  readonly #warn: Warn;
  /** Whether rows count from the top of the scroll region. */
  #hasOrigin = false;
  #saved = HOME;
  /** The main screen's saved cursor, and where its cursor was, while the alternate screen is shown. */
  #savedOnMain = HOME;
  #leftAt = HOME;

  constructor(options: DisplayOptions, writer: Writer, warn: Warn) {
    this.#warn = warn;
    this.display = new Display(options, writer, warn);
    this.printer = new Printer(this.display, warn);
    this.#mainRowNumbers = new RowNumbers(this.display, warn, false);
    this.rowNumbers = this.#mainRowNumbers;
  }

  get pen(): Pen {
    this.knownPen ??= this.style.pen();
    return this.knownPen;
  }

  /** Erased cells keep the current background colour, and nothing else. */
  get erasePen(): Pen {
    return Pen.of(0, DEFAULT_COLOR, this.style.bg, DEFAULT_COLOR);
  }

  get isAtHome(): boolean {
    return this.homeLine !== NOWHERE;
  }

  leaveHome(): void {
    this.homeLine = NOWHERE;
  }

  setSize(columns: number, rows: number): void {
    this.display.setSize(columns, rows);
    this.printer.update();
  }

  /** Moves down a row, and stays in the column. */
  index(): void {
    const { display } = this;
    const x = display.restingColumn();
    display.lineFeed();
    display.moveTo(display.y, x);
  }

  moveToRow(row: number, x: number): void {
    const { display } = this;
    const { top, bottom } = display.rows;
    if (this.#hasOrigin) display.moveTo(Math.min(top + row, bottom), x);
    else this.rowNumbers.moveTo(row, x);
  }

  moveToPosition(row: number, x: number): void {
    this.moveToRow(row, x);
    this.homeLine = row === 0 && x === 0 && !this.#hasOrigin ? this.display.line : NOWHERE;
  }

  /** Moves some rows down, past the end of the scroll region unless that is the origin. */
  moveDown(count: number): void {
    const { display } = this;
    const y = display.y + count;
    display.moveTo(this.#hasOrigin ? Math.min(y, display.rows.bottom) : y, display.restingColumn());
  }

  setRegion(top: number, bottom: number): void {
    if (this.rowNumbers.setRegion(top, bottom) && this.display.isSized) this.moveToRow(0, 0);
  }

  setOrigin(on: boolean): void {
    if (!this.display.isSized) return;
    this.#hasOrigin = on;
    this.moveToRow(0, 0);
  }

  editCells(edit: "insert" | "delete" | "erase", count: number): void {
    const { display, erasePen } = this;
    const x = display.restingColumn();
    const cells = display.row.toCells();
    display.x = x;
    display.touch();
    if (edit === "insert") cells.insert(x, Math.min(count, MAX_COUNT), erasePen, display.columns);
    else if (edit === "delete") cells.delete(x, count, erasePen);
    else cells.erase(x, Math.min(x + count, Math.max(cells.length, x + MAX_COUNT)), erasePen);
  }

  eraseLine(part: number): void {
    const { display } = this;
    // Compilers and grep erase after every change of colour, where there is nothing to erase.
    if (part > ALL || (part === TO_END && display.x === AT_END && this.style.bg === DEFAULT_COLOR)) return;
    const pen = this.erasePen;
    const x = display.column();
    if (pen !== Pen.plain) display.touch();
    if (part !== TO_START) display.row.eraseToEnd(part === TO_END ? x : 0, pen);
    else if (display.y < display.rows.used) display.row.toCells().erase(0, x + 1, pen);
    if (part === ALL || (part === TO_END && x === 0)) display.row.isWrapped = false;
  }

  eraseScreen(part: number): void {
    const { rows, y, line } = this.display;
    if (part === ALL || (part === TO_END && this.homeLine === line)) return this.clear();
    if (part > ALL) return;
    this.eraseLine(part);
    if (part === TO_END) rows.truncate(y + 1);
    else if (this.rowNumbers.mayHaveScrolled) this.rowNumbers.noteGuess();
    else rows.erase(0, Math.min(y, rows.used), this.erasePen);
  }

  clear(): void {
    const justHomed = this.homeLine === this.display.line;
    this.display.clear();
    this.rowNumbers.anchor(justHomed);
    if (justHomed) this.moveToPosition(0, 0);
  }

  saveCursor(): void {
    this.#saved = this.#cursor();
    this.rowNumbers.taken = undefined;
  }

  restoreCursor(): void {
    const { display, rowNumbers } = this;
    // A guessed move has written text where the cursor was saved, so the cursor is restored below that text.
    if (rowNumbers.taken !== undefined && this.#saved.line >= rowNumbers.taken - 1) {
      display.moveBelowText();
      this.#saved = { ...this.#saved, line: display.line, x: 0 };
    }
    rowNumbers.taken = undefined;
    // If no cursor was saved, as in a log whose start is cut off, or if that was long ago, the restore is treated as a
    // move to an unknown row.
    const isLost = !display.knowsHeight && (this.#saved === HOME || this.#saved.line < display.rows.gone);
    if (isLost) rowNumbers.moveTo(0, 0);
    this.#restore(isLost ? { ...this.#saved, line: display.line } : this.#saved);
  }

  setAlternate(on: boolean, restoresPen: boolean): void {
    const { display } = this;
    if (on) display.keepAbandonedAlternate();
    if (on === display.isAlternate) return;
    if (on) {
      this.rowNumbers.settle();
      if (this.rowNumbers !== this.#mainRowNumbers) this.#mainRowNumbers.end();
      this.#leftAt = this.#cursor();
      this.#savedOnMain = restoresPen ? this.#leftAt : this.#saved;
      this.#saved = HOME;
      display.enterAlternate();
      this.rowNumbers = new RowNumbers(display, this.#warn, true);
    } else {
      display.leaveAlternate();
      this.rowNumbers = this.#mainRowNumbers;
      this.#saved = this.#savedOnMain;
      this.#restore(restoresPen ? this.#leftAt : { ...this.#leftAt, pen: this.pen });
    }
  }

  /** Ends the styles, the modes and the scroll region, and leaves the text and the cursor. */
  softReset(): void {
    this.style.reset();
    this.knownPen = Pen.plain;
    this.#saved = HOME;
    this.#hasOrigin = false;
    this.homeLine = NOWHERE;
    this.display.resetRegion();
    this.printer.reset();
  }

  fullReset(): void {
    this.display.keepAbandonedAlternate();
    this.setAlternate(false, false);
    this.softReset();
    this.clear();
    this.display.moveTo(0, 0);
    this.printer.tabStops.reset();
  }

  /** Hands on all lines, and is then ready for another input. */
  end(): void {
    this.display.end();
    this.rowNumbers.settle();
    this.rowNumbers = this.#mainRowNumbers;
    this.rowNumbers.end();
    this.softReset();
    this.printer.tabStops.reset();
  }

  #cursor(): SavedCursor {
    const { display } = this;
    return { line: display.line, x: display.column(), pen: this.pen, drawsLines: this.printer.drawsLines };
  }

  #restore({ line, x, pen, drawsLines }: SavedCursor): void {
    const { display } = this;
    const { top, bottom, gone } = display.rows;
    display.moveTo(this.#hasOrigin ? Math.max(top, Math.min(line - gone, bottom)) : line - gone, x);
    this.style.restyle(pen);
    this.knownPen = undefined;
    this.homeLine = NOWHERE;
    this.printer.designate(undefined, drawsLines);
  }
}

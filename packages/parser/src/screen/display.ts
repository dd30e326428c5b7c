import { nextTabStop } from "@tagged-string/layout/internal";
import { MAX_ALTERNATE_LINES, MAX_COUNT } from "../limits.js";
import type { Line, Writer } from "../lines/line.js";
import type { Row } from "./row.js";
import { Rows } from "./rows.js";
import { Pen } from "@tagged-string/style/internal";

/** The column of a cursor that follows appended text. Most lines end without anyone asking which that is. */
export const AT_END = -1;

/** The rows of the main and the alternate screen, and the cursor among them. Rows and columns count from 0. */
export class Display {
  rows: Rows;
  row: Row;
  y: number = 0;
  /** The cursor's column, or AT_END. */
  x: number = 0;
  /** The width at which lines wrap, or Infinity. */
  readonly columns: number;
  readonly #writer: Writer;
  /** The main screen, while the alternate one is shown. */
  #main: Rows | undefined;
  #spare: Rows | undefined;
  /** The lines that have scrolled off the alternate screen. They count only if the input never leaves it. */
  #held: Line[] = [];

  constructor(height: number, columns: number, writer: Writer) {
    this.rows = new Rows(height, writer);
    this.row = this.rows.at(0);
    this.columns = columns;
    this.#writer = writer;
  }

  get isAlternate(): boolean {
    return this.#main !== undefined;
  }

  /** The cursor's column. It is `columns` when the next character will wrap. */
  column(): number {
    return this.x === AT_END ? (this.x = this.row.width()) : this.x;
  }

  /** The column that a move or an edit starts from, which is never beyond the last. */
  restingColumn(): number {
    return Math.min(this.column(), this.columns - 1);
  }

  moveTo(y: number, x: number): void {
    const { rows } = this;
    this.y = Math.max(0, Math.min(y, rows.height - 1, Math.max(rows.used, MAX_COUNT) - 1));
    this.row = rows.at(this.y);
    const last = this.columns < Infinity ? this.columns - 1 : MAX_COUNT - 1;
    this.x = x <= last ? Math.max(0, x) : Math.min(x, this.columns - 1, Math.max(last, this.row.width()));
  }

  /** Moves up or down. The scroll region stops a cursor that is not already beyond it. */
  moveBy(count: number, x: number): void {
    const { top, bottom } = this.rows;
    const y = this.y + count;
    this.moveTo(count < 0 ? (this.y >= top ? Math.max(y, top) : y) : this.y <= bottom ? Math.min(y, bottom) : y, x);
  }

  /** Moves a number of tab stops forward or, if it is negative, back. */
  moveByTabs(count: number): void {
    const x = this.column();
    if (x < this.columns)
      this.moveTo(this.y, count > 0 ? nextTabStop(x) + 8 * (count - 1) : Math.ceil(x / 8) * 8 + 8 * count);
  }

  /** Makes the cursor's row part of the text. */
  touch(): void {
    if (this.rows.used <= this.y) this.rows.used = this.y + 1;
  }

  /** Moves to the start of the next line, and scrolls if need be. */
  lineFeed(): void {
    const { rows } = this;
    if (this.y === rows.bottom || this.y === rows.height - 1) {
      // Below the region, a terminal would write all further lines over its last row.
      if (this.y > rows.bottom) this.setRegion(0, Infinity);
      this.touch();
      rows.scroll();
    } else {
      this.y++;
    }
    this.touch();
    this.row = rows.at(this.y);
    this.x = 0;
  }

  reverseLineFeed(pen: Pen): void {
    const x = this.restingColumn();
    if (this.y === this.rows.top) this.rows.insert(this.y, 1, pen);
    this.moveBy(-1, x);
  }

  /** Inserts rows at the cursor or, with a negative count, deletes them. */
  spliceRows(count: number, pen: Pen): void {
    const { rows, y } = this;
    if (y < rows.top || y > rows.bottom) return;
    if (count > 0) rows.insert(y, count, pen);
    else rows.delete(y, -count);
    this.moveTo(y, 0);
  }

  /** Scrolls up or, with a negative count, down. Only a program that draws a screen means it. */
  scroll(count: number): void {
    const { rows } = this;
    if (!rows.hasRegion && !this.isAlternate) return;
    const x = this.column();
    if (count > 0) rows.delete(rows.top, count);
    else rows.insert(rows.top, -count, Pen.plain);
    this.moveTo(this.y, x);
  }

  setRegion(top: number, bottom: number): void {
    const { rows } = this;
    bottom = Math.min(bottom, rows.height - 1);
    if (top >= bottom) return;
    // A cursor far below the region shows that the real screen was lower than ours. apt keeps its progress bar
    // on the row after the region, so ours is cut down to end there.
    if (top === 0 && !this.isAlternate) for (this.touch(); this.y > bottom + 1; this.y--) rows.release();
    rows.top = top;
    rows.bottom = bottom;
  }

  /** Keeps what the main screen shows and starts afresh below it. The alternate screen is really erased. */
  clear(): void {
    const x = this.column();
    if (this.isAlternate) {
      this.rows.truncate(0);
      this.#held = [];
      this.moveTo(this.y, x);
    } else {
      this.rows.flush(true);
      this.moveTo(0, 0);
    }
  }

  enterAlternate(): void {
    if (this.#main) return;
    this.#main = this.rows;
    this.rows = this.#spare ?? new Rows(this.rows.height, this.#writer);
    this.rows.writer = { line: (line) => this.#hold(line) };
    this.moveTo(0, 0);
  }

  /** Drops the alternate screen. The caller puts the cursor back. */
  leaveAlternate(): void {
    if (!this.#main) return;
    this.rows.truncate(0);
    this.setRegion(0, Infinity);
    this.#spare = this.rows;
    this.rows = this.#main;
    this.#main = undefined;
    this.#held = [];
  }

  preview(writer: Writer): void {
    this.#main?.show(writer, true);
    for (const line of this.#held) writer.line(line, true);
    this.rows.show(writer, false);
  }

  end(): void {
    if (this.#main) this.#keepAlternate(this.#main);
    this.rows.flush(false);
    this.rows.gone = this.rows.top = 0;
    this.rows.bottom = this.rows.height - 1;
    this.moveTo(0, 0);
  }

  #hold(line: Line): void {
    if (this.#held.push(line.copy()) > MAX_ALTERNATE_LINES) this.#keepAlternate(this.#main!);
  }

  /** Makes the alternate screen the main one, below what that showed. */
  #keepAlternate(main: Rows): void {
    main.flush(true);
    for (const line of this.#held) this.#writer.line(line, true);
    this.rows.writer = this.#writer;
    this.#main = this.#spare = undefined;
    this.#held = [];
  }
}

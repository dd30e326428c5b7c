import { checkInteger } from "@tagged-string/core/internal";
import type { Line, Writer } from "@tagged-string/log";
import { Pen } from "@tagged-string/style/internal";
import { MAX_ALTERNATE_LINES, MAX_COUNT, MAX_SCREEN_SIZE } from "../limits.js";
import type { ParseOptions } from "../options.js";
import type { Warn } from "../warnings.js";
import type { Clock } from "./notes.js";
import type { Row } from "./row.js";
import { Rows } from "./rows.js";

/**
 * The value of `x` for a cursor at the end of its line. The real column is measured only if something needs it, which
 * for most lines nothing does.
 */
export const AT_END = -1;

const DEFAULT_WINDOW = 100;

export type DisplayOptions = Pick<ParseOptions, "columns" | "window" | "unwrap" | "grid">;

/** The rows of the main and the alternate screen, and the cursor among them. Rows and columns count from 0. */
export class Display {
  rows: Rows;
  row: Row;
  y: number = 0;
  /** The cursor's column, or AT_END. */
  x: number = 0;
  /** The width at which lines wrap, or Infinity. */
  columns: number;
  /** Whether the real terminal's height is known. If not, there is no telling which lines had scrolled off it. */
  knowsHeight: boolean;
  /** Whether its width is known too, so that this screen behaves exactly as that terminal did. */
  isSized: boolean;
  readonly #options: DisplayOptions;
  readonly #writer: Writer;
  readonly #warn: Warn;
  #unwraps: boolean;
  /** The main screen, while the alternate one is shown. */
  #main: Rows | undefined;
  #spare: Rows | undefined;
  /** The lines that have left the alternate screen. They count only if the input never leaves it. */
  #held: Line[] = [];
  /**
   * Whether a line feed has come since the alternate screen was cleared. A program that draws a screen seldom writes
   * one, so this suggests a log.
   */
  #wasFed = false;

  constructor(options: DisplayOptions, writer: Writer, warn: Warn) {
    const { columns, window, unwrap = false, grid = false } = options;
    this.#options = { columns, window, unwrap: options.unwrap, grid };
    this.#writer = writer;
    this.#warn = warn;
    this.#unwraps = unwrap;
    this.columns = columns === undefined ? Infinity : checkInteger("columns", columns, 1, MAX_SCREEN_SIZE);
    this.rows = new Rows(checkInteger("window", window ?? DEFAULT_WINDOW, 1, MAX_SCREEN_SIZE), grid, writer);
    this.row = this.rows.at(0);
    this.knowsHeight = window !== undefined;
    this.isSized = this.knowsHeight && columns !== undefined;
  }

  get isAlternate(): boolean {
    return this.#main !== undefined;
  }

  /** The cursor's row, counted from the first of the input. */
  get line(): number {
    return this.rows.gone + this.y;
  }

  /** Whether the cursor is at the start of a fresh row after all text, and lines from there would simply scroll. */
  get isAtFreshEnd(): boolean {
    const { rows } = this;
    const isAtEnd = this.x === 0 && this.y === rows.used - 1 && this.row.isFresh;
    return isAtEnd && this.#main === undefined && !rows.hasRegion && rows.unwrapper === undefined;
  }

  /** Adds the plain lines that start at an offset, if `isAtFreshEnd`. Returns the offset after them. */
  addPlainLines(bytes: Uint8Array, view: DataView, start: number, end: number, clock: Clock): number {
    const { rows } = this;
    const next = rows.addPlainLines(bytes, view, start, end, clock);
    if (next === start) return start;
    this.y = rows.used - 1;
    this.row = rows.at(this.y);
    this.#wasFed = true;
    return next;
  }

  /** Takes on a width that the log states or shows, unless an option gave one. Wrapped rows then join by default. */
  setWidth(columns: number): void {
    this.column();
    this.columns = this.#options.columns ?? Math.min(columns, MAX_COUNT);
    this.x = Math.min(this.x, this.columns);
    this.#unwraps = this.#options.unwrap ?? true;
  }

  /** Takes on a size that the log states. Rows that no longer fit become final. */
  setSize(columns: number, statedHeight: number): void {
    const height = this.#options.window ?? Math.min(statedHeight, MAX_COUNT);
    this.setWidth(columns);
    this.knowsHeight = true;
    this.isSized = true;
    const { line, x } = this;
    for (const rows of this.#main ? [this.#main, this.rows] : [this.rows]) {
      while (rows.used > height) rows.release();
      rows.resize(height);
    }
    this.#spare = undefined;
    this.moveTo(line - this.rows.gone, 0);
    this.x = x;
  }

  /** The cursor's column. It is `columns` when the next character will wrap. */
  column(): number {
    if (this.x === AT_END) this.x = this.row.width();
    return this.x;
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
    const highest = this.y >= top ? top : 0;
    const lowest = this.y <= bottom ? bottom : Infinity;
    this.moveTo(Math.max(highest, Math.min(this.y + count, lowest)), x);
  }

  /** Moves to the start of a row that has no text and lies below all that have. */
  moveBelowText(): void {
    this.moveTo(this.rows.used - 1, 0);
    if (this.row.width() > 0) this.lineFeed();
  }

  /** Makes the cursor's row part of the text. */
  touch(): void {
    if (this.rows.used <= this.y) this.rows.used = this.y + 1;
  }

  /** Moves to the start of the next row, and scrolls if need be. With `wraps`, the margin is the cause. */
  lineFeed(wraps: boolean = false): void {
    const { rows } = this;
    if (this.y === rows.bottom && rows.top === 0) {
      this.touch();
      rows.scroll(wraps && this.#unwraps);
    } else if (this.y === rows.bottom || this.y === rows.height - 1) {
      this.#feedAtRegionEdge();
    } else {
      this.y++;
    }
    this.touch();
    this.row = rows.at(this.y);
    this.row.isWrapped = false;
    this.x = 0;
    this.#wasFed = true;
  }

  /** Goes on in the next row, because the cursor's is full. */
  wrap(): void {
    const { time } = this.row.line;
    if (this.x < this.columns) this.row.eraseToEnd(this.x, Pen.plain);
    if (this.#unwraps) this.rows.startUnwrapping();
    this.row.line.wraps = true;
    this.lineFeed(true);
    this.row.isWrapped = this.#unwraps;
    if (!Number.isNaN(time)) this.row.line.time = time;
  }

  reverseLineFeed(pen: Pen): void {
    const x = this.restingColumn();
    if (this.y === this.rows.top) this.rows.insert(this.y, 1, pen);
    this.moveBy(-1, x);
  }

  /** Inserts rows at the cursor or, with a negative count, deletes them. */
  spliceRows(count: number, pen: Pen): void {
    const { rows, y } = this;
    if (y < rows.top || y > rows.bottom) return this.moveTo(y, this.restingColumn());
    if (count > 0) rows.insert(y, count, pen);
    else rows.delete(y, -count);
    this.moveTo(y, 0);
  }

  /**
   * Scrolls up or, with a negative count, down. If the terminal's size is unknown, it does so only in a scroll region
   * or on the alternate screen.
   */
  scroll(count: number): void {
    const { rows } = this;
    if (!this.isSized && !rows.hasRegion && !this.isAlternate) return;
    const x = this.column();
    const keepsRows = !this.knowsHeight && rows.top === 0 && rows.gone > 0;
    if (count < 0) rows.insert(rows.top, -count, Pen.plain);
    else if (!keepsRows) rows.delete(rows.top, count);
    else for (let left = Math.min(count, rows.used, rows.bottom + 1); left > 0; left--) rows.scroll(false);
    this.row = rows.at(this.y);
    this.x = x;
  }

  /** Sets the scroll region, and says whether it is one. */
  setRegion(top: number, bottom: number): boolean {
    const { rows } = this;
    bottom = Math.min(bottom, rows.height - 1);
    if (top >= bottom) return false;
    // A cursor far below the region shows that the real screen was lower than ours. apt keeps its progress bar
    // on the row after the region, so ours is cut down to end there.
    if (top === 0 && !this.isAlternate && !this.isSized) {
      for (this.touch(); this.y > bottom + 1; this.y--) rows.release();
    }
    rows.top = top;
    rows.bottom = bottom;
    return true;
  }

  resetRegion(): void {
    this.rows.resize(this.rows.height);
  }

  /** Keeps what the main screen shows and starts afresh below it. The alternate screen is really erased. */
  clear(): void {
    const x = this.column();
    const keepsCursor = this.isAlternate || this.isSized;
    if (!this.isAlternate || this.#mayBeLog) {
      this.rows.flush(true);
    } else {
      this.rows.discard();
      if (this.knowsHeight) this.#held = [];
    }
    this.#wasFed = false;
    if (keepsCursor) this.moveTo(this.y, x);
    else this.moveTo(0, 0);
  }

  enterAlternate(): void {
    this.rows.sendGathered();
    this.#main = this.rows;
    this.rows = this.#spare ?? new Rows(this.rows.height, this.#options.grid!, this.#writer);
    this.rows.restart(this.rows.height);
    this.rows.writer = { line: (line) => this.#hold(line) };
    this.#wasFed = false;
    this.moveTo(0, 0);
  }

  /** Drops the alternate screen. The caller puts the cursor back. */
  leaveAlternate(): void {
    if (!this.#main) return;
    if (!this.knowsHeight && this.#held.length > 0) {
      this.#warn(
        "alternateScreen",
        'many lines were written to the alternate screen, and went with it; `mode: "lossless"` keeps them',
      );
    }
    this.rows.discard();
    this.#spare = this.rows;
    this.rows = this.#main;
    this.#main = undefined;
    this.#held = [];
  }

  /** Keeps an alternate screen that a program seems to have died in, since the log has gone on there. */
  keepAbandonedAlternate(): void {
    if (this.#main && (this.#mayBeLog || (!this.knowsHeight && this.#held.length > 0))) this.#keepAlternate(this.#main);
  }

  preview(writer: Writer): void {
    this.#main?.show(writer, true);
    for (const line of this.#held) writer.line(line, true);
    this.rows.show(writer, false);
  }

  /** Hands on all rows, and is then ready for another input. */
  end(): void {
    const { columns, window, unwrap = false } = this.#options;
    if (this.#main) this.#keepAlternate(this.#main);
    this.rows.flush(false);
    this.rows.restart(window ?? DEFAULT_WINDOW);
    this.columns = columns ?? Infinity;
    this.knowsHeight = window !== undefined;
    this.isSized = this.knowsHeight && columns !== undefined;
    this.#unwraps = unwrap;
    this.#spare = undefined;
    this.moveTo(0, 0);
  }

  get #mayBeLog(): boolean {
    return !this.knowsHeight && this.#wasFed;
  }

  /** A line feed in the last row of a region below the top, or of the screen below a region. Both destroy a row. */
  #feedAtRegionEdge(): void {
    const { rows } = this;
    this.touch();
    const isInside = this.y === rows.bottom;
    if (isInside && this.knowsHeight) return rows.scroll(false);
    if (this.isSized) return;
    if (isInside) {
      this.#warn(
        "scrollRegion",
        "a scroll region was given up, to keep the lines that scrolled out of it; give the terminal's height with `window`",
      );
    }
    this.resetRegion();
    this.y = rows.used - 1;
    this.lineFeed();
  }

  #hold(line: Line): void {
    if (!this.#main) return this.#writer.line(line, true);
    this.#held.push(line.copy());
    if (this.#held.length > MAX_ALTERNATE_LINES) this.#keepAlternate(this.#main);
  }

  /** Makes the alternate screen the main one, below what that showed. */
  #keepAlternate(main: Rows): void {
    main.flush(true);
    for (const line of this.#held) this.#writer.line(line, true);
    this.rows.writer = this.#writer;
    this.#main = undefined;
    this.#spare = undefined;
    this.#held = [];
  }
}

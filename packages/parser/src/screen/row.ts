import { codePointWidth, nextTabStop } from "@tagged-string/layout/internal";
import { codePointAt, Line, sequenceLength, TAB } from "@tagged-string/log";
import { Pen } from "@tagged-string/style/internal";
import { findByte } from "../scan.js";
import { Cells } from "./cells.js";

/** A row of the screen. It is a line that text is appended to, until it is turned into cells. */
export class Row {
  readonly line = new Line();
  /** While these are set, they hold the text, and `line` only its details. */
  cells: Cells | undefined = undefined;
  /** Whether it goes on with the row before, whose text reached the margin. */
  isWrapped: boolean = false;
  #spareCells: Cells | undefined = undefined;
  // How far the line has been measured, so that asking again and again costs only the new bytes.
  #measuredBytes = 0;
  #measuredWidth = 0;
  /** Whether the measured part ends in a character that a mark can join. */
  #joinable = false;
  #hasTab = false;

  /** Whether nothing has been written to it or noted about it. */
  get isFresh(): boolean {
    const { line } = this;
    const isEmpty = this.cells === undefined && line.text.length === 0;
    return isEmpty && line.facts === undefined && Number.isNaN(line.time) && !this.isWrapped && !line.wraps;
  }

  /** The columns in use. */
  width(): number {
    if (this.cells !== undefined) return this.cells.length;
    const { bytes, view, length } = this.line.text;
    let at = this.#measuredBytes;
    if (this.line.ascii && at < length) {
      const tab = findByte(view, TAB, at, length);
      this.#measuredWidth += tab - at;
      this.#joinable ||= tab > at;
      at = tab;
    }
    for (; at < length; at += sequenceLength(bytes[at])) {
      if (bytes[at] === TAB) this.#measuredWidth = nextTabStop(this.#measuredWidth);
      else this.#measuredWidth += codePointWidth(codePointAt(bytes, at)) || (this.#joinable ? 0 : 1);
      this.#joinable = bytes[at] !== TAB;
      this.#hasTab ||= bytes[at] === TAB;
    }
    this.#measuredBytes = length;
    return this.#measuredWidth;
  }

  /** Whether text written at a column can simply be appended to the line. */
  endsAt(column: number): boolean {
    return this.cells === undefined && (column === 0 ? this.line.text.length === 0 : column === this.width());
  }

  /** Whether it is ASCII in one pen and reaches a column. Each byte is then a cell, as in most progress bars. */
  isFlatUpTo(column: number, pen: Pen): boolean {
    const { line } = this;
    const isFlat = this.cells === undefined && line.ascii && line.runCount === 1 && line.pens[0] === pen;
    return isFlat && column <= this.width() && !this.#hasTab;
  }

  toCells(): Cells {
    if (this.cells === undefined) {
      this.cells = this.#spareCells ?? new Cells();
      this.cells.load(this.line);
    }
    return this.cells;
  }

  /** The line as it stands. With `keepsFill`, it has the background that the row was erased to. */
  toLine(keepsFill: boolean): Line {
    if (this.cells !== undefined) {
      this.line.clearText();
      this.cells.store(this.line);
      if (keepsFill) this.line.fill = this.cells.fill.bg;
    }
    return this.line;
  }

  /** Erases from a column on. The pen gives the background that shows if text is later written further right. */
  eraseToEnd(column: number, pen: Pen): void {
    if (column === 0) this.#empty();
    if (pen !== Pen.plain || (column > 0 && (this.cells !== undefined || column < this.width())))
      this.toCells().eraseToEnd(column, pen);
  }

  /** Makes it a new row. */
  reset(): void {
    this.#empty();
    this.line.clear();
    this.isWrapped = false;
  }

  #empty(): void {
    this.line.clearText();
    this.line.wraps = false;
    if (this.cells !== undefined) {
      this.#spareCells = this.cells.isSmall ? this.cells : undefined;
      this.cells = undefined;
    }
    this.#measuredBytes = 0;
    this.#measuredWidth = 0;
    this.#joinable = false;
    this.#hasTab = false;
  }
}

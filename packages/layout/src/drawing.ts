// Draws placed cells, at known widths, line by line.
import type { TextLike } from "@tagged-string/core";
import type { Budget } from "./budget.js";
import { checkVerticalAlign, type GridCell, linesAbove, type VerticalAlign } from "./cell.js";
import { range, share, sum } from "./column-widths.js";
import { alignOf, columnsBefore } from "./cuts.js";
import type { Frame } from "./frame.js";
import { checkLimit } from "./limits.js";
import { type Lines, PACKED_LINES } from "./line-queue.js";
import type { Align } from "./options.js";
import { append, dropPadding } from "./parts.js";
import { NO_CELL, type Placement } from "./placement.js";

/** All that decides how a grid looks, but for its widths. */
export interface Plan {
  placement: Placement<GridCell>;
  frame: Frame;
  /** The spaces between a border and a cell's text. */
  padding: number;
  /** The columns between the texts of two cells. */
  gap: number;
  /** The columns that are not those of any cell's text. */
  overhead: number;
  aligns: readonly Align[];
  verticalAlign: VerticalAlign;
  /** Whether a rule parts a row from the one before it. */
  hasRuleAbove(row: number): boolean;
}

/** A cell that has been broken into lines, and is being drawn. */
interface DrawnCell {
  lines: Lines;
  width: number;
  align: Align;
  /** The index of its next line. It is negative while there is room above the text. */
  next: number;
}

/** The bytes that a cell takes while it is drawn, and those of each of its lines that is stored separately. */
const DRAWN_CELL_BYTES = 160;
const LINE_BYTES = 40;

/** Rows are laid out a band at a time. A band is the fewest rows that no cell reaches out of. */
export class Drawing {
  readonly #plan: Plan;
  readonly #widths: readonly number[];
  readonly #width: number;
  readonly #side: string;
  readonly #budget: Budget;
  /** The drawn cells of the present band, and the cell of the first. */
  #drawnCells: DrawnCell[] = [];
  #first = 0;
  /** The lines of the bands so far. */
  #height = 0;

  constructor(plan: Plan, widths: readonly number[], budget: Budget) {
    this.#budget = budget;
    this.#plan = plan;
    this.#widths = widths;
    this.#width = sum(widths) + plan.overhead;
    this.#checkSize(plan.placement.rows);
    this.#side = " ".repeat(plan.padding);
  }

  /** The parts of each line. */
  *lines(): Generator<TextLike[]> {
    const { placement, frame } = this.#plan;
    if (frame.isDrawn) yield this.#rule(0);
    for (let row = 0; row < placement.rows;) {
      for (const height of this.#layOutBand(row)) {
        if (this.#plan.hasRuleAbove(row)) yield this.#rule(row);
        for (let line = 0; line < height; line++) yield this.#line(row, false);
        row++;
      }
    }
    if (frame.isDrawn) yield this.#rule(placement.rows);
  }

  #checkSize(lines: number): void {
    checkLimit("tableCells", lines * this.#widths.length);
    checkLimit("frameSize", lines * this.#width);
  }

  /** Wraps the cells of the band that starts at a row, and gives the height of each of its rows. */
  #layOutBand(top: number): number[] {
    const { placement, gap, aligns, verticalAlign } = this.#plan;
    const { cells, firsts, lefts, rights, bottoms } = placement;
    const drawnCells: DrawnCell[] = (this.#drawnCells = []);
    const first = (this.#first = firsts[top]);
    const heights: number[] = [];
    const rules: number[] = [];
    let bytes = 0;
    const tall: { cell: number; row: number }[] = [];
    for (let row = top, bottom = top + 1; row < bottom; row++) {
      let height = 1;
      for (let cell = firsts[row]; cell < firsts[row + 1]; cell++) {
        const { content, align } = cells.cellAt(cell);
        const width = sum(this.#widths, lefts[cell], rights[cell]) + (rights[cell] - lefts[cell] - 1) * gap;
        const lines = content.linesFor(Math.max(width, 1), this.#budget);
        bytes += DRAWN_CELL_BYTES + LINE_BYTES * Math.min(lines.length, PACKED_LINES);
        this.#budget.check(bytes);
        drawnCells.push({ lines, width, align: align ? alignOf({ align }) : aligns[lefts[cell]], next: 0 });
        if (bottoms[cell] > row + 1) tall.push({ cell, row });
        else height = Math.max(height, lines.length);
        bottom = Math.max(bottom, bottoms[cell]);
      }
      heights.push(height);
      rules.push(Number(this.#plan.hasRuleAbove(row)));
    }
    // How many lines a cell still lacks. It can also use the lines of the horizontal borders that it spans.
    const missingOf = (cell: number, row: number): number =>
      drawnCells[cell - first].lines.length -
      sum(heights, row - top, bottoms[cell] - top) -
      sum(rules, row - top + 1, bottoms[cell] - top);
    for (const { cell, row } of tall.sort((a, b) => bottoms[a.cell] - a.row - (bottoms[b.cell] - b.row))) {
      const missing = missingOf(cell, row);
      if (missing > 0) share(missing, heights, range(row - top, bottoms[cell] - top));
    }
    for (let row = top; row < top + heights.length; row++) {
      for (let cell = firsts[row]; cell < firsts[row + 1]; cell++) {
        const align = cells.cellAt(cell).verticalAlign ?? verticalAlign;
        if (align !== "top")
          drawnCells[cell - first].next -= linesAbove(-missingOf(cell, row), checkVerticalAlign(align));
      }
    }
    this.#height += sum(heights) + sum(rules);
    this.#checkSize(this.#height);
    return heights;
  }

  /** Writes a cell's next line, and gives the column after the cell. */
  #write(line: TextLike[], cell: number): number {
    const drawn = this.#drawnCells[cell - this.#first];
    const text = drawn.next >= 0 && drawn.next < drawn.lines.length ? drawn.lines.at(drawn.next)! : "";
    drawn.next++;
    const missing = Math.max(0, drawn.width - this.#plan.frame.ruler.measure(String(text)));
    const before = columnsBefore(missing, drawn.align);
    if (before > 0) append(line, " ".repeat(before));
    append(line, text);
    if (missing > before) append(line, " ".repeat(missing - before));
    return this.#plan.placement.rights[cell];
  }

  /**
   * Draws one line of a row. With `isAbove`, it is the blank line that separates two rows of a table without borders.
   */
  #line(row: number, isAbove: boolean): TextLike[] {
    const { placement, frame, gap } = this.#plan;
    const { bar, isDrawn } = frame;
    const line: TextLike[] = [];
    for (let column = 0; column < placement.columns;) {
      if (isDrawn) append(line, bar);
      append(line, isDrawn ? this.#side : column > 0 ? " ".repeat(gap) : "");
      const cell = isAbove ? placement.cellInto(row, column) : placement.cellAt(row, column);
      if (cell === NO_CELL) append(line, " ".repeat(this.#widths[column++]));
      else column = this.#write(line, cell);
      if (isDrawn) append(line, this.#side);
    }
    if (isDrawn) append(line, bar);
    else dropPadding(line);
    return line;
  }

  /** The border above a row. A cell that spans both sides of it goes on through it. */
  #rule(row: number): TextLike[] {
    const { placement, frame, padding } = this.#plan;
    if (!frame.isDrawn) return this.#line(row, true);
    const line: TextLike[] = [];
    let border = "";
    for (let column = 0, left = false; ;) {
      const isEnd = column === placement.columns;
      const cell = isEnd ? NO_CELL : placement.cellInto(row, column);
      const right = !isEnd && cell === NO_CELL;
      border += frame.joint(placement.isParted(row - 1, column), placement.isParted(row, column), left, right);
      left = right;
      if (right) {
        border += frame.stroke(this.#widths[column++] + 2 * padding);
        continue;
      }
      append(line, frame.styled(border));
      if (isEnd) return line;
      border = "";
      append(line, this.#side);
      column = this.#write(line, cell);
      append(line, this.#side);
    }
  }
}

// Which rows and columns each cell of a table takes, by HTML's table model. Where HTML lets a cell overlap one that
// reaches down from above, it ends before that one here.
import { checkInteger, firstIndex } from "@tagged-string/core/internal";
import { checkLimit } from "./limits.js";

export interface Spans {
  colSpan?: number;
  /** May be Infinity, for all rows to the last. */
  rowSpan?: number;
}

/** The cells of a table in reading order. They need not be stored as objects, since `cellAt` can make each anew. */
export interface CellRows<Cell> {
  /** The first cell that starts in each row or after it, and then the number of cells. */
  readonly firsts: readonly number[];
  cellAt(index: number): Cell;
}

export function cellRowsOf<Cell>(rows: readonly (readonly Cell[])[]): CellRows<Cell> {
  const cells = rows.flat();
  const firsts = [0];
  for (const row of rows) firsts.push(firsts.at(-1)! + row.length);
  return { firsts, cellAt: (index) => cells[index] };
}

/** Stands for the cell of a slot that has none. */
export const NO_CELL = -1;

/** Cells are known by their index in reading order. Each takes the columns `[left, right)` and the rows up to `bottom`. */
export class Placement<Cell extends Spans> {
  readonly cells: CellRows<Cell>;
  readonly rows: number;
  /** For each column, the index that it had before the columns in which no cell starts were left out. */
  readonly origins: readonly number[];
  readonly lefts: Float64Array;
  readonly rights: Float64Array;
  /** The row after each cell's last. */
  readonly bottoms: Int32Array;
  readonly firsts: readonly number[];
  readonly #slots: Int32Array;

  /** A column that no cell starts in is left out, unless it is one of the `kept` and a cell reaches it. */
  constructor(cells: CellRows<Cell>, kept: readonly number[] = []) {
    const count = checkLimit("tableCells", cells.firsts.at(-1)!);
    this.cells = cells;
    this.firsts = cells.firsts;
    this.rows = cells.firsts.length - 1;
    this.lefts = new Float64Array(count);
    this.rights = new Float64Array(count);
    this.bottoms = new Int32Array(count);
    this.#place();
    this.origins = this.#dropUnusedColumns(kept);
    this.#slots = this.#fillSlots();
  }

  get columns(): number {
    return this.origins.length;
  }

  /** The cell that covers a slot, or NO_CELL. */
  cellAt(row: number, column: number): number {
    return this.#slots[row * this.columns + column];
  }

  /** Whether a vertical border stands to the left of a column in a row. There is none in a row outside the table. */
  isParted(row: number, column: number): boolean {
    if (row < 0 || row >= this.rows) return false;
    const cell = column < this.columns ? this.cellAt(row, column) : NO_CELL;
    return cell === NO_CELL || this.lefts[cell] === column;
  }

  /** The cell that spans from the row above into a slot, or NO_CELL. */
  cellInto(row: number, column: number): number {
    const cell = row < this.rows ? this.cellAt(row, column) : NO_CELL;
    return cell < this.firsts[row] ? cell : NO_CELL;
  }

  #place(): void {
    const { rows, lefts, rights, bottoms, firsts } = this;
    /** The cells that reach into the present row, from left to right. */
    let above: number[] = [];
    for (let row = 0; row < rows; row++) {
      checkLimit("tableCells", rows * above.length);
      const reaching: number[] = [];
      let [column, passed] = [0, 0];
      for (let index = firsts[row]; index < firsts[row + 1]; index++) {
        for (; passed < above.length && lefts[above[passed]] <= column; passed++) {
          column = Math.max(column, rights[above[passed]]);
          reaching.push(above[passed]);
        }
        const { colSpan = 1, rowSpan = 1 } = this.cells.cellAt(index);
        if (rowSpan !== Infinity) checkInteger("rowSpan", rowSpan, 1);
        lefts[index] = column;
        column += checkLimit("tableSpan", checkInteger("colSpan", colSpan, 1));
        rights[index] = passed < above.length ? Math.min(column, lefts[above[passed]]) : column;
        bottoms[index] = Math.min(row + rowSpan, rows);
        if (rowSpan > 1) reaching.push(index);
      }
      above = reaching.concat(above.slice(passed)).filter((cell) => bottoms[cell] > row + 1);
    }
  }

  #dropUnusedColumns(kept: readonly number[]): number[] {
    const { lefts, rights } = this;
    const end = rights.reduce((most, right) => Math.max(most, right), 0);
    const origins = [...new Set([...new Set(lefts), ...kept.filter((column) => column < end)])].sort((a, b) => a - b);
    const columnOf = (origin: number): number =>
      origins[origin] === origin ? origin : firstIndex(origins.length, (at) => origins[at] >= origin);
    for (let cell = 0; cell < lefts.length; cell++) {
      const isSingle = rights[cell] === lefts[cell] + 1;
      lefts[cell] = columnOf(lefts[cell]);
      rights[cell] = isSingle ? lefts[cell] + 1 : columnOf(rights[cell]);
    }
    return origins;
  }

  #fillSlots(): Int32Array {
    const { rows, columns, lefts, rights, bottoms, firsts } = this;
    const slots = new Int32Array(checkLimit("tableCells", rows * columns)).fill(NO_CELL);
    for (let top = 0; top < rows; top++) {
      for (let cell = firsts[top]; cell < firsts[top + 1]; cell++) {
        for (let row = top; row < bottoms[cell]; row++) {
          for (let column = lefts[cell]; column < rights[cell]; column++) slots[row * columns + column] = cell;
        }
      }
    }
    return slots;
  }
}

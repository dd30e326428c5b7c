import { TaggedString, type TextLike } from "@tagged-string/core";
import { quote } from "@tagged-string/core/internal";
import { Budget } from "./budget.js";
import type { GridCell } from "./cell.js";
import type { FrameOptions } from "./frame.js";
import { type ColumnOptions, Grid } from "./grid.js";
import { checkLimit } from "./limits.js";
import { type MarginOptions, Margins } from "./spacing.js";
import { describedCell, textOf } from "./table-cell.js";
import { settled, TextContent, type TextContentOptions } from "./text-content.js";

export interface TableOptions extends FrameOptions, ColumnOptions, MarginOptions, TextContentOptions {
  /**
   * The cells of a heading, or `true` if the first row is one. It is bold, and has a rule under it. It takes in the
   * further rows that its cells span.
   */
  header?: boolean | readonly unknown[];
}

const BOLD = { bold: true };

/** The bytes of one item in an array, with the spare room that the array keeps for growing. */
const SLOT_BYTES = 12;
/** The bytes that a column takes, for its widths and for its parts of a line. */
const COLUMN_BYTES = 200;
/** The bytes that a string takes besides its text, and those of a TaggedString or of a cell with options. */
const STRING_BYTES = 24;
const OBJECT_BYTES = 200;

/** A cell without options is stored as its text alone, which takes a tenth of the memory. */
type StoredCell = TextLike | GridCell;

function storedCell(value: unknown, isHeading: boolean, options: TableOptions, budget: Budget): StoredCell {
  const described = describedCell(value);
  const text = settled(textOf(described ? described.text : value), options, budget);
  if (!described && !isHeading) return text;
  const content = new TextContent(text, options, isHeading ? BOLD : undefined);
  const { colSpan, rowSpan, align, verticalAlign } = described ?? {};
  return { content, colSpan, rowSpan, align, verticalAlign };
}

/**
 * Lays rows of cells out in columns. A cell is any text, a `TableCell`, or another value as `String` shows it, and
 * `null` and `undefined` are empty. No column gets narrower than its widest character, so a table can exceed a very
 * small `width`. There is no final line feed.
 */
export function table(rows: Iterable<Iterable<unknown>>, options?: TableOptions): TaggedString {
  options ??= {};
  const { header = false, columnWidths = [] } = options;
  if (!Array.isArray(columnWidths)) throw new TypeError(`columnWidths must be an array, not ${quote(columnWidths)}`);
  const margins = new Margins(options);
  const budget = new Budget();
  const cells: StoredCell[] = [];
  const firsts = [0];
  let headerRows = header ? 1 : 0;
  let columns = 0;
  const add = (row: unknown): void => {
    if (typeof row !== "object" || row === null || !(Symbol.iterator in row)) {
      throw new TypeError(`A row must be a list of cells, not ${quote(row)}`);
    }
    const index = firsts.length - 1;
    const isHeading = index < headerRows;
    for (const value of row as Iterable<unknown>) {
      const cell = storedCell(value, isHeading, options, budget);
      checkLimit("tableCells", cells.push(cell));
      if (isHeading) headerRows = Math.max(headerRows, index + ((cell as GridCell).rowSpan ?? 1));
      budget.keep(SLOT_BYTES + (typeof cell === "string" ? (cell === value ? 0 : STRING_BYTES) : OBJECT_BYTES));
      if (cells.length - firsts[index] <= columns) continue;
      columns++;
      budget.keep(COLUMN_BYTES);
    }
    checkLimit("tableCells", firsts.push(cells.length) - 1);
    budget.keep(SLOT_BYTES);
  };
  if (typeof header !== "boolean") add(header);
  for (const row of rows) add(row);
  const cellAt = (index: number): GridCell => {
    const cell = cells[index];
    return typeof cell === "string" || cell instanceof TaggedString
      ? { content: new TextContent(cell, options) }
      : cell;
  };
  const { lines, width } = new Grid({ firsts, cellAt }, { ...options, headerRows }).draw(margins.room, budget);
  return cells.length === 0 ? TaggedString.of() : margins.around(lines, width, budget);
}

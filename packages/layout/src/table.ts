import { TaggedString } from "@tagged-string/core";
import { quote } from "@tagged-string/core/internal";
import type { FrameOptions } from "./frame.js";
import { type ColumnOptions, Grid, type GridCell } from "./grid.js";
import { checkLimit } from "./limits.js";
import { type MarginOptions, Margins } from "./spacing.js";
import { describedCell, textOf } from "./table-cell.js";
import { TextContent, type TextContentOptions } from "./text-content.js";

export interface TableOptions extends FrameOptions, ColumnOptions, MarginOptions, TextContentOptions {
  /**
   * The cells of a heading, or `true` if the first row is one. It is bold, and has a rule under it. It takes in the
   * further rows that its cells span.
   */
  header?: boolean | readonly unknown[];
}

const BOLD = { bold: true };

function cellOf(value: unknown, isHeading: boolean, options: TableOptions): GridCell {
  const described = describedCell(value);
  const text = textOf(described ? described.text : value);
  const content = new TextContent(text, options, isHeading ? BOLD : undefined);
  if (!described) return { content };
  const { colSpan, rowSpan, align, verticalAlign } = described;
  return { content, colSpan, rowSpan, align, verticalAlign };
}

/**
 * Lays rows of cells out in columns. A cell is any text, a `TableCell`, or another value as `String` shows it, and
 * `null` and `undefined` are empty. No column gets narrower than its widest character, so a table can exceed a very
 * small `width`. There is no final line feed.
 */
export function table(rows: Iterable<Iterable<unknown>>, options: TableOptions = {}): TaggedString {
  const { header = false, columnWidths = [] } = options;
  if (!Array.isArray(columnWidths)) throw new TypeError(`columnWidths must be an array, not ${quote(columnWidths)}`);
  const margins = new Margins(options);
  const cells: GridCell[][] = [];
  let headerRows = header ? 1 : 0;
  let count = 0;
  const add = (row: unknown): void => {
    if (typeof row !== "object" || row === null || !(Symbol.iterator in row)) {
      throw new TypeError(`A row must be a list of cells, not ${quote(row)}`);
    }
    const isHeading = cells.length < headerRows;
    const made = Array.from(row as Iterable<unknown>, (value) => {
      checkLimit("tableCells", ++count);
      return cellOf(value, isHeading, options);
    });
    if (isHeading) for (const { rowSpan = 1 } of made) headerRows = Math.max(headerRows, cells.length + rowSpan);
    checkLimit("tableCells", cells.push(made));
  };
  if (typeof header !== "boolean") add(header);
  for (const row of rows) add(row);
  const { lines, width } = new Grid(cells, { ...options, headerRows }).draw(margins.room);
  return count === 0 ? TaggedString.of() : margins.around(lines, width);
}

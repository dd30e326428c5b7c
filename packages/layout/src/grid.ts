// The layout of a table whose cells may hold anything that can be measured and broken into lines.
import type { TextLike } from "@tagged-string/core";
import { checkInteger } from "@tagged-string/core/internal";
import type { Budget } from "./budget.js";
import { type CellContent, checkVerticalAlign, type GridCell, type VerticalAlign } from "./cell.js";
import { ColumnWidths, type Measurable, sum } from "./column-widths.js";
import { alignOf } from "./cuts.js";
import { Drawing, type Plan } from "./drawing.js";
import { Frame, type FrameOptions } from "./frame.js";
import { checkLimit } from "./limits.js";
import type { Align } from "./options.js";
import { type CellRows, Placement } from "./placement.js";

export type { CellContent, GridCell };

/** The options that `table` passes on to the grid unchanged. */
export interface ColumnOptions {
  /** For all columns, or for each. The default is `"left"`. */
  align?: Align | readonly (Align | undefined)[];
  /** Where a cell's text goes in a taller row. The default is `"top"`. */
  verticalAlign?: VerticalAlign;
  /** The width of each column's text, without its padding. A column that has none here is as wide as it needs. */
  columnWidths?: readonly (number | null | undefined)[];
  /** The spaces on each side of a cell's text. The default is 1. */
  cellPadding?: number;
  /** Puts a rule between all rows. Without a border, that is an empty line. */
  rowRules?: boolean;
}

/** The `width` is not read: it is the argument of `draw`. */
export interface GridOptions extends FrameOptions, ColumnOptions {
  /** How many rows are the heading. A rule goes under them. */
  headerRows?: number;
}

/**
 * Places cells as HTML does. A `rowSpan` past the last row is cut to it, rows may be ragged or empty, and a column
 * that no cell starts in takes no room unless it is given a width. Its measures include the borders. A grid without cells has no lines.
 */
export class Grid implements Measurable {
  readonly natural: number;
  readonly #plan: Plan;
  readonly #widths: ColumnWidths;
  readonly #fill: boolean;

  constructor(rows: CellRows<GridCell>, options: GridOptions) {
    const { align, verticalAlign = "top", columnWidths, cellPadding: padding = 1, rowRules, headerRows = 0 } = options;
    const frame = new Frame(options);
    const placement = new Placement(
      rows,
      columnWidths?.flatMap((width, at) => (typeof width === "number" ? at : [])),
    );
    const { origins, columns } = placement;
    const sides = 2 * checkInteger("cellPadding", padding, 0);
    const gap = frame.isDrawn ? sides + 1 : Math.max(sides, 1);
    const overhead = columns === 0 ? 0 : frame.isDrawn ? columns * gap + 1 : (columns - 1) * gap;
    this.#plan = {
      placement,
      frame,
      padding,
      gap,
      overhead,
      aligns: origins.map((at) => alignOf({ align: typeof align === "string" ? align : align?.[at] })),
      verticalAlign: checkVerticalAlign(verticalAlign),
      hasRuleAbove: (row) => row > 0 && (Boolean(rowRules) || (frame.isDrawn && row === headerRows)),
    };
    const given = origins.map((at) => columnWidths?.[at] ?? undefined);
    for (const width of given) checkLimit("frameSize", checkInteger("A width in columnWidths", width ?? 0, 0));
    this.#widths = new ColumnWidths(placement, gap, given);
    this.#fill = Boolean(options.fill);
    this.natural = this.#widths.natural + overhead;
  }

  /** The columns that the borders and the padding take. */
  get overhead(): number {
    return this.#plan.overhead;
  }

  get columnCount(): number {
    return this.#plan.placement.columns;
  }

  wordWidth(): number {
    return this.#widths.wordWidth() + this.#plan.overhead;
  }

  leastWidth(): number {
    return this.#widths.leastWidth() + this.#plan.overhead;
  }

  /**
   * Its lines for some columns, which may be Infinity, and the width that they take. The lines are lists of parts, and
   * are made as they are read. Each cell is asked for its lines once.
   */
  draw(columns: number, budget: Budget): { width: number; lines: Iterable<TextLike[]> } {
    const plan = this.#plan;
    if (plan.placement.columns === 0) return { width: 0, lines: [] };
    const widths = this.#widths.fit(columns - plan.overhead, this.#fill);
    return { width: sum(widths) + plan.overhead, lines: new Drawing(plan, widths, budget).lines() };
  }
}

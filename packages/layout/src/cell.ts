// The cells of a table, as the grid sees them.
import { checkChoice } from "@tagged-string/core/internal";
import type { Budget } from "./budget.js";
import type { Measurable } from "./column-widths.js";
import type { Lines } from "./line-queue.js";
import type { Align } from "./options.js";
import type { Spans } from "./placement.js";

/** Where text goes in a taller space. In the middle, an odd line goes below. */
export type VerticalAlign = "top" | "middle" | "bottom";

export interface CellContent extends Measurable {
  /**
   * The cell's lines at a width of at least one column, without tabs or line ends. There may be none. The grid pads and
   * aligns them.
   */
  linesFor(columns: number, budget: Budget): Lines;
}

export interface GridCell extends Spans {
  content: CellContent;
  align?: Align;
  verticalAlign?: VerticalAlign;
}

const VERTICAL_ALIGNS = ["top", "middle", "bottom"] as const;

export function checkVerticalAlign(align: VerticalAlign): VerticalAlign {
  return checkChoice("verticalAlign", align, VERTICAL_ALIGNS);
}

/** How many of the lines that a text is short of its space go above it. */
export function linesAbove(missing: number, align: VerticalAlign): number {
  return align === "top" ? 0 : align === "bottom" ? missing : missing >> 1;
}

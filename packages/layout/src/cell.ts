// What a grid is made of.
import { checkChoice } from "@tagged-string/core/internal";
import type { Budget } from "./budget.js";
import type { Measurable } from "./column-widths.js";
import type { Lines } from "./line-queue.js";
import type { Align } from "./options.js";
import type { Spans } from "./placement.js";

/** Where text goes in a taller space. In the middle, an odd line goes below. */
export type VerticalAlign = "top" | "middle" | "bottom";

export interface CellContent extends Measurable {
  /** Its lines for at least one column, without tabs or line ends. The grid pads and aligns them. There may be none. */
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

/** How many of some missing lines go above a text. */
export function linesAbove(missing: number, align: VerticalAlign): number {
  return align === "top" ? 0 : align === "bottom" ? missing : missing >> 1;
}

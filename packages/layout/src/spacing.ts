// The room around a text in a box, and around a table or a box.
import type { TaggedString, TextLike } from "@tagged-string/core";
import { checkChoice, checkInteger, quote } from "@tagged-string/core/internal";
import type { Budget } from "./budget.js";
import { ALIGNS, columnsBefore } from "./cuts.js";
import { checkLimit } from "./limits.js";
import type { Align } from "./options.js";
import { LineJoiner } from "./parts.js";

/** The spaces on the left and on the right, or `[lines, spaces]` for above and below too, or each side by name. */
export type Spacing =
  number | readonly [lines: number, spaces: number] | { top?: number; right?: number; bottom?: number; left?: number };

const SIDES = ["top", "right", "bottom", "left"] as const;
type Sides = Record<(typeof SIDES)[number], number>;

function named(what: string, spacing: Spacing): Partial<Sides> {
  if (typeof spacing === "number") return { left: spacing, right: spacing };
  if (typeof spacing !== "object" || spacing === null || (Array.isArray(spacing) && spacing.length !== 2)) {
    throw new TypeError(
      `${what} must be a number, [lines, spaces] or { top, right, bottom, left }, not ${quote(spacing)}`,
    );
  }
  if ("length" in spacing) return { top: spacing[0], right: spacing[1], bottom: spacing[0], left: spacing[1] };
  for (const side of Object.keys(spacing)) checkChoice<string>(`A side of ${what}`, side, SIDES);
  return spacing;
}

/** The room on each side. `what` is the option's name. */
export function sidesOf(what: string, spacing: Spacing): Sides {
  const { top = 0, right = 0, bottom = 0, left = 0 } = named(what, spacing);
  for (const size of [top, right, bottom, left]) checkInteger(what, size, 0);
  return { top, right, bottom, left };
}

export interface MarginOptions {
  /** The room outside the border. It counts towards `width`. The default is none. */
  margin?: Spacing;
  /** Where the whole stands within `width`. The default is `"left"`. Without a `width`, it does nothing. */
  float?: Align;
}

/** Where a table or a box stands. Nothing is written to the right of it, nor in an empty line. */
export class Margins {
  /** The columns between the margins. */
  readonly room: number;
  readonly #sides: Sides;
  readonly #float: Align;

  constructor({ width = Infinity, margin = 0, float = "left" }: MarginOptions & { width?: number }) {
    if (width !== Infinity) checkInteger("width", width, 1);
    this.#sides = sidesOf("margin", margin);
    this.#float = checkChoice("float", float, ALIGNS);
    this.room = width - this.#sides.left - this.#sides.right;
  }

  /** One text of some lines that take `width` columns, with the margins around them. */
  around(lines: Iterable<TextLike[]>, width: number, budget: Budget): TaggedString {
    const { top, bottom, left } = this.#sides;
    const spare = this.room === Infinity ? 0 : Math.max(0, this.room - width);
    const indent = left + columnsBefore(checkLimit("frameSize", this.#float === "left" ? 0 : spare), this.#float);
    checkLimit("frameSize", (top + bottom + 1) * (indent + width + 1));
    const spaces = " ".repeat(indent);
    const joiner = new LineJoiner(budget);
    let count = 0;
    if (top > 0) joiner.add(["\n".repeat(top - 1)]);
    for (const line of lines) {
      checkLimit("frameSize", ++count * (indent + width));
      joiner.add(indent > 0 && line.length > 0 ? [spaces, ...line] : line);
    }
    if (bottom > 0) joiner.add(["\n".repeat(bottom - 1)]);
    return joiner.build();
  }
}

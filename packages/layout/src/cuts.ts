// Where to cut and pad a line. It knows only plain text, and so serves tagged text and strings with escapes.
import type { TextRange } from "@tagged-string/core";
import { checkChoice, graphemeEnd, quote } from "@tagged-string/core/internal";
import type { Align } from "./options.js";
import { isPlain, type Placed, type Ruler } from "./ruler.js";

/** An edit that replaces a grapheme by spaces, which keep its styles. */
export interface Blank extends TextRange {
  text: string;
}

function blanksFor(text: string, ruler: Ruler, isWanted: (grapheme: Placed) => boolean): Blank[] {
  const blanks: Blank[] = [];
  for (const grapheme of ruler.place(text)) {
    const { start, end, left, right } = grapheme;
    if (isWanted(grapheme)) blanks.push({ start, end, text: " ".repeat(right - left) });
  }
  return blanks;
}

/** The spaces up to each tab's stop. */
export function blanksForTabs(text: string, ruler: Ruler): Blank[] {
  return text.includes("\t") ? blanksFor(text, ruler, ({ start }) => text[start] === "\t") : [];
}

/** The spaces for the graphemes that lie across some columns' left edges. */
export function blanksAcross(line: string, edges: readonly number[], ruler: Ruler): Blank[] {
  return blanksFor(line, ruler, ({ left, right }) => edges.some((edge) => left < edge && edge < right));
}

/** The column that an argument of a slice stands for. A negative one counts from the end. */
export function edgeOf(line: string, column: number, ruler: Ruler): number {
  return column < 0 ? Math.max(0, ruler.measure(line) + column) : column || 0;
}

/** The graphemes of one line, without tabs, that lie wholly in the columns `[from, to)`. */
export function rangeIn(line: string, from: number, to: number, ruler: Ruler): TextRange {
  if (isPlain(line)) {
    const end = Math.min(Math.floor(to), line.length);
    return { start: Math.min(Math.ceil(Math.max(from, 0)), end), end };
  }
  let first: number | undefined;
  let last = 0;
  for (let left = 0; last < line.length;) {
    const end = graphemeEnd(line, last);
    const right = ruler.advance(line, last, end, left);
    // A grapheme without width goes with the column after it, or with the last one at the end of the line.
    if (right > to || (left === to && end < line.length)) break;
    if (left >= from) first ??= last;
    last = end;
    left = right;
  }
  return { start: first ?? last, end: last };
}

export const ALIGNS = ["left", "center", "right"] as const;

export function alignOf({ align }: { align?: Align }): Align {
  return checkChoice("align", align ?? "left", ALIGNS);
}

/** How many of the columns that a text is short of its space go before it. */
export function columnsBefore(missing: number, align: Align): number {
  return align === "left" ? 0 : align === "right" ? missing : missing >> 1;
}

/** The columns of a fill without tabs. */
export function widthOfFill(fill: string, ruler: Ruler): number {
  const columns = ruler.measure(fill);
  if (columns === 0) throw new RangeError(`The fill must take at least one column, unlike ${quote(fill)}`);
  return columns;
}

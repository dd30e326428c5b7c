import type { PadOptions, SliceColumnsOptions } from "@tagged-string/layout";
import {
  alignOf,
  blanksAcross,
  blanksForTabs,
  columnsBefore,
  edgeOf,
  type MeasureOptions,
  rangeIn,
  Ruler,
  rulerFor,
  widthOfFill,
} from "@tagged-string/layout/internal";
import { Pen } from "@tagged-string/style/internal";
import { mapLines, pieceOf } from "./lines.js";
import type { Output } from "./output.js";
import { asString, plainLength, strip } from "./scanner.js";
import { wholeColumns } from "./whole-columns.js";

const NO_OPTIONS = {};

export interface StringWidthOptions extends MeasureOptions {
  /** Counts the characters of escape sequences too, all but their controls. */
  countAnsiEscapeCodes?: boolean;
}

/**
 * The terminal columns that a string takes, or that its widest line does. Sequences and controls take none, and nor do
 * `null` and `undefined`.
 */
export function width(text: string, options?: StringWidthOptions): number {
  const ruler = rulerFor(options ?? NO_OPTIONS);
  if (options?.countAnsiEscapeCodes) return ruler.measure(asString(text ?? ""));
  const length = plainLength(asString(text ?? ""));
  return length >= 0 ? length : ruler.measure(strip(text));
}

/**
 * The part of each line in the columns `[start, end)`, with the other sequences that stand there. Negative columns
 * count from the end. A wide character that an edge would cut is left out, and tabs become spaces.
 */
export function slice(text: string, start: number = 0, end: number = Infinity, options?: SliceColumnsOptions): string {
  options ??= NO_OPTIONS;
  const ruler = Ruler.of(options);
  return mapLines(text, (line, output) => {
    line.blank(blanksForTabs(line.text, ruler));
    const [from, to] = [edgeOf(line.text, start, ruler), edgeOf(line.text, Number.isNaN(end) ? Infinity : end, ruler)];
    if (options.pad) line.blank(blanksAcross(line.text, [from, to], ruler));
    const range = rangeIn(line.text, from, to, ruler);
    line.skip(range.start);
    // Of slices that follow each other, the one with the last character gets the sequences after it.
    const isLast = range.end === line.text.length && (range.start < range.end || from === 0);
    line.copy(output, isLast ? Infinity : range.end);
  });
}

export interface StringPadOptions extends Omit<PadOptions, "fill"> {
  /** What to pad with. The default is a space. */
  fill?: string;
}

/** Pads each line that is narrower than `columns`, if those are given. If the text moves right, its tabs become spaces. */
export function pad(text: string, columns: number | undefined, options?: StringPadOptions): string {
  options ??= NO_OPTIONS;
  const wanted = wholeColumns(columns, 0);
  const align = alignOf(options);
  const ruler = Ruler.of(options);
  const fill = options.fill === undefined ? undefined : pieceOf(options.fill, ruler);
  const fillWidth = fill ? widthOfFill(fill.text, ruler) : 1;
  const writePadding = (output: Output, size: number): void => {
    for (; fill && size >= fillWidth; size -= fillWidth) fill.rewind().copy(output, Infinity);
    if (fill && size > 0) {
      const { end } = rangeIn(fill.text, 0, size, ruler);
      fill.rewind().copy(output, end);
      size -= ruler.measure(fill.text.slice(0, end));
    }
    output.text(" ".repeat(size), Pen.plain);
  };
  return mapLines(text, (line, output) => {
    const missing = wanted === Infinity ? 0 : Math.max(0, wanted - ruler.measure(line.text));
    const before = columnsBefore(missing, align);
    if (before > 0) line.blank(blanksForTabs(line.text, ruler));
    writePadding(output, before);
    line.copy(output, Infinity);
    writePadding(output, missing - before);
  });
}

import { TaggedString, type TextLike } from "@tagged-string/core";
import { between, checkInteger, lineEnds, piecesOf } from "@tagged-string/core/internal";
import { alignOf, blanksAcross, blanksForTabs, columnsBefore, edgeOf, rangeIn, widthOfFill } from "./cuts.js";
import { omissionOf, positionOf } from "./omission.js";
import type { PadOptions, SliceColumnsOptions, TruncateOptions } from "./options.js";
import { Ruler, type WidthOptions } from "./ruler.js";

/** Changes each line, and keeps the line ends. A final line end starts no further line. */
function mapLines(text: TextLike, change: (line: TaggedString) => TaggedString): TaggedString {
  const s = TaggedString.of(text);
  if (!s.includes("\n")) return change(s);
  const ends = lineEnds(s.text);
  const ranges = between(ends, s.length).flatMap((line, i) => (i < ends.length ? [line, ends[i]] : [line]));
  const isLine = (i: number): boolean => i % 2 === 0 && ranges[i].start < s.length;
  return TaggedString.join(piecesOf(s, ranges).map((piece, i) => (isLine(i) ? change(piece) : piece)));
}

/** Turns each tab into the spaces up to its stop. They keep the tab's tags. */
export function expandTabs(text: TextLike, options?: WidthOptions): TaggedString {
  options ??= {};
  const s = TaggedString.of(text);
  const blanks = blanksForTabs(s.text, Ruler.of(options));
  return blanks.length > 0 ? s.edit(blanks, { inherit: true }) : s;
}

function sliceLine(line: TaggedString, from: number, to: number, ruler: Ruler): TaggedString {
  const { start, end } = rangeIn(line.text, from, to, ruler);
  return line.slice(start, end);
}

/**
 * The part of each line in the columns `[start, end)`. Negative columns count from the end. A wide character that
 * an edge would cut is left out, and tabs become spaces.
 */
export function sliceColumns(
  text: TextLike,
  start: number = 0,
  end: number = Infinity,
  options?: SliceColumnsOptions,
): TaggedString {
  options ??= {};
  const ruler = Ruler.of(options);
  return mapLines(expandTabs(text, options), (line) => {
    const edges = [start, end].map((column) => edgeOf(line.text, column, ruler));
    const padded = options.pad ? line.edit(blanksAcross(line.text, edges, ruler), { inherit: true }) : line;
    return sliceLine(padded, edges[0], edges[1], ruler);
  });
}

/**
 * Shortens each line that is wider than `columns`, the ellipsis included. In such a line, tabs become spaces.
 *
 * @example
 * truncate("one two", 5).text; // => "one …"
 */
export function truncate(text: TextLike, columns: number, options?: TruncateOptions): TaggedString {
  options ??= {};
  if (columns !== Infinity) checkInteger("columns", columns, 0);
  positionOf(options);
  const given = options.ellipsis ?? options.truncationCharacter;
  const ruler = Ruler.of(options);
  return mapLines(text, (original) => {
    if (ruler.measure(original.text) <= columns) return original;
    const ellipsis = given === undefined && columns > 1 ? "…" : sliceColumns(given ?? "…", 0, columns, options);
    const line = expandTabs(original, options);
    const { start, end, before, after } = omissionOf(line.text, columns, String(ellipsis), options, ruler);
    const text = before || after ? TaggedString.join([before, ellipsis, after]) : ellipsis;
    return line.edit([{ start, end, text }], { inherit: true });
  });
}

/** Pads each line that is narrower than `columns`. If the text moves right, its tabs become spaces. */
export function pad(text: TextLike, columns: number, options?: PadOptions): TaggedString {
  options ??= {};
  checkInteger("columns", columns, 0);
  const align = alignOf(options);
  const ruler = Ruler.of(options);
  const fill = expandTabs(options.fill ?? " ", options);
  const fillWidth = widthOfFill(fill.text, ruler);
  const padding = (size: number): TaggedString => {
    const whole = sliceLine(fill.repeat(Math.ceil(size / fillWidth)), 0, size, ruler);
    return whole.concat(" ".repeat(size - ruler.measure(whole.text)));
  };
  return mapLines(text, (line) => {
    const missing = columns - ruler.measure(line.text);
    if (missing <= 0) return line;
    const before = columnsBefore(missing, align);
    return padding(before).concat(before > 0 ? expandTabs(line, options) : line, padding(missing - before));
  });
}

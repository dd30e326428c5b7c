import { type Edit, TaggedString, type TextLike } from "@tagged-string/core";
import { between, checkChoice, checkInteger, lineEnds, piecesOf, quote } from "@tagged-string/core/internal";
import { placeGraphemes, type TabOptions, tabSizeOf, width } from "./width.js";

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
export function expandTabs(text: TextLike, options: TabOptions = {}): TaggedString {
  const s = TaggedString.of(text);
  const tabSize = tabSizeOf(options);
  if (!s.includes("\t")) return s;
  const edits: Edit[] = [];
  for (const { start, end, left, right } of placeGraphemes(s.text, tabSize)) {
    if (s.text[start] === "\t") edits.push({ start, end, text: " ".repeat(right - left) });
  }
  return s.edit(edits, { inherit: true });
}

/** The graphemes of one line, without tabs, that lie wholly in the columns `[from, to)`. */
function sliceLine(line: TaggedString, from: number, to: number): TaggedString {
  let first: number | undefined;
  let last = 0;
  for (const { start, end, left, right } of placeGraphemes(line.text, 1)) {
    // A grapheme without width goes with the column after it, or with the last one at the end of the line.
    if (right > to || (left === to && end < line.length)) break;
    if (left >= from) first ??= start;
    last = end;
  }
  return line.slice(first ?? last, last);
}

/**
 * The part of each line in the columns `[start, end)`. Negative columns count from the end. A wide character that
 * an edge would cut is left out, and tabs become spaces.
 */
export function sliceColumns(
  text: TextLike,
  start: number = 0,
  end: number = Infinity,
  options: TabOptions = {},
): TaggedString {
  return mapLines(expandTabs(text, options), (line) => {
    const resolve = (column: number): number => (column < 0 ? Math.max(0, width(line) + column) : column || 0);
    return sliceLine(line, resolve(start), resolve(end));
  });
}

export interface TruncateOptions extends TabOptions {
  /** What stands for the text left out. It takes the tags of the first character that it replaces. The default is `"…"`. */
  ellipsis?: TextLike;
  /** Where text is left out. The default is `"end"`. */
  position?: "start" | "middle" | "end";
}

/** Shortens each line that is wider than `columns`, the ellipsis included. In such a line, tabs become spaces. */
export function truncate(text: TextLike, columns: number, options: TruncateOptions = {}): TaggedString {
  if (columns !== Infinity) checkInteger("columns", columns, 0);
  const position = checkChoice("position", options.position ?? "end", ["start", "middle", "end"]);
  const ellipsis = sliceColumns(options.ellipsis ?? "…", 0, columns);
  const room = columns - width(ellipsis);
  return mapLines(text, (original) => {
    const total = width(original, options);
    if (total <= columns) return original;
    const line = expandTabs(original, options);
    const head = sliceLine(line, 0, position === "end" ? room : position === "start" ? 0 : Math.ceil(room / 2));
    const tailRoom = position === "end" ? 0 : room - width(head);
    const tail = sliceLine(line, total - tailRoom, Infinity);
    return line.edit([{ start: head.length, end: line.length - tail.length, text: ellipsis }], { inherit: true });
  });
}

export interface PadOptions extends TabOptions {
  /** Where the text goes. The default is `"left"`, which pads on the right. An odd column goes to the right. */
  align?: "left" | "center" | "right";
  /** What to pad with. The default is a space. */
  fill?: TextLike;
}

/** Pads each line that is narrower than `columns`. If the text moves right, its tabs become spaces. */
export function pad(text: TextLike, columns: number, options: PadOptions = {}): TaggedString {
  checkInteger("columns", columns, 0);
  const align = checkChoice("align", options.align ?? "left", ["left", "center", "right"]);
  const fill = expandTabs(options.fill ?? " ", options);
  const fillWidth = width(fill);
  if (fillWidth === 0) throw new RangeError(`The fill must take at least one column, unlike ${quote(fill.text)}`);
  const padding = (size: number): TaggedString => {
    const whole = sliceLine(fill.repeat(Math.ceil(size / fillWidth)), 0, size);
    return whole.concat(" ".repeat(size - width(whole)));
  };
  return mapLines(text, (line) => {
    const missing = columns - width(line, options);
    if (missing <= 0) return line;
    const before = align === "left" ? 0 : align === "right" ? missing : missing >> 1;
    return padding(before).concat(before > 0 ? expandTabs(line, options) : line, padding(missing - before));
  });
}

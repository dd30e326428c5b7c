import { type Edit, TaggedString, type TextLike, type TextRange } from "@tagged-string/core";
import { between, checkChoice, checkInteger, lineEnds, piecesOf, quote } from "@tagged-string/core/internal";
import { Breaks, isSpace } from "./breaks.js";
import { isPlain, Ruler, type WidthOptions } from "./width.js";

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
export function expandTabs(text: TextLike, options: WidthOptions = {}): TaggedString {
  const s = TaggedString.of(text);
  const ruler = Ruler.of(options);
  if (!s.includes("\t")) return s;
  const edits: Edit[] = [];
  for (const { start, end, left, right } of ruler.place(s.text)) {
    if (s.text[start] === "\t") edits.push({ start, end, text: " ".repeat(right - left) });
  }
  return s.edit(edits, { inherit: true });
}

/** The graphemes of one line, without tabs, that lie wholly in the columns `[from, to)`. */
function rangeIn(line: string, from: number, to: number, ruler: Ruler): TextRange {
  if (isPlain(line)) {
    const end = Math.min(Math.floor(to), line.length);
    return { start: Math.min(Math.ceil(Math.max(from, 0)), end), end };
  }
  let first: number | undefined;
  let last = 0;
  for (const { start, end, left, right } of ruler.place(line)) {
    // A grapheme without width goes with the column after it, or with the last one at the end of the line.
    if (right > to || (left === to && end < line.length)) break;
    if (left >= from) first ??= start;
    last = end;
  }
  return { start: first ?? last, end: last };
}

function sliceLine(line: TaggedString, from: number, to: number, ruler: Ruler): TaggedString {
  const { start, end } = rangeIn(line.text, from, to, ruler);
  return line.slice(start, end);
}

/** Turns the graphemes that lie across some columns' left edges into spaces with their tags. */
function blankAcross(line: TaggedString, edges: readonly number[], ruler: Ruler): TaggedString {
  const edits = [...ruler.place(line.text)]
    .filter(({ left, right }) => edges.some((edge) => left < edge && edge < right))
    .map(({ start, end, left, right }) => ({ start, end, text: " ".repeat(right - left) }));
  return line.edit(edits, { inherit: true });
}

export interface SliceColumnsOptions extends WidthOptions {
  /** Puts a space for the half of a wide character that lies within the columns. */
  pad?: boolean;
}

/**
 * The part of each line in the columns `[start, end)`. Negative columns count from the end. A wide character that
 * an edge would cut is left out, and tabs become spaces.
 */
export function sliceColumns(
  text: TextLike,
  start: number = 0,
  end: number = Infinity,
  options: SliceColumnsOptions = {},
): TaggedString {
  const ruler = Ruler.of(options);
  return mapLines(expandTabs(text, options), (line) => {
    const edges = [start, end].map((column) =>
      column < 0 ? Math.max(0, ruler.measure(line.text) + column) : column || 0,
    );
    return sliceLine(options.pad ? blankAcross(line, edges, ruler) : line, edges[0], edges[1], ruler);
  });
}

export interface TruncateOptions extends WidthOptions {
  /** What stands for the text left out. It takes the tags of the first character that it replaces. The default is `"…"`. */
  ellipsis?: TextLike;
  /** Where text is left out. The default is `"end"`. */
  position?: "start" | "middle" | "end";
  /** Leaves whole words out, unless no word would be left on that side. */
  atWord?: boolean;
}

/** Widens a range that is left out of a line to whole words and the spaces around them. */
function toWords(line: string, cut: TextRange): TextRange {
  const breaks = new Breaks(line, false);
  const isEdge = (at: number): boolean =>
    isSpace(line.charCodeAt(at)) || isSpace(line.charCodeAt(at - 1)) || breaks.isGood(at);
  let { start, end } = cut;
  while (start > 0 && (isSpace(line.charCodeAt(start - 1)) || !isEdge(start))) start--;
  while (end < line.length && (isSpace(line.charCodeAt(end)) || !isEdge(end))) end++;
  return { start: start > 0 ? start : cut.start, end: end < line.length ? end : cut.end };
}

const POSITIONS = ["start", "middle", "end"] as const;

/** Shortens each line that is wider than `columns`, the ellipsis included. In such a line, tabs become spaces. */
export function truncate(text: TextLike, columns: number, options: TruncateOptions = {}): TaggedString {
  if (columns !== Infinity) checkInteger("columns", columns, 0);
  const position = checkChoice("position", options.position ?? "end", POSITIONS);
  const ruler = Ruler.of(options);
  return mapLines(text, (original) => {
    const total = ruler.measure(original.text);
    if (total <= columns) return original;
    const isUsual = options.ellipsis === undefined && columns > 1;
    const ellipsis = isUsual ? "…" : sliceColumns(options.ellipsis ?? "…", 0, columns, options);
    const room = columns - ruler.measure(String(ellipsis));
    const line = expandTabs(original, options);
    const headRoom = { start: 0, middle: Math.ceil(room / 2), end: room }[position];
    const start = rangeIn(line.text, 0, headRoom, ruler).end;
    const tailRoom = room - ruler.measure(line.text.slice(0, start));
    const end = position === "end" ? line.length : rangeIn(line.text, total - tailRoom, Infinity, ruler).start;
    const cut = options.atWord ? toWords(line.text, { start, end }) : { start, end };
    return line.edit([{ start: cut.start, end: cut.end, text: ellipsis }], { inherit: true });
  });
}

/** Where text goes in a wider space. In the centre, an odd column goes to the right. */
export type Align = "left" | "center" | "right";

export interface PadOptions extends WidthOptions {
  /** The default is `"left"`, which pads on the right. */
  align?: Align;
  /** What to pad with. The default is a space. */
  fill?: TextLike;
}

/** Pads each line that is narrower than `columns`. If the text moves right, its tabs become spaces. */
export function pad(text: TextLike, columns: number, options: PadOptions = {}): TaggedString {
  checkInteger("columns", columns, 0);
  const align = checkChoice("align", options.align ?? "left", ["left", "center", "right"] as const);
  const ruler = Ruler.of(options);
  const fill = expandTabs(options.fill ?? " ", options);
  const fillWidth = ruler.measure(fill.text);
  if (fillWidth === 0) throw new RangeError(`The fill must take at least one column, unlike ${quote(fill.text)}`);
  const padding = (size: number): TaggedString => {
    const whole = sliceLine(fill.repeat(Math.ceil(size / fillWidth)), 0, size, ruler);
    return whole.concat(" ".repeat(size - ruler.measure(whole.text)));
  };
  return mapLines(text, (line) => {
    const missing = columns - ruler.measure(line.text);
    if (missing <= 0) return line;
    const before = { left: 0, center: missing >> 1, right: missing }[align];
    return padding(before).concat(before > 0 ? expandTabs(line, options) : line, padding(missing - before));
  });
}

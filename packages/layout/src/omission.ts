// What `truncate` leaves out of a line. It knows only plain text, and so serves tagged text and strings with escapes.
import type { TextRange } from "@tagged-string/core";
import { checkChoice } from "@tagged-string/core/internal";
import { Breaks, isSpace } from "./breaks.js";
import { rangeIn } from "./cuts.js";
import type { TruncateOptions } from "./options.js";
import type { Ruler } from "./ruler.js";

type Options = Omit<TruncateOptions, "ellipsis">;

/** The part of a line that an ellipsis replaces, and the spaces that go around that. */
export interface Omission extends TextRange {
  before: string;
  after: string;
}

const POSITIONS = ["start", "middle", "end"] as const;
/** How many more characters `preferTruncationOnSpace` may leave out. */
const NEAR = 3;

export function positionOf({ position }: Options): (typeof POSITIONS)[number] {
  return position == null ? "end" : checkChoice("position", position, POSITIONS);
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

/** Widens it to the spaces that are near its ends. */
function toNearSpaces(line: string, { start, end }: TextRange): TextRange {
  const before = line.lastIndexOf(" ", start);
  const after = line.indexOf(" ", end);
  if (before >= 0 && start - before <= NEAR) start = before;
  if (after >= 0 && after - end <= NEAR) for (end = after; line[end] === " ";) end++;
  return { start, end };
}

/** What to leave out of a line without tabs, so that it fits in some columns with an ellipsis that is no wider. */
export function omissionOf(line: string, columns: number, ellipsis: string, options: Options, ruler: Ruler): Omission {
  const position = positionOf(options);
  const { atWord, preferTruncationOnSpace } = options;
  const free = columns - ruler.measure(ellipsis);
  const spaces = position === "middle" ? 2 : 1;
  const hasSpaces = options.space && free >= spaces && (position === "middle" || !preferTruncationOnSpace);
  const room = hasSpaces ? free - spaces : free;
  // cli-truncate starts its ellipsis in the middle, where ours has its centre.
  const half =
    hasSpaces || options.truncationCharacter !== undefined ? Math.min(room, columns >> 1) : Math.ceil(room / 2);
  const start = rangeIn(line, 0, position === "end" ? room : position === "start" ? 0 : half, ruler).end;
  let end = line.length;
  if (position !== "end") {
    const tailRoom = room - ruler.measure(line.slice(0, start));
    end = rangeIn(line, ruler.measure(line) - tailRoom, Infinity, ruler).start;
  }
  const cut = atWord
    ? toWords(line, { start, end })
    : preferTruncationOnSpace
      ? toNearSpaces(line, { start, end })
      : { start, end };
  return {
    start: cut.start,
    end: cut.end,
    before: hasSpaces && position !== "start" ? " " : "",
    after: hasSpaces && position !== "end" ? " " : "",
  };
}

import { TaggedString } from "@tagged-string/core";
import { CONTROLS, cutterOf, shownTableOf, withPictures } from "@tagged-string/core/internal";
import { type Budget, bytesOf, TAG_BYTES } from "./budget.js";
import { expandTabs } from "./columns.js";
import type { WidthOptions } from "./ruler.js";

/** An edit takes hundreds of bytes for each place that it changes, so a long text is changed in pieces of this length. */
const PIECE = 2 ** 16;

/** Changes a text in pieces. `endAfter` gives the first offset, from a given one on, at which a piece may end. */
function inPieces(
  s: TaggedString,
  endAfter: (offset: number) => number,
  change: (piece: TaggedString) => TaggedString,
  budget: Budget,
): TaggedString {
  if (s.length <= PIECE) return change(s);
  const cut = cutterOf(s);
  const pieces: TaggedString[] = [];
  let bytes = 0;
  for (let start = 0, end; start < s.length; start = end) {
    end = Math.min(s.length, endAfter(start + PIECE));
    const piece = change(cut(start, end, start, end < s.length ? end : end + 1));
    pieces.push(piece);
    bytes += bytesOf(piece.text) + TAG_BYTES * shownTableOf(piece).size;
    budget.check(2 * bytes);
  }
  budget.borrow(bytes);
  return TaggedString.join(pieces);
}

/** A text in which each control character, but for tabs and line ends, is its picture. */
export function withControlsShown(s: TaggedString, budget: Budget): TaggedString {
  if (s.text.search(CONTROLS) < 0) return s;
  return inPieces(s, (offset) => (s.text.startsWith("\r\n", offset - 1) ? offset + 1 : offset), withPictures, budget);
}

/** A text with spaces in place of its tabs. */
export function withoutTabs(s: TaggedString, options: WidthOptions, budget: Budget): TaggedString {
  if (!s.includes("\t")) return s;
  // What follows a tab or a line feed starts at a tab stop.
  const afterStop = (offset: number): number => offset + s.text.slice(offset).search(/[\t\n]|$/) + 1;
  return inPieces(s, afterStop, (piece) => expandTabs(piece, options), budget);
}

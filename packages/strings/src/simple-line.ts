// The quick way to cut or to style one line that has no sequences but SGR and erases. It copies as much of the line as it
// can, and gives what `Scanner` and `Output` give, which a property test checks.
import { DEFAULT_COLOR, PenState } from "@tagged-string/style/internal";
import { Output, sequenceAt } from "./output.js";
import { find, Scanner } from "./scanner.js";
import type { State, Transition, Transitions } from "./transitions.js";

export const ELLIPSIS = "…";

const ESC = 0x1b;
const SPACE = 0x20;
const DEL = 0x7f;
/* eslint-disable no-control-regex -- these patterns are about control characters */
/** A line feed, or the start of a sequence that is no plain SGR. */
const MORE_THAN_STYLES = /[\n\x80-\x9f\ufeff]|\x1b(?!\[[\d;]*m)/g;
const MORE_THAN_ESCAPES = /[\n\x80-\x9f\ufeff]/g;
const ESCAPES = /(?:\x1b\[[\d;]*[mK])+/y;
/* eslint-enable no-control-regex */

/** The columns of a code unit other than printable ASCII, or 0 if it needs the general way. */
type Measure = (unit: number) => number;

/** The columns of the next character from an offset, or -1 if there is none. */
function nextWidth(source: string, at: number, widthOf: Measure): number {
  ESCAPES.lastIndex = at;
  if (source.charCodeAt(at) === ESC && ESCAPES.test(source)) at = ESCAPES.lastIndex;
  if (at === source.length) return -1;
  const unit = source.charCodeAt(at);
  return unit >= SPACE && unit < DEL ? 1 : widthOf(unit);
}

/** The erases in the rest of a line, if it has no other sequences but SGR and none of them paints a background. */
function erasesIn(source: string, at: number, state: State, table: Transitions): string | undefined {
  if (state.shown.bg !== DEFAULT_COLOR || find(MORE_THAN_ESCAPES, source, at) < source.length) return undefined;
  let erases = "";
  while ((at = source.indexOf("\x1b", at)) >= 0) {
    const transition = table.at(source, at, state);
    if (transition?.erases === undefined) return undefined;
    erases += transition.erases;
    state = transition.next;
    at += transition.spelling.length;
  }
  return erases;
}

/** What follows the ellipsis: the sequences in the text that is left out, but for styles, and the end of the style. */
function endAfterCut(source: string, cut: number, state: State, table: Transitions): string | undefined {
  const erases = find(MORE_THAN_STYLES, source, cut) === source.length ? "" : erasesIn(source, cut, state, table);
  if (erases !== undefined) return erases + state.close;
  if (source.includes("\n")) return undefined;
  const output = new Output(state.shown);
  const scanner = new Scanner(source, new PenState().restyle(state.own));
  for (scanner.end = cut; scanner.next();)
    if (!scanner.isText) output.sequence(sequenceAt(scanner, source), scanner.pen);
  return output.finish();
}

/**
 * Writes a line over the style of a table. If it is wider than `columns`, which only a table without a style may
 * limit, an ellipsis ends it. Gives nothing if the line
 * needs the general way.
 */
export function rewriteSimple(
  source: string,
  table: Transitions,
  columns: number,
  widthOf: Measure,
): string | undefined {
  const { length } = source;
  let written = "";
  let copied = 0;
  let room = columns;
  let state = table.start;
  for (let at = 0; at < length;) {
    const isBare = at === 0 && source.charCodeAt(0) !== ESC;
    const transition: Transition | undefined = isBare ? table.opening : table.at(source, at, state);
    if (!transition) return undefined;
    const start = at + transition.spelling.length;
    if (start === length) return written + source.slice(copied, at) + transition.atEnd;
    if (transition.beforeText !== undefined) {
      written += source.slice(copied, at) + transition.beforeText;
      copied = start;
    }
    state = transition.next;
    for (at = start; at < length; at++) {
      const unit = source.charCodeAt(at);
      const isAscii = unit >= SPACE && unit < DEL;
      if (unit === ESC) break;
      const width = isAscii ? 1 : widthOf(unit);
      if (width === 0) return undefined;
      if ((room -= width) > 0) continue;
      // The last column is filled. The ellipsis takes it if more follows.
      const next = room < 0 ? width : nextWidth(source, at + 1, widthOf);
      if (next === 0) return undefined;
      if (next < 0) continue;
      // The ellipsis would have to go before an erase.
      if (at === start && transition.erases !== "") return undefined;
      const after = endAfterCut(source, at, state, table);
      return after === undefined ? undefined : written + source.slice(copied, at) + ELLIPSIS + after;
    }
  }
  return written + source.slice(copied) + state.close;
}

import type { TextLike, TextRange } from "@tagged-string/core";
import { checkInteger, graphemeEnd } from "@tagged-string/core/internal";
import { codePointWidth, nextTabStop, TAB_SIZE } from "./code-point-width.js";

export interface TabOptions {
  /** The columns from one tab stop to the next. The default is 8. */
  tabSize?: number;
}

export function tabSizeOf({ tabSize = TAB_SIZE }: TabOptions): number {
  return checkInteger("tabSize", tabSize, 1);
}

export const SOFT_HYPHEN = 0xad;

/** Graphemes that are one wide picture: a flag, a keycap, and an emoji that is selected, toned or joined. */
const EMOJI_SEQUENCE = /^(?:\p{RI}{2}|[\d#*]\ufe0f|\p{ExtPict}(?:\ufe0f|\p{EMod}|\u200d\p{ExtPict}))/u;

/** The column after the grapheme `[start, end)`, if it starts at `column`. */
export function advance(text: string, start: number, end: number, column: number, tabSize: number): number {
  if (end === start + 1) {
    const unit = text.charCodeAt(start);
    if (unit >= 0x20 && unit < 0x7f) return column + 1;
    if (unit === 9) return nextTabStop(column, tabSize);
    return unit === SOFT_HYPHEN ? column : column + codePointWidth(unit);
  }
  const grapheme = text.slice(start, end);
  if (EMOJI_SEQUENCE.test(grapheme)) return column + 2;
  for (const character of grapheme) column += codePointWidth(character.codePointAt(0)!);
  return column;
}

/** A grapheme's offsets, and the columns `[left, right)` that it takes in its line. */
export interface Placed extends TextRange {
  left: number;
  right: number;
}

/** The graphemes of a text, placed. Each line starts at column 0. */
export function* placeGraphemes(text: string, tabSize: number): Generator<Placed> {
  for (let start = 0, left = 0; start < text.length;) {
    const end = graphemeEnd(text, start);
    const right = advance(text, start, end, left, tabSize);
    yield { start, end, left, right };
    left = text[end - 1] === "\n" ? 0 : right;
    start = end;
  }
}

/** The column where a text ends if it starts at `column`, or where its longest line does. */
export function measure(text: string, column: number, tabSize: number): number {
  let widest = column;
  for (let start = 0, end; start < text.length; start = end) {
    end = graphemeEnd(text, start);
    column = text.charCodeAt(end - 1) === 10 ? 0 : advance(text, start, end, column, tabSize);
    widest = Math.max(widest, column);
  }
  return widest;
}

/** The terminal columns that a text takes, or that its widest line does. Control characters take none. */
export function width(text: TextLike, options: TabOptions = {}): number {
  return measure(String(text), 0, tabSizeOf(options));
}

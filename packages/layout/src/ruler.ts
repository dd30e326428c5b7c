import type { TextRange } from "@tagged-string/core";
import { checkInteger, graphemeEnd, lazyPattern } from "@tagged-string/core/internal";
import { codePointWidth, eastAsianCodePointWidth, nextTabStop, TAB_SIZE } from "./code-point-width.js";

export interface TabOptions {
  /** The columns from one tab stop to the next. The default is 8. */
  tabSize?: number;
}

export interface WidthOptions extends TabOptions {
  /** Gives two columns to characters of ambiguous width, such as `°` and `α`, as terminals for East Asian text do. */
  ambiguousAsWide?: boolean;
}

export const TAB = 0x09;
export const SPACE = 0x20;
export const SOFT_HYPHEN = 0xad;
const LF = 0x0a;
const DEL = 0x7f;

/** Graphemes that are one wide picture: a flag, a keycap, and an emoji that is selected, toned or joined. */
const EMOJI_SEQUENCE = /* @__PURE__ */ lazyPattern(
  String.raw`^(?:\p{RI}{2}|[\d#*][\ufe0f\u20e3]|\p{ExtPict}(?:\ufe0f|\p{EMod}|\u200d\p{ExtPict}))`,
  "u",
);
const NOT_PLAIN = /[^ -~]/;

export function isPrintableAscii(unit: number): boolean {
  return unit >= SPACE && unit < DEL;
}

/** Whether a text is one line in which each code unit is a grapheme and takes a column. */
export function isPlain(text: string): boolean {
  return !NOT_PLAIN.test(text);
}

/** A grapheme's offsets, and the columns `[left, right)` that it takes in its line. */
export interface Placed extends TextRange {
  left: number;
  right: number;
}

/** Measures text under one set of options. */
export class Ruler {
  static readonly #usual = new Ruler(TAB_SIZE, codePointWidth);
  readonly #tabSize: number;
  readonly #widthOf: (codePoint: number) => number;

  private constructor(tabSize: number, widthOf: (codePoint: number) => number) {
    this.#tabSize = tabSize;
    this.#widthOf = widthOf;
  }

  static of({ tabSize, ambiguousAsWide }: WidthOptions): Ruler {
    if (tabSize === undefined && !ambiguousAsWide) return Ruler.#usual;
    const widthOf = ambiguousAsWide ? eastAsianCodePointWidth : codePointWidth;
    return new Ruler(checkInteger("tabSize", tabSize ?? TAB_SIZE, 1), widthOf);
  }

  /** The column after the grapheme `[start, end)`, if it starts at `column`. */
  advance(text: string, start: number, end: number, column: number): number {
    if (end === start + 1) {
      const unit = text.charCodeAt(start);
      if (isPrintableAscii(unit)) return column + 1;
      if (unit === TAB) return nextTabStop(column, this.#tabSize);
      return unit === SOFT_HYPHEN ? column : column + this.#widthOf(unit);
    }
    const grapheme = text.slice(start, end);
    if (EMOJI_SEQUENCE().test(grapheme)) return column + 2;
    for (const character of grapheme) column += this.#widthOf(character.codePointAt(0)!);
    return column;
  }

  /** The graphemes of a text, placed. Each line starts at column 0. */
  *place(text: string): Generator<Placed> {
    for (let start = 0, left = 0; start < text.length;) {
      const end = graphemeEnd(text, start);
      const right = this.advance(text, start, end, left);
      yield { start, end, left, right };
      left = text[end - 1] === "\n" ? 0 : right;
      start = end;
    }
  }

  /** The columns of a text's widest line. */
  measure(text: string): number {
    if (isPlain(text)) return text.length;
    let widest = 0;
    for (let start = 0, column = 0, end; start < text.length; start = end) {
      end = graphemeEnd(text, start);
      column = text.charCodeAt(end - 1) === LF ? 0 : this.advance(text, start, end, column);
      widest = Math.max(widest, column);
    }
    return widest;
  }
}

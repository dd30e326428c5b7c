// Where the lines of a paragraph end. It knows only plain text, and so serves tagged text and strings with escapes.
import type { TextRange } from "@tagged-string/core";
import { checkInteger, graphemeEnd } from "@tagged-string/core/internal";
import { Breaks, isSpace } from "./breaks.js";
import type { WrapOptions } from "./options.js";
import { isPlain, Ruler, SOFT_HYPHEN } from "./ruler.js";

interface Rules {
  columns: number;
  ruler: Ruler;
  trim: boolean;
  breakWords: boolean;
  breakHyphens: boolean;
  wordWrap: boolean;
  /** Whether a word wider than a line may start after another. */
  hard: boolean;
}

/** Where a line ends, and where the next one starts. */
interface Break {
  end: number;
  next: number;
}

/** The column that is recorded for an offset inside a grapheme. */
const INSIDE = -1;
/** Beyond this length, a typed array is worth the time that it takes to make one. */
const LONG_PARAGRAPH = 4096;

/** Breaks one paragraph into lines. */
class Paragraph {
  readonly #text: string;
  readonly #rules: Rules;
  readonly #breaks: Breaks;
  /** Unless the text is plain, the column at each offset of the present line, or INSIDE. */
  readonly #columnAt: number[] | Int32Array | undefined;

  constructor(text: string, rules: Rules) {
    this.#text = text;
    this.#rules = rules;
    this.#breaks = new Breaks(text, rules.breakHyphens);
    if (isPlain(text)) return;
    this.#columnAt = text.length > LONG_PARAGRAPH ? new Int32Array(text.length) : new Array<number>(text.length);
  }

  /** Finds the end of the line that starts at an offset and a column. */
  breakFrom(start: number, column: number): Break {
    const text = this.#text;
    const { trim, breakWords, wordWrap, hard } = this.#rules;
    const full = this.#firstOverflow(start, column);
    if (full === text.length) return { end: full, next: full };
    if (!trim && this.#isSpaceAt(full)) return { end: full, next: full };
    const next = this.#skipSpaces(full);
    if (next === text.length) return this.#breakAt(start, next);
    const ink = this.#skipSpaces(start);
    if (!wordWrap && ink < full) return this.#breakAt(start, next);
    const first = trim ? ink + 1 : start + 1;
    if (next >= first && next > full && this.#breaks.isGood(next)) return this.#breakAt(start, next);
    for (let at = full; at >= first; at--) {
      if (!this.#canEndAt(at) || !this.#breaks.isGood(at)) continue;
      return this.#breakAt(start, hard && this.#startsEarly(at, full) ? next : at);
    }
    if (!trim && ink > start) return { end: ink, next: ink };
    // A paragraph's own indent is dropped if its first word would otherwise not fit, or would be broken.
    if (ink >= full || (ink > start && breakWords && this.#wordFits(ink))) return { end: start, next: ink };
    if (!breakWords) {
      // Lone punctuation stays with its word only if the two fit.
      const space = ink + text.slice(ink, full).lastIndexOf(" ");
      if (space > ink && this.#canEndAt(space + 1)) return this.#breakAt(start, this.#skipSpaces(space));
      const { end, next: after } = this.#breakAt(start, this.#nextGood(full), true);
      return { end, next: trim ? after : end };
    }
    if (next > full && this.#breaks.isBearable(next)) return this.#breakAt(start, next);
    for (let at = full; at > ink; at--) {
      if (this.#canEndAt(at) && this.#breaks.isBearable(at)) return this.#breakAt(start, at);
    }
    return this.#breakAt(start, next);
  }

  /** Where the first grapheme starts that does not fit. The first of a line does, unless it is trimmed. */
  #firstOverflow(start: number, column: number): number {
    const text = this.#text;
    const { columns, ruler, trim } = this.#rules;
    if (!this.#columnAt) return Math.min(text.length, start + columns - column);
    for (let at = start, end; at < text.length; at = end) {
      end = graphemeEnd(text, at);
      this.#columnAt[at] = column;
      if (end > at + 1) this.#columnAt.fill(INSIDE, at + 1, end);
      const after = ruler.advance(text, at, end, column);
      const mustStay = at === start && !(trim && this.#isSpaceAt(at));
      if (after > columns && after > column && !mustStay) return at;
      column = after;
    }
    return text.length;
  }

  /** Whether an offset lies between graphemes, and leaves room for the hyphen that it may show. */
  #canEndAt(at: number): boolean {
    if (!this.#columnAt) return true;
    const column = this.#columnAt[at];
    return column !== INSIDE && (this.#text.charCodeAt(at - 1) !== SOFT_HYPHEN || column < this.#rules.columns);
  }

  #isSpaceAt(at: number): boolean {
    return isSpace(this.#text.charCodeAt(at)) && (!this.#columnAt || graphemeEnd(this.#text, at) === at + 1);
  }

  #skipSpaces(at: number): number {
    while (this.#isSpaceAt(at)) at++;
    return at;
  }

  #nextGood(at: number): number {
    do at = graphemeEnd(this.#text, at);
    while (at < this.#text.length && !this.#breaks.isGood(at));
    return at;
  }

  /** Whether a word is wider than a line, and ends no later for starting before `full`, the end of the present one. */
  #startsEarly(start: number, full: number): boolean {
    const { ruler, columns } = this.#rules;
    const whole = ruler.measure(this.#text.slice(start, this.#nextGood(start)).trimEnd());
    const rest = whole - ruler.measure(this.#text.slice(start, full));
    return whole > columns && Math.ceil(rest / columns) < Math.ceil(whole / columns);
  }

  #wordFits(start: number): boolean {
    let end = start;
    while (end < this.#text.length && !isSpace(this.#text.charCodeAt(end))) end++;
    return this.#rules.ruler.measure(this.#text.slice(start, end)) <= this.#rules.columns;
  }

  #breakAt(start: number, next: number, trim: boolean = this.#rules.trim): Break {
    let end = next;
    while (trim && end > start && isSpace(this.#text.charCodeAt(end - 1))) end--;
    return { end, next };
  }
}

export function rulesOf(columns: number, options: WrapOptions): Rules {
  const { trim = true, breakHyphens = true, wordWrap = true, hard } = options;
  const breakWords = !wordWrap || (options.breakWords ?? hard ?? true);
  return { columns, ruler: Ruler.of(options), trim, breakWords, breakHyphens, wordWrap, hard: breakWords && !!hard };
}

/** The text of a `hangingIndent`. */
export function indentOf<Text>(indent: Text | number = 0): Text | string {
  return typeof indent === "number" ? " ".repeat(checkInteger("hangingIndent", indent, 0)) : indent;
}

/** A line of a paragraph. Its soft hyphens do not show, but for one at its end if it `isHyphenated`. */
export interface WrappedLine extends TextRange {
  /** Whether the hanging indent goes before it. */
  hangs: boolean;
  isHyphenated: boolean;
}

type TakeWrapped = (line: WrappedLine) => void;

/** UAX #14's classes BK, CR and NL, which end a paragraph as a line feed does. */
const MANDATORY_BREAK = /[\v\f\r\x85\u2028\u2029]/g;

/**
 * Gives the lines of a text that has no line feed, one at a time. There is at least one. All but the first of each
 * paragraph start in the column `indent`, and a mandatory break is part of none. Their offsets count from `offset`.
 */
export function eachLineOf(text: string, rules: Rules, indent: number, offset: number, take: TakeWrapped): void {
  for (let start = 0, end; start <= text.length; start = end + 1) {
    MANDATORY_BREAK.lastIndex = start;
    end = MANDATORY_BREAK.exec(text)?.index ?? text.length;
    eachLineOfParagraph(text.slice(start, end), rules, indent, offset + start, take);
  }
}

function eachLineOfParagraph(text: string, rules: Rules, indent: number, offset: number, take: TakeWrapped): void {
  const { columns, ruler, breakWords, breakHyphens } = rules;
  if (columns === Infinity || (text.length <= columns && isPlain(text)))
    return take({ start: offset, end: offset + text.length, hangs: false, isHyphenated: false });
  const paragraph = new Paragraph(text, rules);
  let hangs = false;
  let start = 0;
  do {
    const column = hangs ? indent : 0;
    const { end, next } = paragraph.breakFrom(start, column);
    const isAtHyphen = breakHyphens && end === next && next < text.length && text.charCodeAt(end - 1) === SOFT_HYPHEN;
    const isHyphenated = isAtHyphen && (!breakWords || column + ruler.measure(text.slice(start, end)) < columns);
    if (end > start || next === text.length) {
      take({ start: offset + start, end: offset + end, hangs, isHyphenated });
      hangs = true;
    }
    start = next;
  } while (start < text.length);
}

/** The same lines as a list. */
export function linesOf(text: string, rules: Rules, indent: number): WrappedLine[] {
  const lines: WrappedLine[] = [];
  eachLineOf(text, rules, indent, 0, (line) => lines.push(line));
  return lines;
}

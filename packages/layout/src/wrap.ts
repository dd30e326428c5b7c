import { TaggedString, type TextLike, type TextRange } from "@tagged-string/core";
import { betweenLineEnds, checkInteger, graphemeEnd, piecesOf } from "@tagged-string/core/internal";
import { Breaks, isSpace } from "./breaks.js";
import { isPlain, Ruler, SOFT_HYPHEN, type WidthOptions } from "./width.js";

export interface WrapOptions extends WidthOptions {
  /** Whether white space at a break is dropped. The default is true. A paragraph's indent stays if its first word fits. */
  trim?: boolean;
  /** Whether a word wider than a line is broken. The default is true. */
  breakWords?: boolean;
  /** Whether a line may end at a hyphen or a soft hyphen. The default is true. */
  breakHyphens?: boolean;
  /** What starts each line of a paragraph but the first: text, or a number of spaces. */
  hangingIndent?: TextLike | number;
}

interface Rules {
  columns: number;
  ruler: Ruler;
  trim: boolean;
  breakWords: boolean;
  breakHyphens: boolean;
}

/** Where a line ends, and where the next one starts. */
interface Break {
  end: number;
  next: number;
}

/** Stands for the column at an offset within a grapheme. */
const INSIDE = -1;

/** Breaks one paragraph into lines. */
class Paragraph {
  readonly #text: string;
  readonly #rules: Rules;
  readonly #breaks: Breaks;
  /** Unless the text is plain, the column at each offset of the present line, or INSIDE. */
  readonly #columnAt: number[] | undefined;

  constructor(text: string, rules: Rules) {
    this.#text = text;
    this.#rules = rules;
    this.#breaks = new Breaks(text, rules.breakHyphens);
    this.#columnAt = isPlain(text) ? undefined : new Array<number>(text.length);
  }

  /** Finds the end of the line that starts at an offset and a column. */
  breakFrom(start: number, column: number): Break {
    const text = this.#text;
    const { trim, breakWords } = this.#rules;
    const full = this.#firstOverflow(start, column);
    if (full === text.length) return { end: full, next: full };
    if (!trim && this.#isSpaceAt(full)) return { end: full, next: full };
    const next = this.#skipSpaces(full);
    if (next === text.length) return this.#breakAt(start, next);
    const ink = this.#skipSpaces(start);
    const first = trim ? ink + 1 : start + 1;
    if (next >= first && next > full && this.#breaks.isGood(next)) return this.#breakAt(start, next);
    for (let at = full; at >= first; at--) {
      if (this.#canEndAt(at) && this.#breaks.isGood(at)) return this.#breakAt(start, at);
    }
    if (!trim && ink > start) return { end: ink, next: ink };
    // An indent gives way to a word that it leaves no room for, or would break without need.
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

/** Drops the soft hyphens of a line. One at which it was broken shows as a hyphen. */
function withoutSoftHyphens(line: TaggedString, showsLast: boolean): TaggedString {
  return (showsLast ? line.replace(/\xad$/, "-") : line).replaceAll("\xad", "");
}

/**
 * Breaks text into lines of at most `columns`, where Unicode allows. Each line keeps its tags and has no line end, so
 * joining them with `"\n"` gives the wrapped text. A grapheme wider than a line gets its own.
 */
export function wrap(text: TextLike, columns: number, options: WrapOptions = {}): TaggedString[] {
  if (columns !== Infinity) checkInteger("columns", columns, 1);
  const s = TaggedString.of(text);
  const { trim = true, breakWords = true, breakHyphens = true, hangingIndent = 0 } = options;
  const ruler = Ruler.of(options);
  const rules: Rules = { columns, ruler, trim, breakWords, breakHyphens };
  const indent =
    typeof hangingIndent === "number" ? " ".repeat(checkInteger("hangingIndent", hangingIndent, 0)) : hangingIndent;
  const indentWidth = ruler.measure(String(indent));
  if (indentWidth >= columns) {
    throw new RangeError(`A hanging indent of ${indentWidth} leaves no room in ${columns} columns`);
  }
  if (s.length <= columns && isPlain(s.text)) return [s];

  const lines: (TextRange & { hangs: boolean; isBroken: boolean })[] = [];
  for (const { start: offset, end: limit } of betweenLineEnds(s.text)) {
    const paragraph = new Paragraph(s.text.slice(offset, limit), rules);
    let start = offset;
    let hangs = false;
    do {
      const found = paragraph.breakFrom(start - offset, hangs ? indentWidth : 0);
      const [end, next] = [offset + found.end, offset + found.next];
      if (end > start || next === limit) {
        lines.push({ start, end, hangs, isBroken: end === next && next < limit });
        hangs = true;
      }
      start = next;
    } while (start < limit);
  }
  return piecesOf(s, lines).map((piece, index) => {
    const { hangs, isBroken } = lines[index];
    let line = piece;
    if (line.includes("\xad")) {
      const hasRoom = !breakWords || ruler.measure(line.text) + (hangs ? indentWidth : 0) < columns;
      line = withoutSoftHyphens(line, isBroken && breakHyphens && hasRoom);
    }
    return hangs && indent.length > 0 ? TaggedString.of(indent).concat(line) : line;
  });
}

import { TaggedString, type TextLike, type TextRange } from "@tagged-string/core";
import { betweenLineEnds, checkInteger, graphemeEnd, piecesOf } from "@tagged-string/core/internal";
import { advance, measure, SOFT_HYPHEN, type TabOptions, tabSizeOf } from "./width.js";

export interface WrapOptions extends TabOptions {
  /** Whether white space at a break is dropped. The default is true. A paragraph's indent stays if its first word fits. */
  trim?: boolean;
  /** Whether a word wider than a line is broken. The default is true. */
  breakWords?: boolean;
  /** What starts each line of a paragraph but the first: text, or a number of spaces. */
  hangingIndent?: TextLike | number;
}

interface Rules {
  columns: number;
  tabSize: number;
  trim: boolean;
  breakWords: boolean;
}

/** Where a line ends, and where the next one starts. */
interface Break {
  end: number;
  next: number;
  /** Whether the line ends in a soft hyphen, which then shows. */
  hyphen: boolean;
}

function isSpace(unit: number): boolean {
  return unit === 0x20 || unit === 9 || unit === 0x3000;
}

/** A hyphen, an en or em dash, or a zero-width space. */
function breaksAfter(unit: number): boolean {
  return unit === 0x2d || unit === 0x2010 || unit === 0x2013 || unit === 0x2014 || unit === 0x200b;
}

function wordFits(text: string, start: number, limit: number, { columns, tabSize }: Rules): boolean {
  let end = start;
  while (end < limit && !isSpace(text.charCodeAt(end))) end++;
  return measure(text.slice(start, end), 0, tabSize) <= columns;
}

/** Finds the end of the line that starts at `start` and `column`, in a paragraph that ends at `limit`. */
function findBreak(text: string, start: number, limit: number, column: number, rules: Rules): Break {
  const { columns, tabSize, trim, breakWords } = rules;
  let best: Break | undefined;
  // Where the graphemes that are not white space end and start.
  let inkEnd = start;
  let inkStart = start;
  for (let at = start, end; at < limit; at = end) {
    end = graphemeEnd(text, at);
    const unit = text.charCodeAt(at);
    const space = isSpace(unit) && end === at + 1;
    if (!space && inkEnd < at && (inkEnd > start || !trim)) best = { end: trim ? inkEnd : at, next: at, hyphen: false };
    const after = advance(text, at, end, column, tabSize);
    const overflows = after > columns && after > column && at > start;
    if (overflows && !(space && trim)) {
      if (space) return { end: at, next: at, hyphen: false };
      if (best) return best;
      // An indent gives way to a word that it leaves no room for, or would break without need.
      if (inkEnd === start) return { end: start, next: at, hyphen: false };
      if (inkStart > start && breakWords && wordFits(text, inkStart, limit, rules))
        return { end: start, next: inkStart, hyphen: false };
      if (breakWords) return { end: at, next: at, hyphen: false };
    }
    const inWord = inkEnd === at && at > start && end < limit;
    if (inWord && unit === SOFT_HYPHEN && after < columns) best = { end, next: end, hyphen: true };
    // Not within "--flag", nor before a further hyphen.
    else if (inWord && breaksAfter(unit) && text[at - 1] !== "-" && text[end] !== "-")
      best = { end, next: end, hyphen: false };
    if (!space) inkEnd = end;
    else if (inkEnd === start) inkStart = end;
    column = after;
  }
  return { end: trim && column > columns ? inkEnd : limit, next: limit, hyphen: false };
}

/**
 * Breaks text into lines of at most `columns`, at spaces, hyphens and soft hyphens. Each line keeps its tags and
 * has no line end, so joining them with `"\n"` gives the wrapped text. A grapheme wider than a line gets its own.
 */
export function wrap(text: TextLike, columns: number, options: WrapOptions = {}): TaggedString[] {
  if (columns !== Infinity) checkInteger("columns", columns, 1);
  const s = TaggedString.of(text);
  const { trim = true, breakWords = true, hangingIndent = 0 } = options;
  const rules: Rules = { columns, tabSize: tabSizeOf(options), trim, breakWords };
  const indent = TaggedString.of(
    typeof hangingIndent === "number" ? " ".repeat(checkInteger("hangingIndent", hangingIndent, 0)) : hangingIndent,
  );
  const indentWidth = measure(indent.text, 0, rules.tabSize);
  if (indentWidth >= columns)
    throw new RangeError(`A hanging indent of ${indentWidth} leaves no room in ${columns} columns`);

  const lines: (TextRange & { hangs: boolean; hyphen: boolean })[] = [];
  for (const paragraph of betweenLineEnds(s.text)) {
    let start = paragraph.start;
    let hangs = false;
    do {
      const { end, next, hyphen } = findBreak(s.text, start, paragraph.end, hangs ? indentWidth : 0, rules);
      if (end > start || next === paragraph.end) {
        lines.push({ start, end, hangs, hyphen });
        hangs = true;
      }
      start = next;
    } while (start < paragraph.end);
  }
  return piecesOf(s, lines).map((piece, index) => {
    const { hangs, hyphen } = lines[index];
    let line = hyphen ? piece.replace(/\xad$/, "-") : piece;
    if (line.includes("\xad")) line = line.replaceAll("\xad", "");
    return hangs && indent.length > 0 ? indent.concat(line) : line;
  });
}

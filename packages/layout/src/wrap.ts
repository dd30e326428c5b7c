import { TaggedString, type TextLike } from "@tagged-string/core";
import { betweenLineEnds, checkInteger, piecesOf } from "@tagged-string/core/internal";
import { indentOf, linesOf, rulesOf, type WrappedLine } from "./paragraph.js";
import { isPlain, type WidthOptions } from "./ruler.js";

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

/**
 * Breaks text into lines of at most `columns`, where Unicode allows. Each line keeps its tags and has no line end, so
 * joining them with `"\n"` gives the wrapped text. A grapheme wider than a line gets its own. Each of Unicode's
 * mandatory breaks, such as U+2028, counts as a line feed.
 */
export function wrap(text: TextLike, columns: number, options: WrapOptions = {}): TaggedString[] {
  if (columns !== Infinity) checkInteger("columns", columns, 1);
  const s = TaggedString.of(text);
  const rules = rulesOf(columns, options);
  const indent = indentOf(options.hangingIndent);
  const indentWidth = rules.ruler.measure(String(indent));
  if (indentWidth >= columns) {
    throw new RangeError(`A hanging indent of ${indentWidth} leaves no room in ${columns} columns`);
  }
  if (s.length <= columns && isPlain(s.text)) return [s];

  const lines: WrappedLine[] = [];
  for (const { start, end } of betweenLineEnds(s.text)) {
    for (const line of linesOf(s.text.slice(start, end), rules, indentWidth)) {
      lines.push({ ...line, start: start + line.start, end: start + line.end });
    }
  }
  return piecesOf(s, lines).map((piece, index) => {
    const { hangs, isHyphenated } = lines[index];
    let line = isHyphenated ? piece.replace(/\xad$/, "-") : piece;
    if (line.includes("\xad")) line = line.replaceAll("\xad", "");
    return hangs && indent.length > 0 ? TaggedString.of(indent).concat(line) : line;
  });
}

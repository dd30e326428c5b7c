import { TaggedString, type TextLike } from "@tagged-string/core";
import { betweenLineEnds, checkInteger, cutterOf } from "@tagged-string/core/internal";
import type { WrapOptions } from "./options.js";
import { eachLineOf, indentOf, rulesOf, type WrappedLine } from "./paragraph.js";
import { isPlain } from "./ruler.js";

/**
 * Breaks text into lines of at most `columns`, where Unicode allows. Each line keeps its tags and has no line end, so
 * joining them with `"\n"` gives the wrapped text. A grapheme wider than a line gets its own. Each of Unicode's
 * mandatory breaks, such as U+2028, counts as a line feed.
 *
 * @example
 * wrap(style.red("one two"), 4).map(String); // => ["one", "two"]
 */
export function wrap(text: TextLike, columns: number, options?: WrapOptions): TaggedString[] {
  options ??= {};
  if (columns !== Infinity) checkInteger("columns", columns, 1);
  const lines: TaggedString[] = [];
  wrapEach(TaggedString.of(text), columns, options, (line) => lines.push(TaggedString.of(line)));
  return lines;
}

/** Gives the lines of `wrap` one at a time. Those of a string may be strings, which cost far less to make. */
export function wrapEach(text: TextLike, columns: number, options: WrapOptions, take: (line: TextLike) => void): void {
  const plain = String(text);
  const rules = rulesOf(columns, options);
  const indent = indentOf(options.hangingIndent);
  const indentWidth = rules.ruler.measure(String(indent));
  if (indentWidth >= columns) {
    throw new RangeError(`A hanging indent of ${indentWidth} leaves no room in ${columns} columns`);
  }
  if (plain.length <= columns && isPlain(plain)) return take(text);

  const cut = typeof text === "string" ? (start: number, end: number) => text.slice(start, end) : cutterOf(text);
  /** A line is given only when the next one is known, since it also gets the markers up to that one's start. */
  let waiting: WrappedLine | undefined;
  let markersFrom = 0;
  const finish = ({ start, end, hangs, isHyphenated }: WrappedLine, markersTo: number): void => {
    let line = cut(start, end, markersFrom, markersTo);
    markersFrom = markersTo;
    if (isHyphenated) line = line.replace(/\xad$/, "-");
    if (line.includes("\xad")) line = line.replaceAll("\xad", "");
    take(hangs && indent.length > 0 ? TaggedString.of(indent).concat(line) : line);
  };
  const add = (line: WrappedLine): void => {
    if (waiting) finish(waiting, line.start);
    waiting = line;
  };
  for (const { start, end } of betweenLineEnds(plain))
    eachLineOf(plain.slice(start, end), rules, indentWidth, start, add);
  finish(waiting!, plain.length + 1);
}

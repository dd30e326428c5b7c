// Tables and boxes are laid out as tagged text. The strings' own styles travel in a tag that the layout does not know,
// so that only what it adds, the header's bold and the border's style, depends on the level.
import { TaggedString, type TagInit } from "@tagged-string/core";
import { kindsOf } from "@tagged-string/core/internal";
import { box as boxOfTags, type BoxOptions, table as tableOfTags, type TableOptions } from "@tagged-string/layout";
import { downgradePen, overlay, Pen, penOf } from "@tagged-string/style/internal";
import { Output, sequenceAt } from "./output.js";
import { Scanner } from "./scanner.js";
import { style, type Support, SUPPORT } from "./style.js";
import { wholeColumns } from "./whole-columns.js";

export interface StringBoxOptions extends Omit<BoxOptions, "title"> {
  /** Stands in the top border. One that is too long for `width` ends in an ellipsis. */
  title?: string;
}

interface Sequence {
  spelling: string;
  pen: Pen;
}

/** A string as tagged text. Any other value is left to the layout. */
function withTags<Value>(value: Value): Value | TaggedString {
  if (typeof value !== "string") return value;
  const tags: TagInit[] = [];
  let text = "";
  for (const scanner = new Scanner(value); scanner.next();) {
    const { pen, isText } = scanner;
    const start = text.length;
    if (isText) text += value.slice(scanner.start, scanner.end);
    if (!isText)
      tags.push({ name: "sequence", value: { spelling: sequenceAt(scanner, value), pen }, start, end: start });
    else if (pen !== Pen.plain) tags.push({ name: "pen", value: pen, start, end: text.length });
  }
  return TaggedString.from(text, tags);
}

function rowWithTags<Row>(row: Row): Row | unknown[] {
  const isList = typeof row === "object" && row !== null && Symbol.iterator in row;
  return isList ? Array.from(row as Iterable<unknown>, withTags) : row;
}

function checkStyle({ borderStyle }: TableOptions | BoxOptions): void {
  if (typeof borderStyle !== "function" || "tags" in borderStyle) return;
  throw new TypeError("borderStyle must be a style of tagged-string, such as style.red, and not another function");
}

/** Writes a frame at the level of its border's style if that has one, and otherwise at that of `style`. */
function write(s: TaggedString, { borderStyle }: TableOptions | BoxOptions): string {
  const supportOf = (given: unknown): Support | undefined => (given as Record<symbol, Support> | undefined)?.[SUPPORT];
  const support = supportOf(borderStyle) ?? supportOf(style)!;
  const output = new Output();
  const sequences = [...s.tags({ names: ["sequence"] })].sort((a, b) => a.start - b.start).reverse();
  const writeSequences = (upTo: number): void => {
    while (sequences.length > 0 && sequences.at(-1)!.start <= upTo) {
      const { spelling, pen } = sequences.pop()!.value as Sequence;
      output.sequence(spelling, pen);
    }
  };
  for (const { start, end, tags } of s.runs()) {
    const pen = overlay(downgradePen(penOf(kindsOf(tags)), support), (tags.pen as Pen | undefined) ?? Pen.plain);
    for (let at = start, stop; at < end; at = stop) {
      writeSequences(at);
      stop = Math.min(end, sequences.at(-1)?.start ?? end);
      output.lines(s.text.slice(at, stop), pen);
    }
  }
  writeSequences(Infinity);
  return output.finish();
}

/**
 * Lays rows of cells out in columns. A cell is any string or value, and `null` and `undefined` are empty. No column
 * gets narrower than its widest character, so a table can exceed a very small `width`. There is no final line feed.
 */
export function table(rows: Iterable<Iterable<unknown>>, options: TableOptions = {}): string {
  checkStyle(options);
  const given = { ...options, header: rowWithTags(options.header), width: wholeColumns(options.width, 1) };
  return write(tableOfTags(Array.from(rows, rowWithTags), given), options);
}

/** Draws a border around a string. There is no final line feed. */
export function box(text: string, options: StringBoxOptions = {}): string {
  checkStyle(options);
  const given = { ...options, title: withTags(options.title), width: wholeColumns(options.width, 1) };
  return write(boxOfTags(withTags(text), given), options);
}

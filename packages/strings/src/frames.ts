// Tables and boxes are laid out as tagged text. The strings' own styles travel in a tag that the layout does not know,
// so that only what it adds, the header's bold and the styles in the options, depends on the level.
import { TaggedString, type TagInit } from "@tagged-string/core";
import { kindsOf } from "@tagged-string/core/internal";
import { box as boxOfTags, type BoxOptions, table as tableOfTags, type TableOptions } from "@tagged-string/layout";
import { describedCell, type WithExactPadding } from "@tagged-string/layout/internal";
import { downgradePen, Pen, penOf } from "@tagged-string/style/internal";
import { Output, sequenceAt } from "./output.js";
import { overlay } from "./overlay.js";
import { Scanner } from "./scanner.js";
import { style, SUPPORT, type Support } from "./style.js";
import { wholeColumns } from "./whole-columns.js";

export interface StringBoxOptions extends Omit<BoxOptions, "title"> {
  /** Stands in the top border. One that is too long for `width` ends in an ellipsis. */
  title?: string;
}

interface Sequence {
  spelling: string;
  pen: Pen;
}

// eslint-disable-next-line no-control-regex -- it is about control characters
const MAY_HAVE_SEQUENCES = /[\0-\x08\x0b-\x1f\x7f-\x9f]/;

/** A string with sequences as tagged text. Any other value is left to the layout. */
function withTags<Value>(value: Value): Value | TaggedString {
  if (typeof value !== "string" || !MAY_HAVE_SEQUENCES.test(value)) return value;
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
  // Most cells have one style all through, which takes less memory as a wrapper.
  const [first] = tags;
  const isWrapped = tags.length === 1 && first.name === "pen" && first.start === 0 && first.end === text.length;
  return isWrapped ? TaggedString.of(text, { pen: first.value }) : TaggedString.from(text, tags);
}

function cellWithTags(value: unknown): unknown {
  const cell = describedCell(value);
  return cell ? { ...cell, text: withTags(cell.text) } : withTags(value);
}

function rowWithTags<Row>(row: Row): Row | unknown[] {
  const isList = typeof row === "object" && row !== null && Symbol.iterator in row;
  return isList ? Array.from(row as Iterable<unknown>, cellWithTags) : row;
}

function* rowsWithTags(rows: Iterable<Iterable<unknown>>): Generator<Iterable<unknown>> {
  for (const row of rows) yield rowWithTags(row);
}

/**
 * Rounds a column's width down, since programs often compute a fraction. Anything but a number is left for the layout
 * to check.
 */
function wholeWidth(width: number | null | undefined): number | null | undefined {
  if (typeof width !== "number") return width;
  const whole = wholeColumns(width, 0);
  return whole === Infinity ? undefined : whole;
}

type Styles = Pick<BoxOptions, "borderStyle" | "contentStyle">;

function checkStyles(options: Styles): void {
  for (const name of ["borderStyle", "contentStyle"] as const) {
    const given = options[name];
    if (typeof given !== "function" || "tags" in given) continue;
    throw new TypeError(`${name} must be a style of tagged-string, such as style.red, and not another function`);
  }
}

/**
 * Renders a table or a box as a string. The colour level is that of a style in its options, or else that of `style`.
 */
function write(s: TaggedString, { borderStyle, contentStyle }: Styles): string {
  const supportOf = (given: unknown): Support | undefined => (given as Record<symbol, Support> | undefined)?.[SUPPORT];
  const support = supportOf(borderStyle) ?? supportOf(contentStyle) ?? supportOf(style)!;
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
 * Lays rows of cells out in columns. A cell is any string, a `TableCell`, or another value as `String` shows it, and
 * `null` and `undefined` are empty. No column gets narrower than its widest character, so a table can exceed a very
 * small `width`. There is no final line feed.
 */
export function table(rows: Iterable<Iterable<unknown>>, options?: TableOptions): string {
  options ??= {};
  checkStyles(options);
  const { header, width, columnWidths } = options;
  const given = {
    ...options,
    header: rowWithTags(header),
    width: wholeColumns(width, 1),
    columnWidths: Array.isArray(columnWidths) ? columnWidths.map(wholeWidth) : columnWidths,
  };
  return write(tableOfTags(rowsWithTags(rows), given), options);
}

/** Draws a border around a string. There is no final line feed. */
export function box(text: string, options?: WithExactPadding<StringBoxOptions>): string {
  options ??= {};
  checkStyles(options);
  const given = { ...options, title: withTags(options.title), width: wholeColumns(options.width, 1) };
  return write(boxOfTags(withTags(text), given), options);
}

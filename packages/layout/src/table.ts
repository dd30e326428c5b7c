import { TaggedString, type TextLike } from "@tagged-string/core";
import { checkInteger, firstIndex, quote } from "@tagged-string/core/internal";
import type { Align } from "./columns.js";
import { Frame, type FrameOptions } from "./frame.js";

export interface TableOptions extends FrameOptions {
  /** The cells of a heading, or `true` if the first row is one. It is bold, and has a rule under it. */
  header?: boolean | readonly unknown[];
  /** For all columns, or for each. The default is `"left"`. */
  align?: Align | readonly (Align | undefined)[];
}

const sum = (numbers: readonly number[]): number => numbers.reduce((a, b) => a + b, 0);

/** Narrows the widest columns until all fit some room, but none below its least width. */
function narrowed(natural: readonly number[], least: () => number[], room: number): readonly number[] {
  if (sum(natural) <= room) return natural;
  const floors = least();
  const capped = (cap: number): number[] => natural.map((width, at) => Math.max(floors[at], Math.min(width, cap)));
  const tooWide = firstIndex(Math.max(...natural), (cap) => sum(capped(cap)) > room);
  const widths = capped(tooWide - 1);
  let spare = room - sum(widths);
  for (const [at, wider] of capped(tooWide).entries()) {
    if (spare <= 0) break;
    spare -= wider - widths[at];
    widths[at] = wider;
  }
  return widths;
}

function cellsOf(row: unknown, frame: Frame): TaggedString[] {
  if (typeof row !== "object" || row === null || !(Symbol.iterator in row)) {
    throw new TypeError(`A row must be a list of cells, not ${quote(row)}`);
  }
  return Array.from(row as Iterable<unknown>, (cell) => frame.content(cell));
}

/**
 * Lays rows of cells out in columns. A cell is any text or value, and `null` and `undefined` are empty. No column
 * gets narrower than its widest character, so a table can exceed a very small `width`. There is no final line feed.
 */
export function table(rows: Iterable<Iterable<unknown>>, options: TableOptions = {}): TaggedString {
  const { header = false, align, width = Infinity } = options;
  const frame = new Frame(options);
  const cells = [...(typeof header === "boolean" ? [] : [header]), ...rows].map((row) => cellsOf(row, frame));
  if (header && cells.length > 0) cells[0] = cells[0].map((cell) => TaggedString.of(cell, cell.length ? BOLD : {}));
  const count = cells.reduce((most, row) => Math.max(most, row.length), 0);
  if (count === 0) return TaggedString.of();

  const { bar, isDrawn } = frame;
  const [left, between, right] = isDrawn
    ? [bar.concat(" "), TaggedString.join([" ", bar, " "]), TaggedString.join([" ", bar])]
    : ["", "  ", ""];
  const widest = (measure: (cell: TaggedString) => number): number[] =>
    Array.from({ length: count }, (_, at) =>
      cells.reduce((most, row) => Math.max(most, row[at] ? measure(row[at]) : 0), 0),
    );
  const limit = width === Infinity ? width : checkInteger("width", width, 1);
  const widths = narrowed(
    widest((cell) => frame.ruler.measure(cell.text)),
    () => widest((cell) => frame.leastWidth(cell)),
    limit - left.length - right.length - (count - 1) * between.length,
  );

  const linesOf = (row: readonly TaggedString[]): TaggedString[] => {
    const fitted = widths.map((columns, at) =>
      frame.fit(row[at] ?? TaggedString.of(), columns, typeof align === "string" ? align : align?.[at]),
    );
    return Array.from({ length: fitted.reduce((most, lines) => Math.max(most, lines.length), 0) }, (_, index) => {
      const parts = fitted.map((lines, at): TextLike => lines[index] ?? " ".repeat(widths[at]));
      const line = TaggedString.join([left, TaggedString.join(parts, between), right]);
      return isDrawn ? line : withoutPadding(line);
    });
  };
  const blocks = cells.map(linesOf);
  if (isDrawn) {
    const spans = widths.map((columns) => columns + 2);
    if (header && blocks.length > 1) blocks[0].push(frame.line("rule", spans));
    blocks.unshift([frame.line("top", spans)]);
    blocks.push([frame.line("bottom", spans)]);
  }
  return TaggedString.join(blocks.flat(), "\n");
}

const BOLD = { bold: true };

/** Drops the spaces at the end of a line that have no tags. */
function withoutPadding(line: TaggedString): TaggedString {
  const tagged = line.tagList.reduce((last, { end }) => Math.max(last, end), 0);
  return line.slice(0, Math.max(tagged, line.text.trimEnd().length));
}

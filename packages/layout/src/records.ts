// A table that has too little room, shown row by row as lines of `heading: value`.
import { TaggedString, type TextLike } from "@tagged-string/core";
import type { Room, TableCell } from "./blocks.js";
import type { Tally } from "./limits.js";
import { joined, type TakeLine } from "./parts.js";
import { NO_CELL, type Placement } from "./placement.js";
import { width } from "./width.js";
import { wrapEach } from "./wrap.js";

/** A column that wraps is hard to read below this width, even if it breaks no word, as in Chinese. */
const LEGIBLE_COLUMN = 6;
/** The indent of a value that goes under its heading. */
const INDENT = 2;

export class Records {
  readonly #placement: Placement<TableCell>;
  readonly #headerRows: number;
  readonly #tally: Tally;

  constructor(placement: Placement<TableCell>, headerRows: number, tally: Tally) {
    this.#placement = placement;
    // Headings without any row under them are the only record.
    this.#headerRows = headerRows < placement.rows ? headerRows : 0;
    this.#tally = tally;
  }

  /** The columns that the cells need side by side to be read with ease, without borders. */
  legibleWidth(): number {
    const { lefts, rights, columns, cells } = this.#placement;
    const widths = new Array<number>(columns).fill(0);
    lefts.forEach((left, cell) => {
      if (rights[cell] > left + 1) return;
      const { content } = cells.cellAt(cell);
      widths[left] = Math.max(widths[left], content.wordWidth(), Math.min(content.natural, LEGIBLE_COLUMN));
    });
    return widths.reduce((sum, each) => sum + each, 0);
  }

  /** An empty line parts the rows. A cell that spans rows shows in each of them. */
  layOut(room: Room, take: TakeLine): void {
    const placement = this.#placement;
    const labels = new Map<string, TextLike>();
    const counted: TakeLine = (line) => {
      for (const part of line) this.#tally.add("frameSize", part.length);
      take(line);
    };
    for (let row = this.#headerRows; row < placement.rows; row++) {
      if (row > this.#headerRows) take([]);
      for (let left = 0, right; left < placement.columns; left = right) {
        const cell = placement.cellAt(row, left);
        right = cell === NO_CELL ? left + 1 : placement.rights[cell];
        const key = `${left} ${right}`;
        if (!labels.has(key)) labels.set(key, this.#labelOf(left, right, room));
        layOutField(labels.get(key)!, cell === NO_CELL ? undefined : placement.cells.cellAt(cell), room, counted);
      }
    }
  }

  /** The headings above some columns, in one line and with a colon. It is empty if they have no text. */
  #labelOf(left: number, right: number, room: Room): TextLike {
    const cells = new Set<number>();
    for (let row = 0; row < this.#headerRows; row++) {
      for (let column = left; column < right; column++) cells.add(this.#placement.cellAt(row, column));
    }
    cells.delete(NO_CELL);
    const headings = [...cells].map((cell) => {
      const lines: TextLike[] = [];
      const { content } = this.#placement.cells.cellAt(cell);
      content.layOut({ ...room, columns: Infinity }, (line) => lines.push(joined(line)));
      return TaggedString.join(lines, " ");
    });
    const texts = headings.filter(({ length }) => length > 0);
    return texts.length === 0 ? "" : TaggedString.join(texts, " / ").concat(":");
  }
}

/** A value goes beside its label if it fits there, or has half of the room for whole words. Otherwise it goes below. */
function layOutField(label: TextLike, cell: TableCell | undefined, room: Room, take: TakeLine): void {
  if (label.length === 0) return cell?.content.layOut(room, take);
  const value = cell?.content.blocks.length ? cell.content : undefined;
  const labelWidth = width(label) + 1;
  const left = room.columns - labelWidth;
  const isBeside = value && (value.natural <= left || left >= Math.max(value.wordWidth(), room.columns / 2));
  if (!isBeside) wrapEach(label, room.columns, {}, (line) => take([line]));
  const indent = isBeside ? labelWidth : Math.min(INDENT, room.columns - 1);
  let start: TextLike[] | undefined = isBeside ? [label, " "] : undefined;
  value?.layOut({ ...room, columns: room.columns - indent }, (line) => {
    take([...(start ?? (line.length > 0 ? [" ".repeat(indent)] : [])), ...line]);
    start = undefined;
  });
}

import type { Writer } from "@tagged-string/log";
import { DEFAULT_COLOR, type Pen } from "@tagged-string/style/internal";
import { MAX_COUNT, MAX_ROW_EDITS } from "../limits.js";
import type { Clock } from "./notes.js";
import { PlainLines } from "./plain-lines.js";
import { Row } from "./row.js";
import { Unwrapper } from "./unwrapper.js";

/** Once plain lines take this many bytes, those that are still in reach become rows, and the others are forgotten. */
const PLAIN_BYTES = 256 * 1024;
const NOT_PLAIN = -1;

/**
 * The rows that the cursor can reach. A row that leaves at the top is final, and goes to the writer. A plain line is
 * held only as its index in `PlainLines` until something needs its row, and such lines go to the writer together.
 */
export class Rows {
  /** The rows that are part of the text: those up to the last one that text or a line feed has reached. */
  used: number = 1;
  /** How many rows have left. A row's line is its index plus this. */
  gone: number = 0;
  /** The first and last row of the scroll region. */
  top: number = 0;
  bottom: number;
  height: number;
  writer: Writer;
  /** Set once a row is marked as wrapped, so that other logs need not look. */
  unwrapper: Unwrapper | undefined = undefined;
  readonly #keepsFill: boolean;
  /** A ring, filled as it is needed, so that scrolling moves nothing and each row's buffers are used again. */
  #ring: (Row | undefined)[];
  /** For each place in the ring, the plain line that stands there, if any. The row in such a place is not in use. */
  #plainAt: Int32Array;
  readonly #plain = new PlainLines();
  /** The plain lines that have left, and that the writer is yet to get. */
  #gatheredFrom = 0;
  #gatheredTo = 0;
  #first = 0;
  #edits = 0;

  constructor(height: number, keepsFill: boolean, writer: Writer) {
    this.height = height;
    this.bottom = height - 1;
    this.writer = writer;
    this.#keepsFill = keepsFill;
    this.#ring = new Array<Row | undefined>(height).fill(undefined);
    this.#plainAt = new Int32Array(height).fill(NOT_PLAIN);
  }

  get hasRegion(): boolean {
    return this.top > 0 || this.bottom < this.height - 1;
  }

  get lastLine(): number {
    return this.gone + this.used - 1;
  }

  at(index: number): Row {
    const place = this.#placeOf(index);
    const row = this.#ring[place] ?? this.#create(index);
    if (this.#plainAt[place] !== NOT_PLAIN) {
      row.reset();
      this.#plain.copyTo(row.line, this.#plainAt[place], this.#plainAt[place] + 1);
      this.#plainAt[place] = NOT_PLAIN;
    }
    return row;
  }

  /** Writes the plain lines at an offset from the last row on, which must be fresh, and gives the offset after them. */
  addPlainLines(bytes: Uint8Array, view: DataView, at: number, end: number, clock: Clock): number {
    const plain = this.#plain;
    for (let isFull = true; isFull;) {
      if (plain.text.length >= PLAIN_BYTES) this.#forgetPlainLines();
      const first = plain.count;
      const limit = Math.min(end, at + PLAIN_BYTES / 4);
      at = plain.read(bytes, view, at, limit);
      isFull = limit < end && plain.count > first;
      for (let line = first; line < plain.count; line++) {
        plain.times[line] = clock.take();
        this.#plainAt[this.#placeOf(this.used - 1)] = line;
        if (this.used === this.height) this.release();
        this.used++;
      }
    }
    return at;
  }

  /** Gives the writer the plain lines that have left. */
  sendGathered(): void {
    const from = this.#gatheredFrom;
    this.#gatheredFrom = this.#gatheredTo;
    if (from < this.#gatheredTo)
      this.#plain.write(this.writer, from, this.#gatheredTo, this.writer.takesJoinedLines === true);
  }

  /** Makes the first row final. The others move up. With `wraps`, its text goes on in a row that is yet to come. */
  release(wraps: boolean = false): void {
    const plain = this.#plainAt[this.#first];
    if (plain !== NOT_PLAIN && this.unwrapper === undefined) {
      if (plain !== this.#gatheredTo) {
        this.sendGathered();
        this.#gatheredFrom = plain;
      }
      this.#gatheredTo = plain + 1;
      this.#plainAt[this.#first] = NOT_PLAIN;
    } else {
      this.#releaseRow(wraps);
    }
    this.#first = this.#placeOf(1);
    this.gone++;
    if (this.used > 1) this.used--;
  }

  /** Changes the height, which must be enough for the rows in use, and ends the scroll region. */
  resize(height: number): void {
    if (height !== this.height) {
      this.#ring = Array.from({ length: height }, (_, index) => (index < this.used ? this.at(index) : undefined));
      this.#plainAt = new Int32Array(height).fill(NOT_PLAIN);
      this.#first = 0;
      this.height = height;
    }
    this.top = 0;
    this.bottom = height - 1;
  }

  /** Inserts empty rows. Those pushed out of the region are lost. */
  insert(index: number, count: number, pen: Pen): void {
    if (index >= this.used) return;
    const end = Math.min(this.bottom + 1, this.used + count);
    count = Math.min(count, end - index);
    if (index === 0 && this.used <= end) {
      for (let row = end - count; row < this.used; row++) this.at(row).reset();
      this.#first = this.#placeOf(this.height - count);
    } else {
      this.#charge(end - index);
      for (let from = end - count - 1; from >= index; from--) this.#swap(from, from + count);
    }
    this.used = Math.max(this.used, end);
    this.erase(index, index + count, pen);
  }

  /** Deletes rows. The others in the region move up. */
  delete(index: number, count: number): void {
    const end = Math.min(this.bottom + 1, this.used);
    if (index >= end) return;
    count = Math.min(count, end - index);
    for (let row = index; row < index + count; row++) this.at(row).reset();
    if (index === 0 && end === this.used) {
      this.#first = this.#placeOf(count);
    } else {
      this.#charge(end - index);
      for (let to = index; to + count < end; to++) this.#swap(to, to + count);
    }
    if (end === this.used) this.used = Math.max(index + 1, end - count);
  }

  /** Scrolls the region up by one row. If it starts at the top, that row is kept, as in a terminal's history. */
  scroll(wraps: boolean): void {
    if (this.top > 0) return this.delete(this.top, 1);
    const below = this.used - 1 - this.bottom;
    this.release(wraps && this.bottom === 0);
    if (below <= 0) return;
    this.#charge(below);
    for (let from = this.used - 1; from >= this.bottom; from--) this.#swap(from, from + 1);
    this.used++;
  }

  /** Makes the rows `[from, to)` new ones, with a background. */
  erase(from: number, to: number, pen: Pen): void {
    this.#charge(to - from);
    for (let index = from; index < to; index++) {
      this.at(index).reset();
      this.at(index).eraseToEnd(0, pen);
    }
  }

  /** Removes the rows from an index on. */
  truncate(index: number): void {
    for (let row = index; row < this.used; row++) this.at(row).reset();
    this.used = Math.max(1, Math.min(this.used, index));
  }

  /** Shows a writer the rows in use. With `closed`, the last one gets a line feed too, or is left out if it is empty. */
  show(writer: Writer, closed: boolean): void {
    this.sendGathered();
    const unwrapper = this.unwrapper?.copy();
    for (let index = 0; index < this.used; index++) {
      const isLast = index === this.used - 1;
      if (isLast && closed && this.#isEmpty(index)) break;
      if (unwrapper) this.#unwrap(unwrapper, index, false, writer, closed || !isLast);
      else writer.line(this.at(index).toLine(this.#keepsFill), closed || !isLast);
    }
    unwrapper?.flush(writer);
  }

  /** Hands on all rows, as `show` does, and starts afresh. */
  flush(closed: boolean): void {
    this.show(this.writer, closed);
    this.discard();
  }

  /** Drops all rows without giving them to the writer. */
  discard(): void {
    this.gone += this.used;
    this.truncate(0);
    this.unwrapper = undefined;
    this.#first = 0;
    this.#forgetPlainLines();
  }

  /** Gets ready for another input. No rows may be in use. */
  restart(height: number): void {
    this.gone = 0;
    this.#edits = 0;
    this.resize(height);
  }

  startUnwrapping(): void {
    this.unwrapper ??= new Unwrapper();
  }

  #releaseRow(wraps: boolean): void {
    if (this.#gatheredFrom < this.#gatheredTo) this.sendGathered();
    const row = this.at(0);
    if (this.unwrapper === undefined) this.writer.line(row.toLine(this.#keepsFill), true);
    else this.#unwrap(this.unwrapper, 0, wraps, this.writer, true);
    row.reset();
  }

  #forgetPlainLines(): void {
    this.sendGathered();
    for (let index = 0; index < this.used; index++) this.at(index);
    this.#plain.clear();
    this.#gatheredFrom = 0;
    this.#gatheredTo = 0;
  }

  #isEmpty(index: number): boolean {
    const { text, fill } = this.at(index).toLine(this.#keepsFill);
    return text.length === 0 && fill === DEFAULT_COLOR;
  }

  #unwrap(unwrapper: Unwrapper, index: number, wraps: boolean, writer: Writer, newline: boolean): void {
    const row = this.at(index);
    if (!row.isWrapped) unwrapper.flush(writer);
    const goesOn = wraps || (index + 1 < this.used && this.at(index + 1).isWrapped);
    unwrapper.add(row.toLine(this.#keepsFill), goesOn, writer, newline);
  }

  #create(index: number): Row {
    const row = new Row();
    this.#ring[this.#placeOf(index)] = row;
    return row;
  }

  #placeOf(index: number): number {
    const place = this.#first + index;
    return place < this.height ? place : place - this.height;
  }

  #swap(a: number, b: number): void {
    const first = this.at(a);
    this.#ring[this.#placeOf(a)] = this.at(b);
    this.#ring[this.#placeOf(b)] = first;
  }

  /** Keeps a flood of edits in a very high window from taking quadratic time. */
  #charge(rows: number): void {
    if (rows <= MAX_COUNT) return;
    this.#edits += rows;
    if (this.#edits > MAX_ROW_EDITS) {
      throw new RangeError(`The edits in a very high window exceed the rowEdits limit of ${MAX_ROW_EDITS}`);
    }
  }
}

import type { Pen } from "@tagged-string/style/internal";
import type { Writer } from "../lines/line.js";
import { Row } from "./row.js";

/** The rows that the cursor can reach. A row that leaves at the top is final, and goes to the writer. */
export class Rows {
  /** The rows that are part of the text: those up to the last one that text or a line feed has reached. */
  used: number = 1;
  /** How many rows have left, so that a saved cursor can find its row again. */
  gone: number = 0;
  /** The first and last row of the scroll region. */
  top: number = 0;
  bottom: number;
  writer: Writer;
  readonly height: number;
  /** A ring, made as it is needed, so that scrolling moves nothing and each row's buffers are used again. */
  readonly #ring: Row[] = [];
  #first = 0;

  constructor(height: number, writer: Writer) {
    this.height = height;
    this.bottom = height - 1;
    this.writer = writer;
  }

  get hasRegion(): boolean {
    return this.top > 0 || this.bottom < this.height - 1;
  }

  at(index: number): Row {
    const place = this.#placeOf(index);
    while (this.#ring.length <= place) this.#ring.push(new Row());
    return this.#ring[place];
  }

  /** Makes the first row final. The others move up. */
  release(): void {
    const row = this.at(0);
    this.writer.line(row.toLine(), true);
    row.reset();
    this.#first = this.#placeOf(1);
    this.gone++;
    if (this.used > 1) this.used--;
  }

  /** Inserts empty rows. Those pushed out of the region are lost. */
  insert(index: number, count: number, pen: Pen): void {
    if (index >= this.used) return;
    const end = Math.min(this.bottom + 1, this.used + count);
    this.used = Math.max(this.used, end);
    count = Math.min(count, end - index);
    for (let from = end - count - 1; from >= index; from--) this.#swap(from, from + count);
    for (let row = index; row < index + count; row++) this.erase(row, pen);
  }

  /** Deletes rows. The others in the region move up. */
  delete(index: number, count: number): void {
    const end = Math.min(this.bottom + 1, this.used);
    if (index >= end) return;
    count = Math.min(count, end - index);
    for (let to = index; to + count < end; to++) this.#swap(to, to + count);
    for (let row = end - count; row < end; row++) this.at(row).reset();
    if (end === this.used) this.used = Math.max(index + 1, end - count);
  }

  /** Scrolls the region up by one row. If it starts at the top, that row is kept, as in a terminal's history. */
  scroll(): void {
    if (this.top > 0) return this.delete(this.top, 1);
    const below = this.used - 1 - this.bottom;
    this.release();
    if (below <= 0) return;
    for (let from = this.used - 1; from >= this.bottom; from--) this.#swap(from, from + 1);
    this.used++;
  }

  /** Makes a row a new one, with a background. */
  erase(index: number, pen: Pen): void {
    this.at(index).reset();
    this.at(index).eraseToEnd(0, pen);
  }

  /** Removes the rows from an index on. */
  truncate(index: number): void {
    for (let row = index; row < this.used; row++) this.at(row).reset();
    this.used = Math.max(1, Math.min(this.used, index));
  }

  /** Shows a writer the rows in use. With `closed`, the last one gets a line feed too, or is left out if it is empty. */
  show(writer: Writer, closed: boolean): void {
    for (let index = 0; index < this.used; index++) {
      const line = this.at(index).toLine();
      if (index < this.used - 1) writer.line(line, true);
      else if (!closed || line.text.length > 0) writer.line(line, closed);
    }
  }

  /** Hands on all rows, as `show` does, and starts afresh. */
  flush(closed: boolean): void {
    this.show(this.writer, closed);
    this.gone += this.used;
    this.truncate(0);
    this.#first = 0;
  }

  #placeOf(index: number): number {
    const place = this.#first + index;
    return place < this.height ? place : place - this.height;
  }

  #swap(a: number, b: number): void {
    const [first, second] = [this.at(a), this.at(b)];
    this.#ring[this.#placeOf(a)] = second;
    this.#ring[this.#placeOf(b)] = first;
  }
}

import { codePointWidth, nextTabStop, TAB_SIZE } from "@tagged-string/layout/internal";
import { codePointAt, type Line, lineTooLong, MAX_LINE_LENGTH, sequenceLength, SPACE } from "@tagged-string/log";
import { Pen } from "@tagged-string/style/internal";
import { FREE_EDIT, MAX_LINE_EDITS } from "../limits.js";

// A cell holds a code point, or one of these.
/** Erased or skipped: a space if text follows it, and nothing at the end of the line. */
const BLANK = 0;
/** The first cell of a tab. It is written as one only while all its other cells are in place. */
const TAB = 9;
const TAB_TAIL = -1;
const WIDE_TAIL = -2;
/** From here down: a character with combining marks, by its index among the clusters. */
const CLUSTER = -3;

const FIRST_SIZE = 256;

/** A character and its combining marks. The two are apart, so that a long row of marks is never read for its start. */
interface Cluster {
  readonly base: number;
  marks: string;
}

/** One line, column by column. A line takes this form only once something overwrites it. */
export class Cells {
  /** The columns in use. Those after them are blank in the `fill` pen. */
  length: number = 0;
  fill: Pen = Pen.plain;
  #codes = new Int32Array(FIRST_SIZE);
  /** Indexes into `#pens`. Numbers, unlike objects, can be filled and moved in bulk. */
  #penIndexes = new Int32Array(FIRST_SIZE);
  #pens: Pen[] = [];
  #clusters: Cluster[] = [];
  #edits = 0;

  /** Starts afresh from a line's text. */
  load(line: Line): void {
    this.length = 0;
    this.#edits = 0;
    this.#pens.length = 0;
    this.#clusters.length = 0;
    this.fill = Pen.plain;
    const { bytes, length } = line.text;
    this.#reserve(length);
    for (let run = 0, at = 0; run < line.runCount; run++) {
      const pen = line.pens[run];
      const end = line.ends[run];
      while (at < end) {
        const start = at;
        while (at < end && bytes[at] > TAB && bytes[at] < 0x80) at++;
        if (at > start) this.putAscii(this.length, bytes, start, at, pen);
        if (at === end) break;
        if (bytes[at] === TAB) this.putTab(this.length, pen);
        else this.put(this.length, codePointAt(bytes, at), pen);
        at += sequenceLength(bytes[at]);
      }
    }
  }

  /** Whether these cells are few enough to be kept for another line. */
  get isSmall(): boolean {
    return this.#codes.length <= 16 * FIRST_SIZE;
  }

  /** Writes the cells to an empty line. */
  store(line: Line): void {
    let end = this.length;
    while (end > 0 && this.#isBlank(end - 1)) end--;
    for (let column = 0; column < end; column++) {
      const code = this.#codes[column];
      const pen = this.penAt(column);
      if (code > TAB && code < 0x80) column = this.#storeAscii(line, column, end) - 1;
      else if (code > TAB) line.appendCodePoint(code, pen);
      else if (code <= CLUSTER) this.#storeCluster(line, column);
      else if (code === TAB && this.#isWholeTab(column)) {
        line.appendCodePoint(TAB, pen);
        column = nextTabStop(column) - 1;
      } else if (code !== WIDE_TAIL) line.appendCodePoint(SPACE, code === BLANK ? pen : Pen.plain);
    }
  }

  /** The column where the character over a column starts. */
  startOf(column: number): number {
    return column < this.length && this.#codes[column] === WIDE_TAIL ? column - 1 : column;
  }

  /** The code point that starts at a column, without its marks, or nothing. */
  baseAt(column: number): number | undefined {
    const code = column < this.length ? this.#codes[column] : BLANK;
    if (code <= CLUSTER) return this.#clusters[CLUSTER - code].base;
    return code > TAB ? code : undefined;
  }

  marksAt(column: number): string {
    return column < this.length && this.#codes[column] <= CLUSTER
      ? this.#clusters[CLUSTER - this.#codes[column]].marks
      : "";
  }

  penAt(column: number): Pen {
    return this.#pens[this.#penIndexes[column]];
  }

  putAscii(column: number, bytes: Uint8Array, start: number, end: number, pen: Pen): void {
    const penIndex = this.#claim(column, column + end - start, pen);
    const codes = this.#codes;
    const penIndexes = this.#penIndexes;
    for (let at = start; at < end; at++, column++) {
      codes[column] = bytes[at];
      penIndexes[column] = penIndex;
    }
  }

  /** Writes a character, and returns the column after it. A mark joins the character before it, if there is one. */
  put(column: number, codePoint: number, pen: Pen): number {
    const width = codePoint < 0x7f ? 1 : codePointWidth(codePoint);
    if (width === 0 && column > 0 && this.#combine(this.startOf(column - 1), codePoint)) return column;
    const end = column + (width || 1);
    const penIndex = this.#claim(column, end, pen);
    this.#codes[end - 1] = WIDE_TAIL;
    this.#codes[column] = codePoint;
    this.#penIndexes[end - 1] = penIndex;
    this.#penIndexes[column] = penIndex;
    return end;
  }

  /** Writes a tab after the end of the line. */
  putTab(column: number, pen: Pen): void {
    this.#fill(column, nextTabStop(column), TAB_TAIL, pen);
    this.#codes[column] = TAB;
  }

  erase(from: number, to: number, pen: Pen): void {
    this.#charge(to - from);
    this.#fill(from, to, BLANK, pen);
  }

  eraseToEnd(from: number, pen: Pen): void {
    if (from < this.length || !pen.equals(this.fill)) {
      this.#claim(from, from, pen);
      this.length = from;
    }
    this.fill = pen;
  }

  /** Inserts blanks. What is pushed beyond `columns` is lost. */
  insert(column: number, count: number, pen: Pen, columns: number): void {
    this.#claim(column, column, pen);
    this.#move(column, column + count);
    this.#codes.fill(BLANK, column, column + count);
    this.#penIndexes.fill(this.#pens.length - 1, column, column + count);
    if (this.length > columns) this.eraseToEnd(columns, this.fill);
    // Trailing blanks are given back, or a flood of inserts would grow the line for nothing.
    while (
      this.length > column &&
      this.#codes[this.length - 1] === BLANK &&
      this.penAt(this.length - 1) === this.fill
    ) {
      this.length--;
    }
  }

  delete(column: number, count: number, pen: Pen): void {
    if (column >= this.length) return;
    const end = Math.min(column + count, this.length);
    this.#claim(column, end, pen);
    this.#move(end, column);
  }

  #storeCluster(line: Line, column: number): void {
    const pen = this.penAt(column);
    line.appendCodePoint(this.baseAt(column)!, pen);
    for (const mark of this.marksAt(column)) line.appendCodePoint(mark.codePointAt(0)!, pen);
  }

  /** Stores the ASCII in one pen that starts at a column, and returns where that ends. */
  #storeAscii(line: Line, column: number, end: number): number {
    const { text } = line;
    text.reserve(end - column);
    const codes = this.#codes;
    const penIndex = this.#penIndexes[column];
    do {
      text.bytes[text.length] = codes[column];
      text.length++;
      column++;
    } while (column < end && codes[column] > TAB && codes[column] < 0x80 && this.#penIndexes[column] === penIndex);
    line.endRun(this.#pens[penIndex], text.length);
    return column;
  }

  #move(from: number, to: number): void {
    const count = this.length - from;
    this.#charge(count);
    this.#reserve(to + count);
    this.#codes.copyWithin(to, from, this.length);
    this.#penIndexes.copyWithin(to, from, this.length);
    this.length = to + count;
  }

  #fill(from: number, to: number, code: number, pen: Pen): void {
    const penIndex = this.#claim(from, to, pen);
    this.#codes.fill(code, from, to);
    this.#penIndexes.fill(penIndex, from, to);
  }

  /** Readies `[from, to)` for writing: fills a gap before it, and blanks wide characters that it cuts. Returns the pen's index. */
  #claim(from: number, to: number, pen: Pen): number {
    if (this.#pens.length + this.#clusters.length > 4 * this.length + 64) this.#compact();
    const { length } = this;
    if (to > length) {
      this.#reserve(to);
      if (from > length) {
        this.#codes.fill(BLANK, length, from);
        this.#penIndexes.fill(this.#indexOf(this.fill), length, from);
      }
      this.length = to;
    }
    const penIndex = this.#indexOf(pen);
    if (from < length && this.#codes[from] === WIDE_TAIL) this.#blank(from - 1, penIndex);
    if (to < length && this.#codes[to] === WIDE_TAIL) this.#blank(to, penIndex);
    return penIndex;
  }

  #blank(column: number, penIndex: number): void {
    this.#codes[column] = BLANK;
    this.#penIndexes[column] = penIndex;
  }

  #indexOf(pen: Pen): number {
    const last = this.#pens.length - 1;
    if (last >= 0 && this.#pens[last] === pen) return last;
    this.#pens.push(pen);
    return last + 1;
  }

  #combine(column: number, codePoint: number): boolean {
    const base = this.baseAt(column);
    if (base === undefined) return false;
    if (this.#codes[column] > 0) {
      this.#codes[column] = CLUSTER - this.#clusters.length;
      this.#clusters.push({ base, marks: "" });
    }
    this.#clusters[CLUSTER - this.#codes[column]].marks += String.fromCodePoint(codePoint);
    return true;
  }

  /** Forgets the pens and clusters that have been overwritten. */
  #compact(): void {
    const pens: Pen[] = [];
    const clusters: Cluster[] = [];
    for (let column = 0, previous = -1; column < this.length; column++) {
      const penIndex = this.#penIndexes[column];
      if (penIndex !== previous) pens.push(this.#pens[penIndex]);
      previous = penIndex;
      this.#penIndexes[column] = pens.length - 1;
      const code = this.#codes[column];
      if (code > CLUSTER) continue;
      this.#codes[column] = CLUSTER - clusters.length;
      clusters.push(this.#clusters[CLUSTER - code]);
    }
    this.#pens = pens;
    this.#clusters = clusters;
  }

  #reserve(size: number): void {
    if (size <= this.#codes.length) return;
    if (size > MAX_LINE_LENGTH) throw lineTooLong();
    const grown = (old: Int32Array): Int32Array<ArrayBuffer> => {
      const array = new Int32Array(Math.min(size + (size >> 1), MAX_LINE_LENGTH));
      array.set(old.subarray(0, this.length));
      return array;
    };
    this.#codes = grown(this.#codes);
    this.#penIndexes = grown(this.#penIndexes);
  }

  /** Keeps a flood of edits in a very long line from taking quadratic time. */
  #charge(cells: number): void {
    if (cells > FREE_EDIT) this.#edits += cells;
    if (this.#edits > MAX_LINE_EDITS) {
      throw new RangeError(`The edits in one long line exceed the lineEdits limit of ${MAX_LINE_EDITS}`);
    }
  }

  #isWholeTab(column: number): boolean {
    const stop = nextTabStop(column);
    if (stop > this.length) return false;
    for (let tail = column + 1; tail < stop; tail++) if (this.#codes[tail] !== TAB_TAIL) return false;
    return true;
  }

  /** Whether a cell is blank, or part of a tab that has been broken. */
  #isBlank(column: number): boolean {
    let start = column;
    while (start % TAB_SIZE > 0 && this.#codes[start] === TAB_TAIL) start--;
    if (this.#codes[start] === TAB) return !this.#isWholeTab(start);
    return this.#codes[column] === BLANK || this.#codes[column] === TAB_TAIL;
  }
}

import {
  ByteBuffer,
  CR,
  DEL,
  firstFlagged,
  LF,
  Line,
  NO_SECTIONS,
  sequenceLength,
  SPACE,
  TAB,
  type Writer,
} from "@tagged-string/log";
import { Pen } from "@tagged-string/style/internal";
import { isByteOrderMark, isC1, stopsIn } from "../tokenizer/printable.js";

const FIRST_LINES = 8;

/**
 * Holds lines that have only text and tabs, with no style and nothing noted but a time. Most lines of most logs are
 * such. Keeping them in one buffer, and handing them on together, made the benchmark's sparse log convert 1.3 to 1.5
 * times as fast as making a row of each.
 */
export class PlainLines {
  readonly text = new ByteBuffer(16 * 1024);
  count: number = 0;
  /** When each was written, or NaN. */
  times: Float64Array = new Float64Array(FIRST_LINES);
  /** Where each line starts, and where the last ends. */
  #starts: Int32Array = new Int32Array(FIRST_LINES + 1);
  /** For each line, how many of the lines before it have characters outside ASCII. */
  #others: Int32Array = new Int32Array(FIRST_LINES + 1);
  readonly #line = new Line();

  /** Adds the whole lines at an offset for as long as they are plain, and gives the offset after them. */
  read(bytes: Uint8Array, view: DataView, start: number, end: number): number {
    const { text } = this;
    text.reserve(end - start);
    const { view: target, bytes: copy } = text;
    let shift = text.length - start;
    let isOther = false;
    for (let at = start; at < end;) {
      if (at + 8 <= end) {
        const first = view.getInt32(at, true);
        const second = view.getInt32(at + 4, true);
        target.setInt32(at + shift, first, true);
        target.setInt32(at + shift + 4, second, true);
        const firstStops = stopsIn(first);
        const secondStops = stopsIn(second);
        at += firstStops !== 0 ? firstFlagged(firstStops) : secondStops !== 0 ? 4 + firstFlagged(secondStops) : 8;
        if ((firstStops | secondStops) === 0) continue;
      }
      const byte = bytes[at];
      if (byte === LF || byte === CR) {
        const lineEnd = at + shift;
        while (at < end && bytes[at] === CR) at++;
        if (at === end || bytes[at] !== LF) break;
        copy[lineEnd] = LF;
        this.#add(lineEnd + 1, isOther);
        isOther = false;
        start = ++at;
        shift = lineEnd + 1 - at;
      } else if (
        byte > DEL ? !isC1(bytes, at) && !isByteOrderMark(bytes, at) : byte === TAB || (byte >= SPACE && byte < DEL)
      ) {
        isOther ||= byte > DEL;
        for (const next = at + sequenceLength(byte); at < next && at < end; at++) copy[at + shift] = bytes[at];
      } else {
        break;
      }
    }
    return start;
  }

  /** Gives an empty line the text of the lines `[from, to)`, and the time of the first. */
  copyTo(line: Line, from: number, to: number): void {
    const start = this.#starts[from];
    const end = this.#starts[to] - 1;
    if (end > start) line.append(this.text.view, start, end, this.#others[from] === this.#others[to], Pen.plain);
    line.time = this.times[from];
  }

  /** Gives a writer the lines `[from, to)`: `joined` as one, or else one by one. */
  write(writer: Writer, from: number, to: number, joined: boolean): void {
    const line = this.#line;
    for (line.count = joined ? to - from : 1; from < to; from += line.count) {
      // Only these fields can have changed. `clear` would also give up the buffer that a long stretch has needed.
      line.text.length = 0;
      line.runCount = 0;
      line.ascii = true;
      line.sections = NO_SECTIONS;
      line.message = undefined;
      this.copyTo(line, from, from + line.count);
      writer.line(line, true);
    }
  }

  clear(): void {
    this.text.clear();
    this.count = 0;
  }

  #add(end: number, isOther: boolean): void {
    const { count } = this;
    if (count === this.times.length) this.#grow();
    this.#starts[count + 1] = end;
    this.#others[count + 1] = this.#others[count] + (isOther ? 1 : 0);
    this.text.length = end;
    this.count = count + 1;
  }

  #grow(): void {
    const size = 4 * this.count;
    const [starts, others, times] = [new Int32Array(size + 1), new Int32Array(size + 1), new Float64Array(size)];
    starts.set(this.#starts);
    others.set(this.#others);
    times.set(this.times);
    [this.#starts, this.#others, this.times] = [starts, others, times];
  }
}

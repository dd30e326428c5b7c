import { ByteBuffer, decodeUtf8, LF, lineTooLong, MAX_LINE_LENGTH } from "@tagged-string/log";
import { type Fact, type Stage, writeText } from "../facts.js";
import { withoutByteOrderMark } from "../input/byte-order-marks.js";
import { findByte } from "../scan.js";
import { type Reading, warnOfDamage } from "./format.js";

/** Takes what a record holds. */
export interface Unpacked {
  fact(fact: Fact): void;
  text(text: string): void;
  /** Takes what could not be read. */
  damaged(text: string): void;
}

/** Reads a file that has a record on each line. It follows one input. */
export interface Records {
  /** Reads a line that is not blank, with its line end. */
  read(line: string, unpacked: Unpacked): void;
  end?(unpacked: Unpacked): void;
}

/** What some JSON stands for, or nothing if it is malformed. */
export function parseJson(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return undefined;
  }
}

/** Collects whole lines, and hands on the output that they quote. */
export class RecordStage implements Stage {
  readonly #records: Records;
  readonly #next: Stage;
  readonly #keepsBytes: boolean;
  readonly #unpacked: Unpacked;
  readonly #line = new ByteBuffer(4096);

  constructor(records: Records, next: Stage, reading: Reading) {
    this.#records = records;
    this.#next = next;
    this.#keepsBytes = reading.keepsBytes;
    const text = (output: string): void => {
      if (!reading.keepsBytes) writeText(next, output);
    };
    const damaged = (record: string): void => {
      warnOfDamage(reading);
      // In a recording, a line feed alone keeps the column.
      text(record.replace(/\n$/, "\r\n"));
    };
    this.#unpacked = { fact: (fact) => next.fact(fact), text, damaged };
  }

  write(_bytes: Uint8Array, view: DataView, start: number, end: number): void {
    for (let at = start; at < end;) {
      const feed = findByte(view, LF, at, end);
      const stop = Math.min(feed + 1, end);
      if (this.#line.length + stop - at > MAX_LINE_LENGTH) throw lineTooLong();
      this.#line.append(view, at, stop);
      if (feed < end) this.#readLine();
      at = stop;
    }
  }

  fact(fact: Fact): void {
    this.#next.fact(fact);
  }

  end(): void {
    this.#readLine();
    this.#records.end?.(this.#unpacked);
    this.#next.end();
  }

  #readLine(): void {
    const { bytes, view, length } = this.#line;
    const text = withoutByteOrderMark(decodeUtf8(bytes, 0, length));
    if (/\S/.test(text)) this.#records.read(text, this.#unpacked);
    if (this.#keepsBytes) this.#next.write(bytes, view, 0, length);
    this.#line.clear();
  }
}

import type { TagKind } from "@tagged-string/core/internal";
import type { Pen } from "@tagged-string/style/internal";
import { ByteBuffer } from "../byte-buffer.js";
import { lineTooLong, MAX_LINE_LENGTH } from "../limits.js";

/** What only some lines have. */
export interface LineExtras {
  /** Kept sequences, each with its byte offset, in order. */
  markers: { at: number; kind: TagKind }[];
  /** Tags over the whole line and its line feed. */
  tags: TagKind[];
  /** The section markers that were written to the line, though they may have been erased since. */
  notes: string[];
  /** When it was last written to, in milliseconds since 1970. */
  time: number | undefined;
}

/** A line with more runs than this gives up their arrays when it is cleared. */
const KEPT_RUNS = 1024;

/** A line as UTF-8 and runs of pens. Neighbouring runs differ, and none is empty. */
export class Line {
  readonly text = new ByteBuffer(256);
  /** False if there may be more than ASCII in it. */
  ascii: boolean = true;
  runCount: number = 0;
  /** Each run's pen, and the byte offset where it ends. Entries from `runCount` on are stale. */
  pens: Pen[] = [];
  ends: number[] = [];
  extras: LineExtras | undefined = undefined;

  append(view: DataView, start: number, end: number, ascii: boolean, pen: Pen): void {
    const { text } = this;
    if (text.length + end - start > MAX_LINE_LENGTH) throw lineTooLong();
    text.append(view, start, end);
    if (!ascii) this.ascii = false;
    this.endRun(pen, text.length);
  }

  appendCodePoint(codePoint: number, pen: Pen): void {
    if (this.text.length >= MAX_LINE_LENGTH) throw lineTooLong();
    this.text.appendCodePoint(codePoint);
    if (codePoint > 0x7f) this.ascii = false;
    this.endRun(pen, this.text.length);
  }

  /** Gives a pen to the bytes from the end of the last run up to `end`. */
  endRun(pen: Pen, end: number): void {
    const count = this.runCount;
    if (count > 0 && this.pens[count - 1].equals(pen)) {
      this.ends[count - 1] = end;
    } else {
      this.pens[count] = pen;
      this.ends[count] = end;
      this.runCount = count + 1;
    }
  }

  withExtras(): LineExtras {
    return (this.extras ??= { markers: [], tags: [], notes: [], time: undefined });
  }

  /** Removes the text, and keeps the extras. */
  clearText(): void {
    if (this.runCount > KEPT_RUNS) {
      this.pens = [];
      this.ends = [];
    }
    this.text.clear();
    this.ascii = true;
    this.runCount = 0;
  }
}

/** Receives finished lines. It must not keep them. */
export interface Writer {
  /** `newline` is false for the input's last line only. */
  line(line: Line, newline: boolean): void;
}

/** Stands between the bytes and the lines: the screen, or the tape. */
export interface LineSource {
  /** The line that text would now go to. */
  readonly line: Line;
  /** Shows a writer the lines that ending now would give, and changes nothing. */
  preview(writer: Writer): void;
  /** Hands on the remaining lines, and is then ready for another input. */
  end(): void;
}

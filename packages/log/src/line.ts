import type { TaggedString, TextRange } from "@tagged-string/core";
import { firstIndex, type TagKind } from "@tagged-string/core/internal";
import { DEFAULT_COLOR, type Pen } from "@tagged-string/style/internal";
import { ByteBuffer, decodeUtf8, encodeUtf8 } from "./byte-buffer.js";
import type { LineFact, LogDuration, LogMessage, LogSection } from "./facts.js";
import { lineTooLong, MAX_LINE_LENGTH } from "./limits.js";

/** A tag without length, at a byte offset of its line. */
export interface Marker {
  at: number;
  kind: TagKind;
}

/** The range of a TaggedString that a line was made from, with its line feed. */
export interface Origin extends TextRange {
  source: TaggedString;
}

export type SectionKind = TagKind & { value: LogSection };

export const NO_SECTIONS: readonly SectionKind[] = [];
const NO_DURATIONS: readonly LogDuration[] = [];

/** A line with more runs than this gives up their arrays when it is cleared. */
const KEPT_RUNS = 1024;
/** `version` starts again at this number, so that it stays a small integer, which needs no allocation. */
const VERSIONS = 2 ** 30;

/** A line as UTF-8 and runs of pens. Neighbouring runs differ, and none is empty. */
export class Line {
  readonly text = new ByteBuffer(256);
  /**
   * How many lines it holds, joined by line feeds. It is 1 except for a writer that `takesJoinedLines`. Joined lines
   * have no style, no details, and no other control characters than tabs.
   */
  count: number = 1;
  /** False if there may be more than ASCII in it. */
  ascii: boolean = true;
  runCount: number = 0;
  /** Each run's pen, and the byte offset where it ends. Entries from `runCount` on are stale. */
  pens: Pen[] = [];
  ends: number[] = [];
  /** With the `grid` option, the packed background colour that the line was erased to after its text. */
  fill: number = DEFAULT_COLOR;
  /** Kept sequences, and the `logDuration` of each section that ended just before the line. In order. */
  markers: Marker[] | undefined = undefined;
  /**
   * When it was last written to, in milliseconds since 1970, or NaN. It is never `undefined`, so that V8 stores it
   * without an allocation.
   */
  time: number = NaN;
  /** What a format noted while the cursor was on it, though its text may have been erased since. */
  facts: LineFact[] | undefined = undefined;
  /** The sections that it lies in, the outermost first. Lines share one array while that stays the same. */
  sections: readonly SectionKind[] = NO_SECTIONS;
  message: LogMessage | undefined = undefined;
  /** Whether it is a row that the margin ended, and that the next goes on with. */
  wraps: boolean = false;
  /** Set if it was made from a TaggedString, which can have tags that a line has no place for. */
  origin: Origin | undefined = undefined;
  /** While this stays the same, the text is only appended to. */
  version: number = 0;

  append(view: DataView, start: number, end: number, ascii: boolean, pen: Pen): void {
    const { text } = this;
    if (text.length + end - start > MAX_LINE_LENGTH) throw lineTooLong();
    text.append(view, start, end);
    if (!ascii) this.ascii = false;
    this.endRun(pen, text.length);
  }

  /** Writes ASCII over a part of the line, which must be all ASCII and in one pen. */
  overwrite(at: number, view: DataView, start: number, end: number): void {
    const { text } = this;
    const length = Math.max(text.length, at + end - start);
    if (length > MAX_LINE_LENGTH) throw lineTooLong();
    text.reserve(length - text.length);
    text.copy(at, view, start, end);
    text.length = length;
    this.ends[0] = length;
    this.version = (this.version + 1) % VERSIONS;
  }

  /** Its text as a string: all of it, or at least its first `units` code units. */
  read(units: number = Infinity): string {
    const { bytes, length } = this.text;
    return length === 0 ? "" : decodeUtf8(bytes, 0, Math.min(length, this.ascii ? units : 3 * units + 3));
  }

  /** The bytes that a part of its text takes. */
  bytesOf(part: string): number {
    return this.ascii ? part.length : encodeUtf8(part).length;
  }

  /** The durations of the sections that ended before it or, without `atStart`, that end with it. */
  durations(atStart: boolean): readonly LogDuration[] {
    const isWanted = ({ at, kind }: Marker): boolean => kind.name === "logDuration" && (at === 0) === atStart;
    return this.markers?.filter(isWanted).map(({ kind }) => kind.value as LogDuration) ?? NO_DURATIONS;
  }

  appendCodePoint(codePoint: number, pen: Pen): void {
    if (this.text.length >= MAX_LINE_LENGTH) throw lineTooLong();
    this.text.appendCodePoint(codePoint);
    if (codePoint > 0x7f) this.ascii = false;
    this.endRun(pen, this.text.length);
  }

  /** Appends the bytes `[from, to)` of another line with their pens, or with what `change` makes of them. */
  appendPart(source: Line, from: number = 0, to: number = source.text.length, change?: (pen: Pen) => Pen): void {
    const { ends, pens } = source;
    let run = firstIndex(source.runCount, (index) => ends[index] > from);
    for (let at = from; at < to; run++) {
      const end = Math.min(to, ends[run]);
      this.append(source.text.view, at, end, source.ascii, change ? change(pens[run]) : pens[run]);
      at = end;
    }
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

  /** Copies everything but the text from another line. */
  copyDetails(source: Line): void {
    this.fill = source.fill;
    this.markers = source.markers;
    this.time = source.time;
    this.facts = source.facts;
    this.sections = source.sections;
    this.message = source.message;
    this.wraps = source.wraps;
  }

  /** A copy that stays as it is. A writer must make one to keep a line. */
  copy(): Line {
    const copy = new Line();
    copy.appendPart(this);
    copy.copyDetails(this);
    return copy;
  }

  /** Removes the text and its fill, and keeps the other details. */
  clearText(): void {
    if (this.runCount > KEPT_RUNS) {
      this.pens = [];
      this.ends = [];
    }
    this.text.clear();
    this.version = (this.version + 1) % VERSIONS;
    this.ascii = true;
    this.runCount = 0;
    this.fill = DEFAULT_COLOR;
  }

  /** Makes it a new line. */
  clear(): void {
    this.clearText();
    this.markers = undefined;
    this.time = NaN;
    this.facts = undefined;
    this.sections = NO_SECTIONS;
    this.message = undefined;
  }
}

/** Turns finished lines into one output. It must neither keep nor change them. */
export interface Writer {
  /** `newline` is false for an input's last line only, which may be empty. */
  line(line: Line, newline: boolean): void;
  /** Whether it can now take several lines as one `Line`, whose `count` is then over 1. That saves a call for each. */
  readonly takesJoinedLines?: boolean;
  /** Says that the next line is the first of an input. Without this call, all lines are of one input. */
  startInput?(name: string | undefined): void;
  /** Writes out what it has been given so far, as far as its output allows. */
  flush?(): void;
  /** Ends the output, which may have had several inputs. */
  end?(): void;
}

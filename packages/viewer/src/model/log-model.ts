import { TaggedString } from "@tagged-string/core";
import { firstIndex } from "@tagged-string/core/internal";
import { type Line, Reporter, TagWriter, type Writer } from "@tagged-string/log";
import type { Input, ParseOptions } from "@tagged-string/parser";
import { Pipeline } from "@tagged-string/parser/internal";
import type { ProblemMatchers } from "@tagged-string/problems";
import { finderFactory } from "@tagged-string/problems/internal";
import { Folds } from "./folds.js";
import { ProblemIndex } from "./problem-index.js";

/** A place in the log. Both numbers count from 0, and `offset` counts UTF-16 code units within the line. */
export interface LogPosition {
  line: number;
  offset: number;
}

export interface LogRange {
  start: LogPosition;
  end: LogPosition;
}

/** Many lines in one string, which takes far less memory than a string a line. */
export interface Batch {
  readonly text: TaggedString;
  readonly firstLine: number;
  /** Where each line starts. */
  readonly starts: ArrayLike<number>;
}

/** A batch is closed at about this many code units. */
const BATCH = 64 * 1024;

/** A row shows this many code units of its line. Searching and copying see all of it. */
export const SHOWN_LENGTH = 10_000;

/** What is known about the lines besides their text. */
class Notes {
  readonly folds = new Folds();
  lineCount: number = 0;
  /** The code units that each line shows. It is longer than the log. */
  lengths: Uint16Array = new Uint16Array(1024);
  hasTimes: boolean = false;

  addLine(length: number): void {
    if (this.lineCount === this.lengths.length) {
      const lengths = new Uint16Array(2 * this.lineCount);
      lengths.set(this.lengths);
      this.lengths = lengths;
    }
    this.lengths[this.lineCount++] = Math.min(length, SHOWN_LENGTH);
  }

  /** Forgets the lines from one on. */
  rewind(line: number): void {
    this.folds.rewind();
    this.lineCount = line;
  }
}

class BatchWriter implements Writer {
  readonly #tags = new TagWriter();
  #starts: number[] = [];

  constructor(
    readonly batches: Batch[],
    readonly notes: Notes,
    readonly final: boolean,
    readonly reporter: Reporter,
  ) {}

  get lineCount(): number {
    return this.notes.lineCount;
  }

  line(line: Line, newline: boolean): void {
    for (const duration of line.durations(true)) this.notes.folds.addDuration(duration);
    if (newline || line.text.length > 0) this.#add(line, newline);
    for (const duration of line.durations(false)) this.notes.folds.addDuration(duration);
    if (this.#tags.length >= BATCH || !newline) this.close();
    if (!newline && this.final) this.notes.folds.close();
  }

  #add(line: Line, newline: boolean): void {
    const { notes, lineCount } = this;
    const start = this.#tags.length;
    notes.folds.add(lineCount, line.sections, this.final);
    this.reporter.line(line, newline);
    notes.hasTimes ||= !Number.isNaN(line.time);
    this.#starts.push(start);
    this.#tags.line(line, newline);
    notes.addLine(this.#tags.length - start - Number(newline));
  }

  close(): void {
    if (this.#starts.length === 0) return;
    this.batches.push({
      text: this.#tags.take(),
      firstLine: this.lineCount - this.#starts.length,
      starts: new Uint32Array(this.#starts),
    });
    this.#starts = [];
  }
}

/** A snapshot of a log that includes its unfinished lines. */
interface Preview {
  finalBatches: number;
  finalLines: number;
  lineCount: number;
  /** A copy of the reporter that has also read the unfinished lines. */
  reporter: Reporter;
  /** Made when it is first needed. */
  problems?: ProblemIndex;
}

/** The lines of a log that is still being written. It knows nothing of the DOM. */
export class LogModel {
  readonly #notes = new Notes();
  /** The final batches, and after them, while `#preview` is set, those of the unfinished lines. */
  readonly #batches: Batch[] = [];
  readonly #writer: BatchWriter;
  readonly #pipeline: Pipeline;
  #preview: Preview | undefined;

  /**
   * Problems are searched for in tools' output only if `matchers` is given, even as an empty list. Otherwise only what
   * the CI system marked counts.
   */
  constructor(options: ParseOptions, matchers?: ProblemMatchers) {
    this.#writer = new BatchWriter(
      this.#batches,
      this.#notes,
      true,
      new Reporter(matchers && finderFactory(matchers), Infinity),
    );
    this.#pipeline = new Pipeline(options, this.#writer);
  }

  write(chunk: Input): void {
    this.#rewind();
    this.#pipeline.write(chunk);
  }

  /** Ends the input, and unfolds the errors that were found. */
  end(): void {
    this.#rewind();
    this.#pipeline.end();
    for (const { level, key } of this.problems.report.found) if (level === "error") this.folds.reveal(key);
  }

  get lineCount(): number {
    return this.#refresh().lineCount;
  }

  get folds(): Folds {
    this.#refresh();
    return this.#notes.folds;
  }

  /** The code units that each line shows. */
  get lengths(): ArrayLike<number> {
    this.#refresh();
    return this.#notes.lengths;
  }

  get problems(): ProblemIndex {
    const preview = this.#refresh();
    return (preview.problems ??= new ProblemIndex(preview.reporter.report()));
  }

  get hasTimes(): boolean {
    return this.#notes.hasTimes;
  }

  /** How many lines will never change. */
  get finalLines(): number {
    return this.#refresh().finalLines;
  }

  /** All batches, and how many of them will never change. */
  get batches(): [readonly Batch[], number] {
    return [this.#batches, this.#refresh().finalBatches];
  }

  /** The index of the batch that holds a line, or of the last one. It is -1 in an empty log. */
  batchOf(line: number): number {
    this.#refresh();
    return firstIndex(this.#batches.length, (index) => this.#batches[index].firstLine > line) - 1;
  }

  /** A line with its line feed, cut to a length. */
  line(line: number, maxLength: number): TaggedString {
    const { text, firstLine, starts } = this.#batches[this.batchOf(line)];
    const start = starts[line - firstLine];
    return text.slice(start, Math.min(start + maxLength, starts[line - firstLine + 1] ?? text.length));
  }

  /** A range of the log, or all of it. Positions beyond a line or the log count as its end. */
  read(range?: LogRange): TaggedString {
    if (this.lineCount === 0) return TaggedString.of();
    const [first, from] = this.#locate(range?.start ?? { line: 0, offset: 0 });
    const [last, to] = this.#locate(range?.end ?? { line: Infinity, offset: 0 });
    const parts = this.#batches.slice(first, last + 1).map(({ text }, index) => {
      const part = text.slice(index === 0 ? from : 0, first + index === last ? to : undefined);
      // If an input ended without a line feed, the next input still starts on a new line.
      return first + index < last && !text.endsWith("\n") ? part.concat("\n") : part;
    });
    return TaggedString.join(parts);
  }

  #locate({ line, offset }: LogPosition): [batch: number, offset: number] {
    const index = this.batchOf(Math.max(0, line));
    const { text, firstLine, starts } = this.#batches[index];
    const start = starts[Math.max(0, line) - firstLine];
    if (start === undefined) return [index, text.length];
    const feed = text.indexOf("\n", start);
    return [index, Math.min(start + Math.max(0, offset), feed < 0 ? text.length : feed)];
  }

  #rewind(): void {
    if (!this.#preview) return;
    this.#batches.length = this.#preview.finalBatches;
    this.#notes.rewind(this.#preview.finalLines);
    this.#preview = undefined;
  }

  #refresh(): Preview {
    if (this.#preview) return this.#preview;
    this.#writer.close();
    const finalBatches = this.#batches.length;
    const finalLines = this.#writer.lineCount;
    const reporter = this.#writer.reporter.fork();
    const pending = new BatchWriter(this.#batches, this.#notes, false, reporter);
    this.#pipeline.preview(pending);
    pending.close();
    this.#preview = { finalBatches, finalLines, lineCount: pending.lineCount, reporter };
    return this.#preview;
  }
}

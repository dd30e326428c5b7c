import { TaggedString } from "@tagged-string/core";
import { firstIndex } from "@tagged-string/core/internal";
import type { Input, ParseOptions } from "@tagged-string/parser";
import { type Line, type Writer, Pipeline, TagWriter } from "@tagged-string/parser/internal";
import { Folds } from "./folds.js";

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
  readonly starts: readonly number[];
}

/** A batch is closed at about this many code units. */
const BATCH = 64 * 1024;

class BatchWriter implements Writer {
  readonly #tags = new TagWriter();
  #starts: number[] = [];

  constructor(
    readonly batches: Batch[],
    public lineCount: number,
    readonly folds: Folds,
    readonly final: boolean,
  ) {}

  line(line: Line, newline: boolean): void {
    if (!newline && line.text.length === 0) return;
    this.folds.add(this.lineCount++, line.sections, this.final);
    this.#starts.push(this.#tags.length);
    this.#tags.line(line, newline);
    if (this.#tags.length >= BATCH || !newline) this.close();
  }

  close(): void {
    if (this.#starts.length === 0) return;
    this.batches.push({
      text: this.#tags.take(),
      firstLine: this.lineCount - this.#starts.length,
      starts: this.#starts,
    });
    this.#starts = [];
  }
}

/** The lines of a log that is still being written. It knows nothing of the DOM. */
export class LogModel {
  readonly #folds = new Folds();
  /** The final batches, and after them, while `#fresh` is set, those of the unfinished lines. */
  readonly #batches: Batch[] = [];
  readonly #writer = new BatchWriter(this.#batches, 0, this.#folds, true);
  readonly #pipeline: Pipeline;
  #fresh: { finalBatches: number; lineCount: number } | undefined;

  constructor(options: ParseOptions) {
    this.#pipeline = new Pipeline(options, this.#writer);
  }

  write(chunk: Input): void {
    this.#rewind();
    this.#pipeline.write(chunk);
  }

  end(): void {
    this.#rewind();
    this.#pipeline.end();
  }

  get lineCount(): number {
    return this.#refresh().lineCount;
  }

  get folds(): Folds {
    this.#refresh();
    return this.#folds;
  }

  /** All batches, and how many of them will never change. */
  get batches(): [readonly Batch[], number] {
    return [this.#batches, this.#refresh().finalBatches];
  }

  /** A line with its line feed, cut to a length. */
  line(line: number, maxLength: number): TaggedString {
    const { text, firstLine, starts } = this.#batches[this.#batchOf(line)];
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
      // An input that ended without a line feed is still followed by a new line.
      return first + index < last && !text.endsWith("\n") ? part.concat("\n") : part;
    });
    return TaggedString.join(parts);
  }

  #locate({ line, offset }: LogPosition): [batch: number, offset: number] {
    const index = this.#batchOf(Math.max(0, line));
    const { text, firstLine, starts } = this.#batches[index];
    const start = starts[Math.max(0, line) - firstLine];
    if (start === undefined) return [index, text.length];
    const feed = text.indexOf("\n", start);
    return [index, Math.min(start + Math.max(0, offset), feed < 0 ? text.length : feed)];
  }

  #batchOf(line: number): number {
    this.#refresh();
    return firstIndex(this.#batches.length, (index) => this.#batches[index].firstLine > line) - 1;
  }

  #rewind(): void {
    if (!this.#fresh) return;
    this.#batches.length = this.#fresh.finalBatches;
    this.#folds.rewind();
    this.#fresh = undefined;
  }

  #refresh(): { finalBatches: number; lineCount: number } {
    if (this.#fresh) return this.#fresh;
    this.#writer.close();
    const finalBatches = this.#batches.length;
    const pending = new BatchWriter(this.#batches, this.#writer.lineCount, this.#folds, false);
    this.#pipeline.preview(pending);
    pending.close();
    return (this.#fresh = { finalBatches, lineCount: pending.lineCount });
  }
}

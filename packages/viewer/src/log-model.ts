import { LineFinder, MOST_PROBLEMS } from "@tagged-string/convert/internal";
import { TaggedString } from "@tagged-string/core";
import { firstIndex } from "@tagged-string/core/internal";
import type { Input, LogMessage, ParseOptions } from "@tagged-string/parser";
import { type Line, type Writer, Pipeline, TagWriter } from "@tagged-string/parser/internal";
import type { ProblemMatchers } from "@tagged-string/problems";
import type { Passage } from "@tagged-string/problems/internal";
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

/** A row shows this many code units of its line. Searching and copying see all of it. */
export const SHOWN_LENGTH = 10_000;

/** What is known about the lines besides their text. */
class Notes {
  readonly folds = new Folds();
  readonly lengths: number[] = [];
  /** The first line of each error and warning. */
  readonly problems: Record<"error" | "warning", number[]> = { error: [], warning: [] };
  hasTimes: boolean = false;
  /** Reads the final lines, unless no problems are to be looked for. */
  finder: LineFinder | undefined;

  /** Forgets the lines from one on. */
  rewind(line: number): void {
    this.folds.rewind();
    this.lengths.length = line;
    for (const lines of Object.values(this.problems)) while (lines.length > 0 && lines.at(-1)! >= line) lines.pop();
  }
}

class BatchWriter implements Writer {
  readonly #tags = new TagWriter();
  #starts: number[] = [];

  constructor(
    readonly batches: Batch[],
    readonly notes: Notes,
    readonly final: boolean,
    /** That of the line before. */
    public message?: LogMessage,
  ) {}

  get lineCount(): number {
    return this.notes.lengths.length;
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
    const { message } = line;
    const start = this.#tags.length;
    notes.folds.add(lineCount, line.sections, this.final);
    if (this.final) notes.finder?.line(line);
    notes.hasTimes ||= !Number.isNaN(line.time);
    if (message !== this.message && (message?.level === "error" || message?.level === "warning")) {
      notes.problems[message.level].push(lineCount);
    }
    this.message = message;
    this.#starts.push(start);
    this.#tags.line(line, newline);
    notes.lengths.push(Math.min(this.#tags.length - start - Number(newline), SHOWN_LENGTH));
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

interface Counts {
  finalBatches: number;
  finalLines: number;
  lineCount: number;
}

/** The lines of a log that is still being written. It knows nothing of the DOM. */
export class LogModel {
  readonly #notes = new Notes();
  /** The final batches, and after them, while `#fresh` is set, those of the unfinished lines. */
  readonly #batches: Batch[] = [];
  readonly #writer = new BatchWriter(this.#batches, this.#notes, true);
  readonly #pipeline: Pipeline;
  #fresh: Counts | undefined;

  /** The problems that were found when the input last ended, the likeliest cause first. */
  found: readonly Passage[] = [];
  /** The first lines of those that are in the notes only for that. */
  #added = new Set<number>();

  /** Without matchers, even an empty list, only what the CI system marked is a problem. */
  constructor(options: ParseOptions, matchers?: ProblemMatchers) {
    this.#notes.finder = matchers && new LineFinder(matchers);
    this.#pipeline = new Pipeline(options, this.#writer);
  }

  write(chunk: Input): void {
    this.#rewind();
    this.#pipeline.write(chunk);
  }

  end(): void {
    this.#rewind();
    this.#pipeline.end();
    this.found = this.#notes.finder?.finder.ranked().slice(0, MOST_PROBLEMS) ?? [];
    this.#noteFound();
  }

  /** The level of the problem that was found over a line, if there is one. */
  foundAt(line: number): Passage["level"] | undefined {
    return this.found.find(({ first, last }) => first <= line && line <= last)?.level;
  }

  #noteFound(): void {
    const { problems, folds } = this.#notes;
    const added = new Set<number>();
    for (const level of ["error", "warning"] as const) {
      const marked = problems[level].filter((line) => !this.#added.has(line));
      const found = this.found.filter((each) => each.level === level);
      const unmarked = found.filter(({ first, last }) => !marked.some((line) => first <= line && line <= last));
      for (const { first } of unmarked) added.add(first);
      problems[level] = [...marked, ...unmarked.map(({ first }) => first)].sort((a, b) => a - b);
      if (level === "error") for (const { first } of found) folds.reveal(first);
    }
    this.#added = added;
  }

  get lineCount(): number {
    return this.#refresh().lineCount;
  }

  get folds(): Folds {
    this.#refresh();
    return this.#notes.folds;
  }

  /** The code units that each line shows. */
  get lengths(): readonly number[] {
    this.#refresh();
    return this.#notes.lengths;
  }

  get problems(): Readonly<Notes["problems"]> {
    this.#refresh();
    return this.#notes.problems;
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
    this.#notes.rewind(this.#fresh.finalLines);
    this.#fresh = undefined;
  }

  #refresh(): Counts {
    if (this.#fresh) return this.#fresh;
    this.#writer.close();
    const finalBatches = this.#batches.length;
    const finalLines = this.#writer.lineCount;
    const pending = new BatchWriter(this.#batches, this.#notes, false, this.#writer.message);
    this.#pipeline.preview(pending);
    pending.close();
    this.#fresh = { finalBatches, finalLines, lineCount: pending.lineCount };
    return this.#fresh;
  }
}

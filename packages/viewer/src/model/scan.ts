import type { TextRange } from "@tagged-string/core";
import { firstIndex } from "@tagged-string/core/internal";
import type { LogModel } from "./log-model.js";
import { type BatchMatches, Matcher } from "./matcher.js";

/** This many code units are searched before the clock is checked, so that a short log has its answer at once. */
const LEAST_STEP = 128 * 1024;

/**
 * Goes through a log for the matches of a pattern, as far at a time as it is allowed to. It reads each final batch once
 * and keeps none of its matches, since a single letter can have millions.
 */
export abstract class Scan {
  readonly pattern: string | RegExp;
  protected readonly model: LogModel;
  protected readonly matcher: Matcher;
  /** The final batches that have been read. */
  #read = 0;

  constructor(model: LogModel, pattern: string | RegExp) {
    this.model = model;
    this.pattern = pattern;
    this.matcher = new Matcher(pattern);
  }

  /** Whether the results hold for all the lines so far. */
  get isDone(): boolean {
    return this.#read === this.model.batches[1];
  }

  /** The lines that the results hold for. */
  get lineCount(): number {
    const [batches, finalCount] = this.model.batches;
    return this.#read === finalCount ? this.model.lineCount : (batches[this.#read]?.firstLine ?? 0);
  }

  /** Reads on until it is done or its time is up, and says whether it has read anything. */
  advance(isTimeUp: () => boolean = () => false): boolean {
    const [batches, finalCount] = this.model.batches;
    const from = this.#read;
    for (let length = 0; this.#read < finalCount && (length < LEAST_STEP || !isTimeUp()); this.#read++) {
      this.take(this.matcher.find(batches[this.#read]));
      length += batches[this.#read].text.length;
    }
    return this.#read > from;
  }

  /** The matches in any line, whether or not it has been read. */
  matchesIn(line: number): TextRange[] {
    const [batches] = this.model.batches;
    const { lines, starts, ends } = this.matcher.recall(batches[this.model.batchOf(line)]);
    const matches: TextRange[] = [];
    for (let at = firstIndex(lines.length, (index) => lines[index] >= line); lines[at] === line; at++) {
      matches.push({ start: starts[at], end: ends[at] });
    }
    return matches;
  }

  /** Takes the matches of the next final batch. */
  protected abstract take(matches: BatchMatches): void;

  /** The matches of the batches that may still change, once all the others have been read. */
  protected get unfinished(): BatchMatches[] {
    const [batches, finalCount] = this.model.batches;
    return this.isDone ? batches.slice(finalCount).map((batch) => this.matcher.recall(batch)) : [];
  }
}

import type { TextRange } from "@tagged-string/core";
import { firstIndex } from "@tagged-string/core/internal";
import type { BatchMatches } from "./matcher.js";
import { Scan } from "./scan.js";

export interface LineMatch extends TextRange {
  line: number;
}

/** Counts the matches of a pattern in a log, and steps through them. */
export class Search extends Scan {
  /** The index of the match that the user is at, or -1. */
  #current = -1;
  /** The matches before each batch that has been read, and before the next. */
  readonly #before: number[] = [0];

  /** The matches that have been counted. */
  get count(): number {
    return this.#countBefore(Infinity);
  }

  get currentMatch(): LineMatch | undefined {
    if (this.#current < 0 || this.#current >= this.count) return undefined;
    const before = this.#before;
    const [batches] = this.model.batches;
    let batch = firstIndex(before.length, (index) => before[index] > this.#current) - 1;
    for (let at = this.#current - before[batch]; ; batch++) {
      const { lines, starts, ends } = this.matcher.recall(batches[batch]);
      if (at < lines.length) return { line: lines[at], start: starts[at], end: ends[at] };
      at -= lines.length;
    }
  }

  /** Forgets where the user is. */
  restart(): void {
    this.#current = -1;
  }

  /** Whether enough has been counted to know where a step leads. */
  canStep(direction: 1 | -1, line: number): boolean {
    if (this.isDone) return true;
    const next = this.#next(direction, line);
    return (this.#current >= 0 || line < this.lineCount) && next >= 0 && next < this.count;
  }

  /** Goes to the next or the previous match, if `canStep`. The first step starts from a line. */
  step(direction: 1 | -1, line: number): LineMatch | undefined {
    const { count } = this;
    if (count > 0) this.#current = (this.#next(direction, line) + count) % count;
    return this.currentMatch;
  }

  /** Such as "2 of 7", with a plus sign while more may be found. */
  status(): string {
    const { count } = this;
    return `${Math.min(this.#current + 1, count)} of ${count}${this.isDone ? "" : "+"}`;
  }

  protected take({ lines }: BatchMatches): void {
    this.#before.push(this.#before.at(-1)! + lines.length);
  }

  #next(direction: 1 | -1, line: number): number {
    return this.#current < 0 ? this.#countBefore(line) + Math.min(direction, 0) : this.#current + direction;
  }

  /** The matches above a line, of those that have been counted. */
  #countBefore(line: number): number {
    const above = ({ lines }: BatchMatches): number => firstIndex(lines.length, (index) => lines[index] >= line);
    const batch = Math.max(0, this.model.batchOf(line));
    if (line < this.model.lineCount && batch < this.#before.length - 1) {
      return this.#before[batch] + above(this.matcher.recall(this.model.batches[0][batch]));
    }
    return this.unfinished.reduce((count, matches) => count + above(matches), this.#before.at(-1)!);
  }
}

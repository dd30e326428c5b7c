import type { TextRange } from "@tagged-string/core";
import { findAll, firstIndex } from "@tagged-string/core/internal";
import type { LogModel } from "./log-model.js";

export interface LineMatch extends TextRange {
  line: number;
}

/** The matches of a pattern in a log. As the log grows, only the new lines are searched. */
export class Search {
  readonly pattern: string | RegExp;
  /** The index of the match that the user is at, or -1. */
  #current = -1;
  readonly #model: LogModel;
  readonly #pattern: string | RegExp;
  readonly #matches: LineMatch[] = [];
  /** The final batches that have been searched, and their matches. */
  #searched = 0;
  #finalMatches = 0;

  constructor(model: LogModel, pattern: string | RegExp) {
    this.#model = model;
    this.pattern = pattern;
    this.#pattern =
      typeof pattern === "string" ? pattern : new RegExp(pattern, `${pattern.flags.replace(/[gmy]/g, "")}gm`);
  }

  /** As of the last call of `matches`. */
  get currentMatch(): LineMatch | undefined {
    return this.#matches[this.#current];
  }

  /** Forgets where the user is, and gives all matches. */
  restart(): readonly LineMatch[] {
    this.#current = -1;
    return this.matches();
  }

  /** Goes to the next or the previous match. The first step starts from a line. */
  step(direction: 1 | -1, line: number): LineMatch | undefined {
    const { length } = this.matches();
    if (length === 0) return undefined;
    const next = this.#current < 0 ? this.#firstFrom(line) + Math.min(direction, 0) : this.#current + direction;
    this.#current = (next + length) % length;
    return this.currentMatch;
  }

  status(): string {
    const { length } = this.matches();
    return `${Math.min(this.#current + 1, length)} of ${length}`;
  }

  /** As of the last call of `matches`. */
  matchesIn(line: number): LineMatch[] {
    return this.#matches.slice(this.#firstFrom(line), this.#firstFrom(line + 1));
  }

  /** All matches, up to date and in order. None reaches over a line end. */
  matches(): readonly LineMatch[] {
    const [batches, finalCount] = this.#model.batches;
    this.#matches.length = this.#finalMatches;
    for (let index = this.#searched; index < batches.length; index++) {
      const { text, firstLine, starts } = batches[index];
      let line = 0;
      for (const { start, end } of this.#find(text.text, starts)) {
        while (starts[line + 1] <= start) line++;
        if (start < end)
          this.#matches.push({ line: firstLine + line, start: start - starts[line], end: end - starts[line] });
      }
      if (index >= finalCount) continue;
      this.#searched = index + 1;
      this.#finalMatches = this.#matches.length;
    }
    return this.#matches;
  }

  /** Searching all lines at once is far quicker, and gives the same unless a match takes in a line feed. */
  #find(text: string, starts: readonly number[]): TextRange[] {
    const found = findAll(text, this.#pattern);
    if (!found.some(({ start, end }) => text.slice(start, end).includes("\n"))) return found;
    return starts.flatMap((from, line) =>
      findAll(text.slice(from, starts[line + 1]).replace(/\n$/, ""), this.#pattern).map(({ start, end }) => ({
        start: from + start,
        end: from + end,
      })),
    );
  }

  #firstFrom(line: number): number {
    return firstIndex(this.#matches.length, (index) => this.#matches[index].line >= line);
  }
}

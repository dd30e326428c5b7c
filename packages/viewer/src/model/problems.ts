import { LineFinder, MOST_PROBLEMS } from "@tagged-string/convert/internal";
import { firstIndex } from "@tagged-string/core/internal";
import type { Line, Writer } from "@tagged-string/log";
import type { ProblemMatchers } from "@tagged-string/problems";
import type { Passage } from "@tagged-string/problems/internal";

export type Level = Passage["level"];
export type Found = Pick<Passage, "first" | "last" | "level" | "message">;

export const LEVELS: readonly Level[] = ["error", "warning"];

function indexFrom(lines: readonly number[], line: number): number {
  return firstIndex(lines.length, (index) => lines[index] >= line);
}

function foundBy({ finder }: LineFinder, firstLine: number): Found[] {
  return finder
    .ranked()
    .map(({ first, last, level, message }) => ({ first: firstLine + first, last: firstLine + last, level, message }));
}

/** A log's errors and warnings: those that the CI system has marked, and those that were found in the text. */
export class Problems {
  /** As of the last `find`, the likeliest cause first. It is the same array for as long as nothing has changed. */
  found: readonly Found[] = [];
  /** The first line of each that is marked, in order. */
  readonly #marked: Record<Level, number[]> = { error: [], warning: [] };
  readonly #matchers: ProblemMatchers | undefined;
  readonly #finder: LineFinder | undefined;

  /** Without matchers, even an empty list, only what the CI system marked is a problem. */
  constructor(matchers: ProblemMatchers | undefined) {
    this.#matchers = matchers;
    this.#finder = matchers && new LineFinder(matchers);
  }

  /** Takes the next final line. */
  read(line: Line): void {
    this.#finder?.line(line);
  }

  mark(level: Level, line: number): void {
    this.#marked[level].push(line);
  }

  /** Forgets the marks from a line on. */
  rewind(line: number): void {
    for (const lines of Object.values(this.#marked)) lines.length = indexFrom(lines, line);
  }

  /**
   * Brings `found` up to date. `preview` shows a writer the lines that are not final. A finder cannot take a line back,
   * so those go to one of their own, and the ranking is exact only once the input has ended.
   */
  find(preview?: (writer: Writer) => void): void {
    const final = this.#finder;
    if (!final) return;
    const recent = new LineFinder(this.#matchers);
    preview?.({ line: (line, newline) => (newline || line.text.length > 0) && recent.line(line) });
    // What a later step follows has done no harm, unless its own step failed.
    const isOver = recent.finder.stepStart > 0 && final.finder.failures.length === 0;
    const found = [...(isOver ? [] : foundBy(final, 0)), ...foundBy(recent, final.finder.lineCount)];
    found.length = Math.min(found.length, MOST_PROBLEMS);
    if (JSON.stringify(found) !== JSON.stringify(this.found)) this.found = found;
  }

  /** The level of the problem that was found over a line, if there is one. */
  foundAt(line: number): Level | undefined {
    return this.found.find(({ first, last }) => first <= line && line <= last)?.level;
  }

  count(level: Level): number {
    return this.#marked[level].length + this.#unmarked(level).length;
  }

  /** The first line at which a problem starts, from one on. */
  from(level: Level, line: number): number | undefined {
    const marked = this.#marked[level];
    const later = this.#unmarked(level).filter((first) => first >= line);
    const next = Math.min(marked[indexFrom(marked, line)] ?? Infinity, ...later);
    return next === Infinity ? undefined : next;
  }

  /** The last line at which a problem starts, above one. */
  before(level: Level, line: number): number | undefined {
    const marked = this.#marked[level];
    const earlier = this.#unmarked(level).filter((first) => first < line);
    const previous = Math.max(marked[indexFrom(marked, line) - 1] ?? -1, ...earlier);
    return previous < 0 ? undefined : previous;
  }

  /** The first lines of those that were found, and in which no marked one starts. */
  #unmarked(level: Level): number[] {
    const marked = this.#marked[level];
    const isMarked = ({ first, last }: Found): boolean => marked[indexFrom(marked, first)] <= last;
    return this.found.filter((each) => each.level === level && !isMarked(each)).map(({ first }) => first);
  }
}

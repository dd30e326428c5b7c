import { firstIndex } from "@tagged-string/core/internal";
import type { ProblemLevel, Report } from "@tagged-string/log";

/** Looks the problems of a report up by their lines. */
export class ProblemIndex {
  readonly report: Report;
  /** The first line of each problem of a level, in order. */
  readonly #starts: Record<ProblemLevel, Int32Array>;

  constructor(report: Report) {
    const startsOf = (wanted: ProblemLevel): Int32Array =>
      Int32Array.from(
        report.problems.filter(({ level }) => level === wanted),
        ({ first }) => first,
      ).sort();
    this.report = report;
    this.#starts = { error: startsOf("error"), warning: startsOf("warning") };
  }

  /** The level of the problem that was found over a line, if there is one. */
  foundAt(line: number): ProblemLevel | undefined {
    return this.report.found.find(({ first, last }) => first <= line && line <= last)?.level;
  }

  count(level: ProblemLevel): number {
    return this.#starts[level].length;
  }

  /** The first line at which a problem starts, from one on. */
  from(level: ProblemLevel, line: number): number | undefined {
    return this.#starts[level][this.#countBefore(level, line)];
  }

  /** The last line at which a problem starts, above one. */
  before(level: ProblemLevel, line: number): number | undefined {
    return this.#starts[level][this.#countBefore(level, line) - 1];
  }

  #countBefore(level: ProblemLevel, line: number): number {
    const starts = this.#starts[level];
    return firstIndex(starts.length, (index) => starts[index] >= line);
  }
}

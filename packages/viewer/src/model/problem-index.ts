import { firstIndex } from "@tagged-string/core/internal";
import {
  type HeadingNote,
  headingNotesOf,
  type ProblemLevel,
  type Report,
  type ReportedProblem,
} from "@tagged-string/log";

/** Looks the problems of a report up by their lines. A problem counts as lying at its key line, which says most. */
export class ProblemIndex {
  readonly report: Report;
  /** The problems of each level, in the order of the log. */
  readonly #inOrder: Record<ProblemLevel, ReportedProblem[]>;

  #headingNotes: ReadonlyMap<number, HeadingNote> | undefined;

  constructor(report: Report) {
    const inOrder = (wanted: ProblemLevel): ReportedProblem[] =>
      report.problems.filter(({ level }) => level === wanted).sort((a, b) => a.key - b.key);
    this.report = report;
    this.#inOrder = { error: inOrder("error"), warning: inOrder("warning") };
  }

  /** The level of the problem that a line belongs to, if there is one. */
  levelAt(line: number): ProblemLevel | undefined {
    const holds = (problem: ReportedProblem | undefined): boolean => problem !== undefined && hasLine(problem, line);
    const nearest = Object.values(this.#inOrder).map(
      (problems) => problems[firstIndex(problems.length, (index) => problems[index].key > line) - 1],
    );
    return (this.report.found.find(holds) ?? nearest.find(holds))?.level;
  }

  noteAt(heading: number): HeadingNote | undefined {
    return (this.#headingNotes ??= headingNotesOf(this.report)).get(heading);
  }

  count(level: ProblemLevel): number {
    return this.#inOrder[level].length;
  }

  /** The first problem from a line on. */
  from(level: ProblemLevel, line: number): ReportedProblem | undefined {
    return this.#inOrder[level][this.countBefore(level, line)];
  }

  /** The last problem above a line. */
  before(level: ProblemLevel, line: number): ReportedProblem | undefined {
    return this.#inOrder[level][this.countBefore(level, line) - 1];
  }

  countBefore(level: ProblemLevel, line: number): number {
    const problems = this.#inOrder[level];
    return firstIndex(problems.length, (index) => problems[index].key >= line);
  }
}

function hasLine(problem: ReportedProblem, line: number): boolean {
  return problem.first <= line && line <= problem.last && (problem.lines?.includes(line) ?? true);
}

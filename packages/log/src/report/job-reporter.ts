import { firstIndex, ownCopy } from "@tagged-string/core/internal";
import type { LogMessage } from "../facts.js";
import type { Line } from "../line.js";
import { copyOf } from "./copy.js";
import {
  type FoundProblem,
  headlineOf,
  type JobReport,
  LONGEST_SEARCHED,
  type Outcome,
  PROBLEM_LEVELS,
  type ProblemLevel,
  type ReportedProblem,
} from "./report.js";
import { type LineRole, Steps } from "./steps.js";
import { meaningOf, withoutLeftover } from "./system-lines.js";

/** What a finder knows of a job. */
export interface Findings {
  /** The CI system's outcome or, without one, that of the last tool. */
  outcome: Outcome;
  found: readonly FoundProblem[];
  unlisted: number;
  suspects: readonly FoundProblem[];
  /** Without a verdict, what lies before this line did not stop the job. */
  from: number;
  /** The first lines of the errors after which their tool or command went on to pass. */
  overcome: ReadonlySet<number>;
  /** The first lines of the errors that only pass on another tool's failure. */
  results: ReadonlySet<number>;
}

/** Finds problems in the output of one job's tools. `Finder`, in the package `problems`, implements this. */
export interface ProblemFinder {
  /** Takes a line, and its text as far as that is searched, after `steps` has. */
  read(line: Line, text: string, index: number, role: LineRole, steps: Steps): void;
  findings(steps: Steps): Findings;
  fork(): ProblemFinder;
}

/** A line's text, as far as it is searched. Outside screen mode, a line still has the return before its line feed. */
export function searchedText(line: Line, known: string = line.read(LONGEST_SEARCHED)): string {
  const text = known.slice(0, LONGEST_SEARCHED);
  return text.endsWith("\r") ? text.slice(0, -1) : text;
}

/** Makes the report of one job: its steps, the messages that the CI system marked, and what a finder adds. */
export class JobReporter {
  name: string | undefined;
  readonly steps: Steps;
  /** The index of the next line. */
  private next: number;
  /** The time of the last line that had one. */
  private lastTime = NaN;
  private marked: Record<ProblemLevel, ReportedProblem[]> = { error: [], warning: [] };
  private unlisted = { error: 0, warning: 0 };
  /** The message of the last line, and the list in which its problem is the last, if it is listed. */
  private message: LogMessage | undefined;
  private openLevel: ProblemLevel | undefined;
  /** The line that tells the CI system's verdict, and the time by then. */
  private verdictTime = { line: -1, time: NaN };

  constructor(
    readonly input: JobReport["input"],
    readonly first: number,
    readonly finder: ProblemFinder | undefined,
    private readonly mostMarked: number,
  ) {
    this.steps = new Steps(first);
    this.next = first;
  }

  fork(): JobReporter {
    const marked = { error: [...this.marked.error], warning: [...this.marked.warning] };
    return copyOf(this, {
      steps: this.steps.fork(),
      finder: this.finder?.fork(),
      marked,
      unlisted: { ...this.unlisted },
    });
  }

  /** Takes a line. A caller who has read at least its searched text passes that. */
  read(line: Line, jobDepth: number, known: string | undefined): void {
    const { steps, finder } = this;
    const index = this.next++;
    if (!Number.isNaN(line.time)) this.lastTime = line.time;
    if (!finder && line.message === this.message && !steps.needs(line)) return;
    const text = searchedText(line, known);
    const role = steps.read(line, withoutLeftover(text), index, jobDepth);
    finder?.read(line, text, index, role, steps);
    if (line.message !== this.message) {
      const isStatus = role !== "output" && meaningOf(withoutLeftover(text), steps.system) !== undefined;
      this.startMessage(line.message, index, isStatus);
    }
    if (this.openLevel) this.extendMessage(this.marked[this.openLevel], text, index);
    if (role !== "output" || line.message) {
      if (steps.outcome.line === index) this.verdictTime = { line: index, time: line.time };
    }
  }

  report(): JobReport {
    const { steps } = this;
    const findings = this.finder?.findings(steps);
    const { outcome = steps.outcome, found = [], suspects = [], from = 0, overcome, results } = findings ?? {};
    const byPlace = found.toSorted((a, b) => a.first - b.first);
    const isListed = (problem: ReportedProblem): boolean => {
      const before = byPlace[firstIndex(byPlace.length, (index) => byPlace[index].first > problem.first) - 1];
      return (before === undefined || before.last < problem.first) && headlineOf(problem) !== "";
    };
    // An error that did not fail the job is only a warning.
    const counts = ({ first }: ReportedProblem): boolean =>
      steps.failures.length > 0
        ? steps.failureAt(first) !== undefined || first === outcome.line
        : outcome.verdict !== "passed" && first >= from;
    const explained = new Set(found.filter(({ level }) => level === "error").map(({ last }) => steps.failureAt(last)));
    const isRedundant = ({ first, isStatus }: ReportedProblem): boolean => {
      const failure = steps.failureAt(first);
      return Boolean(isStatus || results?.has(first)) && (failure ? explained.has(failure) : explained.size > 0);
    };
    const marked = PROBLEM_LEVELS.flatMap((level) => this.marked[level].filter(isListed)).map(
      (problem): ReportedProblem => ({
        ...problem,
        level: counts(problem) && !overcome?.has(problem.first) ? problem.level : "warning",
        isRedundant: isRedundant(problem),
      }),
    );
    const { error, warning } = this.unlisted;
    const unlisted = outcome.verdict === "passed" ? { error: 0, warning: error + warning } : { error, warning };
    return {
      ...{ input: this.input, name: this.name, first: this.first, last: this.next - 1 },
      ...{ outcome, time: this.verdictTime.line === outcome.line ? this.verdictTime.time : NaN },
      ...{ failedSteps: steps.failures, lastOutput: steps.lastOutput, found, suspects },
      stepSpans: steps.spans.upTo(this.next, this.lastTime),
      problems: [...found, ...PROBLEM_LEVELS.flatMap((level) => marked.filter((each) => each.level === level))],
      unlisted: { ...unlisted, found: findings?.unlisted ?? 0 },
    };
  }

  private startMessage(message: LogMessage | undefined, index: number, isStatus: boolean): void {
    this.message = message;
    this.openLevel = undefined;
    if (message?.level !== "error" && message?.level !== "warning") return;
    const { level, file, line, title } = message;
    if (this.marked[level].length >= this.mostMarked) return void this.unlisted[level]++;
    this.openLevel = level;
    this.marked[level].push({
      ...{ origin: "marked", level, first: index, last: index, key: index, message: "" },
      ...{ step: this.steps.name, headings: this.steps.headings, isStatus },
      // A stored log can have values of any type.
      title: typeof title === "string" ? title : undefined,
      file: typeof file === "string" ? file : undefined,
      line: typeof line === "number" ? line : undefined,
    });
  }

  /** A message's text is that of its first line that has any. A fork shares the problem, so it is replaced. */
  private extendMessage(list: ReportedProblem[], text: string, index: number): void {
    const problem = list.at(-1)!;
    const own = text.trim();
    if (own === "") return;
    const start = problem.message === "" && { message: ownCopy(own.toWellFormed()), key: index };
    list[list.length - 1] = { ...problem, ...start, last: index };
  }
}

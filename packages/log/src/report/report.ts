// What became of a log's jobs. The page, Markdown, the digest, the viewer and the command `problems` all show this, and
// rank nothing themselves.

export type ProblemLevel = "error" | "warning";
export const PROBLEM_LEVELS: readonly ProblemLevel[] = ["error", "warning"];

export type Verdict = "passed" | "failed" | "unknown";

/** A verdict, and the index of the line that tells it, or -1. */
export interface Outcome {
  verdict: Verdict;
  line: number;
}

export const UNKNOWN: Outcome = { verdict: "unknown", line: -1 };

/** Some lines of a log, by their indexes from 0. Both ends belong to them. */
export interface LineSpan {
  first: number;
  last: number;
}

/** A step from the line that starts it to the line that says that it failed. */
export interface FailedStep extends LineSpan {
  /** The last line that its tools wrote. A clean-up can lie between that and `last`. */
  lastOutput: number;
  /** Its command, if the last line names that. */
  command: string | undefined;
}

/** A step whose section holds only its header. It runs from that section's heading to the end of its output. */
export interface StepSpan extends LineSpan {
  /** How long it took, or NaN in a log without times. */
  milliseconds: number;
}

/** Lines that report one problem. */
export interface ReportedProblem extends LineSpan {
  /** Whether the CI system marked it as a message, a user's matcher matched it, or a rule found it. */
  origin: "marked" | "matched" | "found";
  level: ProblemLevel;
  message: string;
  title?: string;
  /** Whether it is the CI system's word that a step or the job has failed, which tells no cause. */
  isStatus?: boolean;
  /** Whether it is marked, only says that something has failed, and the cause of that is listed too. */
  isRedundant?: boolean;
  /** The index of the line that says most, to which a link goes. */
  key: number;
  /** The indexes of its lines, if other programs wrote some of those between `first` and `last`. */
  lines?: readonly number[];
  /** The name of its step, and that of the program that wrote it, if its lines start with that. */
  step?: string;
  source?: string;
  /** The indexes of the headings of the sections that it lies in. */
  headings: readonly number[];
  /** The place in a source file that it is about, and the tool's code for it. */
  file?: string;
  line?: number;
  column?: number;
  code?: string;
}

export interface FoundProblem extends ReportedProblem {
  /** The index of the line with the command that started its step, or -1. */
  command: number;
  /** How likely it is to be the cause. The rules give 1 to 10, and a matcher more. */
  weight: number;
}

/** The problems of one job or of several. */
export interface Problems {
  /** The problems that were found or matched, the likeliest cause first. */
  found: readonly FoundProblem[];
  /** Those, then the marked errors, then the marked warnings. A marked one within a found one is left out. */
  problems: readonly ReportedProblem[];
  /** How many more were found, and how many more of each level were marked. */
  unlisted: Readonly<Record<"found" | ProblemLevel, number>>;
}

/** The report of one job. Its span is empty if its input is. */
export interface JobReport extends Problems, LineSpan {
  /** The name of its input, and the index of that input's first line. */
  input: { name: string | undefined; first: number };
  name: string | undefined;
  outcome: Outcome;
  /** When the line that tells the verdict was written, or NaN. */
  time: number;
  failedSteps: readonly FailedStep[];
  /** In the order of their first lines. */
  stepSpans: readonly StepSpan[];
  /** The last line that a tool wrote, or -1. */
  lastOutput: number;
  /** All lines that may bear on a failure, the likeliest first, also those that say too little to be listed. */
  suspects: readonly FoundProblem[];
}

/** The report of a log. It has failed if any job has, and passed if all have. */
export interface Report extends Problems {
  outcome: Outcome;
  /** In the order of the log. There is always one. */
  jobs: readonly JobReport[];
  /** The same, with the likeliest cause of the run's failure first. Jobs that failed for the same cause are together. */
  groups: readonly (readonly JobReport[])[];
}

/** Of a line, this much is searched, and so a message is no longer. */
export const LONGEST_SEARCHED = 1000;
/** A list shows this many code units of a problem. */
export const LONGEST_HEADLINE = 200;

/** The indexes of a problem's lines. */
export function linesOf({ first, last, lines }: ReportedProblem): readonly number[] {
  return lines ?? Array.from({ length: last - first + 1 }, (_, offset) => first + offset);
}

/** The problems of a short list. A list that leads into the whole log has all that the CI system marked. */
export function withoutRedundant(problems: readonly ReportedProblem[]): ReportedProblem[] {
  return problems.filter(({ isRedundant }) => !isRedundant);
}

/**
 * The place, the title and the message in one line. The place is left out if a found message states it. If only the
 * status of a step was found, the step is the place.
 */
export function headlineOf({ origin, message, title, file, line, step, isStatus }: ReportedProblem): string {
  const isStated = origin !== "marked" && file !== undefined && message.includes(file);
  const place = isStated ? undefined : file !== undefined && line !== undefined ? `${file}:${line}` : file;
  const whole = [isStatus && origin === "found" ? step : place, title, message].filter(Boolean).join(": ");
  return whole.length > LONGEST_HEADLINE ? `${whole.slice(0, LONGEST_HEADLINE).toWellFormed()}…` : whole;
}

/** Such as "1 error" or "2 warnings". */
export function counted(count: number, level: ProblemLevel): string {
  return `${count} ${level}${count === 1 ? "" : "s"}`;
}

/** A group names this many of its jobs. */
const MOST_NAMED = 5;

/** What some jobs of a report are called, and their verdict: `["test (18), test (20)", "failed"]`. */
export function describeJobs(jobs: readonly JobReport[], report: Report): [names: string, verdict: string] {
  const nameOf = (job: JobReport): string => {
    const isAlone = report.jobs.every((other) => other === job || other.input !== job.input);
    const name = job.name ?? (isAlone ? undefined : `job ${report.jobs.indexOf(job) + 1}`);
    const hasOtherInputs = report.jobs.some(({ input }) => input !== job.input);
    return [hasOtherInputs || !name ? job.input.name : undefined, name].filter(Boolean).join(": ") || "The job";
  };
  const names = jobs.slice(0, MOST_NAMED).map(nameOf).join(", ");
  const { verdict } = jobs[0].outcome;
  return [
    jobs.length > MOST_NAMED ? `${names} and ${jobs.length - MOST_NAMED} more` : names,
    verdict === "unknown" ? "no verdict" : verdict,
  ];
}

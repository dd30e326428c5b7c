// What went wrong in a job. The page, Markdown, the digest and the viewer all show this, and rank nothing themselves.

export type ProblemLevel = "error" | "warning";
export const PROBLEM_LEVELS: readonly ProblemLevel[] = ["error", "warning"];

/** Some lines of a log, by their indexes from 0. Both ends belong to them. */
export interface LineSpan {
  first: number;
  last: number;
}

/** Lines that report one problem. */
export interface ReportedProblem extends LineSpan {
  /** Whether the CI system marked it as a message, or it was found in a tool's output. */
  origin: "marked" | "found";
  level: ProblemLevel;
  message: string;
  title?: string;
  /** The source file and the line in it that the problem is about. */
  file?: string;
  line?: number;
}

export interface FoundProblem extends ReportedProblem {
  /** The index of the line that says most. */
  key: number;
  /** The index of the line with the command that started its step, or -1. */
  command: number;
  /** The indexes of the headings of the sections that it lies in. */
  headings: readonly number[];
  /** How likely it is to be the cause. The rules give 1 to 10, and a matcher more. */
  weight: number;
}

export interface Report {
  outcome: "passed" | "failed" | "unknown";
  lineCount: number;
  /** Each step that failed, from the line that starts it to the line that says so. */
  failedSteps: readonly LineSpan[];
  /** The problems that were found, the likeliest cause first. */
  found: readonly FoundProblem[];
  /** Those, then the marked errors, then the marked warnings. A marked one within a found one is left out. */
  problems: readonly ReportedProblem[];
  /** How many more were found, and how many more of each level were marked. */
  unlisted: Readonly<Record<"found" | ProblemLevel, number>>;
  /** All lines that may bear on a failure, the likeliest first, also those that say too little to be listed. */
  suspects: readonly FoundProblem[];
}

export const EMPTY_REPORT: Report = {
  outcome: "unknown",
  lineCount: 0,
  failedSteps: [],
  found: [],
  problems: [],
  unlisted: { found: 0, error: 0, warning: 0 },
  suspects: [],
};

/** A list shows this many code units of a problem. */
export const LONGEST_HEADLINE = 200;

/** One line for a list: the place, the title and the message. The place is left out if a found message states it. */
export function headlineOf({ origin, message, title, file, line }: ReportedProblem): string {
  const isStated = origin === "found" && file !== undefined && message.includes(file);
  const place = isStated ? undefined : file !== undefined && line !== undefined ? `${file}:${line}` : file;
  const whole = [place, title, message].filter(Boolean).join(": ");
  return whole.length > LONGEST_HEADLINE ? `${whole.slice(0, LONGEST_HEADLINE).toWellFormed()}…` : whole;
}

import { TaggedString, type TextLike } from "@tagged-string/core";
import {
  type JobReport,
  type ReportedProblem as InnerProblem,
  reportOfText,
  withoutRedundant,
} from "@tagged-string/log";
import type { FindProblemsOptions } from "./find-problems.js";
import { finderFactory } from "./finder.js";

/** An error or a warning. A field that is not known is left out, and lines count from 1. */
export interface ReportedProblem {
  level: "error" | "warning";
  message: string;
  /** The title that the CI system shows above the message. */
  title?: string;
  /** The name of its job, in the list of a log with several. */
  job?: string;
  step?: string;
  /** The name of the program that wrote it, if its lines start with that. */
  source?: string;
  /** Its first and last line in the log. */
  logLines: [first: number, last: number];
  /** The place in a source file that it is about. */
  file?: string;
  line?: number;
  column?: number;
  /** The tool's code for it, if a matcher has a group for that. */
  code?: string;
}

/** What became of a job. A field that is not known is left out, and lines count from 1. */
export interface Report {
  name?: string;
  verdict: "passed" | "failed" | "unknown";
  /** The line of the log that tells the verdict. */
  verdictLine?: number;
  /** The likeliest cause comes first. A job that passed has only warnings. */
  problems: ReportedProblem[];
  /** How many more problems there are than a report holds. */
  unlisted?: number;
  /** The report of each job, if the log has several. It has failed if any of them has, and passed if all have. */
  jobs?: Report[];
}

function withoutUnknown<Data extends object>(data: Data): Data {
  return Object.fromEntries(Object.entries(data).filter(([, value]) => value !== undefined)) as Data;
}

function problemOf(problem: InnerProblem, { input }: JobReport, job?: string): ReportedProblem {
  const { level, title, step, source, first, last, file, line, column, code } = problem;
  const message = problem.message || (title ?? "");
  const logLines: [number, number] = [first - input.first + 1, last - input.first + 1];
  return withoutUnknown({ level, message, title, job, step, source, logLines, file, line, column, code });
}

/** A job's report as users get it. */
export function dataOf(job: JobReport): Report {
  const { name, input, outcome, problems, unlisted } = job;
  return withoutUnknown({
    ...{ name, verdict: outcome.verdict, verdictLine: outcome.line < 0 ? undefined : outcome.line - input.first + 1 },
    problems: withoutRedundant(problems).map((problem) => problemOf(problem, job)),
    unlisted: unlisted.found + unlisted.error + unlisted.warning || undefined,
  });
}

/**
 * Says whether the job in a parsed log passed, and lists its problems, as the command `problems` does.
 *
 * @example
 * reportOf("a.c:3:1: error: no such type\nmake: *** [all] Error 1").verdict; // => "failed"
 */
export function reportOf(text: TextLike, options?: FindProblemsOptions): Report {
  const { jobs, ...whole } = reportOfText(TaggedString.of(text), finderFactory(options?.matchers));
  if (jobs.length === 1) return dataOf(jobs[0]);
  const owners = new Map(jobs.flatMap((job) => job.problems.map((problem) => [problem, job])));
  return {
    ...dataOf({ ...jobs[0], ...whole, name: undefined }),
    problems: withoutRedundant(whole.problems).map((problem) => problemOf(problem, jobs[0], owners.get(problem)!.name)),
    jobs: jobs.map(dataOf),
  };
}

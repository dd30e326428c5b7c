import { TaggedString, type TextLike, type TextRange } from "@tagged-string/core";
import { Finder } from "./finder.js";
import { logLinesOf } from "./log-line.js";
import type { ProblemMatchers } from "./matchers.js";

/** What a tool has reported. Its range is the whole passage, without the last line's end. */
export interface Problem extends TextRange {
  level: "error" | "warning";
  /** The line that says most. */
  message: string;
  /** The source file and the line in it, where the passage states them. */
  file?: string;
  line?: number;
}

export interface FindProblemsOptions {
  /** GitHub's problem matchers. What they find comes before what the built-in rules do. */
  matchers?: ProblemMatchers;
}

/**
 * Finds what compilers, test runners, linters, package managers, shells and runtimes report in a parsed log. The
 * likeliest cause of the failure comes first. A job that passed has none.
 */
export function findProblems(text: TextLike, options?: FindProblemsOptions): Problem[] {
  options ??= {};
  const finder = new Finder(options.matchers);
  for (const line of logLinesOf(TaggedString.of(text))) finder.read(line);
  return finder.ranked().map(({ start, end, level, message, file, line }) => ({
    ...{ start, end, level, message },
    ...(file !== undefined && { file }),
    ...(line !== undefined && { line }),
  }));
}

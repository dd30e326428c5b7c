import { TaggedString, type TextLike, type TextRange } from "@tagged-string/core";
import { lineRanges } from "@tagged-string/core/internal";
import { reportOfText } from "@tagged-string/log";
import { finderFactory } from "./finder.js";
import type { ProblemMatchers } from "./matchers/matchers.js";

/** What a tool has reported. Its range is the whole passage, without the last line's end. */
export interface Problem extends TextRange {
  level: "error" | "warning";
  /** The line that says most. */
  message: string;
  /** The source file and the line in it, where the passage states them. */
  file?: string;
  line?: number;
  /** The column and the tool's code for the problem, where a matcher has groups for them. */
  column?: number;
  code?: string;
}

export interface FindProblemsOptions {
  /** GitHub's problem matchers. What they find comes before what the built-in rules do. */
  matchers?: ProblemMatchers;
}

/**
 * Finds what compilers, test runners, linters, package managers, shells and runtimes report in a parsed log. The
 * likeliest cause of the failure comes first. A job that passed has no errors.
 *
 * @example
 * findProblems("a.c:3:1: error: no such type").length; // => 1
 */
export function findProblems(text: TextLike, options?: FindProblemsOptions): Problem[] {
  const s = TaggedString.of(text);
  const { found } = reportOfText(s, finderFactory(options?.matchers, Infinity));
  const lines = found.length > 0 ? lineRanges(s.text) : [];
  return found.map(({ origin, first, last, level, message, file, line, column, code }) => ({
    ...{ start: lines[first].start, end: lines[last].end, level, message },
    ...(file !== undefined && { file }),
    ...(line !== undefined && { line }),
    ...(origin === "matched" && column !== undefined && { column }),
    ...(code !== undefined && { code }),
  }));
}

import type { ProblemLevel } from "@tagged-string/log";

/**
 * How far a passage goes after its first line. Each way also takes what those before it take.
 * - `indented`: the lines that are indented further, stack frames, and excerpts.
 * - `paragraph`: all up to a blank line.
 * - `report`: all up to the next heading or horizontal line.
 */
export type Extent = "indented" | "paragraph" | "report";

/**
 * A pattern has no flag but `i`, and a `^` only if that starts it and holds for all of it. A list stands for its parts
 * one after another, under the flags of the last. That part is searched for first, so put the telling word there.
 */
export type Pattern = RegExp | readonly RegExp[];

/**
 * What a tool's summary says.
 * - `failed`, `passed`: how its whole run ended.
 * - `conditionMissed`: the run failed, even if the summary of its tests then says that those passed.
 * - `partPassed`: a part of the run passed, which says nothing of a part that failed before.
 * - `partDone`: the same, but the run is known to go on.
 */
export type Summary = "failed" | "passed" | "conditionMissed" | "partPassed" | "partDone";

/** A kind of line. Its patterns are tried on a line without its indent and its prefixes. */
export interface Rule {
  name: string;
  /** Each way to spell such a line, with a sample that a test runs. */
  forms: readonly (readonly [pattern: Pattern, sample: string])[];
  /** How likely such a line is the cause, from 0 to 10. */
  weight: number;
  /** The default is `indented`. */
  extent?: Extent;
  /** The default is `error`. */
  level?: ProblemLevel;
  summary?: Summary;
  /** For a word that any program may write: whether its source's name and line before show that it is this one. */
  holds?: (source: string, before: string) => boolean;
  /**
   * What the line is, if it does not state the problem itself.
   * - `test`: it names a failed test, and a later line says why that failed.
   * - `listed`: the same, but the tool may repeat it with more detail.
   * - `numbered`: the same, but only a later line shows that it is about a test at all.
   * - `opening`: it says little, and the next line does.
   * - `trace`: it says nothing, and the exception after the frames does.
   * - `result`: it only passes on that something else has failed.
   */
  kind?: "test" | "listed" | "numbered" | "opening" | "trace" | "result";
  /** Whether the passage starts at the heading above it, such as a file's name. */
  hasHeading?: boolean;
  /** Whether the line above it says what is wrong, and starts the passage. */
  followsTitle?: boolean;
}

/** A line that weighs this much starts a passage of its own, where a lighter one goes on with the last. */
export const HEAVY = 8;
/** A passage that weighs this much is a problem whatever else the log holds. */
export const CONVINCING = 5;
/** The weight of a line that tells of a failure, and not of its cause. */
export const RESULT = 3;
/** The weight of a line that only has a word of failure in it. */
export const WORD = 2;

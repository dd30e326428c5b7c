import { findProblems, type ProblemMatcher } from "@tagged-string/problems";
import { readFileSync } from "node:fs";
import { reasonOf, UsageError } from "./errors.js";

/** The problem matchers in a file, which are tried out now, so that an error can name it. */
export function matchersInFile(path: string): { problemMatcher: ProblemMatcher[] } {
  try {
    const file = JSON.parse(readFileSync(path, "utf8").replace(/^\ufeff/, "")) as { problemMatcher: ProblemMatcher[] };
    if (!Array.isArray(file?.problemMatcher)) throw new TypeError("it has no list named problemMatcher");
    findProblems("", { matchers: file });
    return file;
  } catch (error) {
    throw new UsageError(`${path}: ${reasonOf(error)}`);
  }
}

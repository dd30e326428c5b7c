export { digest, type DigestOptions } from "./digest/digest.js";
export { findProblems, type FindProblemsOptions, type Problem } from "./find-problems.js";
export type { ProblemMatcher, ProblemMatchers } from "./matchers/matchers.js";
export { type Report, type ReportedProblem, reportOf } from "./report-of.js";

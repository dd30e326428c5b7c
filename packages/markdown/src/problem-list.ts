// A fenced block cannot mark a line, so a log's errors and warnings are also listed above it.
import {
  describeJobs,
  headlineOf,
  type JobReport,
  PROBLEM_LEVELS,
  type Problems,
  type Report,
  type ReportedProblem,
} from "@tagged-string/log";
import { codeSpan } from "./escape.js";

const LABELS = { error: "Error", warning: "Warning" };
const MOST_LISTED = 20;

/** The text is code, in which GitHub makes no mention or link of anything. */
function quoted(text: string): string {
  return codeSpan(text.replace(/\p{Cc}/gu, " ")) ?? "";
}

function itemOf(problem: ReportedProblem): string {
  return `- **${LABELS[problem.level]}:** ${quoted(headlineOf(problem))}`;
}

/** The line that names some jobs and says their verdict. */
export function jobsHeading(jobs: readonly JobReport[], report: Report): string {
  const [names, verdict] = describeJobs(jobs, report);
  return `${jobs[0].outcome.verdict === "passed" ? "" : "### "}${quoted(names)}: ${verdict}\n`;
}

/** The list as a block, or no block if there is nothing to list. */
export function problemList({ problems, unlisted }: Problems): string[] {
  const items = PROBLEM_LEVELS.flatMap((level) => {
    const all = problems.filter((problem) => problem.level === level);
    const listed = all.slice(0, MOST_LISTED).map(itemOf);
    const rest = all.length - listed.length + unlisted[level];
    return rest > 0 ? [...listed, `- ${rest} more ${level}${rest > 1 ? "s" : ""}`] : listed;
  });
  return items.length > 0 ? [items.join("\n")] : [];
}

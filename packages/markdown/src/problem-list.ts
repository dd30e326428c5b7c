// A fenced block cannot mark a line, so a log's errors and warnings are also listed above it.
import { headlineOf, PROBLEM_LEVELS, type Report, type ReportedProblem } from "@tagged-string/log";
import { codeSpan } from "./escape.js";

const LABELS = { error: "Error", warning: "Warning" };
const MOST_LISTED = 20;

/** The text is code, in which GitHub makes no mention or link of anything. */
function itemOf(problem: ReportedProblem): string {
  return `- **${LABELS[problem.level]}:** ${codeSpan(headlineOf(problem).replace(/\p{Cc}/gu, " ")) ?? ""}`.trimEnd();
}

/** The list as a block, or no block if there is nothing to list. */
export function problemList({ problems, unlisted }: Report): string[] {
  const items = PROBLEM_LEVELS.flatMap((level) => {
    const all = problems.filter((problem) => problem.level === level);
    const listed = all.slice(0, MOST_LISTED).map(itemOf);
    const rest = all.length - listed.length + unlisted[level];
    return rest > 0 ? [...listed, `- ${rest} more ${level}${rest > 1 ? "s" : ""}`] : listed;
  });
  return items.length > 0 ? [items.join("\n")] : [];
}

// The top of a page: the verdict and the list of problems. Both are known only when the log has ended, so they are
// written last. The body's shadow tree shows them first, and its order is also that of the Tab key and screen readers.
import { describeJobs, type Report, type Verdict } from "@tagged-string/log";
import { escapeText } from "../elements/escape.js";
import { problemListOf } from "./problem-list.js";

/** The first child of the body. It needs no script. */
export const BODY_SLOTS = '<template shadowrootmode="open"><slot name="top"></slot><slot></slot></template>';

const VERDICTS: readonly Verdict[] = ["failed", "unknown", "passed"];

/** A line for each verdict, which names its jobs. A text in which nothing has a verdict may be no job, and gets none. */
function verdictsOf(report: Report): string[] {
  if (report.jobs.every(({ outcome }) => outcome.verdict === "unknown")) return [];
  return VERDICTS.flatMap((verdict) => {
    const jobs = report.groups.flat().filter(({ outcome }) => outcome.verdict === verdict);
    if (jobs.length === 0) return [];
    const isUnnamed = report.jobs.length === 1 && jobs[0].name === undefined;
    const text = isUnnamed ? `The job ${verdict}` : describeJobs(jobs, report).join(": ");
    return `<p class="${verdict}">${escapeText(text.toWellFormed())}</p>`;
  });
}

/** The header, or nothing if it would be empty. */
export function headerOf(report: Report): string {
  const content = verdictsOf(report).join("") + problemListOf(report);
  return content && `<header slot="top" data-report>${content}</header>`;
}

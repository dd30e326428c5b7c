// Shares a digest's budget among the jobs of a run.
import { TaggedString } from "@tagged-string/core";
import { describeJobs, type JobReport, type Problems, type Report, type Verdict } from "@tagged-string/log";
import type { Budget } from "./choose.js";

/** What a digest shows of one job: some lines, and the problems in them. */
export interface Excerpt {
  text: TaggedString;
  problems: Problems;
}

/** An excerpt of the first of some jobs, under their names. The digest of a single job names none. */
export interface DigestPart extends Excerpt {
  report: Report;
  jobs: readonly JobReport[];
}

const MARKS: Readonly<Record<Verdict, string>> = { failed: "✖", unknown: "?", passed: "✔" };
/** An excerpt needs this much to show a line between two gaps. */
const LEAST: Budget = { maxLines: 3, maxChars: 200 };
/** The jobs that passed take a line each, unless that is more than this share of the budget. */
const PASSED_SHARE = 0.25;

export function headingOf({ report, jobs }: Pick<DigestPart, "report" | "jobs">): TaggedString {
  if (jobs.length === 0) return TaggedString.of();
  const words = describeJobs(jobs, report)
    .join(": ")
    .replace(/\p{Cc}/gu, " ");
  return TaggedString.of(`${MARKS[jobs[0].outcome.verdict]} ${words}`, { bold: true }).concat("\n");
}

/** The jobs of some groups, with one group for each verdict. */
function byVerdict(groups: Report["groups"]): JobReport[][] {
  const jobs = groups.flat();
  return Object.keys(MARKS)
    .map((verdict) => jobs.filter(({ outcome }) => outcome.verdict === verdict))
    .filter((group) => group.length > 0);
}

/** The parts for several jobs. As many as fit get an excerpt, the likeliest cause first, and the others are named. */
export function partsOfRun(
  report: Report,
  budget: Budget,
  excerptOf: (job: JobReport, share: Budget) => Excerpt,
): DigestPart[] {
  const sizeOf = (groups: Report["groups"]): Budget => ({
    maxLines: groups.length,
    maxChars: groups.reduce((sum, jobs) => sum + headingOf({ report, jobs }).length, 0),
  });
  const fits = (groups: Report["groups"], excerpts: number, share: number = 1): boolean =>
    (["maxLines", "maxChars"] as const).every(
      (key) => sizeOf(groups)[key] + excerpts * LEAST[key] <= share * budget[key],
    );
  const open = report.groups.filter(([{ outcome }]) => outcome.verdict !== "passed");
  const passed = report.groups.slice(open.length);
  const passedLines = fits(passed, 0, open.length > 0 ? PASSED_SHARE : 1) ? passed : byVerdict(passed);
  const groupsWith = (excerpts: number): Report["groups"] => [
    ...open.slice(0, excerpts),
    ...byVerdict(open.slice(excerpts)),
    ...passedLines,
  ];
  let count = 0;
  while (count < open.length && fits(groupsWith(count + 1), count + 1)) count++;
  const groups = groupsWith(count).slice(0, budget.maxLines);
  const headings = sizeOf(groups);
  let [lines, chars] = [budget.maxLines - headings.maxLines, budget.maxChars - headings.maxChars];
  const nothing = {
    text: TaggedString.of(),
    problems: { found: [], problems: [], unlisted: { found: 0, error: 0, warning: 0 } },
  };
  // The last is cut first, so that what it leaves goes to the likelier causes.
  const parts = groups.toReversed().map((jobs, place) => {
    const sharers = groups.length - place;
    if (sharers > count) return { report, jobs, ...nothing };
    const excerpt = excerptOf(jobs[0], {
      maxLines: Math.floor(lines / sharers),
      maxChars: Math.floor(chars / sharers),
    });
    lines -= excerpt.text.text.split("\n").length - 1;
    chars -= excerpt.text.length;
    return { report, jobs, ...excerpt };
  });
  return parts.reverse();
}

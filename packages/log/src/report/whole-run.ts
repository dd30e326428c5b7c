// Joins the reports of several jobs.
import { type JobReport, type Report, type ReportedProblem, UNKNOWN } from "./report.js";

/** What differs between two machines that report one problem: times, addresses, and the folders above a file's own. */
const INCIDENTAL = /\b\d+(?:\.\d+)? ?m?s\b|\b0x[\da-f]+|(?:[A-Z]:)?(?:\/[^\s/]+)+(?=\/[^\s/]+\/[^\s/]+)/g;
/** A job whose first problem is lighter says little of why the run failed. So it is with a job that only checks others. */
const TELLING_WEIGHT = 4;

function causeOf({ message, file, line }: ReportedProblem): string {
  const name = file?.replace(/^.*[/\\]/, "");
  const own = file ? message.replaceAll(file, "") : message;
  return `${name}:${line}: ${own.replaceAll("\\", "/").replace(INCIDENTAL, "")}`;
}

/** Failed jobs come first, then those with no verdict. Within each, those that tell a cause come first. */
function rankOf({ outcome: { verdict }, found }: JobReport): number {
  const isTelling = found.length > 0 && found[0].weight >= TELLING_WEIGHT;
  return verdict === "passed" ? 4 : (verdict === "failed" ? 0 : 2) + (isTelling ? 0 : 1);
}

/** A job that was cancelled, or that only checks the others, fails later than the one with the cause. */
function groupsOf(jobs: readonly JobReport[]): JobReport[][] {
  const isTimed = jobs.every(({ outcome, time }) => outcome.verdict !== "failed" || !Number.isNaN(time));
  const timeOf = ({ outcome, time }: JobReport): number => (isTimed && outcome.verdict === "failed" ? time : 0);
  const groups = new Map<unknown, JobReport[]>();
  for (const job of jobs.toSorted((a, b) => rankOf(a) - rankOf(b) || timeOf(a) - timeOf(b))) {
    // Two jobs have the same cause only if all their errors are the same, or one's own would not be shown.
    const errors = job.found.filter(({ level }) => level === "error");
    const key = job.outcome.verdict === "failed" && errors.length > 0 ? errors.map(causeOf).sort().join("\n") : job;
    groups.set(key, [...(groups.get(key) ?? []), job]);
  }
  return [...groups.values()].map((group) => group.sort((a, b) => a.first - b.first));
}

/** The report of a log with some jobs. Each cause of a failure comes before any job's further problems. */
export function reportOfJobs(jobs: readonly JobReport[]): Report {
  if (jobs.length === 1) return { ...jobs[0], jobs, groups: [jobs] };
  const groups = groupsOf(jobs);
  const ranked = groups.flat();
  const causes = new Set(groups.flatMap(([job]) => job.found.slice(0, 1)));
  const inOrder = [...causes, ...ranked.flatMap((job) => job.found).filter((problem) => !causes.has(problem))];
  const byLevel = <Problem extends ReportedProblem>(list: Problem[]): Problem[] =>
    list.sort((a, b) => Number(a.level === "warning") - Number(b.level === "warning"));
  const found = byLevel(inOrder);
  const marked = byLevel(ranked.flatMap((job) => job.problems.slice(job.found.length)));
  const sum = (key: keyof Report["unlisted"]): number => jobs.reduce((total, job) => total + job.unlisted[key], 0);
  const { outcome } = ranked[0];
  return {
    outcome: outcome.verdict === "failed" ? outcome : outcome.verdict === "passed" ? jobs.at(-1)!.outcome : UNKNOWN,
    ...{ jobs, groups, found, problems: [...found, ...marked] },
    unlisted: { found: sum("found"), error: sum("error"), warning: sum("warning") },
  };
}

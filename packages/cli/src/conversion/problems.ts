// The three forms in which the command `problems` writes a report.
import { describeJobs, type JobReport, type Output, type Report, Reporter, type Writer } from "@tagged-string/log";
import type { ReportedProblem } from "@tagged-string/problems";
import { dataOf, finderFactory } from "@tagged-string/problems/internal";
import type { Job } from "./job.js";

const JSON_VERSION = 1;
/** The folder into which GitHub's runners check a repository out. An annotation needs the path within that. */
const WORKSPACE =
  /^(?:\/(?:home|Users)\/runner\/work|\/__w|[A-Z]:\/a|.*\/_work)\/([^/]+)\/\1\/|^\/github\/workspace\/|^\.\//;

function asJson({ jobs }: Report): string {
  const data = { version: JSON_VERSION, jobs: jobs.map((job) => ({ input: job.input.name, ...dataOf(job) })) };
  return `${JSON.stringify(data, undefined, 2)}\n`;
}

function linesOfProblem({
  level,
  message,
  title,
  step,
  source,
  logLines,
  file,
  line,
  column,
}: ReportedProblem): string[] {
  const place = file && !message.includes(file) && [file, line, column].filter((part) => part !== undefined).join(":");
  const [first, last] = logLines;
  const where = first === last ? `line ${first}` : `lines ${first}–${last}`;
  return [
    `  ${[level, source, place, title !== message && title, message].filter(Boolean).join(": ")}`,
    `    ${where}${step ? `, in step: ${step}` : ""}`,
  ];
}

/** Writes each group of jobs. Those that failed for the same cause have one list, which is that of the first. */
function asLines(
  report: Report,
  linesOfGroup: (jobs: readonly JobReport[], names: string, verdict: string) => string[],
): string {
  const lines = report.groups.flatMap((jobs) => linesOfGroup(jobs, ...describeJobs(jobs, report)));
  return lines.map((line) => `${line.replace(/\p{Cc}/gu, " ")}\n`).join("");
}

function asText(report: Report): string {
  return asLines(report, ([job], names, verdict) => {
    const { verdictLine, problems, unlisted } = dataOf(job);
    return [
      `${names}: ${verdict}${verdictLine ? ` (line ${verdictLine})` : ""}`,
      ...problems.flatMap(linesOfProblem),
      ...(unlisted ? [`  and ${unlisted} more`] : []),
    ];
  });
}

function escaped(value: string | number, special: RegExp): string {
  return String(value).replace(special, encodeURIComponent);
}

function workflowCommand(
  name: string,
  properties: Record<string, string | number | undefined>,
  message: string,
): string {
  const known = Object.entries(properties).flatMap(([key, value]) =>
    value ? `${key}=${escaped(value, /[%\r\n:,]/g)}` : [],
  );
  return `::${name} ${known.join(",")}::${escaped(message, /[%\r\n]/g)}`;
}

function asAnnotations(report: Report): string {
  return asLines(report, ([job], names, verdict) => {
    const { problems, unlisted } = dataOf(job);
    const heading = `${names}: ${verdict}`;
    const commands = problems.map(({ level, message, title, step, source, file, line, column }) => {
      const place = file ? { file: file.replaceAll("\\", "/").replace(WORKSPACE, ""), line, col: column } : {};
      return workflowCommand(
        level,
        { ...place, title: [heading, step, source, title].filter(Boolean).join(" / ") },
        message,
      );
    });
    return unlisted
      ? [...commands, workflowCommand("notice", { title: heading }, `${unlisted} more problems`)]
      : commands;
  });
}

const FORMS = { text: asText, json: asJson, annotations: asAnnotations };
export type ReportForm = keyof typeof FORMS;

/** Takes all lines, and writes only their report. */
export function problemsWriter({ matchers, reportForm = "text", onVerdict }: Job, output: Output): Writer {
  const reporter = new Reporter(finderFactory(matchers));
  return {
    line: (line, newline) => reporter.line(line, newline),
    startInput: (name) => reporter.startInput(name),
    end() {
      const report = reporter.report();
      onVerdict?.(report.outcome.verdict);
      output.write(FORMS[reportForm](report));
    },
  };
}

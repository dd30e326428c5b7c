import type { TaggedString } from "@tagged-string/core";
import type { LogSection } from "../facts.js";
import type { Line, Writer } from "../line.js";
import { writeLinesOf } from "../tagged-lines.js";
import { copyOf } from "./copy.js";
import { JobReporter, type ProblemFinder, searchedText } from "./job-reporter.js";
import { type JobReport, LONGEST_HEADLINE, type Report } from "./report.js";
import { isSameSection } from "./steps.js";
import { mayBeSystemLine, meaningOf, RUN_STEP, withoutLeftover } from "./system-lines.js";
import { reportOfJobs } from "./whole-run.js";

/** Makes a finder for each job. */
export type CreateFinder = () => ProblemFinder;

/** A job lists this many marked errors, and as many warnings, unless it is asked for more. */
const MOST_MARKED = 1000;
/** One input is read as this many jobs at most. The last then has all further lines. */
const MOST_JOBS = 1000;

/** Whether a line is the first of a job, on a certain CI system or on any. */
function isJobStart(line: Line, system?: string): boolean {
  return mayBeSystemLine(line) && meaningOf(withoutLeftover(searchedText(line)), system)?.meaning === "jobStarted";
}

function nameOf({ name }: LogSection): string {
  return String(name).slice(0, LONGEST_HEADLINE).toWellFormed();
}

/**
 * Makes the report of a log that comes line by line, and tells its jobs apart. A job starts with each input, with each
 * outermost section of `gh run view --log`, and where a runner starts after a job with a verdict.
 */
export class Reporter implements Writer {
  lineCount: number = 0;
  /** The jobs that have ended, and the present one. */
  ended: readonly JobReport[] = [];
  job: JobReporter;
  private jobsInInput = 1;
  /** The outermost section, if it is a job or may turn out to be one, and the time of its heading. */
  private section: { value: LogSection; time: number } | undefined;
  /** Whether the outermost sections of this input are known to be jobs. */
  private isRun = false;

  constructor(
    private readonly createFinder?: CreateFinder,
    private readonly mostMarked: number = MOST_MARKED,
  ) {
    this.job = new JobReporter({ name: undefined, first: 0 }, 0, createFinder?.(), mostMarked);
  }

  /** A reporter at the same place in the log, for lines that are not final. */
  fork(): Reporter {
    return copyOf(this, { job: this.job.fork() });
  }

  startInput(name: string | undefined): void {
    const isFirst = this.lineCount === 0 && this.job.input.name === undefined;
    this.startJob({ name, first: this.lineCount });
    if (isFirst) this.ended = [];
    this.jobsInInput = 1;
    this.section = undefined;
    this.isRun = false;
  }

  /** A caller who has read at least the line's searched text passes that. */
  line(line: Line, newline: boolean, text?: string): void {
    if (!newline && line.text.length === 0) return;
    this.followJobs(line);
    this.job.read(line, Number(this.isRun), text);
    this.lineCount++;
  }

  report(): Report {
    return reportOfJobs([...this.ended, this.job.report()]);
  }

  private followJobs(line: Line): void {
    const outermost = line.sections[0]?.value as LogSection | undefined;
    const isSame = isSameSection(outermost, this.section?.value);
    if (this.isRun) {
      if (!outermost || isSame) return;
      this.section = { value: outermost, time: line.time };
      this.startLaterJob(nameOf(outermost));
    } else if (this.lineCount === this.job.input.first) {
      const mayBeJob = outermost?.collapsed === false && withoutLeftover(searchedText(line)) === outermost.name;
      if (mayBeJob) this.section = { value: outermost, time: line.time };
    } else if (this.section && isSame) {
      this.isRun = this.showsRun(line, this.section.time);
      if (this.isRun) this.job.name = nameOf(this.section.value);
    } else if (this.startsNextJob(line)) {
      this.startLaterJob(undefined);
    }
  }

  /** Until a job has ended, the start of another system's job is only the output of a step. */
  private startsNextJob(line: Line): boolean {
    const { steps } = this.job;
    return steps.outcome.verdict !== "unknown" && isJobStart(line, steps.hasEnded ? undefined : steps.system);
  }

  /**
   * Whether a line in an input's first section shows that to be a job of `gh`. Tags do not say which column a section
   * came from. A job holds a step with the same time as its own heading, the start of a runner, or a step of GitHub.
   */
  private showsRun(line: Line, time: number): boolean {
    const inner = line.sections[1]?.value as LogSection | undefined;
    const isColumn = inner?.collapsed === false && this.lineCount === this.job.first + 1 && line.time === time;
    return isColumn || (inner?.collapsed === true && RUN_STEP.test(String(inner.name))) || isJobStart(line);
  }

  private startLaterJob(name: string | undefined): void {
    if (++this.jobsInInput > MOST_JOBS) return;
    this.startJob(this.job.input);
    this.job.name = this.jobsInInput < MOST_JOBS ? name : `job ${MOST_JOBS} and all later jobs`;
  }

  private startJob(input: JobReport["input"]): void {
    this.ended = [...this.ended, this.job.report()];
    this.job = new JobReporter(input, this.lineCount, this.createFinder?.(), this.mostMarked);
  }
}

/** The report of a whole text. */
export function reportOfText(s: TaggedString, createFinder?: CreateFinder): Report {
  const reporter = new Reporter(createFinder);
  writeLinesOf(s, reporter);
  return reporter.report();
}

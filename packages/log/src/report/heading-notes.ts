import type { ProblemLevel, Report, StepSpan } from "./report.js";

/** What a report adds to the heading of a section. */
export interface HeadingNote {
  /** The worst level of a problem in the section or, if that starts a step, in the step. */
  level?: ProblemLevel;
  /**
   * Set if the section is only the header of a step, as GitHub's "Run …" is. The heading then shows the time of this
   * step, or none if that is NaN, and never the section's own `logDuration`.
   */
  step?: StepSpan;
}

/**
 * The notes of a report, by the index of each heading's line. Most headings have none. A step that is still running
 * has its time so far. The cost grows with the steps times the problems of a job, and not with the log.
 */
export function headingNotesOf({ jobs }: Report): ReadonlyMap<number, HeadingNote> {
  const notes = new Map<number, HeadingNote>();
  const mark = (heading: number, level: ProblemLevel): void => {
    const note = notes.get(heading);
    if (note?.level !== "error") notes.set(heading, { ...note, level });
  };
  for (const { stepSpans, problems, failedSteps } of jobs) {
    const markSteps = (line: number, level: ProblemLevel): void => {
      for (const { first, last } of stepSpans) if (first <= line && line <= last) mark(first, level);
    };
    for (const step of stepSpans) notes.set(step.first, { step });
    for (const { headings, key, level } of problems) {
      for (const heading of headings) mark(heading, level);
      markSteps(key, level);
    }
    // The line that says so may be beyond those that a report lists.
    for (const { last } of failedSteps) markSteps(last, "error");
  }
  return notes;
}

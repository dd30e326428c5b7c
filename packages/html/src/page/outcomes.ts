// What a section's heading shows at its end: a duration, and the mark of the worst problem. The page streams, so this
// is written after the section. What only the report knows is added by the page's last style, however long ago the
// section was sent.
import { headingNotesOf, type ProblemLevel, type Report } from "@tagged-string/log";
import { durationText } from "./times.js";

/** The CSS that gives an element a level. */
export const LEVEL_CSS: Record<ProblemLevel, string> = {
  error: '--level:var(--ansi-1);--sign:"✖";--holds:"Holds errors"',
  warning: '--level:var(--ansi-3);--sign:"▲";--holds:"Holds warnings"',
};

/** What is known of a section when it ends. */
export interface SectionOutcome {
  /** The index of its heading's line. */
  readonly heading: number;
  /** Whether it is only the header of a step, whose time is known later. */
  isHeader?: boolean;
  duration?: number;
  /** The worst level of a message in it. */
  worst?: ProblemLevel;
}

export function outcomeOf({ heading, isHeader, duration, worst }: SectionOutcome): string {
  const classes = ["outcome", worst, isHeader && "step", `of-${heading + 1}`].filter(Boolean).join(" ");
  const text = isHeader || duration === undefined ? "" : durationText(duration);
  return `<span class="${classes}" data-outcome>${text}</span>`;
}

/** The CSS that shows the times of steps and the levels of the report's problems. */
export function outcomeCssOf(report: Report): string {
  // A report has the last word on a message's level, but a section may hold an error that it has had to leave out.
  const unlessError = report.unlisted.error > 0 ? ":not(.error)" : "";
  let css = "";
  for (const [heading, { level, step }] of headingNotesOf(report)) {
    const selector = `.of-${heading + 1}`;
    if (level) css += `${selector}${unlessError}{${LEVEL_CSS[level]}}`;
    if (step && !Number.isNaN(step.milliseconds))
      css += `${selector}.step::after{content:"${durationText(step.milliseconds)}"}`;
  }
  return css;
}

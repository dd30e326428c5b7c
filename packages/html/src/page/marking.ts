import type { ProblemLevel } from "./problems.js";

/** The start of a numbered line as `PageLayout` writes it, after that of any sections that it heads. Text has no `<`. */
const LINE_START =
  /((?:<div class="section"><details[^>]*><summary>(?:[^<]*<\/summary>)?)*)<span class="(line [^"]*)" id="L(\d+)"/g;

/** Marks lines in a part of a page that is already written, and unfolds the sections of some headings. Both count from 0. */
export function markLines(
  html: string,
  levels: ReadonlyMap<number, ProblemLevel>,
  headings: ReadonlySet<number>,
): string {
  return html.replace(LINE_START, (_, sections: string, classes: string, number: string) => {
    const index = Number(number) - 1;
    const level = / (?:error|warning)$/.test(classes) ? undefined : levels.get(index);
    const shown = headings.has(index) ? sections.replaceAll("<details>", "<details open>") : sections;
    return `${shown}<span class="${classes}${level ? ` ${level}` : ""}" id="L${number}"`;
  });
}

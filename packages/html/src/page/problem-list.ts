import { counted, headlineOf, PROBLEM_LEVELS, type Report, type ReportedProblem } from "@tagged-string/log";
import { escapeText } from "../elements/escape.js";

function itemOf(problem: ReportedProblem): string {
  const { level, key } = problem;
  const text = escapeText(headlineOf(problem).toWellFormed()) || level;
  return `<li class="${level}"><a href="#L${key + 1}" data-text="${key + 1}">${text}</a>`;
}

/** The list that leads to a page's errors and warnings, or nothing if it would be empty. */
export function problemListOf({ found, problems, unlisted }: Report): string {
  const items = found.map(itemOf);
  const counts: string[] = [];
  if (unlisted.found > 0) items.push(`<li>${unlisted.found} less likely, not marked`);
  for (const level of PROBLEM_LEVELS) {
    const listed = problems.filter((problem) => problem.level === level);
    items.push(...listed.filter(({ origin }) => origin === "marked").map(itemOf));
    if (unlisted[level] > 0) items.push(`<li>${counted(unlisted[level], level)} more, marked below`);
    if (listed.length + unlisted[level] > 0) counts.push(counted(listed.length + unlisted[level], level));
  }
  if (counts.length === 0) return "";
  // The list scrolls, and would therefore be a stop of the Tab key in Firefox.
  return `<nav aria-label="Errors and warnings"><h2>${counts.join(", ")}</h2><ul tabindex="-1">${items.join("")}</ul></nav>`;
}

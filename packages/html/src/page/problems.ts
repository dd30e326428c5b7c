import { escapeText } from "../elements/escape.js";

export type ProblemLevel = "error" | "warning";

const LEVELS = ["error", "warning"] as const;
/** The list has this many errors and as many warnings, and this many code units of each. */
const MOST_LISTED = 1000;
const LONGEST_TEXT = 200;

function counted(count: number, level: ProblemLevel): string {
  return `${count} ${level}${count === 1 ? "" : "s"}`;
}

interface Problem {
  level: ProblemLevel;
  message: Record<string, unknown>;
  /** That of its first line. */
  number: number;
}

/** A passage that reports a problem. Its lines count from 0. */
export interface FoundProblem {
  first: number;
  last: number;
  level: ProblemLevel;
  message: string;
  file: string | undefined;
  line: number | undefined;
}

export interface FoundProblems {
  /** The likeliest cause first. */
  listed: readonly FoundProblem[];
  unlisted: number;
}

function itemOf({ level, number, message }: Problem, text: string): string {
  const { file, line, title } = message;
  const place = typeof file === "string" && typeof line === "number" ? `${file}:${line}` : file;
  const whole = [place, title, text].filter((part) => typeof part === "string" && part !== "").join(": ");
  // A copy, since a slice would keep its whole line alive.
  const start = Array.from(whole.slice(0, LONGEST_TEXT)).join("").toWellFormed();
  const shown = escapeText(whole.length > LONGEST_TEXT ? `${start}…` : start);
  return `<li class="${level}"><a href="#L${number}" data-text="${number}">${shown || level}</a>`;
}

/** Collects the errors and warnings of a page, for the list that leads to them. */
export class Problems {
  readonly #items: Record<ProblemLevel, { number: number; html: string }[]> = { error: [], warning: [] };
  readonly #counts: Record<ProblemLevel, number> = { error: 0, warning: 0 };
  /** The last problem, while none of its lines has had any text. */
  #blank: Problem | undefined;

  /** Takes the first line of a message. */
  add(level: ProblemLevel, message: Record<string, unknown>, number: number, text: () => string): void {
    this.#counts[level]++;
    this.#blank = undefined;
    if (this.#counts[level] <= MOST_LISTED) this.#list({ level, message, number }, text().trim());
  }

  /** Takes a further line of the last message. */
  goOn(text: () => string): void {
    if (!this.#blank) return;
    this.#items[this.#blank.level].pop();
    this.#list(this.#blank, text().trim());
  }

  /** The list, or nothing if it would be empty. A message within a problem that was found is listed only as that. */
  toHtml({ listed, unlisted }: FoundProblems): string {
    const counts = { ...this.#counts };
    const items = listed.map(({ first, level, message, file, line }) => {
      counts[level]++;
      return itemOf(
        { level, number: first + 1, message: file && !message.includes(file) ? { file, line } : {} },
        message,
      );
    });
    if (unlisted > 0) items.push(`<li>${unlisted} less likely, not marked`);
    for (const level of LEVELS) {
      for (const { number, html } of this.#items[level]) {
        if (listed.some(({ first, last }) => first < number && number <= last + 1)) counts[level]--;
        else items.push(html);
      }
      const more = this.#counts[level] - MOST_LISTED;
      if (more > 0) items.push(`<li>${counted(more, level)} more, marked below`);
    }
    const heading = LEVELS.flatMap((level) => (counts[level] > 0 ? counted(counts[level], level) : [])).join(", ");
    return heading && `<nav aria-label="Errors and warnings"><h2>${heading}</h2><ul>${items.join("")}</ul></nav>`;
  }

  #list(problem: Problem, text: string): void {
    this.#items[problem.level].push({ number: problem.number, html: itemOf(problem, text) });
    this.#blank = text === "" ? problem : undefined;
  }
}

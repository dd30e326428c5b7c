import { escapeText } from "../escape.js";

export type ProblemLevel = "error" | "warning";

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

/** Collects the errors and warnings of a page, for the list that leads to them. */
export class Problems {
  readonly #items: Record<ProblemLevel, string[]> = { error: [], warning: [] };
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

  /** The list, or nothing if it would be empty. */
  toHtml(): string {
    const levels = (["error", "warning"] as const).filter((level) => this.#counts[level] > 0);
    if (levels.length === 0) return "";
    const items = levels.map((level) => {
      const unlisted = this.#counts[level] - MOST_LISTED;
      return this.#items[level].join("") + (unlisted > 0 ? `<li>${counted(unlisted, level)} more, marked below` : "");
    });
    const heading = levels.map((level) => counted(this.#counts[level], level)).join(", ");
    return `<nav aria-label="Errors and warnings"><h2>${heading}</h2><ul>${items.join("")}</ul></nav>`;
  }

  #list(problem: Problem, text: string): void {
    const { level, number } = problem;
    const { file, line, title } = problem.message;
    const place = typeof file === "string" && typeof line === "number" ? `${file}:${line}` : file;
    const whole = [place, title, text].filter((part) => typeof part === "string" && part !== "").join(": ");
    // A copy, since a slice would keep its whole line alive.
    const start = Array.from(whole.slice(0, LONGEST_TEXT)).join("").toWellFormed();
    const shown = escapeText(whole.length > LONGEST_TEXT ? `${start}…` : start);
    this.#items[level].push(`<li class="${level}"><a href="#L${number}" data-text="${number}">${shown || level}</a>`);
    this.#blank = text === "" ? problem : undefined;
  }
}

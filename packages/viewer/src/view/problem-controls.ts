import { sameValue } from "@tagged-string/core/internal";
import { counted, headlineOf, PROBLEM_LEVELS, type Report } from "@tagged-string/log";
import type { LogView } from "../model/log-view.js";
import { button } from "./controls.js";
import { create, setAttributes, setText } from "./dom.js";

export interface ProblemActions {
  stepError(direction: 1 | -1): void;
  goToProblem(line: number): void;
}

/** The list has this many problems of each level. Chromium stalls on a longer one whenever the toolbar changes. */
const MOST_LISTED = 200;

interface Group {
  label: string;
  options: { value: string; label: string; disabled?: boolean }[];
}

function groupsOf({ problems }: Report): Group[] {
  return PROBLEM_LEVELS.flatMap((level) => {
    const all = problems.filter((problem) => problem.level === level);
    const options: Group["options"] = all
      .slice(0, MOST_LISTED)
      .map((problem) => ({ value: String(problem.key), label: `${problem.key + 1}: ${headlineOf(problem)}` }));
    if (all.length > MOST_LISTED)
      options.push({ value: "more", label: `${all.length - MOST_LISTED} more`, disabled: true });
    return all.length > 0 ? { label: counted(all.length, level), options } : [];
  });
}

/** The part of the toolbar that counts the errors, steps through them, and lists all problems. */
export class ProblemControls {
  readonly #errors: HTMLElement;
  readonly #count: HTMLElement;
  readonly #frame: HTMLElement;
  readonly #list: HTMLSelectElement;
  #report: Report | undefined;
  #groups: Group[] = [];
  /** The line that the list was last set to. Setting it again would undo the reader's moves in the open list. */
  #chosen: number | undefined;

  constructor(parent: HTMLElement, actions: ProblemActions) {
    this.#errors = create("span", "group errors", parent);
    this.#count = create("span", "", this.#errors);
    this.#count.role = "status";
    button(this.#errors, "↑", "Previous error", () => actions.stepError(-1));
    button(this.#errors, "↓", "Next error", () => actions.stepError(1));
    this.#frame = create("span", "problems", parent);
    this.#frame.hidden = true;
    this.#list = create("select", "", this.#frame);
    this.#list.ariaLabel = "Problems, the likeliest cause first";
    this.#list.addEventListener("change", () => actions.goToProblem(Number(this.#list.value)));
  }

  /** `line` is the one that is being read. */
  show(log: LogView | undefined, line: number | undefined): void {
    const problems = log?.model.problems;
    const count = problems?.count("error") ?? 0;
    const current = log?.currentProblem;
    const position = current?.level === "error" ? `${problems!.countBefore("error", current.key) + 1} of ` : "";
    setText(this.#count, position + counted(count, "error"));
    // The arrows must not move from under the pointer when the count gets longer.
    this.#count.style.minWidth = `${`${count} of ${counted(count, "error")}`.length}ch`;
    this.#errors.hidden = count === 0;
    if (problems?.report !== this.#report) this.#showList(problems?.report);
    // A `<select>` fires no event for the option that it has chosen, so it has none once the reader is elsewhere.
    const chosen = current?.key === line ? line : undefined;
    if (chosen !== this.#chosen) this.#list.value = String(chosen);
    this.#chosen = chosen;
    const preview = this.#list.selectedIndex < 0 ? this.#groups[0]?.options[0].label : undefined;
    setAttributes(this.#frame, { "data-text": preview });
  }

  #showList(report: Report | undefined): void {
    const groups = report ? groupsOf(report) : [];
    this.#report = report;
    if (sameValue(groups, this.#groups)) return;
    this.#groups = groups;
    this.#frame.hidden = groups.length === 0;
    this.#list.replaceChildren();
    for (const { label, options } of groups) {
      const group = Object.assign(create("optgroup", "", this.#list), { label });
      for (const option of options) Object.assign(create("option", "", group), option);
    }
    this.#list.value = String(this.#chosen);
  }
}

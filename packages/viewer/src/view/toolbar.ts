import { literalSource, sameValue } from "@tagged-string/core/internal";
import type { Progress } from "../load/progress.js";
import { create, setAttributes } from "./dom.js";

export interface ToolbarActions {
  search(pattern: RegExp | undefined): void;
  filter(pattern: RegExp | undefined): void;
  stepMatch(direction: 1 | -1): void;
  stepError(direction: 1 | -1): void;
  goTo(line: number): void;
  goToTop(): void;
  goToEnd(): void;
  foldAll(folded: boolean): void;
  toggleTimes(): void;
  toggleWrap(): void;
  closed(): void;
}

export interface ToolbarState {
  matches: string;
  /** What is filtered or searched for. It shows in the field while the reader has typed nothing there. */
  pattern: string | RegExp | undefined;
  errors: number;
  /** Those that were found, the likeliest cause first. */
  problems: readonly { first: number; message: string }[] | undefined;
  hasSections: boolean;
  /** Not set if the log has no times. */
  showsTimes: boolean | undefined;
  wraps: boolean;
  filters: boolean;
  /** The address of the raw log. */
  raw: string | undefined;
  progress: Progress | undefined;
  failure: string;
}

const PROMPT = "Search the log";

/** The search field and the buttons. A browser's own search cannot see the lines that are not in the DOM. */
export class Toolbar {
  /** The toolbar with its progress bar. It covers the bottom of the view. */
  readonly element: HTMLElement;
  readonly #controls: HTMLElement;
  readonly #actions: ToolbarActions;
  readonly #input: HTMLInputElement;
  readonly #status: HTMLElement;
  readonly #filter: HTMLButtonElement;
  readonly #errors: HTMLElement;
  readonly #errorCount: HTMLElement;
  readonly #list: HTMLSelectElement;
  #listed: ToolbarState["problems"];
  readonly #folding: HTMLElement;
  readonly #times: HTMLButtonElement;
  readonly #wrap: HTMLButtonElement;
  readonly #places: HTMLElement;
  readonly #raw: HTMLAnchorElement;
  readonly #progress: HTMLProgressElement;
  readonly #activity: HTMLElement;
  readonly #failure: HTMLElement;
  /** Whether the filter follows the search field. */
  #filters = false;

  constructor(root: ShadowRoot, actions: ToolbarActions) {
    this.#actions = actions;
    // It comes before the rows, so that Tab reaches it before their links and headings.
    const dock = create("div", "dock");
    root.prepend(dock);
    // The log around it is a live region, and a change of the toolbar is no new line.
    dock.ariaLive = "off";
    this.element = create("div", "bar", dock);
    this.#progress = create("progress", "", this.element);
    this.#progress.hidden = true;
    this.#controls = create("div", "toolbar", this.element);
    this.#controls.part.add("toolbar");
    this.#failure = create("span", "failure", this.#controls);
    this.#failure.role = "alert";

    const search = create("span", "group search", this.#controls);
    search.part.add("search");
    search.role = "search";
    this.#input = create("input", "", search);
    this.#input.placeholder = PROMPT;
    this.#input.ariaLabel = PROMPT;
    this.#input.addEventListener("input", () => this.#onInput());
    this.#input.addEventListener("keydown", (event) => this.#onKey(event));
    this.#activity = create("span", "activity", search);
    this.#status = create("output", "", search);
    button(search, "↑", "Previous match", () => actions.stepMatch(-1));
    button(search, "↓", "Next match", () => actions.stepMatch(1));
    this.#filter = button(search, "Filter", "Filter: show only the lines that match", () => this.#toggleFilter());

    this.#errors = create("span", "group errors", this.#controls);
    this.#errorCount = create("span", "", this.#errors);
    button(this.#errors, "↑", "Previous error", () => actions.stepError(-1));
    button(this.#errors, "↓", "Next error", () => actions.stepError(1));
    this.#list = create("select", "problems", this.#controls);
    this.#list.ariaLabel = "Problems, the likeliest cause first";
    this.#list.hidden = true;
    // A `<select>` fires no `change` event for the option that it already shows.
    for (const type of ["change", "click"])
      this.#list.addEventListener(type, () => actions.goTo(Number(this.#list.value)));
    this.#folding = create("span", "group folding", this.#controls);
    button(this.#folding, "Fold", "Fold all", () => actions.foldAll(true));
    button(this.#folding, "Unfold", "Unfold all", () => actions.foldAll(false));
    const looks = create("span", "group", this.#controls);
    this.#times = button(looks, "Times", "Times of the lines", actions.toggleTimes);
    this.#wrap = button(looks, "Wrap", "Wrap lines", actions.toggleWrap);
    this.#places = create("span", "group", this.#controls);
    button(this.#places, "Top", "Top of the log", actions.goToTop);
    button(this.#places, "Bottom", "Bottom of the log", actions.goToEnd);
    this.#raw = labelled(create("a", ""), "Raw", "Raw log");
    Object.assign(this.#raw, { target: "_blank", rel: "noopener noreferrer" });
  }

  get hasFocus(): boolean {
    return this.#input.matches(":focus");
  }

  /** Shows the search field, also where the host has hidden the toolbar. */
  open(): void {
    this.#controls.classList.add("searching");
    this.#input.focus({ preventScroll: true });
    this.#input.select();
  }

  /** The filter was set or ended by other means than the button. */
  noteFilter(isOn: boolean): void {
    this.#filters = isOn;
  }

  show(state: ToolbarState): void {
    const { matches, pattern, errors, problems, hasSections, showsTimes, wraps, filters, raw, failure } = state;
    this.#showProgress(state.progress);
    setText(this.#status, matches);
    this.#input.placeholder = String(pattern ?? PROMPT);
    setText(this.#failure, failure);
    // Generated content, so that a search of the page finds the log's own words alone.
    this.#errorCount.dataset.text = `${errors} error${errors === 1 ? "" : "s"}`;
    this.#errors.hidden = errors === 0;
    if (!sameValue(problems, this.#listed)) this.#showList(problems);
    this.#folding.hidden = !hasSections;
    this.#times.hidden = showsTimes === undefined;
    this.#times.ariaPressed = String(showsTimes === true);
    setAttributes(this.#raw, { href: raw });
    if (raw === undefined) this.#raw.remove();
    else if (!this.#raw.parentNode) this.#places.append(this.#raw);
    this.#wrap.ariaPressed = String(wraps);
    this.#filter.ariaPressed = String(filters || this.#filters);
  }

  #showProgress(progress: Progress | undefined): void {
    const share = progress?.share;
    setAttributes(this.#activity, { "data-text": progress?.text });
    setAttributes(this.#progress, {
      hidden: share === undefined ? "" : undefined,
      value: Number.isFinite(share) ? String(share) : undefined,
      "aria-label": progress?.text,
    });
    // A screen reader waits for the final count.
    this.#status.ariaBusy = String(share !== undefined);
  }

  #showList(problems: ToolbarState["problems"]): void {
    this.#listed = problems;
    this.#list.hidden = !problems?.length;
    this.#list.replaceChildren();
    for (const { first, message } of problems ?? []) {
      Object.assign(create("option", "", this.#list), { value: String(first), label: `${first + 1}: ${message}` });
    }
  }

  get #pattern(): RegExp | undefined {
    const { value } = this.#input;
    return value === "" ? undefined : new RegExp(literalSource(value), "i");
  }

  #onInput(): void {
    if (this.#filters) this.#actions.filter(this.#pattern);
    this.#actions.search(this.#pattern);
  }

  #toggleFilter(): void {
    this.#filters = !this.#filters;
    this.#actions.filter(this.#filters ? this.#pattern : undefined);
  }

  #onKey(event: KeyboardEvent): void {
    if (event.key === "Enter") this.#actions.stepMatch(event.shiftKey ? -1 : 1);
    if (event.key !== "Escape") return;
    this.#controls.classList.remove("searching");
    this.#input.value = "";
    if (this.#filters) this.#toggleFilter();
    this.#actions.search(undefined);
    this.#actions.closed();
  }
}

function labelled<Control extends HTMLElement>(control: Control, text: string, label: string): Control {
  control.dataset.text = text;
  control.title = label;
  control.ariaLabel = label;
  return control;
}

function button(parent: HTMLElement, text: string, label: string, onClick: () => void): HTMLButtonElement {
  const element = labelled(create("button", "", parent), text, label);
  element.addEventListener("click", () => onClick());
  return element;
}

function setText(element: HTMLElement, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}

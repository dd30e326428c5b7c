import { literalSource } from "@tagged-string/core/internal";
import type { InputState } from "../load/log-input.js";
import type { Progress } from "../load/progress.js";
import type { LogView } from "../model/log-view.js";
import type { LineSelection } from "../model/selection.js";
import { button, labelled } from "./controls.js";
import { create, setAttributes, setText } from "./dom.js";
import { LinkButton } from "./link-button.js";
import { type ProblemActions, ProblemControls } from "./problem-controls.js";

export interface ToolbarActions extends ProblemActions {
  search(pattern: RegExp | undefined): void;
  filter(pattern: RegExp | undefined): void;
  stepMatch(direction: 1 | -1): void;
  goToTop(): void;
  goToEnd(): void;
  foldAll(folded: boolean): void;
  toggleTimes(): void;
  toggleWrap(): void;
  closed(): void;
}

export interface ToolbarState {
  log: LogView | undefined;
  /** The line that is being read, unless that is the end. */
  line: number | undefined;
  selected: LineSelection | undefined;
  /** What is filtered or searched for. It shows in the field while the reader has typed nothing there. */
  pattern: string | RegExp | undefined;
  /** Not set if the log has no times. */
  showsTimes: boolean | undefined;
  wraps: boolean;
  filters: boolean;
  /** The address of the raw log. */
  raw: string | undefined;
  progress: Progress | undefined;
  input: InputState | undefined;
  failure: string;
}

/** What the reader is told of the input. Once that has ended, it is the verdict, if there is one. */
const STATES = {
  running: "Running",
  ended: "Ended",
  lost: "Connection lost",
  unreadable: "",
  passed: "Passed",
  failed: "Failed",
};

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
  readonly #problems: ProblemControls;
  readonly #link: LinkButton;
  readonly #state: HTMLElement;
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
    this.#failure = create("div", "failure", this.element);
    this.#failure.role = "alert";
    this.#progress = create("progress", "", this.element);
    this.#progress.hidden = true;
    this.#controls = create("div", "toolbar", this.element);
    this.#controls.part.add("toolbar");
    this.#state = create("span", "state", this.#controls);
    this.#state.role = "status";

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

    this.#problems = new ProblemControls(this.#controls, actions);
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
    this.#link = new LinkButton(this.#controls);
  }

  /** Whether the search field or the list has the focus, which have their own use for most keys. */
  get takesKeys(): boolean {
    return this.#controls.querySelector(":is(input,select):focus-within") !== null;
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
    const { log, pattern, showsTimes, wraps, filters, raw, failure } = state;
    this.#showProgress(state.progress);
    this.#showState(state);
    setText(this.#status, log?.search?.status() ?? "");
    this.#input.placeholder = String(pattern ?? PROMPT);
    setText(this.#failure, failure);
    this.#problems.show(log, state.line);
    this.#link.show(state.selected);
    this.#folding.hidden = log?.model.folds.isEmpty !== false;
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

  #showState({ input, log, progress }: ToolbarState): void {
    const verdict = input === "ended" ? log?.model.problems.report.outcome.verdict : undefined;
    const state = verdict && verdict !== "unknown" ? verdict : input;
    // A finished log that takes a while to load is no running job.
    const isLoading = state === "running" && progress?.isOfInput === true;
    setText(this.#state, state && !isLoading ? STATES[state] : "");
    setAttributes(this.#state, { "data-state": state });
  }

  get #pattern(): RegExp | undefined {
    const { value } = this.#input;
    return value === "" ? undefined : new RegExp(literalSource(value), "i");
  }

  #onInput(): void {
    const pattern = this.#pattern;
    this.#actions.search(pattern);
    // A filter shows the matches around the line that is being read, so there is no need to go to one.
    if (this.#filters) this.#actions.filter(pattern);
    else this.#actions.stepMatch(1);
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

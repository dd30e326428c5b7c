import type { TaggedString } from "@tagged-string/core";
import type { HtmlOptions } from "@tagged-string/html";
import { walk } from "@tagged-string/html/internal";
import { create, setAttributes } from "./dom.js";
import { boundaryNear, type Point, pointIn, wordNear } from "./text-points.js";

/** Builds the nodes for a string. No HTML is ever parsed. */
function buildNodes(s: TaggedString, options: HtmlOptions): DocumentFragment {
  const fragment = document.createDocumentFragment();
  let parent: ParentNode = fragment;
  walk(s, options, {
    open({ name, attributes }) {
      const element = document.createElement(name);
      for (const [key, value] of attributes) {
        // A Content-Security-Policy refuses the attribute, but allows the same through the CSSOM.
        if (key === "style") element.style.cssText = String(value);
        else element.setAttribute(key, value === true ? "" : value);
      }
      if (element instanceof HTMLAnchorElement)
        Object.assign(element, { target: "_blank", rel: "noopener noreferrer" });
      parent.append(element);
      parent = element;
    },
    close() {
      if (parent instanceof HTMLAnchorElement && parent.text.trim() === "") parent.ariaLabel = parent.href;
      parent = parent.parentNode!;
    },
    text: (text) => parent.append(text),
  });
  return fragment;
}

/** What a row shows. */
export interface RowContent {
  text: TaggedString;
  clock: string | undefined;
  level: string | undefined;
  /** These three are set if the line heads a section. `holds` is the worst level of a message in it. */
  folded: boolean | undefined;
  duration: string | undefined;
  holds: string | undefined;
  /** Whether the line goes on beyond `text`. */
  isCut: boolean;
  isSelected: boolean;
  /** Whether it is the line of the problem that the reader was last taken to. */
  isCurrent: boolean;
  /** Whether a filter is on, and whether the line is shown only for being near a match. */
  isFiltered: boolean;
  isContext: boolean;
}

export interface RowActions {
  toggle(line: number): void;
  select(line: number, extend: boolean): void;
  /** The keyboard has brought the focus into a line. */
  focus(line: number): void;
}

function fillOf(s: TaggedString): unknown {
  return [...s.tags({ names: ["lineFill"] })].at(0)?.value;
}

/** The nodes of one line. They are rebuilt only when it changes, which keeps a selection in them alive. */
export class RowView {
  readonly element = create("div", "row");
  readonly #toggle = create("button", "toggle", this.element);
  readonly #number = create("button", "number", this.element);
  readonly #time = create("span", "time", this.element);
  readonly text = create("span", "text", this.element);
  readonly #outcome = create("span", "outcome", this.element);
  #shown: TaggedString | undefined;

  constructor(
    readonly line: number,
    actions: RowActions,
  ) {
    this.element.dataset.line = String(line);
    this.element.part.add("line");
    setAttributes(this.#number, { "data-text": String(line + 1), "aria-label": `Line ${line + 1}` });
    this.#number.addEventListener("click", ({ shiftKey }) => actions.select(line, shiftKey));
    this.element.addEventListener("focusin", ({ target }) => {
      if ((target as Element).matches(":focus-visible")) actions.focus(line);
    });
    this.#toggle.addEventListener("click", () => actions.toggle(line));
    this.text.addEventListener("click", ({ target }) => {
      const isPlainClick = !(target as Element).closest("a") && document.getSelection()?.type !== "Range";
      if (isPlainClick && this.element.classList.contains("heading")) actions.toggle(line);
    });
  }

  show(content: RowContent, options: HtmlOptions): void {
    const { text, folded, isFiltered } = content;
    const heading = folded !== undefined;
    const classes = {
      heading,
      cut: content.isCut,
      selected: content.isSelected,
      filtered: isFiltered,
      context: content.isContext,
    };
    for (const [name, isOn] of Object.entries(classes)) this.element.classList.toggle(name, isOn);
    setAttributes(this.element, {
      "data-level": content.level,
      "data-holds": content.holds,
      "aria-current": content.isCurrent ? "true" : undefined,
    });
    setAttributes(this.#number, { "aria-pressed": String(content.isSelected) });
    setAttributes(this.#time, { "data-text": content.clock });
    setAttributes(this.#outcome, { "data-text": content.duration, hidden: heading ? undefined : "" });
    const wayBack = isFiltered ? "Show in the whole log" : undefined;
    setAttributes(this.#toggle, {
      hidden: heading || isFiltered ? undefined : "",
      title: wayBack,
      "aria-expanded": heading ? String(!folded) : undefined,
      "aria-label": heading ? text.text.slice(0, 200).trim() || "Section" : wayBack,
    });
    if (this.#shown?.equals(text) && fillOf(this.#shown) === fillOf(text)) return;
    this.text.replaceChildren(buildNodes(text, options));
    this.#shown = text;
  }

  /** Makes the next `show` rebuild the text. */
  invalidate(): void {
    this.#shown = undefined;
  }

  /** Says whether Tab stops at the line's number, and whether at its button and its links. */
  setTabStops(atNumber: boolean, atOthers: boolean): void {
    setAttributes(this.#number, { tabindex: atNumber ? "0" : "-1" });
    for (const control of [this.#toggle, ...this.text.querySelectorAll("a")]) {
      setAttributes(control, { tabindex: atOthers ? undefined : "-1" });
    }
  }

  get hasFocusedNumber(): boolean {
    return this.#number.matches(":focus");
  }

  focusNumber(): void {
    this.#number.focus({ preventScroll: true, focusVisible: true });
  }

  /** The offset in the line of a point in the row's nodes. */
  offsetOf(node: Node, offset: number): number {
    const range = document.createRange();
    range.selectNodeContents(this.text);
    const side = range.comparePoint(node, offset);
    if (side === 0) range.setEnd(node, offset);
    return this.#inWholeLine(side < 0 ? 0 : range.toString().length);
  }

  pointOf(offset: number): Point {
    return pointIn(this.text, offset);
  }

  /** The offset in the line that is nearest to a point on the screen. */
  offsetAt(x: number, y: number): number {
    return this.#inWholeLine(boundaryNear(this.text, x, y));
  }

  wordAt(x: number, y: number): [start: number, end: number] {
    return wordNear(this.text, x, y);
  }

  /** The end of a line that is cut stands for its real end. */
  #inWholeLine(offset: number): number {
    return this.element.classList.contains("cut") && offset === this.#shown?.length ? Infinity : offset;
  }
}

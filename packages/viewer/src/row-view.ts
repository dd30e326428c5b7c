import type { TaggedString } from "@tagged-string/core";
import type { HtmlOptions } from "@tagged-string/html";
import { walk } from "@tagged-string/html/internal";

export function create<Name extends keyof HTMLElementTagNameMap>(
  name: Name,
  className: string,
  parent?: ParentNode,
): HTMLElementTagNameMap[Name] {
  const element = document.createElement(name);
  element.className = className;
  parent?.append(element);
  return element;
}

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
    close: () => void (parent = parent.parentNode!),
    text: (text) => parent.append(text),
  });
  return fragment;
}

/** What a row shows. */
export interface RowContent {
  text: TaggedString;
  /** Whether the line goes on beyond `text`. */
  cut: boolean;
  clock: string | undefined;
  /** Set if the line heads a section. */
  folded: boolean | undefined;
}

/** The nodes of one line. They are rebuilt only when it changes, which keeps a selection in them alive. */
export class RowView {
  readonly element = create("div", "row");
  readonly #toggle = create("button", "toggle", this.element);
  readonly #number = create("span", "number", this.element);
  readonly #time = create("span", "time", this.element);
  readonly text = create("span", "text", this.element);
  #shown: TaggedString | undefined;

  constructor(
    readonly line: number,
    onToggle: () => void,
  ) {
    this.element.dataset.line = String(line);
    this.element.part.add("line");
    this.#number.dataset.text = String(line + 1);
    this.#toggle.addEventListener("click", onToggle);
  }

  show({ text, cut, clock, folded }: RowContent, options: HtmlOptions): void {
    this.element.classList.toggle("heading", folded !== undefined);
    this.element.classList.toggle("cut", cut);
    this.#time.dataset.text = clock ?? "";
    this.#toggle.hidden = folded === undefined;
    if (folded !== undefined) {
      this.#toggle.setAttribute("aria-expanded", String(!folded));
      this.#toggle.setAttribute("aria-label", text.text.slice(0, 200) || "Section");
    }
    if (this.#shown?.equals(text)) return;
    this.text.replaceChildren(buildNodes(text, options));
    this.#shown = text;
  }

  /** Makes the next `show` rebuild the text. */
  invalidate(): void {
    this.#shown = undefined;
  }

  /** The offset in the line of a point in the row's nodes. */
  offsetOf(node: Node, offset: number): number {
    const range = document.createRange();
    range.selectNodeContents(this.text);
    const side = range.comparePoint(node, offset);
    if (side === 0) range.setEnd(node, offset);
    const length = side < 0 ? 0 : range.toString().length;
    return this.element.classList.contains("cut") && length === this.#shown?.length ? Infinity : length;
  }
}

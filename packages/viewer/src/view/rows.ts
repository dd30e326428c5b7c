import type { HtmlOptions } from "@tagged-string/html";
import type { LogRange } from "../model/log-model.js";
import type { LogView } from "../model/log-view.js";
import { create } from "./dom.js";
import { type RowActions, RowView } from "./row-view.js";
import { selectedPart, selectedRange } from "./selection.js";

/** Keeps in the DOM the rows that are asked for, and those that hold an end of the selection or the focus. */
export class Rows {
  readonly content: HTMLElement;
  readonly views = new Map<number, RowView>();
  readonly #root: ShadowRoot;
  readonly #actions: RowActions;

  constructor(root: ShadowRoot, actions: RowActions) {
    this.#root = root;
    this.#actions = actions;
    this.content = create("div", "content ansi-log", root);
  }

  show(lines: readonly number[], log: LogView, options: HtmlOptions): void {
    const range = selectedRange(this.#root);
    const holders = [range?.startContainer, range?.endContainer, this.#root.activeElement];
    const held = holders.flatMap((node) => this.#viewOf(node)?.line ?? []);
    const wanted = new Set([...lines, ...held].filter((line) => line >= 0 && line < log.model.lineCount));
    for (const [line, view] of this.views) {
      if (wanted.has(line)) continue;
      view.element.remove();
      this.views.delete(line);
    }
    // New rows go in among the old ones, which are never moved, since that would end the selection.
    let after: HTMLElement | null = null;
    for (const line of [...wanted].sort((a, b) => b - a)) {
      const view = this.views.get(line) ?? new RowView(line, this.#actions);
      if (!this.views.has(line)) this.content.insertBefore(view.element, after);
      this.views.set(line, view);
      view.show(log.contentOf(line), options);
      after = view.element;
    }
  }

  invalidate(): void {
    for (const view of this.views.values()) view.invalidate();
  }

  clear(): void {
    this.views.clear();
    this.content.replaceChildren();
  }

  /** Selects from the start of one line to the end of another. Both must have been drawn. */
  select(first: number, last: number): void {
    const [from, to] = [this.views.get(first)?.element, this.views.get(last)?.element];
    if (from && to) document.getSelection()?.setBaseAndExtent(from, 0, to, to.childNodes.length);
  }

  selection(): LogRange | undefined {
    return selectedPart(this.#root, this.content, this.#viewOf);
  }

  readonly #viewOf = (node: Node | null | undefined): RowView | undefined => {
    const row = (node instanceof Element ? node : node?.parentElement)?.closest<HTMLElement>("[data-line]");
    return row?.parentNode === this.content ? this.views.get(Number(row.dataset.line)) : undefined;
  };
}

import type { HtmlOptions } from "@tagged-string/html";
import type { LogPosition } from "../model/log-model.js";
import type { LogView } from "../model/log-view.js";
import { create } from "./dom.js";
import { type RowActions, RowView } from "./row-view.js";
import type { Point } from "./text-points.js";

/** Keeps in the DOM the rows that are asked for, and the one that holds the focus. */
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
    const wanted = new Set(
      [...lines, this.#focused?.line ?? -1].filter((line) => line >= 0 && line < log.model.lineCount),
    );
    for (const [line, view] of this.views) {
      if (wanted.has(line)) continue;
      view.element.remove();
      this.views.delete(line);
    }
    // New rows go in among the old ones, which are never moved, since that would end the selection and the focus.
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

  get hasFocus(): boolean {
    return this.#focused !== undefined;
  }

  /** The line whose number has the focus. */
  get focusedNumber(): number | undefined {
    return this.#focused?.hasFocusedNumber ? this.#focused.line : undefined;
  }

  /** The position in the log of a point in the DOM, if that lies among the rows. */
  positionOf(node: Node, offset: number): LogPosition | undefined {
    if (node === this.content) {
      const next = this.#viewOf(node.childNodes[offset])?.line;
      return { line: next ?? (this.#viewOf(node.lastChild)?.line ?? -1) + 1, offset: 0 };
    }
    const view = this.#viewOf(node);
    // A point after the whole row stands for the position after the line's line feed.
    if (view?.element === node && offset === node.childNodes.length) return { line: view.line + 1, offset: 0 };
    return view && { line: view.line, offset: view.offsetOf(node, offset) };
  }

  /** The reverse, for a position in a row that is drawn, or just after one. */
  pointOf({ line, offset }: LogPosition): Point | undefined {
    const before = this.views.get(line - 1)?.element;
    return this.views.get(line)?.pointOf(offset) ?? (before && [before, before.childNodes.length]);
  }

  get #focused(): RowView | undefined {
    return this.#viewOf(this.#root.activeElement);
  }

  #viewOf(node: Node | null | undefined): RowView | undefined {
    const row = (node instanceof Element ? node : node?.parentElement)?.closest<HTMLElement>("[data-line]");
    return row?.parentNode === this.content ? this.views.get(Number(row.dataset.line)) : undefined;
  }
}

import { create, RowView } from "./row-view.js";
import type { LogPosition, LogRange } from "./log-model.js";

/** Browsers cap an element's height, Firefox at about 17 million pixels. A taller log scrolls in proportion. */
const MAX_HEIGHT = 15_000_000;
/** The rows kept beyond each edge, so that fast scrolling shows no gap. */
const OVERSCAN = 12;

/** What a viewport shows. */
export interface RowSource {
  readonly rowCount: number;
  readonly lineCount: number;
  lineAt(row: number): number;
  fill(view: RowView): void;
  toggle(line: number): void;
}

/** Keeps in the DOM the rows that can be seen, and those that hold an end of the selection or the focus. */
export class Viewport {
  readonly #host: HTMLElement;
  readonly #root: ShadowRoot;
  readonly #content: HTMLElement;
  readonly #probe: HTMLElement;
  readonly #views = new Map<number, RowView>();
  #rowCount = 0;

  constructor(host: HTMLElement, root: ShadowRoot) {
    this.#host = host;
    this.#root = root;
    this.#probe = create("div", "row probe", root);
    this.#content = create("div", "content ansi-log", root);
  }

  get rowHeight(): number {
    return this.#probe.getBoundingClientRect().height || 18;
  }

  get isAtEnd(): boolean {
    const { scrollTop, scrollHeight, clientHeight } = this.#host;
    return scrollHeight - clientHeight - scrollTop < 4;
  }

  /** The row at the top edge, with its fraction. */
  get topRow(): number {
    return (this.#host.scrollTop * this.#scale()) / this.rowHeight;
  }

  /** Scrolls a row to the middle, unless it can be seen. */
  scrollToRow(row: number): void {
    const visible = this.#host.clientHeight / this.rowHeight;
    if (row >= this.topRow + 1 && row <= this.topRow + visible - 2) return;
    this.#host.scrollTop = ((row - visible / 2) * this.rowHeight) / this.#scale();
  }

  resize(rowCount: number): void {
    this.#rowCount = rowCount;
    this.#content.style.height = `${Math.min(rowCount * this.rowHeight, MAX_HEIGHT)}px`;
  }

  /** Brings the rows in line with the scroll position. `also` names further lines to keep. */
  draw(source: RowSource, also: readonly number[] = []): void {
    const { rowHeight, topRow } = this;
    const { scrollTop, clientHeight } = this.#host;
    const first = Math.max(0, Math.floor(topRow) - OVERSCAN);
    const end = Math.min(
      source.rowCount,
      Math.ceil(topRow + Math.min(clientHeight, 2 * innerHeight) / rowHeight) + OVERSCAN,
    );
    const tops = new Map<number, number | undefined>();
    const range = this.#selectedRange();
    const held = [range?.startContainer, range?.endContainer, this.#root.activeElement].map(
      (node) => this.#viewOf(node)?.line,
    );
    for (const line of [...held, ...also]) if (line !== undefined && line < source.lineCount) tops.set(line, undefined);
    for (let row = first; row < end; row++) tops.set(source.lineAt(row), scrollTop + (row - topRow) * rowHeight);

    for (const [line, view] of this.#views) {
      if (tops.has(line)) continue;
      view.element.remove();
      this.#views.delete(line);
    }
    // New rows go in among the old ones, which are never moved, since that would end the selection.
    let after: HTMLElement | null = null;
    for (const line of [...tops.keys()].sort((a, b) => b - a)) {
      let view = this.#views.get(line);
      if (!view) {
        this.#views.set(line, (view = new RowView(line, () => source.toggle(line))));
        this.#content.insertBefore(view.element, after);
      }
      source.fill(view);
      view.element.style.top = `${tops.get(line) ?? -2 * rowHeight}px`;
      after = view.element;
    }
  }

  /** Keeps the width of the widest row so far, so that scrolling up and down does not undo scrolling sideways. */
  holdWidth(): void {
    const { scrollWidth, clientWidth, scrollLeft } = this.#host;
    this.#content.style.minWidth = scrollLeft > 0 && scrollWidth > clientWidth ? `${scrollWidth}px` : "";
  }

  invalidate(): void {
    for (const view of this.#views.values()) view.invalidate();
  }

  clear(): void {
    this.#views.clear();
    this.#content.replaceChildren();
  }

  /** Selects from the start of one line to the end of another. Both must have been drawn. */
  select(first: number, last: number): void {
    const [from, to] = [this.#views.get(first)?.element, this.#views.get(last)?.element];
    if (from && to) document.getSelection()?.setBaseAndExtent(from, 0, to, to.childNodes.length);
  }

  /** The selected part of the log, if there is one. */
  selection(): LogRange | undefined {
    const range = this.#selectedRange();
    const start = range && this.#positionOf(range.startContainer, range.startOffset);
    const end = range && this.#positionOf(range.endContainer, range.endOffset);
    return start && end && (start.line !== end.line || start.offset !== end.offset) ? { start, end } : undefined;
  }

  #positionOf(node: Node, offset: number): LogPosition | undefined {
    if (node === this.#content) {
      const next = this.#viewOf(node.childNodes[offset]);
      const line = next?.line ?? (this.#viewOf(node.lastChild)?.line ?? -1) + 1;
      return { line, offset: 0 };
    }
    const view = this.#viewOf(node);
    // After the whole row is after its line feed.
    if (view?.element === node && offset === node.childNodes.length) return { line: view.line + 1, offset: 0 };
    return view && { line: view.line, offset: view.offsetOf(node, offset) };
  }

  #selectedRange(): AbstractRange | undefined {
    const selection = document.getSelection();
    if (!selection?.rangeCount) return undefined;
    if (typeof selection.getComposedRanges === "function")
      return selection.getComposedRanges({ shadowRoots: [this.#root] })[0];
    // Before that method, Chromium gave each shadow root a selection, and Firefox showed through.
    const own = (this.#root as { getSelection?(): Selection }).getSelection?.() ?? selection;
    return own.rangeCount > 0 ? own.getRangeAt(0) : undefined;
  }

  #viewOf(node: Node | null | undefined): RowView | undefined {
    const row = (node instanceof Element ? node : node?.parentElement)?.closest<HTMLElement>("[data-line]");
    return row?.parentNode === this.#content ? this.#views.get(Number(row.dataset.line)) : undefined;
  }

  /** The pixels of the log to one pixel of scrolling. */
  #scale(): number {
    const height = this.#rowCount * this.rowHeight;
    const { clientHeight } = this.#host;
    return height > MAX_HEIGHT ? (height - clientHeight) / (MAX_HEIGHT - clientHeight) : 1;
  }
}

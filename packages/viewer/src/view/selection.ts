import { sameValue } from "@tagged-string/core/internal";
import type { LogPosition } from "../model/log-model.js";
import { type Ends, inOrder, type LogSelection } from "../model/selection.js";
import type { Rows } from "./rows.js";

function selectedRange(root: ShadowRoot): AbstractRange | undefined {
  const selection = document.getSelection();
  if (!selection?.rangeCount) return undefined;
  if (typeof selection.getComposedRanges === "function") return selection.getComposedRanges({ shadowRoots: [root] })[0];
  // Browsers without that method: Chromium gives each shadow root its own selection, and in Firefox the document's
  // selection reaches inside.
  const own = (root as { getSelection?(): Selection }).getSelection?.() ?? selection;
  return own.rangeCount > 0 ? own.getRangeAt(0) : undefined;
}

function isSame(a: Ends<LogPosition> | undefined, b: Ends<LogPosition> | undefined): boolean {
  return sameValue(a && inOrder(a), b && inOrder(b));
}

/** Shows the reader's selection of text as the browser's own, and takes over what the browser has changed in that. */
export class BrowserSelection {
  readonly #root: ShadowRoot;
  readonly #rows: Rows;
  readonly #selection: LogSelection;
  /** The browser's selection when it was last read or written. */
  #known: Ends<LogPosition> | undefined;

  constructor(root: ShadowRoot, rows: Rows, selection: LogSelection) {
    this.#root = root;
    this.#rows = rows;
    this.#selection = selection;
  }

  /** Takes over a change that the browser has made, for a touch, a key or a click elsewhere. */
  read(): LogSelection {
    const shown = this.#shown;
    if (!isSame(shown, this.#known)) this.#selection.text = this.#known = shown;
    return this.#selection;
  }

  /** Is called after the rows have changed. They must hold both ends of the selection. */
  write(): void {
    const { text } = this.#selection;
    if (!isSame(this.#shown, text)) {
      const [anchor, head] = text ? [text.anchor, text.head].map((end) => this.#rows.pointOf(end)) : [];
      if (anchor && head) document.getSelection()?.setBaseAndExtent(...anchor, ...head);
      else if (this.#shown) document.getSelection()?.removeAllRanges();
    }
    this.#known = this.#shown;
  }

  get #shown(): Ends<LogPosition> | undefined {
    const range = selectedRange(this.#root);
    const start = range && this.#rows.positionOf(range.startContainer, range.startOffset);
    const end = range && this.#rows.positionOf(range.endContainer, range.endOffset);
    if (!start || !end) return undefined;
    return document.getSelection()!.direction === "backward"
      ? { anchor: end, head: start }
      : { anchor: start, head: end };
  }
}

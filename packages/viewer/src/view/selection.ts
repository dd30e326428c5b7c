// Turns the browser's selection among the rows into positions in the log.
import type { LogPosition, LogRange } from "../model/log-model.js";
import type { RowView } from "./row-view.js";

export type FindView = (node: Node | null | undefined) => RowView | undefined;

export function selectedRange(root: ShadowRoot): AbstractRange | undefined {
  const selection = document.getSelection();
  if (!selection?.rangeCount) return undefined;
  if (typeof selection.getComposedRanges === "function") return selection.getComposedRanges({ shadowRoots: [root] })[0];
  // Browsers without that method: Chromium gives each shadow root its own selection, and in Firefox the document's
  // selection reaches inside.
  const own = (root as { getSelection?(): Selection }).getSelection?.() ?? selection;
  return own.rangeCount > 0 ? own.getRangeAt(0) : undefined;
}

function positionOf(node: Node, offset: number, content: Node, viewOf: FindView): LogPosition | undefined {
  if (node === content) {
    return { line: viewOf(node.childNodes[offset])?.line ?? (viewOf(node.lastChild)?.line ?? -1) + 1, offset: 0 };
  }
  const view = viewOf(node);
  // A point after the whole row stands for the position after the line's line feed.
  if (view?.element === node && offset === node.childNodes.length) return { line: view.line + 1, offset: 0 };
  return view && { line: view.line, offset: view.offsetOf(node, offset) };
}

/** The selected part of the log, if there is one. `content` holds the rows. */
export function selectedPart(root: ShadowRoot, content: Node, viewOf: FindView): LogRange | undefined {
  const range = selectedRange(root);
  const start = range && positionOf(range.startContainer, range.startOffset, content, viewOf);
  const end = range && positionOf(range.endContainer, range.endOffset, content, viewOf);
  return start && end && (start.line !== end.line || start.offset !== end.offset) ? { start, end } : undefined;
}

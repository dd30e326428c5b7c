// What the keys do while the log or one of its rows has the focus. The browser scrolls with those that are not used here.
import type { LogSelection } from "../model/selection.js";
import type { ScrollController } from "./scroll-controller.js";
import type { Viewport } from "./viewport.js";

/** How far each key moves from line to line, in lines and in screens. */
const STEPS: Readonly<Record<string, [lines: number, screens: number] | undefined>> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  PageUp: [0, -1],
  PageDown: [0, 1],
  Home: [-Infinity, 0],
  End: [Infinity, 0],
};

export interface KeyTargets {
  host: HTMLElement & { readonly lineCount: number };
  viewport: Viewport;
  scroller: ScrollController;
  selection: LogSelection;
  /** Selects lines for the reader, and tells the host page. */
  selectLines(anchor: number, head: number): void;
}

/** Moves the focus from one line's number to another's. With Shift, the lines are selected. */
function stepThroughLines({ key, shiftKey }: KeyboardEvent, targets: KeyTargets): boolean {
  const { viewport, scroller, selection } = targets;
  const focused = viewport.rows.focusedNumber;
  const step = STEPS[key];
  if (!step || (shiftKey ? selection.range : focused === undefined)) return false;
  const ends = selection.lineEnds;
  const from = [focused, ends?.head].find((line) => line !== undefined && viewport.isInView(line));
  const line = from === undefined ? viewport.lineBeingRead : viewport.lineAfter(from, ...step);
  if (line === undefined) return false;
  if (shiftKey) targets.selectLines(ends && ends.head === from ? ends.anchor : (from ?? line), line);
  scroller.goNear(line);
  viewport.rows.views.get(line)?.focusNumber();
  return true;
}

/** Acts on a key, and says whether it has. */
export function handleKey(event: KeyboardEvent, targets: KeyTargets): boolean {
  const { host, scroller, selection } = targets;
  const { key, shiftKey } = event;
  if ((event.ctrlKey || event.metaKey) && key.toLowerCase() === "a") {
    selection.text = { anchor: { line: 0, offset: 0 }, head: { line: host.lineCount, offset: 0 } };
    return true;
  }
  if (shiftKey || (key !== "Home" && key !== "End")) return !event.altKey && stepThroughLines(event, targets);
  if (targets.viewport.rows.hasFocus) host.focus({ preventScroll: true });
  if (key === "End") scroller.follow(true);
  else scroller.goToTop();
  return true;
}

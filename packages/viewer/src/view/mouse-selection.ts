// Selects text with the mouse. The browser would go by the order of the nodes, in which the toolbar and the rows that
// are kept out of view lie elsewhere than on the screen.
import type { LogPosition, LogRange } from "../model/log-model.js";
import { isBefore, type LogSelection, rangeOfLines } from "../model/selection.js";
import type { RowView } from "./row-view.js";
import type { Viewport } from "./viewport.js";

/** A drag scrolls once it is this many pixels from the top or the bottom of the element, or beyond. */
const EDGE = 4;
/** A drag beyond the lines leaves out one of which fewer pixels than this can be seen. */
const SLIVER = 4;
/** The share of its distance from the edge that it scrolls in each frame. */
const SPEED = 0.4;

function beyond(value: number, low: number, high: number): number {
  return value < low + EDGE ? value - low - EDGE : Math.max(0, value - high + EDGE);
}

/** What some clicks at a point of a row select: nothing, a word or the line. */
function unitAt(view: RowView, x: number, y: number, clicks: number): LogRange {
  const { line } = view;
  if (clicks > 2) return rangeOfLines({ first: line, last: line });
  const [start, end] = clicks === 2 ? view.wordAt(x, y) : [view.offsetAt(x, y)];
  return { start: { line, offset: start }, end: { line, offset: end ?? start } };
}

/** The same for any point. One above or below the lines that can be seen stands for their start or their end. */
function unitNear(viewport: Viewport, { clientX, clientY }: MouseEvent, clicks: number): LogRange | undefined {
  const views = viewport.rowsInView;
  if (views.length === 0) return undefined;
  const { top, bottom } = viewport.bounds;
  const y = clientY < top ? top + SLIVER : clientY >= bottom ? bottom - SLIVER : clientY;
  const view = views.find(({ element }) => element.getBoundingClientRect().bottom > y) ?? views.at(-1)!;
  return unitAt(view, clientY < top ? -Infinity : clientY >= bottom ? Infinity : clientX, y, clicks);
}

/** Follows one press of the mouse on the rows, until its button is let go. `onSelect` is called after each change, with the line that the pointer is at. */
export function selectWithMouse(
  press: MouseEvent,
  host: HTMLElement,
  viewport: Viewport,
  selection: LogSelection,
  onSelect: (line: number) => void,
): void {
  const kept: LogPosition | undefined = press.shiftKey ? selection.text?.anchor : undefined;
  const from = kept ? { start: kept, end: kept } : unitNear(viewport, press, press.detail);
  if (!from) return;
  let pointer = press;
  const select = (): void => {
    const to = unitNear(viewport, pointer, press.detail) ?? from;
    const isBack = isBefore(to.start, from.start);
    selection.text = isBack ? { anchor: from.end, head: to.start } : { anchor: from.start, head: to.end };
    onSelect(to.start.line);
  };
  const drag = new AbortController();
  const scroll = (): void => {
    if (drag.signal.aborted) return;
    const { left, right, top, bottom } = host.getBoundingClientRect();
    const x = beyond(pointer.clientX, Math.max(0, left), Math.min(innerWidth, right));
    const y = beyond(pointer.clientY, top, bottom);
    if (pointer !== press && (x !== 0 || y !== 0)) {
      host.scrollBy(SPEED * x, SPEED * y);
      select();
    }
    requestAnimationFrame(scroll);
  };
  const onMove = (event: MouseEvent): void => {
    pointer = event;
    select();
  };
  document.addEventListener("mousemove", onMove, drag);
  for (const type of ["mouseup", "contextmenu", "blur"]) {
    addEventListener(type, () => drag.abort(), { signal: drag.signal, capture: type !== "blur" });
  }
  select();
  scroll();
}

// Converts between the reader's place and the row of text at the top of the view.
import type { LogView } from "../model/log-view.js";
import type { Place, Spot, Target } from "../model/place.js";
import type { Layout } from "./layout.js";

/** The rows that show above lines which fill the view. */
const ROWS_ABOVE = 1;
/** A line that reaches this share of a row beyond an edge still counts as within the view. */
export const TOLERANCE = 0.07;

export function lastTopRow(layout: Layout, viewRows: number): number {
  return Math.max(0, layout.rows - viewRows);
}

/** The place at a row: the first line that starts in view, or else the one that fills the view. */
export function placeAt(layout: Layout, top: number, viewRows: number): Spot {
  const first = layout.lineAt(top + TOLERANCE) ?? 0;
  const next = layout.topOf(first) < top - TOLERANCE ? layout.shownFrom(first + 1) : undefined;
  const line = next !== undefined && layout.topOf(next) - top <= viewRows - 1 ? next : first;
  return [line, top - layout.topOf(line)];
}

/** The `rows` at which some lines can be seen from their start. They stay at the present `rows` if they can be there. */
function rowsFor(
  { first, last, isNear }: Target,
  rows: number,
  layout: Layout,
  viewRows: number,
  unread: number,
): number {
  const spare = viewRows - layout.rowsOf(first, last) - unread;
  const nearest = Math.min(0, Math.max(rows, -spare));
  if (Math.abs(nearest - rows) < TOLERANCE) return rows;
  if (isNear && !Number.isNaN(rows)) return nearest;
  return spare < 0 && viewRows > 2 * ROWS_ABOVE + 1 ? -ROWS_ABOVE : -Math.max(0, Math.floor(spare / 2));
}

/** The top row of a view that has a line at its spot, as nearly as that can be. */
function topRowAt([line, rows]: Spot, layout: Layout, viewRows: number): number {
  const height = layout.rowsOf(line);
  // The line may now have fewer rows than lay above the view, or the view may have shrunk.
  if (rows >= height) rows = 0;
  else if (-rows > viewRows - 1 + TOLERANCE) rows = Math.min(0, height - viewRows);
  return Math.max(0, Math.min(layout.topOf(line) + rows, lastTopRow(layout, viewRows)));
}

/** The top row of a view that shows a place. */
export function topRowFor(place: Place, log: LogView, layout: Layout, viewRows: number): number {
  const line = layout.nearest(place.line);
  if (place.following || line === undefined) return lastTopRow(layout, viewRows);
  const { target, top } = place;
  if (top && !log.filter && layout.nearest(top[0]) === top[0]) {
    const row = topRowAt(top, layout, viewRows);
    if (layout.topOf(line + 1) - row <= viewRows + TOLERANCE) return row;
  }
  const unread = target ? Math.max(0, target.last + 1 - log.model.lineCount) : 0;
  return topRowAt(
    [line, target ? rowsFor(target, place.rows, layout, viewRows, unread) : place.rows],
    layout,
    viewRows,
  );
}

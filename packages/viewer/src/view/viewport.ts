import type { HtmlOptions } from "@tagged-string/html";
import type { Lines } from "../model/lines.js";
import type { LogView } from "../model/log-view.js";
import type { Place, Target } from "../model/place.js";
import type { Reader } from "../model/reader.js";
import type { LogSelection } from "../model/selection.js";
import { Heights } from "./heights.js";
import { Layout } from "./layout.js";
import { lastTopRow, placeAt, TOLERANCE, topRowFor } from "./placing.js";
import type { RowActions, RowView } from "./row-view.js";
import { Rows } from "./rows.js";
import { Ruler } from "./ruler.js";
import { BrowserSelection } from "./selection.js";

/** Firefox keeps nothing sticky beyond about 8.9 million pixels. A taller log scrolls in proportion. */
const MAX_HEIGHT = 8_800_000;
/** The rows of text kept beyond each edge, so that fast scrolling shows no gap. */
const OVERSCAN = 12;
/** Measuring can bring more lines into view, which are measured in their turn. */
const MOST_PASSES = 4;
/** Below this many pixels, times give way to the text. */
const NARROW = 520;
/** Firefox rounds a length of millions of pixels, unless it is a multiple of this. */
const EXACT_STEP = 4096;
/** A view that is fewer pixels than this from the end is at the end. */
const NEAR_END = 4;

/** Shows the reader's place and selection in a scrolling element, and reports to them what the browser has changed. */
export class Viewport {
  readonly rows: Rows;
  readonly ruler: Ruler;
  readonly #host: HTMLElement;
  readonly #reader: Reader;
  readonly #selection: BrowserSelection;
  /** What covers the bottom of the view. */
  bar: HTMLElement | undefined;
  /** Whether the reader wants times. Until they say, the width decides. */
  wantsTimes: boolean | undefined;
  #heights: Heights | undefined;
  #layout: Layout | undefined;
  #shown: readonly Lines[] | undefined;
  /** The row of text at the top edge. */
  #topRow = 0;
  #rowHeight = 16;
  #viewHeight = 0;
  /** The scroll position after the last frame, and the element's height. Any other position means that the user has scrolled. */
  #drawn = { top: 0, left: 0, height: 0 };
  #hasScrolled = false;
  /** Whether the element has been hidden or moved since that frame, which loses the scroll position. */
  isDisplaced: boolean = false;

  constructor(host: HTMLElement, root: ShadowRoot, reader: Reader, actions: RowActions) {
    this.#host = host;
    this.#reader = reader;
    this.ruler = new Ruler(root);
    this.rows = new Rows(root, actions);
    this.#selection = new BrowserSelection(root, this.rows, reader.selection);
  }

  /** The reader's place. It takes in a scroll whose event has not come yet. */
  get place(): Place {
    this.#noteScrolling();
    return this.#reader.place;
  }

  /** The reader's selection. It takes in what the browser has changed. */
  get selection(): LogSelection {
    return this.#selection.read();
  }

  /** Whether the view has moved since it was drawn. A scroll event also follows the moves of the drawing itself. */
  get hasScrolled(): boolean {
    this.#noteScrolling();
    return this.#hasScrolled || this.isDisplaced || this.#host.scrollLeft !== this.#drawn.left;
  }

  /** Whether a log's times are shown, or nothing if it has none. */
  showsTimes(log: LogView | undefined): boolean | undefined {
    if (!this.#host.hasAttribute("timestamps") && !log?.model.hasTimes) return undefined;
    return this.wantsTimes ?? this.#host.clientWidth >= NARROW;
  }

  /** The line at the top edge. */
  get topLine(): number {
    this.#noteScrolling();
    return this.#layout?.lineAt(this.#topRow) ?? 0;
  }

  /** The line of the reader's place, or the one that is shown for it. */
  get lineBeingRead(): number | undefined {
    return this.#layout?.nearest(this.place.line);
  }

  /** The shown line that lies one line or some screens from another, or at an end for an infinite number of lines. */
  lineAfter(line: number, lines: number, screens: number): number | undefined {
    const layout = this.#layout!;
    const rows = lines > 0 ? lines * layout.rowsOf(line) : lines;
    return layout.lineAt(
      Math.max(0, Math.min(layout.topOf(line) + rows + screens * (this.#viewRows - 1), layout.rows)),
    );
  }

  /** What a place's `rows` would be for a line as it is shown now, or NaN if it is hidden. */
  rowsOf(line: number): number {
    this.#noteScrolling();
    return this.#layout?.shownFrom(line) === line ? this.#topRow - this.#layout.topOf(line) : NaN;
  }

  /** Whether a line's first row can be seen. */
  isInView(line: number): boolean {
    const row = -this.rowsOf(line);
    return row > -TOLERANCE && row < this.#viewRows - 1 + TOLERANCE;
  }

  /** The edges on the screen between which lines can be seen. */
  get bounds(): { top: number; bottom: number } {
    const top = this.#host.getBoundingClientRect().top + this.#host.clientTop;
    return { top, bottom: top + this.#viewHeight };
  }

  /** The rows of which something can be seen, in order. */
  get rowsInView(): RowView[] {
    return this.#linesNear(0).flatMap((line) => this.rows.views.get(line) ?? []);
  }

  /** Scrolls as the reader does. One row stays in view. */
  scrollByScreens(screens: number): void {
    this.#host.scrollTop += (screens * Math.max(1, Math.floor(this.#viewRows) - 1)) / this.#scale;
  }

  clear(): void {
    this.rows.clear();
    this.rows.content.style.height = "0";
    this.#heights = undefined;
    this.#layout = undefined;
    this.#shown = undefined;
    this.#topRow = 0;
    this.#drawn.top = 0;
  }

  /** Brings the rows and the scroll position in line with the log, the place and the selection. */
  draw(log: LogView | undefined, wraps: boolean, options: HtmlOptions): void {
    const { place, selection } = this;
    if (this.#host.clientHeight === 0) return;
    this.#measureView(log);
    if (!log) return;
    const { lineCount } = log.model;
    const columns = wraps ? this.ruler.columns : Infinity;
    const isReflowed = columns !== this.#heights?.columns;
    if (isReflowed) {
      this.#heights = new Heights(log.model, columns);
      this.#shown = undefined;
    }
    this.#holdWidth(wraps);
    const ends = selection.text ? [selection.text.anchor, selection.text.head] : [];
    const held = ends.map(({ line }) => Math.min(line, lineCount - 1));
    let lines: number[] = [];
    for (let pass = 0, isStale = log.shown !== this.#shown; pass < MOST_PASSES; pass++) {
      if (isStale) this.#layOut(log);
      this.#topRow = topRowFor(place, log, this.#layout!, this.#viewRows);
      lines = this.#linesNear(OVERSCAN);
      this.rows.show([...lines, ...held], log, options);
      isStale = wraps && pass < MOST_PASSES - 1 && this.#measureLines(lines);
      if (!isStale) break;
    }
    this.#position(lines, place.following);
    this.#selection.write();
    this.#endMove(place, log);
    if (isReflowed && !place.following && log.search?.currentMatch?.line === place.line) this.showSideways("match");
    this.#setTabStops(selection);
  }

  get #viewRows(): number {
    return this.#viewHeight / this.#rowHeight;
  }

  /** The rows of text to one pixel of scrolling. */
  get #scale(): number {
    const layout = this.#layout;
    if (!layout || layout.rows * this.#rowHeight <= MAX_HEIGHT) return 1 / this.#rowHeight;
    return lastTopRow(layout, this.#viewRows) / (MAX_HEIGHT - this.#viewHeight);
  }

  #noteScrolling(): void {
    const { scrollTop, scrollHeight, clientHeight } = this.#host;
    const { place } = this.#reader;
    const { top, height } = this.#drawn;
    this.isDisplaced ||= clientHeight === 0;
    if (this.isDisplaced || scrollTop === top || !this.#layout) return;
    const isAtEnd = scrollHeight - clientHeight - scrollTop < NEAR_END;
    this.#hasScrolled = true;
    this.#drawn.top = scrollTop;
    // A view that has grown beyond the end scrolls up by itself.
    if (isAtEnd && scrollTop < top && clientHeight > height) return;
    this.#topRow = scrollTop * this.#scale;
    place.scroll(
      ...placeAt(this.#layout, this.#topRow, this.#viewRows),
      isAtEnd || (place.following && scrollTop > top),
    );
  }

  /** Tells the place where a move has led. A move to several lines lasts until all of them have arrived. */
  #endMove(place: Place, { model, filter }: LogView): void {
    const { target } = place;
    const layout = this.#layout!;
    const top = placeAt(layout, this.#topRow, this.#viewRows);
    if (place.following) place.settle(...top);
    if (!target) return;
    const rows = this.#topRow - layout.topOf(target.first);
    if (target.last < model.lineCount) place.settle(target.first, rows, filter ? undefined : top);
    this.showSideways(target.sideways);
  }

  /** Scrolls to the start of the lines, or to the current match if that lies beyond an edge in a long line. */
  showSideways(sideways: Target["sideways"]): void {
    const host = this.#host;
    if (sideways === "start") host.scrollLeft = 0;
    const mark = sideways === "match" && this.rows.content.querySelector("mark.current")?.getBoundingClientRect();
    if (!mark) return;
    const { top, bottom } = this.bounds;
    const [left, right] = [mark.left, mark.right].map((x) => x - host.getBoundingClientRect().left - host.clientLeft);
    if (left < 0 || right > host.clientWidth) {
      const before = Math.max(0, (host.clientWidth - mark.width) / 2);
      host.scrollLeft = right + host.scrollLeft <= host.clientWidth ? 0 : host.scrollLeft + left - before;
    }
    if (mark.top + Math.min(mark.height, this.#rowHeight) > bottom + 1) host.scrollTop += mark.top - (top + bottom) / 2;
  }

  /** Tab stops at one line's number, and at nothing above the view, to which it would scroll back. */
  #setTabStops({ lineEnds }: LogSelection): void {
    const wanted = [this.rows.focusedNumber, lineEnds?.head, this.#layout!.nearest(this.#reader.place.line)];
    const stop = wanted.find((line) => line !== undefined && this.isInView(line)) ?? wanted.at(-1);
    const { topLine } = this;
    for (const [line, view] of this.rows.views) view.setTabStops(line === stop, line >= topLine);
  }

  #measureView(log: LogView | undefined): void {
    const host = this.#host;
    const { content } = this.rows;
    for (const element of [content, this.ruler.row]) {
      element.style.setProperty("--digits", `${String(log?.model.lineCount ?? 0).length}ch`);
      element.classList.toggle("timed", this.showsTimes(log) === true);
    }
    const rowHeight = this.ruler.fitRows();
    if (rowHeight !== this.#rowHeight) this.#shown = undefined;
    this.#rowHeight = rowHeight;
    this.bar?.classList.toggle("under-scrollbar", this.ruler.hasOverlayScrollbars);
    const barHeight = this.bar?.offsetHeight ?? 0;
    content.style.setProperty("--bar", `${barHeight}px`);
    this.#viewHeight = host.clientHeight - barHeight;
  }

  /** Keeps the width of the widest row so far, so that scrolling up and down does not undo scrolling sideways. */
  #holdWidth(wraps: boolean): void {
    const { scrollWidth, clientWidth, scrollLeft } = this.#host;
    this.rows.content.style.minWidth = !wraps && scrollLeft > 0 && scrollWidth > clientWidth ? `${scrollWidth}px` : "";
  }

  #layOut(log: LogView): void {
    this.#heights!.update();
    this.#shown = log.shown;
    this.#layout = new Layout(log.shown, this.#heights!);
    this.rows.content.style.height = `${Math.min(this.#layout.rows * this.#rowHeight, MAX_HEIGHT)}px`;
  }

  /** The lines in view, and those within some rows of it. */
  #linesNear(rows: number): number[] {
    const layout = this.#layout;
    if (!layout) return [];
    const end = this.#topRow + Math.min(this.#viewHeight, 2 * innerHeight) / this.#rowHeight + rows;
    const lines: number[] = [];
    let line = layout.lineAt(this.#topRow - rows);
    for (; line !== undefined && layout.topOf(line) < end; line = layout.shownFrom(line + 1)) lines.push(line);
    return lines;
  }

  /** Says whether any line is not as high as was thought. */
  #measureLines(lines: readonly number[]): boolean {
    const rowsOf = (line: number): number =>
      Math.round(this.rows.views.get(line)!.element.offsetHeight / this.#rowHeight);
    return lines.filter((line) => this.#heights!.measure(line, rowsOf(line) || 1)).length > 0;
  }

  #position(lines: readonly number[], following: boolean): void {
    const host = this.#host;
    const layout = this.#layout!;
    // Setting the position stops a smooth scroll, so that is done only where the layout has moved it.
    const wanted = following ? host.scrollHeight : this.#topRow / this.#scale;
    if (Math.abs(wanted - host.scrollTop) >= 1) host.scrollTop = wanted;
    const top = host.scrollTop;
    this.#drawn = { top, left: host.scrollLeft, height: host.clientHeight };
    this.#hasScrolled = false;
    this.isDisplaced = false;
    const base = top - (top % EXACT_STEP);
    const offset = Math.round(top - this.#topRow * this.#rowHeight) - base;
    for (const [line, { element }] of this.rows.views) {
      const index = lines.indexOf(line);
      const isPlaced = index >= 0;
      element.style.top = isPlaced ? `${base}px` : "";
      element.style.marginTop = isPlaced ? `${offset + layout.topOf(line) * this.#rowHeight}px` : "";
      // Each row lies over the next, whose colours and marks would otherwise hide what hangs below it.
      element.style.zIndex = String(lines.length - index);
      element.classList.toggle("parked", !isPlaced);
      element.classList.toggle("after-gap", line > 0 && layout.shownFrom(line - 1) !== line - 1);
    }
  }
}

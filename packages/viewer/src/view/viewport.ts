import type { HtmlOptions } from "@tagged-string/html";
import type { Lines } from "../model/lines.js";
import type { LogView } from "../model/log-view.js";
import { Heights } from "./heights.js";
import { Layout } from "./layout.js";
import type { RowActions } from "./row-view.js";
import { Rows } from "./rows.js";
import { Ruler } from "./ruler.js";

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

/** The reader's place: a line, and the rows of text from its top to the view's top. */
interface Place {
  line: number;
  rows: number;
}

/** Scrolls through a log. Whatever changes the layout, the reader's place stays where it is on the screen. */
export class Viewport {
  readonly rows: Rows;
  readonly ruler: Ruler;
  readonly #host: HTMLElement;
  /** What covers the bottom of the view. */
  bar: HTMLElement | undefined;
  /** Whether the reader wants times. Until they say, the width decides. */
  wantsTimes: boolean | undefined;
  #scrollCount = 0;
  #heights: Heights | undefined;
  #layout: Layout | undefined;
  #shown: readonly Lines[] | undefined;
  #place: Place = { line: 0, rows: 0 };
  /** Whether the place is the target of `goTo`. Once that line is drawn, the place is the top of the view again. */
  #isSeeking = false;
  #bookmark: { place: Place; following: boolean } | undefined;
  #following = true;
  #rowHeight = 16;
  #viewHeight = 0;
  /** The scroll position after the last frame. Any other means that the user has scrolled. */
  #drawnAt = 0;
  #drawnLeft = 0;
  #hasScrolled = false;
  /** Whether the element has been hidden or moved since that frame, which loses the scroll position. */
  isDisplaced: boolean = false;

  constructor(host: HTMLElement, root: ShadowRoot, actions: RowActions) {
    this.#host = host;
    this.ruler = new Ruler(root);
    this.rows = new Rows(root, actions);
  }

  get following(): boolean {
    this.#noteScrolling();
    return this.#following;
  }

  set following(following: boolean) {
    this.#noteScrolling();
    this.#following = following;
  }

  /** Whether the view has moved since it was drawn. A scroll event also follows the moves of the drawing itself. */
  get hasScrolled(): boolean {
    this.#noteScrolling();
    return this.#hasScrolled || this.isDisplaced || this.#host.scrollLeft !== this.#drawnLeft;
  }

  /** How often the reader has scrolled. It tells whether they have since some moment. */
  get scrollCount(): number {
    this.#noteScrolling();
    return this.#scrollCount;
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

  isInView(line: number): boolean {
    this.#noteScrolling();
    if (this.#layout?.shownFrom(line) !== line) return false;
    const row = this.#layout.topOf(line) - this.#topRow;
    const pixel = 1 / this.#rowHeight;
    return row > -pixel && row < this.#viewRows - 1 + pixel;
  }

  /** Makes a line the reader's place. It stays where it is if it can be seen, and otherwise goes to the middle. */
  goTo(line: number): void {
    const rows = this.isInView(line) ? this.#topRow - this.#layout!.topOf(line) : undefined;
    this.#place = { line, rows: rows ?? NaN };
    this.#following = false;
    this.#isSeeking = true;
    this.#bookmark = undefined;
  }

  /** Remembers the place until `goBack`, unless the reader goes to a line meanwhile. */
  leaveBookmark(): void {
    this.#bookmark = { following: this.following, place: { ...this.#place } };
  }

  goBack(): void {
    this.following = this.#bookmark?.following ?? this.following;
    this.#place = this.#bookmark?.place ?? this.#place;
    this.#bookmark = undefined;
  }

  /** The line that the reader's place is in. */
  get line(): number {
    return this.#place.line;
  }

  goToTop(): void {
    this.following = false;
    this.#place = { line: 0, rows: 0 };
  }

  /** Scrolls to the current match, if that lies beyond an edge in a long line. */
  showCurrentMatch(): void {
    const host = this.#host;
    const mark = this.rows.content.querySelector("mark.current")?.getBoundingClientRect();
    const view = host.getBoundingClientRect();
    if (mark && (mark.left < view.left || mark.right > view.right))
      host.scrollLeft += mark.left - view.left - view.width / 2;
    if (mark && mark.bottom > view.bottom - (this.bar?.offsetHeight ?? 0))
      host.scrollTop += mark.top - view.top - view.height / 2;
  }

  clear(): void {
    this.rows.clear();
    this.rows.content.style.height = "0";
    this.#heights = undefined;
    this.#layout = undefined;
    this.#shown = undefined;
    this.#place = { line: 0, rows: 0 };
    this.#bookmark = undefined;
    this.#drawnAt = 0;
  }

  /** Brings the rows in line with the log and the scroll position. `also` names further lines to keep. */
  draw(log: LogView | undefined, wraps: boolean, options: HtmlOptions, also: readonly number[]): void {
    this.#noteScrolling();
    if (this.#host.clientHeight === 0) return;
    this.#measureView(log);
    if (!log) return;
    const columns = wraps ? this.ruler.columns : Infinity;
    if (columns !== this.#heights?.columns) {
      this.#heights = new Heights(log.model, columns);
      this.#shown = undefined;
      if (this.#place.rows >= 1) this.#place.rows = 0;
    }
    this.#holdWidth(wraps);
    // A filter that is still running may not have reached the reader's line. The place is then kept until it does.
    const awaited = !this.#following && log.filter && this.#place.line >= log.decidedLines && { ...this.#place };
    let lines: number[] = [];
    for (let pass = 0, isStale = log.shown !== this.#shown; pass < MOST_PASSES; pass++) {
      if (isStale) this.#layOut(log);
      this.#settlePlace();
      lines = this.#linesInView();
      this.rows.show([...lines, ...also], log, options);
      isStale = wraps && pass < MOST_PASSES - 1 && this.#measureLines(lines);
      if (!isStale) break;
    }
    if (this.#isSeeking) this.#moveTo(this.#topRow);
    this.#isSeeking = false;
    this.#position(lines);
    if (awaited && !log.filter!.isDone) this.#place = awaited;
  }

  get #viewRows(): number {
    return this.#viewHeight / this.#rowHeight;
  }

  get #lastTopRow(): number {
    return Math.max(0, (this.#layout?.rows ?? 0) - this.#viewRows);
  }

  get #topRow(): number {
    return (this.#layout?.topOf(this.#place.line) ?? 0) + (this.#place.rows || 0);
  }

  /** The rows of text to one pixel of scrolling. */
  get #scale(): number {
    const height = (this.#layout?.rows ?? 0) * this.#rowHeight;
    return height > MAX_HEIGHT ? this.#lastTopRow / (MAX_HEIGHT - this.#viewHeight) : 1 / this.#rowHeight;
  }

  #moveTo(row: number): void {
    const line = this.#layout?.lineAt(row) ?? 0;
    this.#place = { line, rows: row - (this.#layout?.topOf(line) ?? 0) };
  }

  #noteScrolling(): void {
    const { scrollTop, scrollHeight, clientHeight } = this.#host;
    this.isDisplaced ||= clientHeight === 0;
    if (this.isDisplaced || scrollTop === this.#drawnAt) return;
    const isAtEnd = scrollHeight - clientHeight - scrollTop < NEAR_END;
    // A view that has grown scrolls up by itself, and is then still at the end.
    const following = isAtEnd || (this.#following && scrollTop > this.#drawnAt);
    if (!following || !this.#following) this.#scrollCount++;
    this.#following = following;
    this.#hasScrolled = true;
    this.#drawnAt = scrollTop;
    this.#moveTo(scrollTop * this.#scale);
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

  #settlePlace(): void {
    if (Number.isNaN(this.#place.rows)) this.#place.rows = -Math.floor(this.#viewRows / 2);
    if (this.#following || this.#topRow > this.#lastTopRow) this.#moveTo(this.#lastTopRow);
    else if (this.#topRow < 0) this.#place.rows -= this.#topRow;
  }

  #linesInView(): number[] {
    const layout = this.#layout!;
    const end = this.#topRow + Math.min(this.#viewHeight, 2 * innerHeight) / this.#rowHeight + OVERSCAN;
    const lines: number[] = [];
    let line = layout.lineAt(this.#topRow - OVERSCAN);
    for (; line !== undefined && layout.topOf(line) < end; line = layout.shownFrom(line + 1)) lines.push(line);
    return lines;
  }

  /** Says whether any line is not as high as was thought. */
  #measureLines(lines: readonly number[]): boolean {
    const rowsOf = (line: number): number =>
      Math.round(this.rows.views.get(line)!.element.offsetHeight / this.#rowHeight);
    return lines.filter((line) => this.#heights!.measure(line, rowsOf(line) || 1)).length > 0;
  }

  #position(lines: readonly number[]): void {
    const host = this.#host;
    const layout = this.#layout!;
    // Setting the position stops a smooth scroll, so that is done only where the layout has moved it.
    const wanted = this.#following ? host.scrollHeight : this.#topRow / this.#scale;
    if (Math.abs(wanted - host.scrollTop) >= 1) host.scrollTop = wanted;
    this.#drawnAt = host.scrollTop;
    this.#drawnLeft = host.scrollLeft;
    this.#hasScrolled = false;
    this.isDisplaced = false;
    const base = this.#drawnAt - (this.#drawnAt % EXACT_STEP);
    const offset = Math.round(this.#drawnAt - this.#topRow * this.#rowHeight) - base;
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

import { startSlice } from "../load/pace.js";
import type { LogRange } from "../model/log-model.js";
import type { LogView } from "../model/log-view.js";
import type { Place, Target } from "../model/place.js";
import type { Reader } from "../model/reader.js";
import type { LineMatch } from "../model/search.js";
import type { Viewport } from "./viewport.js";

/** The parts of the element that a `ScrollController` needs. */
export interface Display {
  log(): LogView | undefined;
  /** Draws at once. */
  draw(): void;
  /** Draws in the next frame. */
  schedule(): void;
  endFilter(): void;
}

/** Steps to the next or the previous match that were asked for before the search had counted far enough. */
interface Steps {
  directions: (1 | -1)[];
  /** The top line and the place's `scrollCount` at the time of the first step. */
  line: number;
  scrollCount: number;
}

function lineTarget(line: number, sideways: Target["sideways"]): Target {
  return { first: line, last: line, sideways };
}

/** Makes the moves that the reader or the host page asks for: to a line, a match, an error or the end. */
export class ScrollController {
  readonly #viewport: Viewport;
  readonly #reader: Reader;
  readonly #display: Display;
  #steps: Steps | undefined;
  /** Whether the view should still go to the first error by itself, and the error that it has gone to. */
  #isOpening = false;
  #openedAt: number | undefined;

  constructor(viewport: Viewport, reader: Reader, display: Display) {
    this.#viewport = viewport;
    this.#reader = reader;
    this.#display = display;
  }

  /** Records that the reader or the host page has chosen a position, so that the view no longer moves by itself. */
  stopAutoScroll(): void {
    this.#place.isChosen = true;
    this.#steps = undefined;
  }

  /** Is called before the log is emptied. */
  clear(): void {
    this.#steps = undefined;
    this.#isOpening = false;
    this.#openedAt = undefined;
  }

  /** Is called when the input ends. The next drawing then shows the first error, unless a position has been chosen. */
  noteEnd(): void {
    this.#isOpening = true;
  }

  /** Is called when more input comes. If the view had gone to an error by itself, it follows the end again. */
  noteWrite(): void {
    if (this.#openedAt !== undefined && this.#mayAutoScroll) this.#place.follow(true);
    this.#isOpening = false;
    this.#openedAt = undefined;
  }

  follow(following: boolean): void {
    this.stopAutoScroll();
    this.#place.follow(following);
    if (following) this.#place.awaited = undefined;
    this.#display.schedule();
  }

  goToTop(): void {
    this.follow(false);
    this.#place.awaited = undefined;
    this.#place.settle(0, 0);
    this.#viewport.showSideways("start");
  }

  /** Unfolds and scrolls to some lines, now or when the first arrives. */
  goTo(target: Target): void {
    this.stopAutoScroll();
    this.#place.awaited = target;
    this.#display.draw();
  }

  goToLine(line: number): void {
    this.goTo(lineTarget(Math.max(0, Math.floor(line)), "start"));
  }

  /** Makes a line that is shown the one that is being read, and scrolls no further than it takes to see it. */
  goNear(line: number, sideways?: "start"): void {
    this.goTo({ ...lineTarget(line, sideways), isNear: true });
  }

  /** Makes a line that the reader has clicked the one that is being read, just where it is. */
  stayAt(line: number): void {
    this.follow(false);
    if (this.#viewport.isInView(line)) this.#place.settle(line, this.#viewport.rowsOf(line));
  }

  goToProblem(line: number): void {
    this.#display.log()!.visited = line;
    this.goToLine(line);
  }

  /** Starts a search afresh, or ends it. The counting is left for later. */
  setSearch(pattern: string | RegExp | undefined): void {
    if (pattern !== undefined) this.stopAutoScroll();
    this.#reader.search = pattern;
    this.#display.log()?.search?.restart();
    this.#display.schedule();
  }

  /** Starts, changes or ends a filter. Its work is left for later. */
  setFilter(pattern: string | RegExp | undefined, context: number): void {
    const place = this.#place;
    const log = this.#display.log();
    const wasOn = this.#reader.filter !== undefined;
    if (pattern !== undefined) this.stopAutoScroll();
    // The end of a filter's lines is not the end of the log.
    place.follow(place.following && !(wasOn && place.hasScrolledToEnd));
    // The reader's place may lie in a section that only the filter showed.
    if (pattern === undefined && wasOn && !place.following) log?.model.folds.reveal(place.line);
    this.#reader.filter = pattern === undefined ? undefined : { pattern, context };
    log?.invalidate();
    this.#display.schedule();
  }

  /** Goes to the next or the previous match at once, however much has to be searched for that. */
  stepMatch(direction: 1 | -1): LogRange | undefined {
    const log = this.#display.log();
    log?.advance();
    const match = log?.search?.step(direction, this.#viewport.topLine);
    if (!match) return undefined;
    const { line, start, end } = match;
    this.goTo(lineTarget(line, "match"));
    return { start: { line, offset: start }, end: { line, offset: end } };
  }

  /** Goes there once the search has counted far enough, unless the reader has gone elsewhere by then. It starts
   * from the view if the reader has left the current match. */
  stepMatchSoon(direction: 1 | -1): void {
    const { scrollCount } = this.#place;
    const search = this.#display.log()?.search;
    const current = search?.currentMatch;
    if (current && !this.#steps && !this.#isNear(current.line)) search.restart();
    if (this.#steps?.scrollCount !== scrollCount)
      this.#steps = { directions: [], line: this.#viewport.topLine, scrollCount };
    this.#steps.directions.push(direction);
    this.#display.draw();
  }

  /** The first step of a script goes to the likeliest cause, also if the log has opened there. */
  stepError(direction: 1 | -1, isByScript: boolean): number | undefined {
    const viewport = this.#viewport;
    const log = this.#display.log();
    if (log && isByScript && log.visited === this.#openedAt) log.visited = undefined;
    this.#openedAt = undefined;
    const from = this.#place.following || this.#mayAutoScroll ? 0 : viewport.topLine;
    const line = log?.errorAfter(direction, from, (each) => this.#isNear(each));
    if (line !== undefined) this.goToProblem(line);
    return line;
  }

  /** Searches for one slice of time, and then makes the moves that waited for the search or for their lines. */
  catchUp(): void {
    const log = this.#display.log();
    const place = this.#place;
    if (!log) {
      this.#steps = undefined;
      return;
    }
    const match = this.#search(log);
    if (match) place.awaited = lineTarget(match.line, "match");
    if (this.#isOpening && this.#mayAutoScroll && !this.#viewport.selection.range) {
      log.visited = this.#openedAt = log.firstError;
      if (log.visited !== undefined) place.awaited = lineTarget(log.visited, "start");
    }
    this.#isOpening = false;
    if (place.awaited && place.awaited.first < log.decidedLines) this.#arrive(log, place.awaited);
  }

  get #place(): Place {
    return this.#viewport.place;
  }

  /** Whether the reader is still at a line, so that a step goes on from there and not from the top of the view. */
  #isNear(line: number): boolean {
    return line === this.#place.line || this.#viewport.isInView(line);
  }

  get #mayAutoScroll(): boolean {
    const { search, filter, selection } = this.#reader;
    const { isChosen, awaited } = this.#place;
    return !isChosen && !awaited && !search && !filter && !selection.lines;
  }

  /** Gives the match that the waiting steps have led to, if any could be made. */
  #search(log: LogView): LineMatch | undefined {
    log.advance(startSlice());
    const { search } = log;
    if (!search || this.#steps?.scrollCount !== this.#place.scrollCount) this.#steps = undefined;
    if (!search || !this.#steps) return undefined;
    const { directions, line } = this.#steps;
    let match: LineMatch | undefined;
    while (directions.length > 0 && search.canStep(directions[0], line)) match = search.step(directions.shift()!, line);
    if (directions.length === 0) this.#steps = undefined;
    return match;
  }

  #arrive(log: LogView, target: Target): void {
    const { first, last } = target;
    this.#place.awaited = undefined;
    this.#place.goTo(target, this.#viewport.rowsOf(first));
    if (log.filter && !log.shown.some(({ start, end }) => start <= first && last < end)) this.#display.endFilter();
    log.model.folds.reveal(first, last);
    log.invalidate();
  }
}

import { checkInteger } from "@tagged-string/core/internal";
import { startSlice } from "../load/pace.js";
import type { LogRange } from "../model/log-model.js";
import type { LineSelection, LogView, ViewSettings } from "../model/log-view.js";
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
  /** The top line and the viewport's `scrollCount` at the time of the first step. */
  line: number;
  scrollCount: number;
}

/** Decides where the view goes: to a line, a match, an error or the end. */
export class ScrollController {
  readonly #viewport: Viewport;
  readonly #settings: ViewSettings;
  readonly #display: Display;
  /** A line that was asked for and has not arrived. */
  #awaited: number | undefined;
  /** The line at which a range selection starts. */
  #selectedFrom = 0;
  #steps: Steps | undefined;
  /**
   * The viewport's `scrollCount` when this log began. It is unset once the reader or the host page has chosen a
   * position.
   */
  #autoScrollSince: number | undefined = 0;
  /** Whether the view should still jump to the first error by itself, and the error that it has jumped to. */
  #isOpening = false;
  #openedAt: number | undefined;

  constructor(viewport: Viewport, settings: ViewSettings, display: Display) {
    this.#viewport = viewport;
    this.#settings = settings;
    this.#display = display;
  }

  /** Records that the reader or the host page has chosen a position, so that the view no longer jumps by itself. */
  stopAutoScroll(): void {
    this.#autoScrollSince = undefined;
    this.#steps = undefined;
  }

  /**
   * Is called before the log is emptied. The selected lines and the chosen position are forgotten, unless the log had
   * no lines: they were then set for the log that is to come.
   */
  clear(hadLines: boolean): void {
    if (hadLines) {
      this.selectLines(undefined);
      this.#viewport.following = true;
      this.#autoScrollSince = this.#viewport.scrollCount;
    }
    this.#steps = undefined;
    this.#isOpening = false;
    this.#openedAt = undefined;
  }

  /** Is called when the input ends. The next drawing then shows the first error, unless a position has been chosen. */
  noteEnd(): void {
    this.#isOpening = true;
  }

  /** Is called when more input comes. If the view had jumped to an error by itself, it follows the end again. */
  noteWrite(): void {
    if (this.#openedAt !== undefined && this.#mayAutoScroll) this.#viewport.following = true;
    this.#isOpening = false;
    this.#openedAt = undefined;
  }

  follow(following: boolean): void {
    this.stopAutoScroll();
    this.#viewport.following = following;
    if (following) this.#awaited = undefined;
    this.#display.schedule();
  }

  goToTop(): void {
    this.stopAutoScroll();
    this.#awaited = undefined;
    this.#viewport.goToTop();
    this.#display.schedule();
  }

  /** Unfolds and scrolls to a line, now or when it arrives. */
  goTo(line: number): void {
    this.stopAutoScroll();
    this.#awaited = line;
    this.#display.draw();
  }

  selectLines(lines: LineSelection | null | undefined): void {
    const old = this.#settings.selection;
    const ends = lines ? [lines.first, lines.last].map((line) => checkInteger("A line", line, 0)) : [];
    const selection = lines ? Object.freeze({ first: Math.min(...ends), last: Math.max(...ends) }) : undefined;
    // A host that keeps the selection in its URL hands it straight back, which must not move the view.
    if (selection?.first === old?.first && selection?.last === old?.last) return;
    this.#settings.selection = selection;
    this.#selectedFrom = selection?.first ?? 0;
    this.#awaited = undefined;
    if (selection) this.goTo(selection.first);
    else this.#display.schedule();
  }

  /** The reader has clicked a line's number, with Shift if `extend` is set. */
  clickLine(line: number, extend: boolean): void {
    const old = this.#settings.selection;
    if (!extend || !old) this.#selectedFrom = line;
    const [first, last] = [this.#selectedFrom, line].sort((a, b) => a - b);
    const isUndone = !extend && old?.first === line && old.last === line;
    this.#settings.selection = isUndone ? undefined : Object.freeze({ first, last });
    this.follow(false);
  }

  /** Starts a search afresh, or ends it. The counting is left for later. */
  setSearch(pattern: string | RegExp | undefined): void {
    if (pattern !== undefined) this.stopAutoScroll();
    this.#settings.search = pattern;
    this.#display.log()?.search?.restart();
    this.#display.schedule();
  }

  /** Starts or ends a filter. Its work is left for later. */
  setFilter(pattern: string | RegExp | undefined, context: number): void {
    const viewport = this.#viewport;
    if (pattern !== undefined) this.stopAutoScroll();
    if (pattern !== undefined && !this.#settings.filter) viewport.leaveBookmark();
    if (pattern === undefined && this.#settings.filter) {
      viewport.goBack();
      // The reader's place may lie in a section that only the filter showed.
      if (!viewport.following) this.#display.log()?.model.folds.reveal(viewport.line);
    }
    this.#settings.filter = pattern === undefined ? undefined : { pattern, context };
    this.#display.log()?.invalidate();
    this.#display.schedule();
  }

  /** Goes to the next or the previous match at once, however much has to be searched for that. */
  stepMatch(direction: 1 | -1): LogRange | undefined {
    const log = this.#display.log();
    log?.advance();
    const match = log?.search?.step(direction, this.#viewport.topLine);
    if (!match) return undefined;
    const { line, start, end } = match;
    this.goTo(line);
    this.#viewport.showCurrentMatch();
    return { start: { line, offset: start }, end: { line, offset: end } };
  }

  /** Goes there once the search has counted far enough, unless the reader has gone elsewhere by then. */
  stepMatchSoon(direction: 1 | -1): void {
    const { topLine: line, scrollCount } = this.#viewport;
    if (this.#steps?.scrollCount !== scrollCount) this.#steps = { directions: [], line, scrollCount };
    this.#steps.directions.push(direction);
    this.#display.draw();
  }

  stepError(direction: 1 | -1): number | undefined {
    const viewport = this.#viewport;
    const from = viewport.following || this.#mayAutoScroll ? 0 : viewport.topLine;
    const line = this.#display.log()?.stepError(direction, from, (each) => viewport.isInView(each));
    if (line !== undefined) this.goTo(line);
    return line;
  }

  /** Like `stepError`, but it skips the error that the log opened at, which the reader has already seen. */
  stepSeenError(direction: 1 | -1): void {
    const opened = this.#openedAt;
    if (opened !== undefined && this.#viewport.isInView(opened)) this.#display.log()!.visitError(opened);
    this.#openedAt = undefined;
    this.stepError(direction);
  }

  /**
   * Searches for one slice of time, and then makes the moves that waited for the search. Says whether one led to a
   * match.
   */
  catchUp(): boolean {
    const log = this.#display.log();
    if (!log) {
      this.#steps = undefined;
      return false;
    }
    const match = this.#search(log);
    if (match) this.#awaited = match.line;
    if (this.#isOpening && this.#mayAutoScroll && !this.#viewport.rows.selection()) {
      this.#awaited = this.#openedAt = log.firstError;
    }
    this.#isOpening = false;
    if (this.#awaited !== undefined && this.#awaited < log.decidedLines) this.#arrive(log, this.#awaited);
    return match !== undefined;
  }

  get #mayAutoScroll(): boolean {
    const { search, filter, selection } = this.#settings;
    return (
      this.#autoScrollSince === this.#viewport.scrollCount &&
      !search &&
      !filter &&
      !selection &&
      this.#awaited === undefined
    );
  }

  /** Gives the match that the waiting steps have led to, if any could be made. */
  #search(log: LogView): LineMatch | undefined {
    log.advance(startSlice());
    const { search } = log;
    if (!search || this.#steps?.scrollCount !== this.#viewport.scrollCount) this.#steps = undefined;
    if (!search || !this.#steps) return undefined;
    const { directions, line } = this.#steps;
    let match: LineMatch | undefined;
    while (directions.length > 0 && search.canStep(directions[0], line)) match = search.step(directions.shift()!, line);
    if (directions.length === 0) this.#steps = undefined;
    return match;
  }

  #arrive(log: LogView, line: number): void {
    this.#awaited = undefined;
    if (log.filter && !log.shown.some(({ start, end }) => start <= line && line < end)) this.#display.endFilter();
    log.model.folds.reveal(line);
    log.invalidate();
    this.#viewport.goTo(Math.max(0, Math.floor(line)));
  }
}

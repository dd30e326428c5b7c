import { checkInteger } from "@tagged-string/core/internal";
import type { LogRange } from "./log-model.js";
import type { LineSelection, LogView, Wishes } from "./log-view.js";
import type { Viewport } from "./viewport.js";

/** What a guide needs of the element. */
export interface Display {
  log(): LogView | undefined;
  /** Draws at once. */
  draw(): void;
  /** Draws in the next frame. */
  schedule(): void;
  endFilter(): void;
}

/** Decides where the view goes: to a line, a match, an error or the end. */
export class Guide {
  readonly #viewport: Viewport;
  readonly #wishes: Wishes;
  readonly #display: Display;
  /** A line that was asked for and has not arrived. */
  #awaited: number | undefined;
  /** The line at which a range selection starts. */
  #selectedFrom = 0;

  constructor(viewport: Viewport, wishes: Wishes, display: Display) {
    this.#viewport = viewport;
    this.#wishes = wishes;
    this.#display = display;
  }

  follow(following: boolean): void {
    this.#viewport.following = following;
    if (following) this.#awaited = undefined;
    this.#display.schedule();
  }

  /** Unfolds and scrolls to a line, now or when it arrives. */
  goTo(line: number): void {
    this.#awaited = line;
    this.#display.draw();
  }

  selectLines(lines: LineSelection | null | undefined): void {
    const old = this.#wishes.selection;
    const ends = lines ? [lines.first, lines.last].map((line) => checkInteger("A line", line, 0)) : [];
    const selection = lines ? Object.freeze({ first: Math.min(...ends), last: Math.max(...ends) }) : undefined;
    // A host that keeps the selection in its URL hands it straight back, which must not move the view.
    if (selection?.first === old?.first && selection?.last === old?.last) return;
    this.#wishes.selection = selection;
    this.#selectedFrom = selection?.first ?? 0;
    this.#awaited = undefined;
    if (selection) this.goTo(selection.first);
    else this.#display.schedule();
  }

  /** The reader has clicked a line's number, with Shift if `extend` is set. */
  clickLine(line: number, extend: boolean): void {
    const old = this.#wishes.selection;
    if (!extend || !old) this.#selectedFrom = line;
    const [first, last] = [this.#selectedFrom, line].sort((a, b) => a - b);
    const isUndone = !extend && old?.first === line && old.last === line;
    this.#wishes.selection = isUndone ? undefined : Object.freeze({ first, last });
    this.follow(false);
  }

  setFilter(pattern: string | RegExp | undefined, context: number): void {
    const viewport = this.#viewport;
    if (pattern !== undefined && !this.#wishes.filter) viewport.leaveBookmark();
    if (pattern === undefined && this.#wishes.filter) {
      viewport.goBack();
      // The reader's place may lie in a section that only the filter showed.
      if (!viewport.following) this.#display.log()?.model.folds.reveal(viewport.line);
    }
    this.#wishes.filter = pattern === undefined ? undefined : { pattern, context };
    this.#display.log()?.invalidate();
    this.#display.schedule();
  }

  stepMatch(direction: 1 | -1): LogRange | undefined {
    const match = this.#display.log()?.search?.step(direction, this.#viewport.topLine);
    if (!match) return undefined;
    const { line, start, end } = match;
    this.goTo(line);
    this.#viewport.showCurrentMatch();
    return { start: { line, offset: start }, end: { line, offset: end } };
  }

  stepError(direction: 1 | -1): number | undefined {
    const viewport = this.#viewport;
    const line = this.#display
      .log()
      ?.stepError(direction, viewport.following ? 0 : viewport.topLine, (each) => viewport.isInView(each));
    if (line !== undefined) this.goTo(line);
    return line;
  }

  /** Makes the moves that were waiting for lines. It comes before each drawing. */
  catchUp(): void {
    const log = this.#display.log();
    if (log && this.#awaited !== undefined && this.#awaited < log.model.lineCount) this.#arrive(log, this.#awaited);
  }

  #arrive(log: LogView, line: number): void {
    this.#awaited = undefined;
    if (log.filter && !log.shown.some(({ start, end }) => start <= line && line < end)) this.#display.endFilter();
    log.model.folds.reveal(line);
    log.invalidate();
    this.#viewport.goTo(Math.max(0, Math.floor(line)));
  }
}

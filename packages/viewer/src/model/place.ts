import type { LineSelection } from "./selection.js";

/** Lines to bring into view. */
export interface Target extends LineSelection {
  /** What has to be seen of a line that is wider than the view. Without it, the view does not move sideways. */
  sideways?: "start" | "match";
  /** Whether the view moves only as far as it must. Otherwise lines that cannot be seen go to the middle. */
  isNear?: boolean;
}

/** A line, and the rows of text from its top down to the top of the view. */
export type Spot = readonly [line: number, rows: number];

/**
 * The line that is being read, and where it is on the screen. Only a move changes it. Folding, filtering, wrapping and
 * resizing do not, so the view shows the nearest line while this one is hidden, and comes back to it afterwards.
 */
export class Place {
  #line = 0;
  #rows = 0;
  #top: Spot | undefined;
  #following = true;
  #hasScrolledToEnd = false;
  #scrollCount = 0;
  #target: Target | undefined;
  /** Lines that were asked for and have not arrived. */
  awaited: Target | undefined;
  /** Whether the reader or the host page has chosen a place in this log. The view then no longer moves by itself. */
  isChosen: boolean = false;

  get line(): number {
    return this.#line;
  }

  /** The rows of text from the top of the line down to the top of the view. It is negative for a line below that. */
  get rows(): number {
    return this.#rows;
  }

  /** After a move to a line, the first line in view. It is kept there too, as long as both can be seen. */
  get top(): Spot | undefined {
    return this.#top;
  }

  /** Whether the end of the log is being read. `line` is then the first in view. */
  get following(): boolean {
    return this.#following;
  }

  /** Whether it follows only because the reader has scrolled to the end of the lines that are shown. */
  get hasScrolledToEnd(): boolean {
    return this.#hasScrolledToEnd;
  }

  /** How often the reader has scrolled. It tells whether they have since some moment. */
  get scrollCount(): number {
    return this.#scrollCount;
  }

  /** Set from `goTo` until those lines are in view. */
  get target(): Target | undefined {
    return this.#target;
  }

  /** The reader has scrolled. */
  scroll(line: number, rows: number, following: boolean): void {
    if (!following || !this.#following) {
      this.#scrollCount++;
      this.#hasScrolledToEnd = following;
      this.isChosen = true;
    }
    this.#following = following;
    this.settle(line, rows);
  }

  /** Makes the first of some lines the one that is being read. `rows` says where it is now, or is NaN if it is hidden. */
  goTo(target: Target, rows: number): void {
    this.follow(false);
    this.settle(target.first, rows);
    this.#target = target;
  }

  follow(following: boolean): void {
    this.#following = following;
    this.#hasScrolledToEnd = false;
    if (following) this.#target = undefined;
  }

  /** Records where a move has ended. */
  settle(line: number, rows: number, top?: Spot): void {
    this.#top = top;
    this.#line = line;
    this.#rows = rows;
    this.#target = undefined;
  }

  /** Forgets all, for another log. */
  reset(): void {
    this.follow(true);
    this.settle(0, 0);
    this.awaited = undefined;
    this.isChosen = false;
  }
}

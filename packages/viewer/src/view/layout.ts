import { firstIndex } from "@tagged-string/core/internal";
import type { Lines } from "../model/lines.js";
import type { Heights } from "./heights.js";

/** Where the lines that are shown lie, counted in rows of text from the top. */
export class Layout {
  readonly rows: number;
  readonly #shown: readonly Lines[];
  readonly #heights: Heights;
  readonly #tops: number[] = [];

  /** The stretches are in order, and none is empty. */
  constructor(shown: readonly Lines[], heights: Heights) {
    this.#shown = shown;
    this.#heights = heights;
    let top = 0;
    for (const { start, end } of shown) {
      this.#tops.push(top);
      top += heights.before(end) - heights.before(start);
    }
    this.rows = top;
  }

  /** The first line that is shown, from one on. */
  shownFrom(line: number): number | undefined {
    const stretch = this.#shown[this.#indexOf(line)] as Lines | undefined;
    return stretch && Math.max(stretch.start, line);
  }

  /** A line if it is shown, or else the last one above it that is, such as its heading, or else the first of all. */
  nearest(line: number): number | undefined {
    const index = this.#indexOf(line);
    const [before, from] = [this.#shown[index - 1], this.#shown[index]] as (Lines | undefined)[];
    return from && from.start <= line ? line : before ? before.end - 1 : from?.start;
  }

  /** The rows that the shown lines from one to another take. */
  rowsOf(first: number, last: number = first): number {
    return this.topOf(last + 1) - this.topOf(first);
  }

  /** The top of a line or, if that is hidden, of the next that is shown. */
  topOf(line: number): number {
    const index = this.#indexOf(line);
    if (index === this.#shown.length) return this.rows;
    const { start } = this.#shown[index];
    return this.#tops[index] + this.#heights.before(Math.max(start, line)) - this.#heights.before(start);
  }

  /** The line at a row, or the nearest to it. */
  lineAt(row: number): number | undefined {
    if (this.#shown.length === 0) return undefined;
    const index = Math.max(0, firstIndex(this.#tops.length, (at) => this.#tops[at] > row) - 1);
    const { start, end } = this.#shown[index];
    const wanted = this.#heights.before(start) + row - this.#tops[index];
    return start + firstIndex(end - start - 1, (at) => this.#heights.before(start + at + 1) > wanted);
  }

  #indexOf(line: number): number {
    return firstIndex(this.#shown.length, (index) => this.#shown[index].end > line);
  }
}

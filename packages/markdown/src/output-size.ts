import type { TaggedString } from "@tagged-string/core";
import { shownTableOf } from "@tagged-string/core/internal";
import { Budget, bytesOf, TAG_BYTES } from "@tagged-string/layout/internal";

/** The Markdown is held in pieces, and again as one string once it is read. */
const COPIES = 2;

/** Keeps the Markdown that is written for a text within the `documentSize` limit. */
export class OutputSize {
  readonly budget = new Budget();
  readonly #bytesAUnit: number;

  constructor(s: TaggedString) {
    const bytes = bytesOf(s.text);
    this.#bytesAUnit = bytes > s.length ? 2 : 1;
    this.budget.keep(bytes + TAG_BYTES * shownTableOf(s).size);
    // The Markdown is at least as long as the text.
    this.budget.check(COPIES * bytes);
  }

  /** Counts some code units of Markdown. */
  add(length: number): void {
    this.budget.keep(COPIES * this.#bytesAUnit * length);
  }
}

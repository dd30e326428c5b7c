import { CR } from "../ascii.js";

/**
 * Tells whether a file was saved with CRLF. Where a record goes on in the next, its last carriage return is then no
 * output, and must not write the one over the other. That is so while every record has ended in CRLF, once a whole
 * line has: a progress bar's first frames do too.
 */
export class SavedReturns {
  #lines = 0;
  #isPossible = true;
  #afterReturn = false;
  #isHeld = false;

  /** A record starts a line, and does not go on with one. */
  startLine(): void {
    this.#lines++;
  }

  /** Takes a part of a record without its line feed, and says whether it ends in a return that may be the file's. */
  read(bytes: Uint8Array, start: number, end: number, isLast: boolean): boolean {
    if (!this.#isPossible) return false;
    if (end > start) this.#afterReturn = bytes[end - 1] === CR;
    const afterReturn = this.#afterReturn;
    if (isLast) {
      this.#isPossible = afterReturn;
      this.#afterReturn = false;
    }
    return afterReturn && this.#lines > 1;
  }

  /** Notes that such a return ended a chunk, and was not handed on. */
  hold(): void {
    this.#isHeld = true;
  }

  /** Whether one was held. */
  release(): boolean {
    const wasHeld = this.#isHeld;
    this.#isHeld = false;
    return wasHeld;
  }
}

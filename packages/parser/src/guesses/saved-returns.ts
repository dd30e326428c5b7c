import { byteOf, CR } from "@tagged-string/log";
import { EvidenceCount } from "./evidence-count.js";

/** After a record without a carriage return, this many lines with one are needed. */
const BOUND = 8;

/**
 * Guesses whether a file was saved with CRLF. If so, the carriage return at the end of a record is not the program's,
 * and must not make the next record overwrite this one. A whole line that ends in a return is evidence for it, and any
 * record without one is evidence against. A part of a line proves nothing, since the frames of a progress bar end in a
 * return too. The first line has no evidence before it, so its return counts as the file's unless it has a percent
 * sign.
 */
export class SavedReturns {
  readonly #evidence = new EvidenceCount(BOUND);
  /** Whether the last record ended in a return. */
  #hadReturn = false;
  #lines = 0;
  #mayBeFirstBar = false;
  #afterReturn = false;
  #isHeld = false;

  /** A record starts a line, and does not go on with one. */
  startLine(): void {
    this.#lines++;
    if (this.#hadReturn) this.#evidence.add(1);
  }

  /** Takes a part of a record without its line feed, and says whether it ends in a return that may be the file's. */
  read(bytes: Uint8Array, start: number, end: number, isLast: boolean): boolean {
    if (end > start) this.#afterReturn = bytes[end - 1] === CR;
    const afterReturn = this.#afterReturn;
    const isFirst = this.#lines === 1 && this.#evidence.lead === 0;
    if (isFirst) this.#mayBeFirstBar ||= bytes.subarray(start, end).includes(byteOf("%"));
    if (isLast) {
      if (!afterReturn) this.#evidence.lead = 1 - BOUND;
      this.#hadReturn = afterReturn;
      this.#afterReturn = false;
    }
    return afterReturn && (isFirst ? !this.#mayBeFirstBar : this.#evidence.lead > 0);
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

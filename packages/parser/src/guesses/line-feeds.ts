import type { Warn } from "../warnings.js";
import { EvidenceCount } from "./evidence-count.js";

const BOUND = 8;
const LEAST_LEAD = 2;
/** The weight of one bare line feed. Two of them outweigh any number of lines that ended in CR LF. */
const STEP = -BOUND / 2;

/**
 * Guesses what a line feed does in a recording. On a terminal it keeps the column, and programs that draw rely on that.
 * But a file may have lost its carriage returns, and would then show as a staircase. Each line that ends in CR LF is
 * evidence that line feeds keep the column. Each that ends in a bare line feed, without any move of the cursor, is
 * evidence that they do not.
 */
export class LineFeeds {
  readonly #evidence = new EvidenceCount(BOUND);
  readonly #warn: Warn;
  /** What has come since the last line feed. */
  #hasReturned = false;
  #hasMoved = false;

  constructor(warn: Warn) {
    this.#warn = warn;
  }

  noteReturn(): void {
    this.#hasReturned = true;
  }

  noteMove(): void {
    this.#hasMoved = true;
  }

  /** Takes a line feed in a column, and says whether it stays there. */
  keepsColumn(column: number): boolean {
    const evidence = this.#evidence;
    const keeps = evidence.lead >= LEAST_LEAD;
    if (column === 0 && this.#hasReturned) evidence.add(1);
    else if (column > 0 && !this.#hasReturned && !this.#hasMoved) evidence.add(STEP);
    if (evidence.lead === -BOUND) {
      this.#warn("lostReturns", "the recording lacks carriage returns, so its line feeds are taken to start lines");
    }
    this.#hasReturned = false;
    this.#hasMoved = false;
    return keeps;
  }
}

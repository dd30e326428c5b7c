// A move to a numbered row counts from the top of the terminal. If the terminal's height is unknown and the text may
// have scrolled, there is no telling which line stood in that row. The cursor then goes below all text, where it cannot
// overwrite any.
import { MAX_COUNT } from "../limits.js";
import type { Warn } from "../warnings.js";
import type { Display } from "./display.js";

/** No terminal is taken to be lower than this. */
const USUAL_HEIGHT = 24;
/** A move to this column is meant to stop at the margin. */
const FAR_RIGHT = MAX_COUNT - 2;

/** Knows which line each row number of one screen stands for. */
export class RowNumbers {
  /** The line that such a guessed move went to since the cursor was saved, if there was one. */
  taken: number | undefined = undefined;
  readonly #display: Display;
  readonly #warn: Warn;
  /** The line in the first row, and the first line that may be written over. */
  #origin = 0;
  #floor = 0;
  #leastHeight = USUAL_HEIGHT;
  /** Whether a cleared screen has shown where the top is. A log may start in any row. */
  #isAnchored: boolean;
  /**
   * Whether a guess has been made that the user has not been warned of. A move to the top left that is followed by
   * clearing the screen needs no warning.
   */
  #owesWarning = false;

  constructor(display: Display, warn: Warn, isAnchored: boolean) {
    this.#display = display;
    this.#warn = warn;
    this.#isAnchored = isAnchored;
  }

  /** Whether lines may have scrolled off a terminal whose height is unknown. */
  get mayHaveScrolled(): boolean {
    const { knowsHeight, rows } = this.#display;
    return !knowsHeight && (rows.lastLine - this.#origin >= this.#leastHeight || this.#floor > this.#origin);
  }

  moveTo(row: number, x: number): void {
    const display = this.#display;
    const { rows } = display;
    if (display.knowsHeight) return display.moveTo(row, x);
    this.settle();
    if (row >= rows.height) return this.#moveToBottom(x);
    this.#leastHeight = Math.max(this.#leastHeight, row + 1);
    const isInRegion = rows.hasRegion && display.y <= rows.bottom + 1;
    const line = (isInRegion ? rows.gone : this.#origin) + row;
    const isUnscrolled = isInRegion || rows.lastLine - this.#origin < this.#leastHeight;
    if (!isUnscrolled || line < Math.max(this.#floor, rows.gone)) return this.#guess(row, x);
    if (!this.#isAnchored && !isInRegion && line < display.line) this.#owesWarning = true;
    while (line - rows.gone >= rows.height) rows.release();
    display.moveTo(line - rows.gone, x);
  }

  /** Sets the scroll region, and says whether it did. */
  setRegion(top: number, bottom: number): boolean {
    const display = this.#display;
    if (bottom < display.rows.height) this.#leastHeight = Math.max(this.#leastHeight, bottom + 1);
    if (!this.mayHaveScrolled || (top === 0 && bottom === Infinity)) return display.setRegion(top, bottom);
    if (top > 0) this.#owesWarning = true;
    else if (!display.rows.hasRegion) this.#floor = display.line;
    return top === 0 && display.setRegion(top, bottom);
  }

  /**
   * Ends a probe, in which a program moves the cursor as far as it goes to learn the terminal's size. The cursor
   * returns to the text.
   */
  endProbe(): void {
    const display = this.#display;
    const { rows } = display;
    if (display.knowsHeight) return;
    const x = display.column();
    if (display.y === rows.height - 1) display.moveTo(rows.used - 1, x);
    if (x >= FAR_RIGHT) display.moveTo(display.y, display.row.width());
  }

  /** The screen was cleared. With `justHomed`, nothing was written since the last move. */
  anchor(justHomed: boolean): void {
    if (justHomed) this.#owesWarning = false;
    this.settle();
    this.#origin = this.#display.rows.gone;
    this.#floor = this.#origin;
    this.#isAnchored = true;
    this.taken = undefined;
  }

  noteGuess(): void {
    this.#owesWarning = true;
  }

  /** Warns of the last guess, if there was one. */
  settle(): void {
    if (!this.#owesWarning) return;
    this.#owesWarning = false;
    this.#warn(
      "unknownHeight",
      "it moves the cursor to numbered rows, whose lines had to be guessed; give its terminal's height with `window`",
    );
  }

  /** Ends the input, and is then ready for another. */
  end(): void {
    this.settle();
    this.#origin = 0;
    this.#floor = 0;
    this.#leastHeight = USUAL_HEIGHT;
    this.#isAnchored = false;
    this.taken = undefined;
  }

  #moveToBottom(x: number): void {
    const display = this.#display;
    if (x < FAR_RIGHT) display.moveBelowText();
    else display.moveTo(display.rows.used - 1, 0);
    display.moveTo(display.y, x < FAR_RIGHT ? x : display.row.width());
  }

  #guess(row: number, x: number): void {
    const display = this.#display;
    // A shell edits its command in the last row of a full screen.
    if (row + 1 >= USUAL_HEIGHT && x > 0) display.moveTo(display.rows.used - 1, 0);
    else display.moveBelowText();
    display.moveTo(display.y, x);
    this.taken ??= display.line;
    this.#floor = display.line;
    this.#origin = display.line - row;
    this.#owesWarning = true;
  }
}

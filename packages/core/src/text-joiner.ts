/** Pieces are copied into one flat string after this many. One longer than this is left as it is. */
const PIECES = 512;
const ANYTHING = /^/;

/**
 * Joins many small strings. With `+=` alone, each piece lives on in a tree until the result is read, and on a large
 * text the collector spends longer moving that tree than the caller spends making it.
 */
export class TextJoiner {
  #done = "";
  #recent = "";
  #count = 0;

  get length(): number {
    return this.#done.length + this.#recent.length;
  }

  add(piece: string): void {
    if (piece.length > PIECES) {
      this.#settle();
      this.#done += piece;
    } else {
      this.#recent += piece;
      this.#count++;
      if (this.#count === PIECES) this.#settle();
    }
  }

  toString(): string {
    return this.#done + this.#recent;
  }

  #settle(): void {
    // Searching a string is what makes V8 flatten it.
    ANYTHING.test(this.#recent);
    this.#done += this.#recent;
    this.#recent = "";
    this.#count = 0;
  }
}

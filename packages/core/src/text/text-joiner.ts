/**
 * After this many pieces, they are copied into one flat string. A piece with more code units than this is not copied.
 */
const PIECES = 512;
const ANYTHING = /^/;

/** Makes V8 copy a string that was built with `+` into one piece, which frees its parts. Searching it does that. */
export function flattened(text: string): string {
  ANYTHING.test(text);
  return text;
}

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
    this.#done += flattened(this.#recent);
    this.#recent = "";
    this.#count = 0;
  }
}

/** The same text in memory of its own. A slice would keep all of its source alive, but here the engine copies it first. */
export function ownCopy(text: string): string {
  return ` ${text}`.slice(1);
}

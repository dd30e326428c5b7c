/** Pieces are copied into one flat string after this many. One longer than this is left as it is. */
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

/** Up to this length, it does not matter that `replace` holds all matches at once. */
const SHORT_TEXT = 2 ** 16;

/** Replaces the matches of a global pattern, as `replace` does, but with no memory for each match. */
export function replaceEach(text: string, pattern: RegExp, replace: (match: string) => string): string {
  if (text.length <= SHORT_TEXT) return text.replace(pattern, replace);
  const result = new TextJoiner();
  let end = 0;
  for (const { 0: match, index } of text.matchAll(pattern)) {
    result.add(text.slice(end, index) + replace(match));
    end = index + match.length;
  }
  return result.toString() + text.slice(end);
}

/** The same text in memory of its own. A slice would keep all of its source alive, but here the engine copies it first. */
export function ownCopy(text: string): string {
  return ` ${text}`.slice(1);
}

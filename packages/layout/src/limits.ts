// A table or a box can be far larger than what it is made from, so its size is checked before it is built.
const LIMITS = {
  /** The rows or the columns that one cell spans. */
  tableSpan: 2 ** 20,
  /** A table's lines times its columns. */
  tableCells: 2 ** 24,
  /** The lines of a table or a box times its width. */
  frameSize: 2 ** 27,
  /** The addresses of a document's links, each as often as it has lines. */
  layoutLinks: 2 ** 27,
};

type Limit = keyof typeof LIMITS;

/** Returns `size` if it is within a limit, and throws otherwise. */
export function checkLimit(limit: Limit, size: number): number {
  if (size > LIMITS[limit]) throw new RangeError(`A size of ${size} exceeds the ${limit} limit of ${LIMITS[limit]}`);
  return size;
}

/** Adds up the sizes of all parts of one document, and throws when a sum exceeds its limit. */
export class Tally {
  readonly #sizes = new Map<Limit, number>();

  add(limit: Limit, size: number): void {
    this.#sizes.set(limit, checkLimit(limit, (this.#sizes.get(limit) ?? 0) + size));
  }
}

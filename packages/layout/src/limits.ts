// A table or a box can be far larger than what it is made from, so its size is checked before it is built.
const LIMITS = {
  /** The rows or the columns that one cell spans. */
  tableSpan: 2 ** 20,
  /** A table's lines times its columns. */
  tableCells: 2 ** 24,
  /** The lines of a table or a box times its width. */
  frameSize: 2 ** 27,
};

/** Returns `size` if it is within a limit, and throws otherwise. */
export function checkLimit(limit: keyof typeof LIMITS, size: number): number {
  if (size > LIMITS[limit]) throw new RangeError(`A size of ${size} exceeds the ${limit} limit of ${LIMITS[limit]}`);
  return size;
}

/** The limits that docs/limits.md explains. Those on parameters are with the SGR reader. */
export const LIMITS = {
  /** The UTF-8 bytes, or the cells, of one line. A longer line is an error. */
  lineLength: 128 * 2 ** 20,
  /** The bytes of a link or a timestamp. A longer one is skipped, as are other control strings of any length. */
  sequenceLength: 64 * 2 ** 10,
  /** The column and the row that a cursor move can reach beyond the text, and the count of a repeat or insert. */
  count: 1000,
  /** The cells that one insert, delete or erase may touch without counting towards `lineEdits`. */
  freeEdit: 4096,
  /** The cells that longer inserts, deletes and erases may touch in one line. More is an error. */
  lineEdits: 2 ** 28,
  /** The lines that scroll off the alternate screen before it is taken to be the log itself. */
  alternateLines: 10_000,
  /** How deep sections nest. Deeper ones are plain lines. */
  sectionDepth: 64,
  /** The greatest `columns` and `window`. */
  columns: 100_000,
  window: 100_000,
};

export function overLimit(name: "lineLength" | "lineEdits", what: string): RangeError {
  return new RangeError(`${what} exceeds the ${name} limit of ${LIMITS[name].toLocaleString("en")}`);
}

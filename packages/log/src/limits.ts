// The limits on lines that docs/limits.md explains.

/** The UTF-8 bytes or the cells of one line, and the bytes of one kept sequence. More is an error. */
export const MAX_LINE_LENGTH = 2 ** 27;
/** How deep sections nest. Deeper ones are plain lines. */
export const MAX_SECTION_DEPTH = 64;

export function lineTooLong(): RangeError {
  return new RangeError(`A line exceeds the lineLength limit of ${MAX_LINE_LENGTH}`);
}

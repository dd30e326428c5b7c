// The limits that docs/limits.md explains. Those on parameters are with the SGR reader.

/** The bytes of a link or a timestamp. A longer one is skipped, as are other control strings of any length. */
export const MAX_SEQUENCE_LENGTH = 2 ** 16;
/** The column and the row that a cursor move can reach beyond the text, and the count of a repeat or insert. */
export const MAX_COUNT = 1000;
/** The cells that one insert, delete or erase may touch without counting towards MAX_LINE_EDITS. */
export const FREE_EDIT = 4096;
/** The cells that longer inserts, deletes and erases may touch in one line. More is an error. */
export const MAX_LINE_EDITS = 2 ** 28;
/** The rows that inserts, deletes and erases of over MAX_COUNT rows each may touch in one input. More is an error. */
export const MAX_ROW_EDITS = 2 ** 24;
/** A link of up to this many code units may be repeated on any number of lines. */
export const FREE_LINK_LENGTH = 256;
/**
 * The code units beyond `FREE_LINK_LENGTH` that all pieces of one link may take together. Further pieces are plain
 * text.
 */
export const MAX_LINK_COPIES = 2 ** 18;
/** The bytes of a payload over several lines that are held until it ends. If it never does, more are lost. */
export const MAX_WRAPPED_PAYLOAD = 2 ** 24;
/** The lines that scroll off the alternate screen before it is taken to be the log itself. */
export const MAX_ALTERNATE_LINES = 10_000;
/** The later lines that a line may wait for, to learn whether its section goes on. */
export const MAX_LOOKAHEAD = 1000;
/** The sources whose open styles are remembered. The one that has been silent longest is forgotten first. */
export const MAX_SOURCES = 1000;
/** The greatest `columns` and `window`. */
export const MAX_SCREEN_SIZE = 100_000;

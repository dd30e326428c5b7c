// Marks and format characters, and the vowels and final consonants that join a Hangul syllable. Terminals give
// the soft hyphen a cell.
const ZERO_WIDTH = /(?!\xad)[\p{Mn}\p{Me}\p{Cf}\p{Cc}\u1160-\u11ff\ud7b0-\ud7ff]/u;

// Unicode's East_Asian_Width W and F, with ranges joined over unassigned code points. The tests hold it against the
// get-east-asian-width package, whose tables would take a seventh of the size that a browser bundle may have.
const WIDE =
  /(?!\p{RI})[\p{EPres}\u1100-\u115f\u2329\u232a\u2630-\u2637\u268a-\u268f\u2e80-\u303e\u3041-\u3247\u3250-\ua4c6\ua960-\ua97c\uac00-\ud7a3\uf900-\ufaff\ufe10-\ufe6b\uff01-\uff60\uffe0-\uffe6\u{16fe0}-\u{1b2fb}\u{1d300}-\u{1d376}\u{1f200}-\u{1f265}\u{1fa70}-\u{1faff}\u{20000}-\u{3fffd}]/u;

/** One more than the width of each code point in the first two planes, or 0 before it is looked up. */
let known: Uint8Array | undefined;

function lookUp(codePoint: number): number {
  const character = String.fromCodePoint(codePoint);
  return ZERO_WIDTH.test(character) ? 0 : WIDE.test(character) ? 2 : 1;
}

/** The cells that a terminal gives one code point: 0, 1 or 2. Characters of ambiguous width are narrow. */
export function codePointWidth(codePoint: number): number {
  if (codePoint >= 0x20000) return lookUp(codePoint);
  known ??= new Uint8Array(0x20000);
  return (known[codePoint] ||= lookUp(codePoint) + 1) - 1;
}

export const TAB_SIZE = 8;

/** The first tab stop after a column. */
export function nextTabStop(column: number, tabSize: number = TAB_SIZE): number {
  return column - (column % tabSize) + tabSize;
}

import { lazyPattern } from "@tagged-string/core/internal";
import { eastAsianWidth, eastAsianWidthType } from "get-east-asian-width";

// Marks and format characters, and the vowels and final consonants that join a Hangul syllable. Terminals give
// the soft hyphen a cell.
const ZERO_WIDTH = /* @__PURE__ */ lazyPattern(
  String.raw`(?!\xad)[\p{Mn}\p{Me}\p{Cf}\p{Cc}\u1160-\u11ff\ud7b0-\ud7ff]`,
  "u",
);

/** One more than the width of each code point in the first two planes, or 0 before it is looked up. */
let known: Uint8Array | undefined;
const KNOWN = 0x20000;

function lookUp(codePoint: number): number {
  return ZERO_WIDTH().test(String.fromCodePoint(codePoint)) ? 0 : eastAsianWidth(codePoint);
}

/** The cells that a terminal gives one code point: 0, 1 or 2. Characters of ambiguous width are narrow. */
export function codePointWidth(codePoint: number): number {
  if (codePoint >= KNOWN) return lookUp(codePoint);
  known ??= new Uint8Array(KNOWN);
  known[codePoint] ||= lookUp(codePoint) + 1;
  return known[codePoint] - 1;
}

/** The same on a terminal for East Asian text, where those are wide. */
export function eastAsianCodePointWidth(codePoint: number): number {
  const width = codePointWidth(codePoint);
  return width === 1 && eastAsianWidthType(codePoint) === "ambiguous" ? 2 : width;
}

export const TAB_SIZE = 8;

/** The first tab stop after a column. */
export function nextTabStop(column: number, tabSize: number = TAB_SIZE): number {
  return column - (column % tabSize) + tabSize;
}

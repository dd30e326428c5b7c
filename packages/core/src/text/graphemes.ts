import { lazyPattern } from "./search.js";

// Code units that may share a grapheme with a neighbour: CR, marks, joiners and other format characters,
// surrogates, Hangul jamo, and the few letters that UAX #29 lists as Prepend or SpacingMark.
const JOINING = /* @__PURE__ */ lazyPattern(
  String.raw`[\r\p{M}\p{Cf}\p{Cs}\p{Grapheme_Extend}\u0d4e\u0e33\u0eb3\u1100-\u11ff\ua960-\ua97f\ud7b0-\ud7ff]`,
  "u",
);

const CR = 0x0d;
const STANDS_ALONE = 1;
const MAY_JOIN = 2;

/** For each code unit, whether it can join a neighbour, or 0 until that has been looked up. */
let joins: Uint8Array | undefined;
let segmenter: Intl.Segmenter | undefined;

/** Whether a code unit can share a grapheme with a neighbour. */
export function mayJoin(unit: number): boolean {
  if (unit < 0x80) return unit === CR;
  joins ??= new Uint8Array(0x10000);
  joins[unit] ||= JOINING().test(String.fromCharCode(unit)) ? MAY_JOIN : STANDS_ALONE;
  return joins[unit] === MAY_JOIN;
}

/**
 * Whether a simple emoji starts at an offset: one that is no letter of a flag and no skin tone, and so joins nothing
 * before it.
 */
function isPicture(text: string, at: number): boolean {
  const codePoint = text.codePointAt(at)!;
  return codePoint >= 0x1f300 && codePoint <= 0x1faff && !(codePoint >= 0x1f3fb && codePoint <= 0x1f3ff);
}

function standsAlone(text: string, at: number): boolean {
  return at >= text.length || !mayJoin(text.charCodeAt(at)) || isPicture(text, at);
}

/** Where the grapheme that starts at an offset ends. */
export function graphemeEnd(text: string, start: number): number {
  if (start + 1 >= text.length) return text.length;
  if (!mayJoin(text.charCodeAt(start)) && !mayJoin(text.charCodeAt(start + 1))) return start + 1;
  const next = start + (isPicture(text, start) ? 2 : 1);
  if (standsAlone(text, start) && standsAlone(text, next)) return next;
  // The segmenter copies its whole input for every segment, so it gets a small window.
  segmenter ??= new Intl.Segmenter();
  for (let size = 32; ; size *= 4) {
    const { length } = segmenter.segment(text.slice(start, start + size)).containing(0)!.segment;
    if (length < size - 2) return start + length;
  }
}

// Code units that may share a grapheme with a neighbour: CR, marks, joiners and other format characters,
// surrogates, Hangul jamo, and the few letters that UAX #29 lists as Prepend or SpacingMark.
const JOINING = /[\r\p{M}\p{Cf}\p{Cs}\p{Grapheme_Extend}\u0d4e\u0e33\u0eb3\u1100-\u11ff\ua960-\ua97f\ud7b0-\ud7ff]/u;

/** For each code unit: 0 not looked up yet, 1 stands alone, 2 may join. */
let joins: Uint8Array | undefined;
let segmenter: Intl.Segmenter | undefined;

function mayJoin(unit: number): boolean {
  if (unit < 0x80) return unit === 13;
  joins ??= new Uint8Array(0x10000);
  return (joins[unit] ||= JOINING.test(String.fromCharCode(unit)) ? 2 : 1) === 2;
}

/** Where the grapheme that starts at an offset ends. */
export function graphemeEnd(text: string, start: number): number {
  if (start + 1 >= text.length) return text.length;
  if (!mayJoin(text.charCodeAt(start)) && !mayJoin(text.charCodeAt(start + 1))) return start + 1;
  // The segmenter copies its whole input for every segment, so it gets a small window.
  segmenter ??= new Intl.Segmenter();
  for (let size = 32; ; size *= 4) {
    const { length } = segmenter.segment(text.slice(start, start + size)).containing(0)!.segment;
    if (length < size - 2) return start + length;
  }
}

// Cuts a text into the pieces that a diff compares. No piece starts or ends inside a grapheme.

/** Letters of scripts that are written with spaces. In the others, each character counts as a word. */
const LETTER = String.raw`[^\P{L}\p{sc=Han}\p{sc=Hira}\p{sc=Kana}\p{sc=Thai}\p{sc=Laoo}\p{sc=Khmr}\p{sc=Mymr}]`;
const WORD_PART = String.raw`(?:${LETTER}|[\p{N}_])`;

/** The source of the pattern for each kind of token. What lies between the tokens is white space. */
const PATTERNS = {
  character: "[^]",
  word: String.raw`${WORD_PART}(?:${WORD_PART}|\p{M}|['’](?=\p{L})){0,999}|\S`,
  line: String.raw`[^\r\n]+`,
};
export type Unit = keyof typeof PATTERNS;

/** A stretch of characters that may join their neighbours. Latin and Cyrillic letters, kana and ideographs do not. */
const MAY_JOIN = /\r(?=\n)|[^ -\u02ff\t\n\r\u0400-\u0482\u3041-\u3096\u30a1-\u30fa\u4e00-\u9fff]+/g;
/** Node 20's segmenter takes time in step with the length of its text for each segment, so it gets short pieces. */
const WINDOW = 256;

let segmenter: Intl.Segmenter | undefined;

/** For each offset of a text, 1 if it lies inside a grapheme. */
export function insideGraphemes(text: string): Uint8Array {
  const inside = new Uint8Array(text.length + 1);
  for (const { index, 0: stretch } of text.matchAll(MAY_JOIN)) {
    const end = Math.min(index + stretch.length + 1, text.length);
    for (let from = Math.max(index - 1, 0), size = WINDOW; from < end;) {
      const to = Math.min(from + size, end);
      const starts = Array.from(
        (segmenter ??= new Intl.Segmenter()).segment(text.slice(from, to)),
        (s) => from + s.index,
      );
      // The window may have cut its last grapheme, even within a surrogate pair, so the last two are read again.
      const next = to === end ? end : starts.splice(-2)[0];
      starts.forEach((start, each) => inside.fill(1, start + 1, starts[each + 1] ?? next));
      size = next === from ? 2 * size : WINDOW;
      from = next;
    }
  }
  return inside;
}

/** The tokens of a text. Equal tokens have the same id, also in another text that shares the `vocabulary`. */
export class Tokens {
  readonly ids: number[] = [];
  readonly starts: number[] = [];
  readonly ends: number[] = [];
  readonly inside: Uint8Array;

  constructor(
    readonly text: string,
    unit: Unit,
    vocabulary: Map<string, number>,
  ) {
    const inside = (this.inside = insideGraphemes(text));
    const pattern = new RegExp(PATTERNS[unit], "gu");
    for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
      let start = match.index;
      while (inside[start]) start--;
      while (inside[pattern.lastIndex]) pattern.lastIndex++;
      const token = text.slice(start, pattern.lastIndex);
      if (!vocabulary.has(token)) vocabulary.set(token, vocabulary.size);
      this.ids.push(vocabulary.get(token)!);
      this.starts.push(start);
      this.ends.push(pattern.lastIndex);
    }
  }

  get count(): number {
    return this.ids.length;
  }

  at(index: number): string {
    return this.text.slice(this.starts[index], this.ends[index]);
  }

  /** The offsets of the tokens `[from, to)`, with the white space on both sides. */
  around(from: number, to: number): [start: number, end: number] {
    return [this.ends[from - 1] ?? 0, this.starts[to] ?? this.text.length];
  }
}

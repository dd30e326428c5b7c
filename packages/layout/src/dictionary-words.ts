// Thai, Lao, Burmese and Khmer put no spaces between words, so UAX #14 leaves their breaks to a dictionary.
// `Intl.Segmenter` has one.

/** The letters and marks of those scripts. Their digits and punctuation follow the standard's own rules. */
const RUNS =
  // eslint-disable-next-line no-misleading-character-class -- each mark counts by itself
  /[\u0e01-\u0e3a\u0e40-\u0e4e\u0e81-\u0ece\u0edc-\u0edf\u1000-\u103f\u104c-\u108f\u109a-\u109d\u1780-\u17d3\u17d7\u17dc\u17dd]{2,}/g;
/** The signs that shorten or repeat the word before them, and the Burmese ones for a particle after it. */
const SUFFIXES = "\u0e2f\u0e46\u0eaf\u0ec6\u17d7\u104c\u104d\u104f";
/** A repetition sign is often written after a space, and still belongs to its word. */
const SPACED_REPEAT = / [\u0e46\u0ec6\u17d7]/g;

/** Node 20's segmenter copies its whole input for every word, so it gets this many code units at a time. */
const WINDOW = 512;
/** Words this near the end of a window may depend on what follows, and are found again in the next. */
const LOOKAHEAD = 64;

let segmenter: Intl.Segmenter | undefined;

/** Sets `breaks` to 1 at each offset between two words of those scripts. Without `Intl.Segmenter` there is none. O(n). */
export function markDictionaryWords(text: string, breaks: Uint8Array): void {
  if (typeof Intl === "undefined" || typeof Intl.Segmenter !== "function") return;
  for (const { index } of text.matchAll(SPACED_REPEAT)) breaks[index + 1] = 0;
  for (const { 0: run, index: offset } of text.matchAll(RUNS)) {
    segmenter ??= new Intl.Segmenter("th", { granularity: "word" });
    for (let start = 0; start < run.length;) {
      const isLast = start + WINDOW >= run.length;
      let last = 0;
      for (const { index } of segmenter.segment(run.slice(start, start + WINDOW))) {
        if (!isLast && index > WINDOW - LOOKAHEAD) break;
        if (index > 0 && !SUFFIXES.includes(run[start + index])) breaks[offset + start + index] = 1;
        last = index;
      }
      start += isLast ? WINDOW : last || WINDOW - LOOKAHEAD;
    }
  }
}

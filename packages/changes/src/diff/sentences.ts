// Writers add and remove whole lines and sentences, and those often start or end alike. So a diff must know where they are.
import type { Match } from "./align.js";
import type { Tokens } from "./tokens.js";

const SENTENCE_END = /^[.!?。！？]$/;
export const WORD = /[\p{L}\p{N}]/u;

const [IN_WORD, AT_SPACE, AT_LINE, AT_SENTENCE] = [0, 1, 2, 3];

/** How natural it is for a change to start or end before a token. */
export function breakBefore(tokens: Tokens, index: number): number {
  if (index === 0 || index === tokens.count) return AT_SENTENCE;
  const space = tokens.text.slice(...tokens.around(index, index));
  const before = tokens.at(index - 1);
  if (SENTENCE_END.test(before) && (space !== "" || before > "\x7f")) return AT_SENTENCE;
  return space.includes("\n") ? AT_LINE : space === "" ? IN_WORD : AT_SPACE;
}

/** The sentences of a text. A line end also ends one. */
export class Sentences {
  /** For each token and for the end: the nearest start of a sentence at or before it, and at or after it. */
  readonly before: Int32Array;
  readonly after: Int32Array;

  constructor(readonly tokens: Tokens) {
    const { count } = tokens;
    const [before, after] = [new Int32Array(count + 1), new Int32Array(count + 1)];
    for (let at = 0; at <= count; at++) before[at] = breakBefore(tokens, at) >= AT_LINE ? at : before[at - 1];
    for (let at = count; at >= 0; at--) after[at] = before[at] === at ? at : after[at + 1];
    [this.before, this.after] = [before, after];
  }

  /** For each sentence that has a word, by its text: its first token, or -1 if it occurs more than once. */
  unique(): Map<string, number> {
    const { text, starts, ends, count } = this.tokens;
    const firsts = new Map<string, number>();
    for (let first = 0; first < count; first = this.after[first + 1]) {
      const sentence = text.slice(starts[first], ends[this.after[first + 1] - 1]);
      if (WORD.test(sentence)) firsts.set(sentence, firsts.has(sentence) ? -1 : first);
    }
    return firsts;
  }
}

/** The tokens of the sentences that occur once in each text, in the old text's order. */
export function sharedSentences(old: Sentences, revised: Sentences): Match[] {
  const inRevised = revised.unique();
  const matches: Match[] = [];
  for (const [sentence, first] of old.unique()) {
    const newFirst = inRevised.get(sentence) ?? -1;
    if (first < 0 || newFirst < 0) continue;
    for (let at = first; at < old.after[first + 1]; at++) matches.push({ at, newAt: newFirst + at - first });
  }
  return matches;
}

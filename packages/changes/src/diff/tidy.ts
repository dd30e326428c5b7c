// The fewest differences are not always those that the writer made. A deleted sentence can start with the same word as
// the next, and two unrelated sentences share "the" by chance. A tag would then stay on a word that was never its own.
import type { Hunk } from "./align.js";
import type { Tokens } from "./tokens.js";

const WORD = /[\p{L}\p{N}]/u;
const SENTENCE_END = /^[.!?。！？]$/;
/** So many equal words in a row are no chance. Nor is a word of this length that occurs once in each text. */
const SURE_WORDS = 4;
const SURE_LENGTH = 5;
/** A sentence counts as rewritten if it replaces this many times the words that it keeps. */
const REWRITTEN = 3;
/** The start and the end of a rewritten sentence are looked for within this many tokens of its hunk. */
const SENTENCE_REACH = 8;

const [IN_WORD, AT_SPACE, AT_LINE, AT_SENTENCE] = [0, 1, 2, 3];

/** How natural it is for a change to start or end before a token. */
function breakBefore(tokens: Tokens, index: number): number {
  if (index === 0 || index === tokens.count) return AT_SENTENCE;
  const space = tokens.text.slice(...tokens.around(index, index));
  const before = tokens.at(index - 1);
  if (SENTENCE_END.test(before) && (space !== "" || before > "\x7f")) return AT_SENTENCE;
  return space.includes("\n") ? AT_LINE : space === "" ? IN_WORD : AT_SPACE;
}

function moved({ from, to, newFrom, newTo }: Hunk, by: number): Hunk {
  return { from: from + by, to: to + by, newFrom: newFrom + by, newTo: newTo + by };
}

/** Adds a hunk to a list, and joins it to the last ones for as long as a test says so. */
export function pushJoined(hunks: Hunk[], hunk: Hunk, joins: (before: Hunk, after: Hunk) => boolean): void {
  while (hunks.length > 0 && joins(hunks.at(-1)!, hunk)) {
    const { from, newFrom } = hunks.pop()!;
    hunk = { ...hunk, from, newFrom };
  }
  hunks.push(hunk);
}

/**
 * An insertion or a deletion can slide along tokens that repeat its own. It is joined to a neighbour that it can reach,
 * and otherwise put at the most natural breaks.
 */
function slide(hunks: readonly Hunk[], old: Tokens, revised: Tokens): Hunk[] {
  const result: Hunk[] = [];
  hunks.forEach((given, index) => {
    for (let hunk = given; ;) {
      const last = result.at(-1);
      if (last?.to === hunk.from) {
        hunk = { ...hunk, from: last.from, newFrom: last.newFrom };
        result.pop();
        continue;
      }
      if (hunk.from < hunk.to && hunk.newFrom < hunk.newTo) return void result.push(hunk);
      const [tokens, from, to] = hunk.from < hunk.to ? [old, hunk.from, hunk.to] : [revised, hunk.newFrom, hunk.newTo];
      const [roomBefore, roomAfter] = [hunk.from - (last?.to ?? 0), (hunks[index + 1]?.from ?? old.count) - hunk.to];
      let [back, on] = [0, 0];
      while (back < roomBefore && tokens.ids[from - back - 1] === tokens.ids[to - back - 1]) back++;
      while (on < roomAfter && tokens.ids[from + on] === tokens.ids[to + on]) on++;
      if (last && back === roomBefore) {
        hunk = moved(hunk, -back);
        continue;
      }
      const scoreOf = (by: number): number => breakBefore(tokens, from + by) + breakBefore(tokens, to + by);
      const reachesNext = on === roomAfter && index + 1 < hunks.length;
      let best = on;
      for (let by = on - 1; by >= -back && !reachesNext; by--) if (scoreOf(by) > scoreOf(best)) best = by;
      return void result.push(moved(hunk, best));
    }
  });
  return result;
}

/** Counts, in O(1), the tokens of a range that pass a test. */
function counterOf(tokens: Tokens, passes: (index: number) => boolean): (from: number, to: number) => number {
  const sums = new Int32Array(tokens.count + 1);
  for (let index = 0; index < tokens.count; index++) sums[index + 1] = sums[index] + Number(passes(index));
  return (from, to) => sums[to] - sums[from];
}

/** Makes the hunks of a diff by words or lines follow what the writer did. `vocabulary` has each token by its id. */
export function tidy(hunks: readonly Hunk[], old: Tokens, revised: Tokens, vocabulary: readonly string[]): Hunk[] {
  const isWord = vocabulary.map((token) => WORD.test(token));
  const [uses, newUses] = [old, revised].map(({ ids }) => {
    const counts = new Int32Array(vocabulary.length);
    for (const id of ids) counts[id]++;
    return counts;
  });
  const isSure = (id: number): boolean => uses[id] === 1 && newUses[id] === 1 && vocabulary[id].length >= SURE_LENGTH;
  const words = counterOf(old, (index) => isWord[old.ids[index]]);
  const newWords = counterOf(revised, (index) => isWord[revised.ids[index]]);
  const sureWords = counterOf(old, (index) => isSure(old.ids[index]));
  const sizeOf = (hunk: Hunk): number => Math.max(words(hunk.from, hunk.to), newWords(hunk.newFrom, hunk.newTo));

  const isChance = (before: Hunk, after: Hunk): boolean => {
    const kept = words(before.to, after.from);
    const deletes = words(before.from, after.to) > kept;
    const inserts = newWords(before.newFrom, after.newTo) > kept;
    const isSmall = kept < Math.min(sizeOf(before), sizeOf(after), SURE_WORDS);
    return deletes && inserts && isSmall && sureWords(before.to, after.from) === 0;
  };
  const joined: Hunk[] = [];
  for (const hunk of slide(hunks, old, revised)) pushJoined(joined, hunk, isChance);

  // Little more than its full stop is left of a rewritten sentence. That is replaced too.
  let passed = 0;
  return joined.map((hunk, index) => {
    const limit = Math.min(joined[index + 1]?.from ?? old.count, hunk.to + SENTENCE_REACH);
    let { from, to } = hunk;
    while (from > Math.max(passed, hunk.from - SENTENCE_REACH) && breakBefore(old, from) < AT_LINE) from--;
    while (to < limit && breakBefore(old, to) < AT_LINE) to++;
    const kept = words(from, hunk.from) + words(hunk.to, to);
    const replaced = Math.min(words(hunk.from, hunk.to), newWords(hunk.newFrom, hunk.newTo));
    const isRewritten =
      Math.min(breakBefore(old, from), breakBefore(old, to)) >= AT_LINE &&
      replaced >= Math.max(1, kept * REWRITTEN) &&
      sureWords(from, hunk.from) + sureWords(hunk.to, to) === 0;
    passed = isRewritten ? to : hunk.to;
    return isRewritten
      ? { from, to, newFrom: hunk.newFrom + from - hunk.from, newTo: hunk.newTo + to - hunk.to }
      : hunk;
  });
}

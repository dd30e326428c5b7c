// The fewest differences are not always those that the writer made. A deleted sentence can start with the same word as
// the next, and two unrelated sentences share "the" by chance. A tag would then stay on a word that was never its own.
import type { Hunk, Match } from "./align.js";
import { breakBefore, type Sentences, WORD } from "./sentences.js";
import type { Tokens } from "./tokens.js";

/** So many equal words in a row are no chance. Nor is a word of this length that occurs once in each text. */
const SURE_WORDS = 4;
const SURE_LENGTH = 5;
/** A sentence counts as rewritten if it replaces so many words, with so many times the letters of those that it keeps. */
const REWRITTEN = 3;

function swapped({ from, to, newFrom, newTo }: Hunk): Hunk {
  return { from: newFrom, to: newTo, newFrom: from, newTo: to };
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

/**
 * A hunk that goes from within one old sentence to within another joins the start of the first to the end of the
 * last. If one of them has both parts, it keeps both, and the other goes whole. `room` is the range free of other hunks.
 */
function splitAtSentences(hunk: Hunk, { tokens, before, after }: Sentences, room: [number, number]): Hunk[] {
  const { from, to, newFrom, newTo } = hunk;
  const [head, tail] = [from - before[from], after[to] - to];
  const [firstEnd, lastStart] = [after[from], before[to]];
  if (head === 0 || tail === 0 || firstEnd > lastStart) return [hunk];
  const repeats = (at: number, again: number, count: number): boolean =>
    tokens.ids.slice(at, at + count).every((id, index) => id === tokens.ids[again + index]);
  const lastHasBoth = from - head >= room[0] && lastStart + head <= to && repeats(from - head, lastStart, head);
  const firstHasBoth = to + tail <= room[1] && firstEnd - tail >= from && repeats(to, firstEnd - tail, tail);
  if (lastHasBoth && (!firstHasBoth || head < tail)) {
    const removed = { from: from - head, to: lastStart, newFrom: newFrom - head, newTo: newFrom - head };
    return [removed, { ...hunk, from: lastStart + head }];
  }
  const removed = { from: firstEnd, to: to + tail, newFrom: newTo + tail, newTo: newTo + tail };
  return firstHasBoth ? [{ ...hunk, to: firstEnd - tail }, removed] : [hunk];
}

function splitEach(hunks: readonly Hunk[], sentences: Sentences): Hunk[] {
  const result: Hunk[] = [];
  hunks.forEach((hunk, index) => {
    const room: [number, number] = [result.at(-1)?.to ?? 0, hunks[index + 1]?.from ?? sentences.tokens.count];
    result.push(...splitAtSentences(hunk, sentences, room));
  });
  return result;
}

type Sum = (from: number, to: number) => number;

/** Adds up, in O(1), a number for each token of a range. */
function sumOf({ ids }: Tokens, amountOf: (id: number, index: number) => number | boolean): Sum {
  const sums = new Int32Array(ids.length + 1);
  ids.forEach((id, index) => (sums[index + 1] = sums[index] + Number(amountOf(id, index))));
  return (from, to) => sums[to] - sums[from];
}

/** Judges whether the tokens that two texts share near some hunks are equal by chance. */
class Evidence {
  readonly #words: Sum;
  readonly #newWords: Sum;
  readonly #letters: Sum;
  readonly #newLetters: Sum;
  /** The old tokens that are surely the same as their new ones. */
  readonly #sure: Sum;

  constructor(old: Tokens, revised: Tokens, vocabulary: readonly string[], fixed: readonly Match[]) {
    const lengths = vocabulary.map((token) => (WORD.test(token) ? token.length : 0));
    const [uses, newUses] = [old, revised].map(({ ids }) => {
      const counts = new Int32Array(vocabulary.length);
      for (const id of ids) counts[id]++;
      return counts;
    });
    const isFixed = new Uint8Array(old.count);
    for (const { at } of fixed) isFixed[at] = 1;
    [this.#words, this.#newWords] = [old, revised].map((tokens) => sumOf(tokens, (id) => lengths[id] > 0));
    [this.#letters, this.#newLetters] = [old, revised].map((tokens) => sumOf(tokens, (id) => lengths[id]));
    this.#sure = sumOf(old, (id, at) => isFixed[at] || (uses[id] * newUses[id] === 1 && lengths[id] >= SURE_LENGTH));
  }

  /** Whether the tokens between two hunks are too few to be more than chance. */
  readonly isChance = (before: Hunk, after: Hunk): boolean => {
    const sizeOf = (hunk: Hunk): number =>
      Math.max(this.#words(hunk.from, hunk.to), this.#newWords(hunk.newFrom, hunk.newTo));
    const kept = this.#words(before.to, after.from);
    const replaces = Math.min(this.#words(before.from, after.to), this.#newWords(before.newFrom, after.newTo)) > kept;
    const isSmall = kept < Math.min(sizeOf(before), sizeOf(after), SURE_WORDS);
    return replaces && isSmall && this.#sure(before.to, after.from) === 0;
  };

  /** Whether the hunks within some sentences leave little more of them than full stops. */
  isRewritten(whole: Hunk, hunks: readonly Hunk[]): boolean {
    const kept = (sum: Sum): number =>
      hunks.reduce((rest, { from, to }) => rest - sum(from, to), sum(whole.from, whole.to));
    const replaced = (sum: Sum, newSum: Sum): number =>
      Math.min(sum(whole.from, whole.to), newSum(whole.newFrom, whole.newTo)) - kept(sum);
    const words = replaced(this.#words, this.#newWords);
    if (kept(this.#words) === 0) return words > 0;
    const isMostlyNew = replaced(this.#letters, this.#newLetters) >= REWRITTEN * kept(this.#letters);
    return words >= REWRITTEN && isMostlyNew && kept(this.#words) < SURE_WORDS && kept(this.#sure) === 0;
  }
}

/** Replaces each rewritten sentence as a whole. */
function joinRewritten(hunks: readonly Hunk[], { before, after }: Sentences, evidence: Evidence): Hunk[] {
  const groups: Hunk[][] = [];
  for (const hunk of hunks) {
    const group = groups.at(-1);
    if (group && after[group.at(-1)!.to] > before[hunk.from]) group.push(hunk);
    else groups.push([hunk]);
  }
  return groups.flatMap((group) => {
    const [first, last] = [group[0], group.at(-1)!];
    const [from, to] = [before[first.from], after[last.to]];
    const whole = { from, to, newFrom: first.newFrom + from - first.from, newTo: last.newTo + to - last.to };
    return evidence.isRewritten(whole, group) ? whole : group;
  });
}

/**
 * Makes the hunks of a diff by words or lines follow what the writer did. `vocabulary` has each token by its id, and
 * the `fixed` matches are no chance.
 */
export function tidy(
  found: readonly Hunk[],
  [old, revised]: readonly Sentences[],
  vocabulary: readonly string[],
  fixed: readonly Match[],
): Hunk[] {
  const evidence = new Evidence(old.tokens, revised.tokens, vocabulary, fixed);
  const slid = slide(found, old.tokens, revised.tokens);
  const split = splitEach(splitEach(slid, old).map(swapped), revised).map(swapped);
  const joined: Hunk[] = [];
  for (const hunk of split) pushJoined(joined, hunk, evidence.isChance);
  return joinRewritten(joined, old, evidence);
}

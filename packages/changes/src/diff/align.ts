// Finds where two lists of tokens differ, in bounded time. Myers's algorithm gives the fewest differences, but takes
// time in step with their square. Where it gives up, runs of tokens that occur once in each list are matched first, as
// in a patience diff, and the parts between those are compared separately.
import { diffArrays } from "diff";
import { firstIndex } from "../first-index.js";

/** The tokens `[from, to)` of the old list are replaced by `[newFrom, newTo)` of the new one. */
export interface Hunk {
  from: number;
  to: number;
  newFrom: number;
  newTo: number;
}

/** A token of the old list, and an equal one of the new. */
export interface Match {
  at: number;
  newAt: number;
}

/** The most inserted and deleted tokens that Myers's algorithm is asked to find at once. */
const MOST_DIFFERENCES = 1500;
/** The comparisons that a whole diff may make: a fixed number, and some more for each token that it is given. */
const FREE_COMPARISONS = 6e6;
const COMPARISONS_A_TOKEN = 8;
/** The tokens in an anchor, and how often the parts between anchors are searched for further ones. */
const ANCHOR_LENGTH = 3;
const MOST_LEVELS = 3;

class OutOfComparisons extends Error {}

/** For each run of tokens in `[from, to)`, by a hash of it: where it starts, or -1 if it occurs more than once. */
function uniqueRuns(ids: readonly number[], from: number, to: number): Map<number, number> {
  const starts = new Map<number, number>();
  for (let start = from; start + ANCHOR_LENGTH <= to; start++) {
    let hash = 0;
    for (let at = start; at < start + ANCHOR_LENGTH; at++) hash = Math.imul(hash ^ ids[at], 0x9e3779b1) >>> 2;
    starts.set(hash, starts.has(hash) ? -1 : start);
  }
  return starts;
}

/** The first tokens of the runs that occur once on each side of a hunk, in the old list's order. */
function sharedRuns(old: readonly number[], revised: readonly number[], hunk: Hunk): Match[] {
  const inRevised = uniqueRuns(revised, hunk.newFrom, hunk.newTo);
  const matches: Match[] = [];
  for (const [hash, at] of uniqueRuns(old, hunk.from, hunk.to)) {
    const newAt = inRevised.get(hash) ?? -1;
    if (at >= 0 && newAt >= 0 && old[at] === revised[newAt]) matches.push({ at, newAt });
  }
  return matches;
}

interface Chain {
  match: Match;
  previous: Chain | undefined;
}

/** Of matches in the old list's order, the most that are also in the new list's order. */
function longestChain(matches: readonly Match[]): Match[] {
  // For each length, the chain of that length that ends earliest.
  const chains: Chain[] = [];
  for (const match of matches) {
    const length = firstIndex(chains.length, (index) => chains[index].match.newAt >= match.newAt);
    chains[length] = { match, previous: chains[length - 1] };
  }
  const longest: Match[] = [];
  for (let chain = chains.at(-1); chain; chain = chain.previous) longest.push(chain.match);
  return longest.reverse();
}

/**
 * Of some matches in the old list's order, those that fit the order of the other shared runs too. So a short sentence
 * that was moved does not displace a long one that was only edited.
 */
export function anchorsAmong(matches: readonly Match[], old: readonly number[], revised: readonly number[]): Match[] {
  if (matches.length === 0) return [];
  const given = new Set(matches.map(({ at }) => at));
  const whole = { from: 0, to: old.length, newFrom: 0, newTo: revised.length };
  const others = sharedRuns(old, revised, whole).filter(({ at }) => !given.has(at));
  return longestChain(matches.concat(others).sort((a, b) => a.at - b.at)).filter(({ at }) => given.has(at));
}

/** Compares lists of token ids. All of its comparisons share one budget. */
export class Aligner {
  #comparisons = FREE_COMPARISONS;

  /**
   * The differences in order, around the `fixed` matches. `onCoarse` gets each hunk that may hold equal tokens, but was
   * too costly to search.
   */
  align(old: readonly number[], revised: readonly number[], fixed: Match[], onCoarse: (hunk: Hunk) => void): Hunk[] {
    const hunks: Hunk[] = [];
    const compareAround = (anchors: readonly Match[], { from, to, newFrom, newTo }: Hunk, level: number): void => {
      for (const { at, newAt } of anchors) {
        compare({ from, to: at, newFrom, newTo: newAt }, level);
        [from, newFrom] = [at + 1, newAt + 1];
      }
      compare({ from, to, newFrom, newTo }, level);
    };
    const compare = ({ from, to, newFrom, newTo }: Hunk, level: number): void => {
      for (; from < to && newFrom < newTo && old[from] === revised[newFrom]; from++) newFrom++;
      for (; from < to && newFrom < newTo && old[to - 1] === revised[newTo - 1]; to--) newTo--;
      const hunk = { from, to, newFrom, newTo };
      if (from === to && newFrom === newTo) return;
      if (from === to || newFrom === newTo) return void hunks.push(hunk);
      if (this.#addFewest(old, revised, hunk, hunks)) return;
      const anchors = level < MOST_LEVELS ? longestChain(sharedRuns(old, revised, hunk)) : [];
      if (anchors.length > 0) return compareAround(anchors, hunk, level + 1);
      onCoarse(hunk);
      hunks.push(hunk);
    };
    compareAround(fixed, { from: 0, to: old.length, newFrom: 0, newTo: revised.length }, 0);
    return hunks;
  }

  /** Adds the fewest differences within a hunk to a list, and says whether it could find them within the limits. */
  #addFewest(old: readonly number[], revised: readonly number[], hunk: Hunk, hunks: Hunk[]): boolean {
    const [ours, theirs] = [old.slice(hunk.from, hunk.to), revised.slice(hunk.newFrom, hunk.newTo)];
    this.#comparisons = Math.max(this.#comparisons, 0) + COMPARISONS_A_TOKEN * (ours.length + theirs.length);
    const comparator = (a: number, b: number): boolean => {
      if (--this.#comparisons < 0) throw new OutOfComparisons();
      return a === b;
    };
    let parts;
    try {
      parts = diffArrays(ours, theirs, { comparator, maxEditLength: MOST_DIFFERENCES });
    } catch (error) {
      if (!(error instanceof OutOfComparisons)) throw error;
    }
    let [at, newAt] = [hunk.from, hunk.newFrom];
    let open: Hunk | undefined;
    for (const { added, removed, count } of parts ?? []) {
      if (!added && !removed) open = undefined;
      else if (!open) hunks.push((open = { from: at, to: at, newFrom: newAt, newTo: newAt }));
      if (!added) at += count;
      if (!removed) newAt += count;
      if (open) [open.to, open.newTo] = [at, newAt];
    }
    return parts !== undefined;
  }
}

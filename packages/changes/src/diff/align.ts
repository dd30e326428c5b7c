// Finds where two lists of tokens differ, in bounded time. Myers's algorithm gives the fewest differences, but takes
// time in step with their square. Where it gives up, runs of tokens that occur once in each list are matched first, as
// in a patience diff, and the parts between those are compared separately.
import { diffArrays } from "diff";

/** The tokens `[from, to)` of the old list are replaced by `[newFrom, newTo)` of the new one. */
export interface Hunk {
  from: number;
  to: number;
  newFrom: number;
  newTo: number;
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

interface Anchor {
  at: number;
  newAt: number;
  previous: Anchor | undefined;
}

/** The most runs that occur once on each side of a hunk, and in the same order on both. */
function anchorsIn(old: readonly number[], revised: readonly number[], hunk: Hunk): Anchor[] {
  const inRevised = uniqueRuns(revised, hunk.newFrom, hunk.newTo);
  // For each length, the last anchor of the chain of that length that ends earliest.
  const chains: Anchor[] = [];
  for (const [hash, at] of uniqueRuns(old, hunk.from, hunk.to)) {
    const newAt = inRevised.get(hash) ?? -1;
    if (at < 0 || newAt < 0 || old[at] !== revised[newAt]) continue;
    let [low, high] = [0, chains.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (chains[middle].newAt < newAt) low = middle + 1;
      else high = middle;
    }
    chains[low] = { at, newAt, previous: chains[low - 1] };
  }
  const anchors: Anchor[] = [];
  for (let anchor = chains.at(-1); anchor; anchor = anchor.previous) anchors.push(anchor);
  return anchors.reverse();
}

/** Compares lists of token ids. All of its comparisons share one budget. */
export class Aligner {
  #comparisons = FREE_COMPARISONS;

  /** The differences in order. `onCoarse` gets each hunk that may hold equal tokens, but was too costly to search. */
  align(old: readonly number[], revised: readonly number[], onCoarse: (hunk: Hunk) => void): Hunk[] {
    const hunks: Hunk[] = [];
    const compare = ({ from, to, newFrom, newTo }: Hunk, level: number): void => {
      for (; from < to && newFrom < newTo && old[from] === revised[newFrom]; from++) newFrom++;
      for (; from < to && newFrom < newTo && old[to - 1] === revised[newTo - 1]; to--) newTo--;
      const hunk = { from, to, newFrom, newTo };
      if (from === to && newFrom === newTo) return;
      if (from === to || newFrom === newTo) return void hunks.push(hunk);
      if (this.#addFewest(old, revised, hunk, hunks)) return;
      const anchors = level < MOST_LEVELS ? anchorsIn(old, revised, hunk) : [];
      if (anchors.length === 0) {
        onCoarse(hunk);
        return void hunks.push(hunk);
      }
      for (const { at, newAt } of anchors) {
        compare({ from, to: at, newFrom, newTo: newAt }, level + 1);
        [from, newFrom] = [at + 1, newAt + 1];
      }
      compare({ from, to, newFrom, newTo }, level + 1);
    };
    compare({ from: 0, to: old.length, newFrom: 0, newTo: revised.length }, 0);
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

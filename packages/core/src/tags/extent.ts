// The extent of a tag is the widest range around an offset over which it keeps its value, or stays absent.
//
// A table answers from an index of each name's stretches, which takes O(n log n) to build. An edit would throw that
// index away, so tags that have been edited or added to are searched in their trees, which versions share.
import type { TextRange } from "../types.js";
import { firstIndex, sameValue } from "../values.js";
import { stretchesByName } from "./sweep.js";
import type { TagGroup } from "./tag-group.js";
import type { TagStore } from "./tag-store.js";
import { type TagKind, TagTable } from "./tag-table.js";

/** Building the index costs about as much as this many steps of a search for each tag. */
const STEPS_A_TAG = 3;
/** The steps that the searches in a store have taken. Once they have cost as much as its index, that is built. */
const stepsTaken = new WeakMap<TagStore, number>();

function extentInTable(table: TagTable, offset: number, name: string, length: number): TextRange {
  const { kinds, starts, ends, size } = stretchesByName(table).get(name) ?? new TagTable();
  let first = firstIndex(size, (row) => ends[row] > offset);
  if (first === size || starts[first] > offset) return { start: ends[first - 1] ?? 0, end: starts[first] ?? length };
  // Stretches that differ only in growth are one extent.
  const joinsNext = (row: number): boolean =>
    ends[row] === starts[row + 1] && sameValue(kinds[row].value, kinds[row + 1].value);
  let last = first;
  while (first > 0 && joinsNext(first - 1)) first--;
  while (joinsNext(last)) last++;
  return { start: starts[first], end: ends[last] };
}

/**
 * Finds one edge of an extent. A search towards the start of the text negates all offsets, so that it also goes
 * upwards. A rival is a tag of the same name with another value.
 */
class EdgeSearch {
  steps = 0;

  constructor(
    readonly store: TagStore,
    readonly name: string,
    /** The tag in effect within the extent, if there is one. */
    readonly own: TagKind | undefined,
    readonly isFromEnd: boolean,
  ) {}

  /** The first offset from `at` to `limit` that has another value, or nothing if that takes too many steps to find. */
  edge(at: number, limit: number, mostSteps: number): number | undefined {
    if (!this.own) return this.#nextRival(at, limit, -1);
    while (this.steps < mostSteps) {
      const groups = this.#winningGroups(at);
      if (groups.length === 0) return at;
      const longest = groups.reduce((a, b) => (this.#far(b) > this.#far(a) ? b : a));
      const topmost = groups.reduce((a, b) => (b.lowest > a.lowest ? b : a));
      const reachOf = (group: TagGroup): number => this.#nextRival(at, this.#far(group), group.lowest);
      at = longest === topmost ? reachOf(longest) : Math.max(reachOf(longest), reachOf(topmost));
    }
    return undefined;
  }

  /** The gapless groups of the extent's value that lie over an offset, and above all rivals there. */
  #winningGroups(at: number): TagGroup[] {
    const isOver = (group: TagGroup): boolean => this.#near(group) <= at && at < this.#far(group);
    let rival = -1;
    this.#search((group) => {
      if (!isOver(group) || group.highest <= rival || this.#isOwn(group)) return false;
      if (group.isOneTag) rival = group.highest;
      return true;
    });
    const groups: TagGroup[] = [];
    this.#search((group) => {
      if (!isOver(group) || group.highest <= rival) return false;
      const isWinning = group.isGapless && group.lowest > rival && this.#isOwn(group);
      if (isWinning) groups.push(group);
      return !isWinning;
    });
    return groups;
  }

  /** Where the first rival above some precedence starts, of those that reach beyond an offset. It is at most `limit`. */
  #nextRival(at: number, limit: number, precedence: number): number {
    this.#search((group) => {
      const isInReach = this.#far(group) > at && this.#near(group) < limit;
      if (!isInReach || group.highest <= precedence || this.#isOwn(group)) return false;
      if (group.isOneTag) limit = this.#near(group);
      return true;
    });
    return limit;
  }

  #search(visit: (group: TagGroup) => boolean): void {
    const search = { name: this.name, isFromEnd: this.isFromEnd, steps: 0, visit };
    this.store.search(search);
    this.steps += search.steps;
  }

  #isOwn({ kind }: TagGroup): boolean {
    return kind !== undefined && this.own !== undefined && sameValue(kind.value, this.own.value);
  }

  #near({ start, end }: TagGroup): number {
    return this.isFromEnd ? -end : start;
  }

  #far({ start, end }: TagGroup): number {
    return this.isFromEnd ? -start : end;
  }
}

function extentInTrees(store: TagStore, offset: number, name: string, length: number): TextRange | undefined {
  const taken = stepsTaken.get(store) ?? 0;
  const mostSteps = STEPS_A_TAG * store.size - taken;
  if (mostSteps <= 0) return undefined;
  const own = store.at(offset).findLast((kind) => kind.name === name);
  const [back, forth] = [true, false].map((isFromEnd) => new EdgeSearch(store, name, own, isFromEnd));
  const start = back.edge(-offset - 1, 0, mostSteps);
  const end = forth.edge(offset, length, mostSteps - back.steps);
  stepsTaken.set(store, taken + back.steps + forth.steps);
  return start === undefined || end === undefined ? undefined : { start: Math.abs(start), end };
}

/** The widest range around an offset over which a name keeps its value, or stays absent. */
export function extentAt(store: TagStore, offset: number, name: string, length: number): TextRange {
  const found = store.isOneTable ? undefined : extentInTrees(store, offset, name, length);
  return found ?? extentInTable(store.table(), offset, name, length);
}

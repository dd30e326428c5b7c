import type { TextRange } from "../types.js";
import { nameSet, sameValue } from "../values.js";
import { stretchesByName } from "./sweep.js";
import { TagStore } from "./tag-store.js";
import { type TagChange, type TagKind, TagTable } from "./tag-table.js";
import { LEAF_TAGS } from "./tag-tree.js";

/** Whether a tag is in a range: it overlaps, or it is a marker that a slice of the range would hold. */
function isWithin(from: number, to: number, { start, end }: TextRange, length: number): boolean {
  if (from < to) return from < end && to > start && start < end;
  return from >= start && (from < end || (from === end && (end === length || start === end)));
}

/** The tags within a range, whole, that have one of some names. */
export function selectTags(
  store: TagStore,
  range: TextRange,
  length: number,
  names: Iterable<string> | undefined,
): TagTable {
  const all = range.start === 0 && range.end === length ? store.table() : undefined;
  if (all && !names) return all;
  const wanted = nameSet(names);
  const table = new TagTable();
  const select = (kind: TagKind, from: number, to: number): void => {
    if ((!wanted || wanted.has(kind.name)) && isWithin(from, to, range, length)) table.add(kind, from, to);
  };
  if (all) all.kinds.forEach((kind, row) => select(kind, all.starts[row], all.ends[row]));
  else store.touching(range.start, range.end, select);
  return table;
}

/** For each name, the start, the end and the value of each stretch over which one value is in effect. */
function effectsOf(table: TagTable): Map<string, [start: number, end: number, value: unknown][]> {
  const effects: ReturnType<typeof effectsOf> = new Map();
  for (const [name, { kinds, starts, ends }] of stretchesByName(table)) {
    const stretches: [number, number, unknown][] = [];
    kinds.forEach(({ value }, row) => {
      const last = stretches.at(-1);
      if (last?.[1] === starts[row] && sameValue(last[2], value)) last[1] = ends[row];
      else stretches.push([starts[row], ends[row], value]);
    });
    if (stretches.length > 0) effects.set(name, stretches);
  }
  return effects;
}

/** Whether two tables give the same runs. It goes name by name, since runs would repeat each of many names. */
export function haveSameEffect(a: TagTable, b: TagTable): boolean {
  const [ours, theirs] = [effectsOf(a), effectsOf(b)];
  return ours.size === theirs.size && [...ours].every(([name, stretches]) => sameValue(stretches, theirs.get(name)));
}

/** Cuts a range out of the tags with a name, or out of all. Gives nothing if no tag is affected. */
export function clearTags(store: TagStore, range: TextRange, length: number, name?: string): TagStore | undefined {
  const { start, end } = range;
  const isCut = (kind: TagKind, from: number, to: number): boolean =>
    (name === undefined || kind.name === name) && isWithin(from, to, range, length);
  let isAffected = false;
  const growing: TagKind[] = [];
  store.touching(start, end, (kind, from, to) => {
    if (!isCut(kind, from, to)) return;
    isAffected = true;
    if (kind.grow !== undefined && to > end) growing.push(kind);
  });
  if (!isAffected) return undefined;
  const change: TagChange = {
    shiftOf: (low, high) => (high < start || low > end ? 0 : undefined),
    move(kind, from, to, put) {
      if (!isCut(kind, from, to)) return put(from, to);
      if (from < start) put(from, start);
      if (to > end) put(end, to);
    },
  };
  // After edits, two parts of one tag can overlap. Only a table then keeps the pieces that are cut from them in order.
  const isTangled = growing.length > 1 && new Set(growing).size < growing.length;
  return isTangled || store.size <= LEAF_TAGS ? TagStore.of(store.table().changed(change)) : store.changed(change);
}

/** The fewest tags that give the same runs and markers, in order of start. Those of stacked names follow as they are. */
export function mergeTags(table: TagTable, stack: ReadonlySet<string> | undefined): TagTable {
  const rows = new TagTable();
  const stacked = new TagTable();
  table.kinds.forEach((kind, row) => {
    const [start, end] = [table.starts[row], table.ends[row]];
    if (start === end) rows.add(kind, start, end);
    else if (stack?.has(kind.name)) stacked.add(kind, start, end);
  });
  for (const [name, stretches] of stretchesByName(table)) if (!stack?.has(name)) rows.addAll(stretches, 0);
  const result = new TagTable();
  for (const row of rows.orderByStart() ?? rows.kinds.keys()) {
    result.add(rows.kinds[row], rows.starts[row], rows.ends[row]);
  }
  result.addAll(stacked, 0);
  return result;
}

/** Moves both ends of each tag through a map of offsets, which may reverse them. Emptied tags are dropped. */
export function remapTags(table: TagTable, offsets: ArrayLike<number>): TagTable {
  const result = new TagTable();
  table.kinds.forEach((kind, row) => {
    const a = offsets[table.starts[row]];
    const b = offsets[table.ends[row]];
    if (a !== b || table.starts[row] === table.ends[row]) result.add(kind, Math.min(a, b), Math.max(a, b));
  });
  return result;
}

/** A table with each of some kinds over each of some ranges. */
export function spreadTags(kinds: readonly TagKind[], ranges: Iterable<TextRange>): TagTable {
  const table = new TagTable();
  for (const { start, end } of ranges) for (const kind of kinds) table.add(kind, start, end);
  return table;
}

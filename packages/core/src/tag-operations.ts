import { stretchesByName } from "./sweep.js";
import { TagStore } from "./tag-store.js";
import { type TagKind, TagTable } from "./tag-table.js";
import type { TextRange } from "./types.js";
import { firstIndex, nameSet, sameValue } from "./values.js";

/** The tags of `[start, end)`, counted from `start`, with the markers in `[markersFrom, markersTo)`. */
export function cutTags(store: TagStore, start: number, end: number, markersFrom: number, markersTo: number): TagTable {
  const table = new TagTable();
  const clamp = (offset: number): number => Math.min(Math.max(offset, start), end) - start;
  store.touching(Math.min(start, markersFrom), Math.max(end, markersTo), (kind, from, to) => {
    const kept = from === to ? from >= markersFrom && from < markersTo : clamp(from) < clamp(to);
    if (kept) table.add(kind, clamp(from), clamp(to));
  });
  return table.size > 0 ? table.compacted() : table;
}

/** With more tags than this over a whole piece, the pieces after it get their tags only if they are read. */
const CROWD = 64;

/** The tags of ordered, disjoint pieces of a text. A marker in a gap goes to the piece before it, so none is lost. */
export function cutPieces(store: TagStore, ranges: readonly TextRange[], length: number): TagStore[] {
  /** Pieces that end up to here lie under a crowd. */
  let crowdedTo = -1;
  return ranges.map(({ start, end }, index) => {
    const toTable = (): TagTable =>
      cutTags(store, start, end, index > 0 ? start : 0, ranges[index + 1]?.start ?? length + 1);
    if (start < end && end <= crowdedTo) return TagStore.deferring({ toTable });
    const table = toTable();
    if (table.size > CROWD) crowdedTo = crowdEnd(store, end);
    return TagStore.of(table);
  });
}

/** How far half of the tags over an offset reach, if they are a crowd. */
function crowdEnd(store: TagStore, offset: number): number {
  const ends: number[] = [];
  store.touching(offset, offset, (_, from, to) => {
    if (from < to) ends.push(to);
  });
  return ends.length > CROWD ? ends.sort((a, b) => a - b)[ends.length >> 1] : -1;
}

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
  if (!names && range.start === 0 && range.end === length) return store.table();
  const wanted = nameSet(names);
  const table = new TagTable();
  store.touching(range.start, range.end, (kind, from, to) => {
    if ((!wanted || wanted.has(kind.name)) && isWithin(from, to, range, length)) table.add(kind, from, to);
  });
  return table;
}

/** For each name that is in effect anywhere, the start, the end and the value of each stretch with one value. */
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
export function clearTags(
  table: TagTable,
  range: TextRange,
  length: number,
  name: string | undefined,
): TagTable | undefined {
  const result = new TagTable();
  let changed = false;
  table.kinds.forEach((kind, row) => {
    const from = table.starts[row];
    const to = table.ends[row];
    if ((name === undefined || kind.name === name) && isWithin(from, to, range, length)) {
      changed = true;
      if (from < range.start) result.add(kind, from, range.start);
      if (to > range.end) result.add(kind, range.end, to);
    } else {
      result.add(kind, from, to);
    }
  });
  return changed ? result : undefined;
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

/** The widest range around an offset over which a name keeps its value, or stays absent. */
export function extentAt(table: TagTable, offset: number, name: string, length: number): TextRange {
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

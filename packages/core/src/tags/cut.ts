import { CROWD } from "./layers.js";
import { withoutHidden } from "./sweep.js";
import { Crowded, TagStore } from "./tag-store.js";
import { TagTable } from "./tag-table.js";

export type Cut<Piece> = (start: number, end: number, markersFrom: number, markersTo: number) => Piece;

/** The tags of `[start, end)`, counted from `start`, with the markers in `[markersFrom, markersTo)`. */
export function cutTags(store: TagStore, start: number, end: number, markersFrom: number, markersTo: number): TagStore {
  const clamp = (offset: number): number => Math.min(Math.max(offset, start), end) - start;
  const cut = (source: TagStore): TagStore => {
    const table = new TagTable();
    source.touching(Math.min(start, markersFrom), Math.max(end, markersTo), (kind, from, to) => {
      const kept = from === to ? from >= markersFrom && from < markersTo : clamp(from) < clamp(to);
      if (kept) table.add(kind, clamp(from), clamp(to));
    });
    return table.size > 0 ? TagStore.of(table.compacted()) : TagStore.empty;
  };
  return store.isCrowded ? TagStore.derived([store], ([source]) => cut(source)) : cut(store);
}

/**
 * A function that gives the tags of one piece of a text after the other, from left to right. Its arguments are those
 * of `cutTags`. A piece under a crowd gets its tags only if they are read.
 */
export function pieceCutter(store: TagStore, length: number): Cut<TagStore> {
  let crowded: TagStore | undefined;
  /** Pieces that end up to here lie under a crowd. */
  let crowdedTo = -1;
  return (start, end, markersFrom, markersTo) => {
    const piece = cutTags(end <= crowdedTo ? crowded! : store, start, end, markersFrom, markersTo);
    if (!piece.isCrowded && piece.size > CROWD) {
      const shown = (): TagStore => TagStore.of(withoutHidden(store.table(), length, {}));
      crowded ??= TagStore.deferring(new Crowded(() => store, shown, 1));
      crowdedTo = crowdEnd(store, end);
    }
    return piece;
  };
}

/** How far half of the tags over an offset reach, if they are a crowd. */
function crowdEnd(store: TagStore, offset: number): number {
  const ends: number[] = [];
  store.touching(offset, offset, (_, from, to) => {
    if (from < to) ends.push(to);
  });
  return ends.length > CROWD ? ends.sort((a, b) => a - b)[ends.length >> 1] : -1;
}

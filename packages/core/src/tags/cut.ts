import { TagStore } from "./tag-store.js";
import { TagTable } from "./tag-table.js";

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
  return store.defersHidden ? TagStore.derived([store], ([source]) => cut(source)) : cut(store);
}

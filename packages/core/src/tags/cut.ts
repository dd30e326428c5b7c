import { TagStore } from "./tag-store.js";
import { type TagKind, TagTable } from "./tag-table.js";

export const CUT_AT_START = 1;
export const CUT_AT_END = 2;

/** For each kind, the kinds of its pieces by their edges. They are shared, since a tag can be cut at every line. */
const pieceKinds = new WeakMap<TagKind, TagKind[]>();

/** The kind for a piece of a tag. It records the cuts, so that joined pieces of a stacked tag render as one. */
function pieceOf(kind: TagKind, cuts: number): TagKind {
  const of = kind.piece?.of ?? kind;
  const edges = cuts | (kind.piece?.edges ?? 0);
  let known = pieceKinds.get(of);
  if (!known) pieceKinds.set(of, (known = []));
  return (known[edges] ??= { name: of.name, value: of.value, grow: of.grow, piece: { of, edges } });
}

/** The tags of `[start, end)`, counted from `start`, with the markers in `[markersFrom, markersTo)`. */
export function cutTags(store: TagStore, start: number, end: number, markersFrom: number, markersTo: number): TagStore {
  const clamp = (offset: number): number => Math.min(Math.max(offset, start), end) - start;
  const cut = (source: TagStore): TagStore => {
    const table = new TagTable();
    source.touching(Math.min(start, markersFrom), Math.max(end, markersTo), (kind, from, to) => {
      const kept = from === to ? from >= markersFrom && from < markersTo : clamp(from) < clamp(to);
      if (!kept) return;
      const cuts = from === to ? 0 : (from < start ? CUT_AT_START : 0) | (to > end ? CUT_AT_END : 0);
      table.add(cuts === 0 ? kind : pieceOf(kind, cuts), clamp(from), clamp(to));
    });
    return table.size > 0 ? TagStore.of(table.compacted()) : TagStore.empty;
  };
  return store.defersHidden ? TagStore.derived([store], ([source]) => cut(source)) : cut(store);
}

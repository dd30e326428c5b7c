import { type Tag, TaggedString } from "@tagged-string/core";
import type { EditList } from "./edit-list.js";

/** A tag, and its index in the list of a text's tags, which is its precedence. */
export interface ListedTag extends Tag {
  index: number;
}

/** Whether two tags differ at most in their ranges. Values are compared by content, since one may have been stored. */
export function sameKind(a: Tag, b: Tag): boolean {
  if (a.name !== b.name || a.grow !== b.grow) return false;
  // The value is wrapped, since `undefined` would be no tag.
  const carrier = ({ value }: Tag): TaggedString => TaggedString.of(" ", { value: [value] });
  return a.value === b.value || carrier(a).equals(carrier(b));
}

const keyOf = ({ name, start, end }: Tag): string => `${start} ${end} ${name}`;

function indexesByKey(tags: readonly Tag[]): Map<string, number[]> {
  const byKey = new Map<string, number[]>();
  tags.forEach((tag, index) => {
    const key = keyOf(tag);
    (byKey.get(key) ?? byKey.set(key, []).get(key)!).push(index);
  });
  return byKey;
}

/** A change of tags alone. An undo ends with one, which brings back the tags that an edit has dropped or cut. */
export class Retag {
  /** The indexes of `removed` are those before the change, and the indexes of `added` are those after it, in order. */
  constructor(
    readonly removed: readonly ListedTag[],
    readonly added: readonly ListedTag[],
  ) {}

  /** The change from one list of tags to another, or nothing if they are the same. */
  static between(present: readonly Tag[], wanted: readonly Tag[]): Retag | undefined {
    const byKey = indexesByKey(present);
    const kept = new Set<number>();
    const added: ListedTag[] = [];
    let last = -1;
    wanted.forEach((tag, index) => {
      const match = byKey.get(keyOf(tag))?.find((each) => each > last && sameKind(present[each], tag));
      if (match === undefined) added.push({ ...tag, index });
      else kept.add((last = match));
    });
    const removed = present.flatMap((tag, index) => (kept.has(index) ? [] : [{ ...tag, index }]));
    return removed.length + added.length > 0 ? new Retag(removed, added) : undefined;
  }

  apply(s: TaggedString): TaggedString {
    const gone = this.#findRemoved(s.tagList);
    const tags: Tag[] = [];
    let next = 0;
    s.tagList.forEach((tag, index) => {
      if (gone.has(index)) return;
      while (this.added[next]?.index <= tags.length) tags.push(this.added[next++]);
      tags.push(tag);
    });
    return TaggedString.from(s.text, tags.concat(this.added.slice(next)));
  }

  /** The same change, for the text after some edits. */
  mapped(list: EditList): Retag {
    const move = (tag: ListedTag): ListedTag[] => {
      const range = list.mapRange(tag);
      return range ? [{ ...tag, ...range }] : [];
    };
    return new Retag(this.removed.flatMap(move), this.added.flatMap(move));
  }

  /** The indexes of the tags to remove. If the text has changed meanwhile, a tag can have another index or range. */
  #findRemoved(tags: readonly Tag[]): Set<number> {
    const gone = new Set<number>();
    let byKey: Map<string, number[]> | undefined;
    for (const tag of this.removed) {
      const fits = (index: number): boolean =>
        !gone.has(index) && tags[index]?.start <= tag.end && tags[index].end >= tag.start && sameKind(tags[index], tag);
      const isInPlace = fits(tag.index) && keyOf(tags[tag.index]) === keyOf(tag);
      const exact = isInPlace ? tag.index : (byKey ??= indexesByKey(tags)).get(keyOf(tag))?.find(fits);
      gone.add(exact ?? tags.findIndex((_, index) => fits(index)));
    }
    return gone;
  }
}

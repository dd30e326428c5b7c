import { sameValue } from "../values.js";
import type { TagKind } from "./tag-table.js";

/** A summary of some tags of one name, none of which is a marker. A search uses it to pass over them all at once. */
export interface TagGroup {
  /** The least start and the greatest end. */
  readonly start: number;
  readonly end: number;
  /** The least and the greatest precedence. */
  readonly lowest: number;
  readonly highest: number;
  /** One of the tags, if they all have the same value. */
  readonly kind: TagKind | undefined;
  /** Whether it is known that they leave no gap between the start and the end. */
  readonly isGapless: boolean;
  readonly isOneTag: boolean;
}

/** A search through the tags of one name, from groups of many down to single tags. */
export interface GroupSearch {
  readonly name: string;
  readonly isFromEnd: boolean;
  /** How many groups and tags the search has looked at. The code that walks the tree adds to it. */
  steps: number;
  /** Is called with a group, and returns whether the search should go on into that group's parts. */
  visit(group: TagGroup): boolean;
}

export function groupOfTag(kind: TagKind, start: number, end: number, precedence: number): TagGroup {
  return { start, end, lowest: precedence, highest: precedence, kind, isGapless: true, isOneTag: true };
}

/** A group that is moved through the text by `shift`, and whose precedence is raised by `rank`. */
export function moved(group: TagGroup, shift: number, rank: number): TagGroup {
  const { start, end, lowest, highest, kind, isGapless, isOneTag } = group;
  return {
    start: start + shift,
    end: end + shift,
    lowest: lowest + rank,
    highest: highest + rank,
    kind,
    isGapless,
    isOneTag,
  };
}

/** The group of all tags in some groups, if there are any. It sorts the list. */
export function united(groups: TagGroup[]): TagGroup | undefined {
  if (groups.length <= 1) return groups[0];
  const [first] = groups.sort((a, b) => a.start - b.start);
  let { end, lowest, highest, kind, isGapless } = first;
  for (const group of groups) {
    isGapless &&= group.isGapless && group.start <= end;
    if (kind && !(group.kind && sameValue(kind.value, group.kind.value))) kind = undefined;
    end = Math.max(end, group.end);
    lowest = Math.min(lowest, group.lowest);
    highest = Math.max(highest, group.highest);
  }
  return { start: first.start, end, lowest, highest, kind, isGapless, isOneTag: false };
}

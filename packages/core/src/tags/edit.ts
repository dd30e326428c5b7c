import { replaceInRope, type Rope, textOf } from "../text/rope.js";
import { TextJoiner } from "../text/text-joiner.js";
import type { TextRange } from "../types.js";
import { checkRange, firstIndex } from "../values.js";
import { TagStore } from "./tag-store.js";
import { type Put, type TagChange, type TagKind, TagTable } from "./tag-table.js";

/** A range and the text that takes its place, with that text's own tags. */
export interface Splice extends TextRange {
  text: string;
  table: TagTable | undefined;
}

export interface EditOptions {
  /** Gives new text the tags of the first character that it replaces, as `replace` does. */
  inherit?: boolean;
  /** Moves a marker that lies inside a replaced range to the start of the new text. By default it is dropped. */
  keepMarkers?: boolean;
}

/** Sorts splices by position, keeping insertions at one offset in their order. Throws if two overlap. */
export function orderSplices(splices: Splice[], length: number): Splice[] {
  for (const { start, end } of splices) checkRange(start, end, length);
  if (splices.length === 1) return splices;
  splices.sort((a, b) => a.start - b.start || a.end - b.end);
  splices.forEach(({ start, end }, index) => {
    const before = splices[index - 1];
    if (index > 0 && start < before.end) {
      throw new RangeError(`The edits [${before.start}, ${before.end}) and [${start}, ${end}) overlap`);
    }
  });
  return splices;
}

/** Whether the tag over `[from, to)` covers the new text of a splice. */
function takesIn({ grow }: TagKind, from: number, to: number, splice: Splice, inherit: boolean): boolean {
  const { start, end } = splice;
  if (grow === "never") return false;
  if (inherit && start < end && from <= start && start < to) return true;
  const growsStart = grow === "start" || grow === "both";
  const growsEnd = grow === "end" || grow === "both";
  if (from === to) return grow !== undefined && start === end && start === from;
  if (from < start) return to > end || (growsEnd && to >= start);
  if (to > end) return growsStart && from <= end;
  return growsStart && growsEnd && from === start && to === end;
}

/** `firstIndex`, in O(1) if the answer lies just after a guess. */
function firstIndexNear(guess: number, count: number, passes: (index: number) => boolean): number {
  if (guess === 0 || !passes(guess - 1)) {
    for (let index = guess; index < guess + 4; index++) if (index === count || passes(index)) return index;
  }
  return firstIndex(count, passes);
}

function putIfAny(put: Put, start: number, end: number): void {
  if (start < end) put(start, end);
}

/** Carries tags through ordered splices. */
class TagMover implements TagChange {
  /** How far text has moved before each splice, and after the last. */
  readonly shifts: number[] = [0];
  /** Where the last tag was found. The next is usually close by. */
  #near = 0;

  constructor(
    readonly splices: readonly Splice[],
    readonly options: EditOptions,
  ) {
    for (const { start, end, text } of splices) this.shifts.push(this.shifts.at(-1)! + text.length - (end - start));
  }

  shiftOf(low: number, high: number): number | undefined {
    const first = this.#firstReaching(low);
    return first === this.splices.length || this.splices[first].start > high ? this.shifts[first] : undefined;
  }

  #firstReaching(offset: number): number {
    const { splices } = this;
    this.#near = firstIndexNear(this.#near, splices.length, (index) => splices[index].end >= offset);
    return this.#near;
  }

  move(kind: TagKind, from: number, to: number, put: Put): void {
    const { splices, shifts } = this;
    const { inherit = false } = this.options;
    // The splices that touch the tag are `first` up to `last`.
    const first = this.#firstReaching(from);
    if (first === splices.length || splices[first].start > to) return put(from + shifts[first], to + shifts[first]);
    const last = firstIndexNear(first, splices.length, (index) => splices[index].start > to) - 1;
    if (from === to) return this.#moveMarker(kind, from, first, last, put);
    if (kind.grow === "never") return this.#moveAround(from, to, first, last, put);

    let start = from;
    let left = first;
    for (; left <= last && splices[left].start <= start; left++) {
      const taken = takesIn(kind, from, to, splices[left], inherit);
      start = taken ? splices[left].start : splices[left].end;
      if (taken) break;
    }
    let end = to;
    let right = last;
    for (; right >= first && splices[right].end >= end; right--) {
      const taken = takesIn(kind, from, to, splices[right], inherit);
      end = taken ? splices[right].end : splices[right].start;
      if (taken) break;
    }
    putIfAny(put, start + shifts[left], end + shifts[right + 1]);
  }

  /**
   * Moves a marker through the splices. It stays before text that is inserted at its offset, unless it grows, and is
   * dropped if one splice removes the text on both sides of it.
   */
  #moveMarker(kind: TagKind, at: number, first: number, last: number, put: Put): void {
    let before = first;
    let grown = 0;
    for (let index = first; index <= last; index++) {
      const splice = this.splices[index];
      if (splice.start < at && at < splice.end) {
        if (this.options.keepMarkers) put(splice.start + this.shifts[index], splice.start + this.shifts[index]);
        return;
      }
      if (splice.start < at) before = index + 1;
      else if (takesIn(kind, at, at, splice, false)) grown += splice.text.length;
    }
    put(at + this.shifts[before], at + this.shifts[before] + grown);
  }

  #moveAround(from: number, to: number, first: number, last: number, put: Put): void {
    const { splices, shifts } = this;
    let start = from + shifts[first];
    let end = to + shifts[last + 1];
    for (let index = first; index <= last; index++) {
      const splice = splices[index];
      const newStart = splice.start + shifts[index];
      if (splice.end > to) end = newStart;
      if (splice.text === "" && splice.start > from) continue;
      if (splice.start > from) putIfAny(put, start, newStart);
      start = newStart + splice.text.length;
    }
    putIfAny(put, start, end);
  }
}

/** One splice of a rope costs about as much as copying this many code units. */
const UNITS_A_SPLICE = 2048;
/** With fewer tags than this, one splice is quicker in a table than in a tree. More splices need far more tags. */
const FEW_TAGS = 256;

/** Applies ordered splices to a text. */
export function spliceText(rope: Rope, splices: readonly Splice[]): Rope {
  const text = textOf(rope);
  if (splices.length * UNITS_A_SPLICE < text.length) {
    return splices.reduceRight((result, splice) => replaceInRope(result, splice.start, splice.end, splice.text), rope);
  }
  const result = new TextJoiner();
  let copied = 0;
  for (const splice of splices) {
    result.add(text.slice(copied, splice.start));
    result.add(splice.text);
    copied = splice.end;
  }
  return result.toString() + text.slice(copied);
}

/**
 * Applies ordered splices to tags. The new text's own tags go on top.
 */
export function spliceTags(store: TagStore, splices: readonly Splice[], options: EditOptions): TagStore {
  const mover = new TagMover(splices, options);
  const isLocal = splices.length ** 2 * FEW_TAGS < store.size;
  const top = isLocal ? new TagTable() : store.table().changed(mover);
  splices.forEach(({ start, table }, index) => table && top.addAll(table, start + mover.shifts[index]));
  return isLocal ? store.changed(mover).under(TagStore.of(top), 0) : TagStore.of(top);
}

import type { TagKind, TagTable } from "./tag-table.js";
import { TextJoiner } from "./text-joiner.js";
import type { TextRange } from "./types.js";
import { checkRange, firstIndex } from "./values.js";

/** A range and the text that takes its place, with that text's own tags. */
export interface Splice extends TextRange {
  text: string;
  table: TagTable | undefined;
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

/** Carries tags through ordered splices. */
class TagMover {
  /** Its first `size` rows are the result. It starts as a copy, since most edits leave as many tags as they find. */
  readonly #result: TagTable;
  #size = 0;
  /** How far text has moved before each splice, and after the last. */
  readonly shifts: number[] = [0];
  /** Where the last tag was found. The next is usually close by. */
  #near = 0;

  constructor(
    table: TagTable,
    readonly splices: readonly Splice[],
    readonly inherit: boolean,
  ) {
    this.#result = table.compacted();
    for (const { start, end, text } of splices) this.shifts.push(this.shifts.at(-1)! + text.length - (end - start));
  }

  move(kind: TagKind, from: number, to: number): void {
    const { splices, shifts, inherit } = this;
    // The splices that touch the tag are `first` up to `last`.
    const first = firstIndexNear(this.#near, splices.length, (index) => splices[index].end >= from);
    this.#near = first;
    const last = firstIndexNear(first, splices.length, (index) => splices[index].start > to) - 1;
    if (from === to) return this.#moveMarker(kind, from, first, last);
    if (kind.grow === "never") return this.#moveAround(kind, from, to, first, last);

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
    this.#add(kind, start + shifts[left], end + shifts[right + 1]);
  }

  /** A marker stays before text inserted at its offset, unless it grows, and goes with text around it. */
  #moveMarker(kind: TagKind, at: number, first: number, last: number): void {
    let before = first;
    let grown = 0;
    for (let index = first; index <= last; index++) {
      const splice = this.splices[index];
      if (splice.start < at && at < splice.end) return;
      if (splice.start < at) before = index + 1;
      else if (takesIn(kind, at, at, splice, false)) grown += splice.text.length;
    }
    this.#put(kind, at + this.shifts[before], at + this.shifts[before] + grown);
  }

  #moveAround(kind: TagKind, from: number, to: number, first: number, last: number): void {
    const { splices, shifts } = this;
    let start = from + shifts[first];
    let end = to + shifts[last + 1];
    for (let index = first; index <= last; index++) {
      const splice = splices[index];
      const newStart = splice.start + shifts[index];
      if (splice.end > to) end = newStart;
      if (splice.text === "" && splice.start > from) continue;
      if (splice.start > from) this.#add(kind, start, newStart);
      start = newStart + splice.text.length;
    }
    this.#add(kind, start, end);
  }

  #add(kind: TagKind, start: number, end: number): void {
    if (start < end) this.#put(kind, start, end);
  }

  #put(kind: TagKind, start: number, end: number): void {
    this.#result.kinds[this.#size] = kind;
    this.#result.starts[this.#size] = start;
    this.#result.ends[this.#size] = end;
    this.#size++;
  }

  finish(): TagTable {
    const { kinds, starts, ends } = this.#result;
    if (kinds.length > this.#size) for (const column of [kinds, starts, ends]) column.length = this.#size;
    return this.#result;
  }
}

/**
 * Applies ordered splices to a text and its tags. With `inherit`, the tags over the first code unit that a
 * splice removes also cover its new text. The new text's own tags go on top.
 */
export function applySplices(
  text: string,
  table: TagTable,
  splices: readonly Splice[],
  inherit: boolean,
): [string, TagTable] {
  const mover = new TagMover(table, splices, inherit);
  for (let row = 0; row < table.size; row++) mover.move(table.kinds[row], table.starts[row], table.ends[row]);
  const moved = mover.finish();
  const result = new TextJoiner();
  let copied = 0;
  for (const splice of splices) {
    result.add(text.slice(copied, splice.start));
    if (splice.table) moved.addAll(splice.table, result.length);
    result.add(splice.text);
    copied = splice.end;
  }
  return [result.toString() + text.slice(copied), moved];
}

import { TaggedString, type TextLike, type TextRange } from "@tagged-string/core";
import { firstIndex } from "./first-index.js";

/** A range of the original text, and what takes its place. */
export interface Change extends Readonly<TextRange> {
  readonly insert: TextLike;
}

/** Without `end` it only inserts, and without `insert` it only deletes. */
export interface ChangeInit {
  start: number;
  end?: number;
  insert?: TextLike;
}

export type Side = "before" | "after";

export function checkRange(start: number, end: number, length: number): void {
  if (!Number.isInteger(start) || !Number.isInteger(end) || start < 0 || start > end || end > length) {
    throw new RangeError(`[${start}, ${end}) is no range of a text of length ${length}`);
  }
}

/** By how much an edit makes its text longer. */
export function growthOf({ start, end, insert }: Change): number {
  return insert.length - (end - start);
}

function checked(edit: ChangeInit, length: number): Change {
  const { start, end = start, insert = "" } = edit;
  checkRange(start, end, length);
  // Reading the `Edit` of `TaggedString.edit` as a deletion would lose its text.
  if ("text" in edit && edit.insert === undefined)
    throw new TypeError("An edit's new text goes in insert, not in text");
  return Object.freeze({ start, end, insert: typeof insert === "string" ? insert : TaggedString.of(insert) });
}

/** Edits that are made at once. They are in order, and do not overlap. */
export class EditList {
  /** How far text has moved before each edit, and after the last. */
  readonly #shifts: number[] = [0];

  constructor(
    readonly edits: readonly Change[],
    readonly length: number,
  ) {
    edits.forEach((edit, index) => this.#shifts.push(this.#shifts[index] + growthOf(edit)));
  }

  /** Checks and sorts a caller's edits. Insertions at one offset keep their order. */
  static of(given: Iterable<ChangeInit>, length: number): EditList {
    if (!Number.isInteger(length) || length < 0) throw new RangeError(`A text's length cannot be ${String(length)}`);
    const edits = Array.from(given, (edit) => checked(edit, length))
      .filter(({ start, end, insert }) => start < end || insert !== "")
      .sort((a, b) => a.start - b.start || a.end - b.end);
    edits.forEach(({ start, end }, index) => {
      const before = edits[index - 1];
      if (index > 0 && start < before.end) {
        throw new RangeError(`The edits [${before.start}, ${before.end}) and [${start}, ${end}) overlap`);
      }
    });
    return new EditList(edits, length);
  }

  get newLength(): number {
    return this.length + this.#shifts.at(-1)!;
  }

  apply(s: TaggedString, keepMarkers?: boolean): TaggedString {
    const edits = this.edits.map(({ start, end, insert }) => ({ start, end, text: insert }));
    return s.edit(edits, { keepMarkers });
  }

  /** The edits that bring the plain text of the original back. */
  inverse(original: string): EditList {
    const edits = this.edits.map(({ start, end, insert }, index) => {
      const at = start + this.#shifts[index];
      return { start: at, end: at + insert.length, insert: original.slice(start, end) };
    });
    return EditList.of(edits, this.newLength);
  }

  mapPosition(position: number, side: Side): number {
    for (let index = this.#firstReaching(position); ; index++) {
      const edit = this.edits.at(index);
      const shift = this.#shifts[index];
      if (!edit || edit.start > position) return position + shift;
      if (edit.end > position || (edit.start === position && side === "before")) {
        return edit.start + shift + (edit.start === position || side === "before" ? 0 : edit.insert.length);
      }
    }
  }

  /** Where a tag without `grow` over a range goes. It takes in only new text that it strictly encloses. */
  mapRange({ start, end }: TextRange): TextRange | undefined {
    const { edits } = this;
    let left = this.#firstReaching(start);
    if (start === end) {
      if (edits[left]?.start < start && edits[left].end > start) return undefined;
      const at = this.mapPosition(start, "before");
      return { start: at, end: at };
    }
    const isCutOff = (edit: Change): boolean => edit.start <= start || edit.end >= end;
    let [from, to] = [start, end];
    for (; edits[left]?.start <= from && isCutOff(edits[left]); left++) from = edits[left].end;
    let right = this.#firstReaching(end);
    while (edits[right]?.start <= end) right++;
    for (; edits[right - 1]?.end >= to && isCutOff(edits[right - 1]); right--) to = edits[right - 1].start;
    const range = { start: from + this.#shifts[left], end: to + this.#shifts[right] };
    return range.start < range.end ? range : undefined;
  }

  /** The index of the first edit that ends at an offset or after it. */
  #firstReaching(offset: number): number {
    return firstIndex(this.edits.length, (index) => this.edits[index].end >= offset);
  }
}

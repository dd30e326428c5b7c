import { type Tag, TaggedString, type TextLike, type TextRange } from "@tagged-string/core";
import { composeAll, composeEdits } from "./compose.js";
import { type DiffOptions, editsBetween } from "./diff/between.js";
import { type Change, type ChangeInit, checkRange, EditList, type Side } from "./edit-list.js";
import { type ChangesJSON, decode, encode, type Step } from "./json.js";
import { rebaseEdits } from "./rebase.js";
import { Retag, sameKind } from "./retag.js";

export interface ApplyOptions {
  /** Moves a marker that lies inside a replaced range to the start of the new text. By default it is dropped. */
  keepMarkers?: boolean;
}

const isEditList = (step: Step): step is EditList => step instanceof EditList;

/**
 * An immutable set of edits to a text of a known length. It carries tags and positions along, and can be undone, joined
 * to others and stored. In the costs, n is the number of tags, and e the number of edits.
 *
 * @example
 * const changes = Changes.between("the disk is full", "the second disk is full");
 * changes.apply(TaggedString.of("the disk is full").withTag(4, 8, "note")).extentAt(11, "note"); // => { start: 11, end: 15 }
 */
export class Changes {
  /** The length of the text that they apply to. */
  readonly length: number;
  /** The length of the text that they give. */
  readonly newLength: number;
  /** Usually there is one. Composed changes keep several where one list of edits would treat tags differently. */
  readonly #steps: readonly Step[];
  #whole: EditList | undefined;

  private constructor(steps: readonly Step[], length: number) {
    this.#steps = steps;
    this.length = length;
    this.newLength = steps.findLast(isEditList)?.newLength ?? length;
    Object.defineProperty(this, "edits", { enumerable: true, get: () => Object.freeze(this.#list.edits) });
    Object.freeze(this);
  }

  /** The edits in order, in the original's offsets. It is an own property, so that deep comparisons see it. */
  declare readonly edits: readonly Change[];

  /** Takes edits in the original's offsets, in any order. Edits that overlap throw. */
  static of(edits: Iterable<ChangeInit>, length: number): Changes {
    return new Changes([EditList.of(edits, length)], length);
  }

  /** The changes from one text to another. What is inserted has the tags that it has in `b`. */
  static between(a: TextLike, b: TextLike, options?: DiffOptions): Changes {
    return Changes.of(editsBetween(a, b, options ?? {}), a.length);
  }

  /** Reads what `toJSON` gave, in any release. Damaged or newer data throws. */
  static fromJSON(data: unknown): Changes {
    const { steps, length } = decode(data);
    return new Changes(steps, length);
  }

  /** The stored form. A tag value that JSON cannot hold throws. */
  toJSON(): ChangesJSON {
    return encode(this.#steps, this.length);
  }

  /** Makes the edits. Tags move as in `replaceRange`. O(n + e). */
  apply(text: TextLike, options?: ApplyOptions): TaggedString {
    return this.#steps.reduce((s, step) => step.apply(s, options?.keepMarkers), this.#original(text));
  }

  /** The tags of a text that `apply` drops, because all their text goes or they are markers inside deleted text. */
  lostTags(text: TextLike, options?: ApplyOptions): Tag[] {
    const s = this.#original(text);
    const tags = [...s.tags()];
    // Each tag gets a value that no inserted tag can have.
    const probes = tags.map((tag) => ({ ...tag, value: tag }));
    const moved = this.#steps
      .filter(isEditList)
      .reduce((each, step) => step.apply(each, options?.keepMarkers), TaggedString.from(s.text, probes));
    const kept = new Set(Array.from(moved.tags(), ({ value }) => value));
    const restored = this.#steps.flatMap((step) => (step instanceof Retag ? step.added : []));
    return tags.filter((tag) => !kept.has(tag) && !restored.some((other) => sameKind(other, tag)));
  }

  /**
   * Where a position goes. At an insertion, or inside a replaced range, `side` says whether it goes before the new text,
   * which is the default, or after it. O(log e).
   */
  mapPosition(position: number, side: Side = "before"): number {
    checkRange(position, position, this.length);
    if (side !== "before" && side !== "after") throw new RangeError(`side must be "before" or "after", not ${side}`);
    return this.#steps.reduce((at, step) => (isEditList(step) ? step.mapPosition(at, side) : at), position);
  }

  /** Where a tag over a range goes, or `undefined` if all of it is gone. An empty range goes as a marker does. */
  mapRange(start: number, end: number): TextRange | undefined {
    checkRange(start, end, this.length);
    let range: TextRange | undefined = { start, end };
    for (const step of this.#steps) if (isEditList(step)) range &&= step.mapRange(range);
    return range;
  }

  /** These changes and then the next, which apply to their result. O(e). */
  compose(next: Changes): Changes {
    Changes.#checkFit(next, this.newLength);
    const [last, first] = [this.#steps.at(-1), next.#steps.at(0)];
    const joined = last instanceof EditList && first instanceof EditList ? composeEdits(last, first) : undefined;
    const steps = joined?.isExact
      ? [...this.#steps.slice(0, -1), joined.list, ...next.#steps.slice(1)]
      : [...this.#steps, ...next.#steps];
    return new Changes(steps, this.length);
  }

  /** The undo for the text that these changes were applied to. It brings back that text's tags too. O(n + e). */
  invert(before: TextLike, options?: ApplyOptions): Changes {
    const s = this.#original(before);
    const inverse = this.#list.inverse(s.text);
    const retag = Retag.between(inverse.apply(this.apply(s, options), options?.keepMarkers).tagList, s.tagList);
    return new Changes(retag ? [inverse, retag] : [inverse], this.newLength);
  }

  /**
   * These changes, moved so that they apply after other changes to the same text. Where both insert at one place, ours
   * goes second, unless `first` is set. So of two people, exactly one must pass `first`. O(e).
   */
  rebase(other: Changes, options?: { first?: boolean }): Changes {
    Changes.#checkFit(other, this.length);
    const isFirst = options?.first ?? false;
    const theirs = rebaseEdits(other.#list, this.#list, !isFirst);
    const retags = this.#steps.flatMap((step, index) => {
      if (isEditList(step)) return [];
      const later = [...this.#steps.slice(index).filter(isEditList), theirs];
      return later.reduce((retag, list) => retag.mapped(list), step);
    });
    return new Changes([rebaseEdits(this.#list, other.#list, isFirst), ...retags], other.newLength);
  }

  /** All steps as one list of edits, which gives the same text. */
  get #list(): EditList {
    return (this.#whole ??= composeAll([new EditList([], this.length), ...this.#steps.filter(isEditList)]));
  }

  #original(text: TextLike): TaggedString {
    const s = TaggedString.of(text);
    Changes.#checkFit(this, s.length);
    return s;
  }

  static #checkFit(changes: Changes, length: number): void {
    if (!(changes instanceof Changes)) throw new TypeError("Expected Changes. Read stored ones with Changes.fromJSON");
    if (changes.length !== length) {
      throw new RangeError(`The changes are for a text of length ${changes.length}, not ${length}`);
    }
  }
}

import type { OffsetUnit, TextRange } from "../types.js";
import { checkChoice, checkRange, firstIndex } from "../values.js";

/** Converts between a text's UTF-16 offsets and those of another unit. */
export class Offsets {
  /** The other offset of each code unit, and of the end. The two halves of a surrogate pair have the same. */
  readonly #others: Uint32Array;
  readonly #unit: OffsetUnit;

  private constructor(text: string, unit: OffsetUnit) {
    this.#unit = unit;
    this.#others = new Uint32Array(text.length + 1);
    for (let at = 0, other = 0; at < text.length;) {
      const codePoint = text.codePointAt(at)!;
      if (codePoint > 0xffff) {
        at++;
        this.#others[at] = other;
      }
      at++;
      other += unit === "codePoint" ? 1 : utf8Length(codePoint);
      this.#others[at] = other;
    }
  }

  /** The converter for a unit, or nothing for UTF-16. */
  static of(text: string, unit: OffsetUnit = "utf16"): Offsets | undefined {
    return checkChoice("unit", unit, ["utf16", "utf8", "codePoint"]) === "utf16" ? undefined : new Offsets(text, unit);
  }

  get length(): number {
    return this.#others[this.#others.length - 1];
  }

  /** A range in UTF-16. Throws if it does not fit the text, or cuts a character. */
  toUtf16({ start, end }: TextRange): TextRange {
    checkRange(start, end, this.length);
    return { start: this.#indexOf(start), end: this.#indexOf(end) };
  }

  /** A range in the other unit. An offset within a surrogate pair counts as the pair's start. */
  fromUtf16({ start, end }: TextRange): TextRange {
    return { start: this.#others[start], end: this.#others[end] };
  }

  #indexOf(offset: number): number {
    const others = this.#others;
    const index = firstIndex(others.length, (at) => others[at] >= offset);
    if (others[index] !== offset) throw new RangeError(`The ${this.#unit} offset ${offset} lies within a character`);
    return index;
  }
}

function utf8Length(codePoint: number): number {
  if (codePoint < 0x80) return 1;
  if (codePoint < 0x800) return 2;
  return codePoint < 0x10000 ? 3 : 4;
}

import { TaggedString, type TextLike } from "@tagged-string/core";
import { shownTableOf } from "@tagged-string/core/internal";
import { type Budget, bytesOf, TAG_BYTES } from "./budget.js";

/** This many lines are stored as one text, since a line of its own can take hundreds of bytes. */
export const PACKED_LINES = 64;
const PACK_BYTES = 400;

/** Lines that are counted first, and then read once, in order. */
export interface Lines {
  readonly length: number;
  /** The line at an index, which is 0 at the first call and one more at each further call. */
  at(index: number): TextLike | undefined;
}

function bytesOfPack(pack: TaggedString): number {
  return PACK_BYTES + bytesOf(pack.text) + TAG_BYTES * shownTableOf(pack).size;
}

/** The lines of a cell or a box, which must all be made before the first is drawn. None may hold a line feed. */
export class LineQueue implements Lines {
  length = 0;
  readonly #budget: Budget;
  readonly #packs: (TaggedString | undefined)[] = [];
  /** The lines that are not yet joined into one text or, while reading, those of the text that is being read. */
  #rest: TextLike[] = [];
  #unpacked: TaggedString[] | undefined;

  constructor(budget: Budget) {
    this.#budget = budget;
  }

  add(line: TextLike): void {
    // Most cells have one line, and `push` would make room for 17.
    if (this.length++ === 0) this.#rest = [line];
    else this.#rest.push(line);
    if (this.#rest.length < PACKED_LINES) return;
    const pack = TaggedString.join(this.#rest.splice(0), "\n");
    this.#packs.push(pack);
    this.#budget.borrow(bytesOfPack(pack));
  }

  at(index: number): TextLike {
    const [number, place] = [Math.floor(index / PACKED_LINES), index % PACKED_LINES];
    if (number === this.#packs.length) return this.#rest[place];
    if (place === 0) {
      const pack = this.#packs[number]!;
      this.#packs[number] = undefined;
      this.#budget.borrow(-bytesOfPack(pack));
      this.#unpacked = pack.split("\n");
    }
    return this.#unpacked![place];
  }
}

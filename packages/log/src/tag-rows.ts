import { type TagKind, TagTable } from "@tagged-string/core/internal";

const BLOCK_BITS = 11;
const BLOCK = 1 << BLOCK_BITS;

/**
 * Collects the rows of a tag table in blocks of a fixed size. Growing three large arrays instead touches four times
 * the memory, which was a third of the time that a dense log took to parse.
 */
export class TagRows {
  size: number = 0;
  readonly #kinds: TagKind[][] = [];
  /** Each row's start and end. */
  readonly #ranges: Int32Array[] = [];

  /** Adds a row without length, and returns its number. */
  add(kind: TagKind, start: number): number {
    const row = this.size;
    this.size++;
    const block = row >> BLOCK_BITS;
    if (block === this.#kinds.length) {
      this.#kinds.push(new Array<TagKind>(BLOCK));
      this.#ranges.push(new Int32Array(2 * BLOCK));
    }
    const at = row & (BLOCK - 1);
    this.#kinds[block][at] = kind;
    this.#ranges[block][2 * at] = start;
    this.#ranges[block][2 * at + 1] = start;
    return row;
  }

  setEnd(row: number, end: number): void {
    this.#ranges[row >> BLOCK_BITS][2 * (row & (BLOCK - 1)) + 1] = end;
  }

  /** The table so far, which leaves no rows. */
  take(): TagTable {
    const { size } = this;
    const table = new TagTable(new Array<TagKind>(size), new Array<number>(size), new Array<number>(size));
    for (let row = 0; row < size; row++) {
      const at = row & (BLOCK - 1);
      const ranges = this.#ranges[row >> BLOCK_BITS];
      table.kinds[row] = this.#kinds[row >> BLOCK_BITS][at];
      table.starts[row] = ranges[2 * at];
      table.ends[row] = ranges[2 * at + 1];
    }
    if (size > BLOCK) for (const blocks of [this.#kinds, this.#ranges]) blocks.length = 1;
    this.size = 0;
    return table;
  }
}

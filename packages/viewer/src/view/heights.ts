/** What the heights are guessed from. */
export interface LineLengths {
  readonly lineCount: number;
  /** How many lines will never change. */
  readonly finalLines: number;
  /** The code units that each line shows. */
  readonly lengths: ArrayLike<number>;
}

/** Rows are summed in blocks of lines, so that measuring one line changes few sums. */
const BLOCK_BITS = 10;
const BLOCK = 1 << BLOCK_BITS;

/** How many rows of text each line takes: at first a guess from its length, and once it was drawn, what was measured. */
export class Heights {
  readonly #model: LineLengths;
  /** The columns of a row, or Infinity if lines do not wrap. */
  readonly columns: number;
  /** For each block, the rows of those of its lines that were measured. */
  readonly #measured: Map<number, number>[] = [];
  /** For each block, the rows from its start to each of its lines, and to its end. */
  readonly #within: Uint32Array[] = [];
  /** The rows before each block. */
  readonly #tops: number[] = [0];
  /** The blocks in which a line was measured since the last `update`. */
  readonly #stale = new Set<number>();
  #finalLines = 0;

  constructor(model: LineLengths, columns: number) {
    this.#model = model;
    this.columns = columns;
  }

  /** The rows before a line, as of the last `update`. */
  before(line: number): number {
    if (this.columns === Infinity) return line;
    return this.#tops[line >> BLOCK_BITS] + this.#within[line >> BLOCK_BITS][line % BLOCK];
  }

  /** Records a line's measured rows, and says whether they differ from what was known. */
  measure(line: number, rows: number): boolean {
    if (this.columns === Infinity || rows === this.before(line + 1) - this.before(line)) return false;
    (this.#measured[line >> BLOCK_BITS] ??= new Map()).set(line, rows);
    this.#stale.add(line >> BLOCK_BITS);
    return true;
  }

  update(): void {
    if (this.columns === Infinity) return;
    const { lineCount, finalLines } = this.#model;
    const lastBlock = lineCount >> BLOCK_BITS;
    for (let block = this.#finalLines >> BLOCK_BITS; block <= lastBlock; block++) this.#stale.add(block);
    for (const block of this.#stale) this.#sum(block);
    for (let block = 0; block < lastBlock; block++) {
      this.#tops[block + 1] = this.#tops[block] + this.#within[block][BLOCK];
    }
    this.#stale.clear();
    this.#finalLines = finalLines;
  }

  #sum(block: number): void {
    const { lineCount, lengths } = this.#model;
    const sums = (this.#within[block] ??= new Uint32Array(BLOCK + 1));
    const measured = this.#measured[block] as Map<number, number> | undefined;
    for (let at = 0, line = block * BLOCK; at < BLOCK && line < lineCount; at++, line++) {
      sums[at + 1] = sums[at] + (measured?.get(line) ?? (Math.ceil(lengths[line] / this.columns) || 1));
    }
  }
}

import type { LogModel } from "./log-model.js";

/** How many rows of text each line takes: at first a guess from its length, and once it was drawn, what was measured. */
export class Heights {
  readonly #model: LogModel;
  /** The columns of a row, or Infinity if lines do not wrap. */
  readonly columns: number;
  readonly #measured = new Map<number, number>();
  /** The rows before each line. They are right up to the line `#valid`. */
  #sums = new Float64Array(1024);
  #valid = 0;
  #finalLines = 0;

  constructor(model: LogModel, columns: number) {
    this.#model = model;
    this.columns = columns;
  }

  /** The rows before a line, as of the last `update`. */
  before(line: number): number {
    return this.columns === Infinity ? line : this.#sums[line];
  }

  /** Takes a line's measured rows, and says whether that is news. */
  measure(line: number, rows: number): boolean {
    if (this.columns === Infinity || rows === this.before(line + 1) - this.before(line)) return false;
    this.#measured.set(line, rows);
    this.#valid = Math.min(this.#valid, line);
    return true;
  }

  update(): void {
    if (this.columns === Infinity) return;
    const { lineCount, lengths, finalLines } = this.#model;
    if (this.#sums.length <= lineCount) {
      const sums = new Float64Array(2 * lineCount);
      sums.set(this.#sums);
      this.#sums = sums;
    }
    const sums = this.#sums;
    const from = Math.min(this.#valid, this.#finalLines);
    for (let line = from; line < lineCount; line++) sums[line + 1] = Math.ceil(lengths[line] / this.columns) || 1;
    for (const [line, rows] of this.#measured) if (line >= from && line < lineCount) sums[line + 1] = rows;
    for (let line = from; line < lineCount; line++) sums[line + 1] += sums[line];
    this.#valid = lineCount;
    this.#finalLines = finalLines;
  }
}

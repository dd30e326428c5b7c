// How a table's room is shared among its columns. All widths are those of the text, without padding and borders.
import { firstIndex } from "@tagged-string/core/internal";
import type { Placement, Spans } from "./placement.js";

/** How many columns something needs. */
export interface Measurable {
  /** The columns that it takes unwrapped. */
  readonly natural: number;
  /** The fewest columns in which no word is broken. */
  wordWidth(): number;
  /** The fewest columns that it can be laid out in. */
  leastWidth(): number;
}

type Cells = Placement<Spans & { content: Measurable }>;

export function sum(numbers: readonly number[], start: number = 0, end: number = numbers.length): number {
  let total = 0;
  for (let at = start; at < end; at++) total += numbers[at];
  return total;
}

/** Adds an amount to some sizes in even shares. The first get what is left over. */
export function share(amount: number, sizes: number[], among: readonly number[]): void {
  for (const [order, at] of among.entries()) sizes[at] += Math.ceil((amount - order) / among.length);
}

export function range(start: number, end: number): number[] {
  return Array.from({ length: end - start }, (_, at) => start + at);
}

/** Narrows the widest columns until all fit some room, but none below its floor. */
function narrowed(widths: readonly number[], floors: readonly number[], room: number): number[] {
  const capped = (cap: number): number[] => widths.map((width, at) => Math.max(floors[at], Math.min(width, cap)));
  const widest = widths.reduce((most, width) => Math.max(most, width), 0);
  const tooWide = firstIndex(widest, (cap) => sum(capped(cap)) > room);
  const fitted = capped(tooWide - 1);
  let spare = room - sum(fitted);
  for (const [at, wider] of capped(tooWide).entries()) {
    if (spare <= 0) break;
    spare -= wider - fitted[at];
    fitted[at] = wider;
  }
  return fitted;
}

/** The columns of a table as a whole. Each measure asks the cells once, when it is first needed. */
export class ColumnWidths implements Measurable {
  readonly natural: number;
  readonly #cells: Cells;
  readonly #gap: number;
  readonly #given: readonly (number | undefined)[];
  readonly #natural: readonly number[];
  #words: readonly number[] | undefined;
  #least: readonly number[] | undefined;

  /**
   * `gap` is the space between two columns, which a cell that spans both can also use. `given` has the widths that the
   * caller has fixed.
   */
  constructor(cells: Cells, gap: number, given: readonly (number | undefined)[]) {
    this.#cells = cells;
    this.#gap = gap;
    this.#given = given;
    this.#natural = this.#measure((content) => content.natural, this.#fixed());
    this.natural = sum(this.#natural);
  }

  // It is at least `leastWidth`, which could otherwise be greater where spans overlap.
  wordWidth(): number {
    return Math.min(this.natural, sum(this.#wordWidths()));
  }

  leastWidth(): number {
    return Math.min(this.wordWidth(), sum(this.#leastWidths()));
  }

  /**
   * The widths for some room. Lines wrap first, then words break, and then fixed columns give way. With `fill`, the
   * columns share any room that is left.
   */
  fit(room: number, fill: boolean): readonly number[] {
    if (this.natural <= room) {
      const widths = [...this.#natural];
      if (fill && room !== Infinity) share(room - this.natural, widths, this.#growing(0, widths.length));
      return widths;
    }
    if (sum(this.#wordWidths()) <= room) return narrowed(this.#natural, this.#wordWidths(), room);
    const least = this.#leastWidths();
    const tight = this.#fixed().map((fixed, at) => fixed ?? least[at]);
    if (sum(tight) <= room) return narrowed(this.#natural, tight, room);
    return narrowed(tight, least, room);
  }

  #wordWidths(): readonly number[] {
    return (this.#words ??= this.#measure((content) => content.wordWidth(), this.#fixed()));
  }

  #leastWidths(): readonly number[] {
    return (this.#least ??= this.#measure((content) => content.leastWidth(), []));
  }

  #fixed(): (number | undefined)[] {
    return this.#given.map((given, at) => (given === undefined ? given : Math.max(given, this.#leastWidths()[at])));
  }

  /** Of some columns, those that may take extra room: the ones without a fixed width, or all if there are none such. */
  #growing(start: number, end: number): number[] {
    const all = range(start, end);
    const free = all.filter((at) => this.#given[at] === undefined);
    return free.length > 0 ? free : all;
  }

  /** Widths at which each cell has what it needs, unless all of its columns are `fixed`. */
  #measure(needOf: (content: Measurable) => number, fixed: readonly (number | undefined)[]): number[] {
    const { cells, lefts, rights, origins } = this.#cells;
    const widths = origins.map((_, at) => fixed[at] ?? 0);
    const spanning: number[] = [];
    for (let cell = 0; cell < lefts.length; cell++) {
      const left = lefts[cell];
      if (rights[cell] > left + 1) spanning.push(cell);
      else if (fixed[left] === undefined) widths[left] = Math.max(widths[left], needOf(cells.cellAt(cell).content));
    }
    for (const cell of spanning.sort((a, b) => rights[a] - lefts[a] - (rights[b] - lefts[b]))) {
      const [left, right] = [lefts[cell], rights[cell]];
      const missing = needOf(cells.cellAt(cell).content) - sum(widths, left, right) - (right - left - 1) * this.#gap;
      if (missing <= 0) continue;
      const growing = this.#growing(left, right);
      if (fixed[growing[0]] === undefined) share(missing, widths, growing);
    }
    return widths;
  }
}

import { nextTabStop, TAB_SIZE } from "@tagged-string/layout/internal";

/** The columns that a tab moves to. They are at every eighth until a program changes them. */
export class TabStops {
  #stops: Uint8Array | undefined;

  get areUsual(): boolean {
    return this.#stops === undefined;
  }

  /** The column some stops after another or, for a negative count, before it. It may lie outside the screen. */
  from(column: number, count: number): number {
    const stops = this.#stops;
    if (!stops) {
      const next = count > 0 ? nextTabStop(column) - TAB_SIZE : Math.ceil(column / TAB_SIZE) * TAB_SIZE;
      return next + TAB_SIZE * count;
    }
    const step = Math.sign(count);
    for (let left = Math.abs(count); left > 0 && column >= 0 && column < stops.length; left -= stops[column] ?? 0) {
      column += step;
    }
    return column;
  }

  set(column: number, on: boolean, columns: number): void {
    if (this.#stops?.length !== columns) {
      const old = this.#stops;
      this.#stops = Uint8Array.from({ length: columns }, (_, at) => old?.[at] ?? Number(at % TAB_SIZE === 0));
    }
    this.#stops[column] = Number(on);
  }

  clearAll(columns: number): void {
    this.#stops = new Uint8Array(columns);
  }

  reset(): void {
    this.#stops = undefined;
  }
}

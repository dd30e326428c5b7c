// Stored JSON holds a log's sequences and the tags that were made of them, but does not say which release made them. To
// replay it byte for byte, each earlier reading of a sequence must be known. When `applySpelling` changes how it reads
// a sequence, add the former reading here.
import { applySpelling, type Pen, PenState } from "@tagged-string/style/internal";

/** How one release read the sequences that are now read otherwise. */
interface Reading {
  differsAt(spelling: string): boolean;
  apply(state: PenState, spelling: string): void;
}

const READINGS: readonly Reading[] = [
  // 8b9028b: a soft reset ended no style.
  { differsAt: (spelling) => spelling === "\x1b[!p", apply() {} },
];

export function stateOf(pen: Pen): PenState {
  const state = new PenState().restyle(pen);
  state.link = pen.link;
  return state;
}

/** Follows the sequences between two stretches of text as earlier releases read them. */
export class EarlierReadings {
  /** The current style under each earlier reading that now differs from today's. */
  readonly #states = new Map<Reading, PenState>();

  /** Takes a sequence, and the style before it under the present reading. */
  follow(spelling: string, present: PenState): void {
    for (const reading of READINGS) {
      const differs = reading.differsAt(spelling);
      if (differs && !this.#states.has(reading)) this.#states.set(reading, stateOf(present.pen()));
      const state = this.#states.get(reading);
      if (state && differs) reading.apply(state, spelling);
      else if (state) applySpelling(state, spelling);
    }
  }

  /** Whether an earlier release would have given this style to the text after the sequences that were followed. */
  explain(pen: Pen): boolean {
    if (this.#states.size === 0) return false;
    const states = [...this.#states.values()];
    this.#states.clear();
    return states.some((state) => state.pen().equals(pen));
  }
}

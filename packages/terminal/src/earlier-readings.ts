// Stored JSON has a log's sequences, and the tags that the storing release made of them, but not which release that
// was. So wherever `applySpelling` changes its reading of a sequence, the former one gets a row here.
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
  /** The style under each reading that has parted from the present one. */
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

  /** Takes the style of the text after those sequences, and says whether an earlier release gave it that. */
  explain(pen: Pen): boolean {
    if (this.#states.size === 0) return false;
    const states = [...this.#states.values()];
    this.#states.clear();
    return states.some((state) => state.pen().equals(pen));
  }
}

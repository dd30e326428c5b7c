// What one part of a document needs of the others: the targets of its links, and its footnotes.
import type { Env, Token } from "markdown-it";

export type References = NonNullable<Env["references"]>;

/** A footnote's key starts with `^`, so that it differs from any link's. */
export function noteKey(normalizedLabel: string): string {
  return `^${normalizedLabel}`;
}

export class Definitions {
  readonly references: References;
  /** The blocks of each footnote. One that is a single paragraph has only that paragraph's text. */
  readonly notes: Map<string, Token[]>;
  readonly #numbers: Map<string, number>;

  /** With a `base`, it starts as a copy of that. */
  constructor(base?: Definitions) {
    this.references = Object.create(base?.references ?? null) as References;
    this.notes = new Map(base?.notes);
    this.#numbers = new Map(base && base.#numbers);
  }

  has(key: string): boolean {
    return key in this.references || this.notes.has(key);
  }

  /** Notes are numbered in the order of their first use. */
  numberOf(key: string): number {
    if (!this.#numbers.has(key)) this.#numbers.set(key, this.#numbers.size + 1);
    return this.#numbers.get(key)!;
  }

  /**
   * The keys of the used footnotes, including those that are first used during the iteration, and then of the unused
   * ones.
   */
  *notesInOrder(): Generator<string> {
    const used = this.#numbers.keys();
    const defined = this.notes.keys();
    for (let given = 0; ; given++) {
      while (given === this.#numbers.size) {
        const unused = defined.next().value;
        if (unused === undefined) return;
        this.numberOf(unused);
      }
      yield used.next().value!;
    }
  }
}

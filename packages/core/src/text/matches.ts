import type { TextRange } from "../types.js";
import { findReferences, type Found } from "./search.js";

/** The methods of a TaggedString that matching needs. */
interface Text<S> {
  readonly text: string;
  edit(edits: (TextRange & { text: S | string })[], options: { inherit: boolean }): S;
}

/** A match and its groups. */
export interface MatchOf<S> extends Array<S | undefined> {
  0: S;
  index: number;
  /** The `[start, end]` of each element. */
  indices: ([number, number] | undefined)[];
  groups: Record<string, S | undefined> | undefined;
}

/** Turns what a search found in one string into tagged slices, and into the text that replaces it. */
export class Matches<S extends Text<S>> {
  readonly #subject: S;
  readonly #slice: (range: TextRange) => S;

  constructor(subject: S, slice: (range: TextRange) => S) {
    this.#subject = subject;
    this.#slice = slice;
  }

  matchOf(found: Found): MatchOf<S> {
    const ranges = [found, ...found.captures];
    const named =
      found.named && Object.entries(found.named).map(([name, range]) => [name, range && this.#slice(range)]);
    return Object.assign(
      ranges.map((range) => range && this.#slice(range)),
      {
        index: found.start,
        indices: ranges.map((range) => range && [range.start, range.end]),
        groups: named && Object.fromEntries(named),
      },
    ) as MatchOf<S>;
  }

  /** What a function returns for a match, given the arguments that `String` would give it. */
  call(replacer: (match: S, ...rest: unknown[]) => unknown, found: Found): unknown {
    const match = this.matchOf(found);
    return replacer(match[0], ...match.slice(1), found.start, this.#subject, ...(match.groups ? [match.groups] : []));
  }

  /** A template with its `$` patterns filled in from a match. */
  fill(template: S, found: Found): S {
    if (!template.text.includes("$")) return template;
    const references = findReferences(template.text, found, this.#subject.text.length);
    const edits = references.map(({ start, end, source }) => ({
      start,
      end,
      text: source ? this.#slice(source) : "$",
    }));
    return template.edit(edits, { inherit: true });
  }
}

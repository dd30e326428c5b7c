import { findReferences, type Found } from "./search.js";
import type { TaggedString, TextLike } from "./tagged-string.js";
import type { TextRange } from "./types.js";

/** A match and its groups, as from `String.prototype.match`, but as tagged slices and always with `indices`. */
export interface TaggedMatch extends Array<TaggedString | undefined> {
  0: TaggedString;
  index: number;
  /** The `[start, end]` of each element. */
  indices: ([number, number] | undefined)[];
  groups: Record<string, TaggedString | undefined> | undefined;
}

/** Text in which `$1`, `$<name>` and `$&` are filled in, or a function with `String`'s arguments, as slices. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- the groups vary with the pattern, as on String
export type Replacement = TextLike | ((match: TaggedString, ...rest: any[]) => TextLike);

/** Turns what a search found in one string into tagged slices, and into the text that replaces it. */
export class Matches {
  readonly #subject: TaggedString;
  readonly #slice: (range: TextRange) => TaggedString;

  constructor(subject: TaggedString, slice: (range: TextRange) => TaggedString) {
    this.#subject = subject;
    this.#slice = slice;
  }

  matchOf(found: Found): TaggedMatch {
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
    ) as TaggedMatch;
  }

  /** What a function returns for a match, given the arguments that `String` would give it. */
  call(replacer: Exclude<Replacement, TextLike>, found: Found): unknown {
    const match = this.matchOf(found);
    return replacer(match[0], ...match.slice(1), found.start, this.#subject, ...(match.groups ? [match.groups] : []));
  }

  /** A template with its `$` patterns filled in from a match. */
  fill(template: TaggedString, found: Found): TaggedString {
    if (!template.includes("$")) return template;
    const references = findReferences(template.text, found, this.#subject.length);
    const edits = references.map(({ start, end, source }) => ({
      start,
      end,
      text: source ? this.#slice(source) : "$",
    }));
    return template.edit(edits, { inherit: true });
  }
}

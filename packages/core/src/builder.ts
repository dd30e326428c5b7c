import { asText, fromTable, tableOf, TaggedString, type TextLike } from "./tagged-string.js";
import { kindsOf, TagTable } from "./tags/tag-table.js";
import type { TagsLike } from "./types.js";

/** Builds a TaggedString from left to right. Each step costs only what it adds. */
export class TaggedStringBuilder {
  #text = "";
  readonly #table = new TagTable();
  /** For each `push` that has not been popped, the table rows of the tags that it opened. */
  readonly #open: number[][] = [];

  /** The length of the text so far. */
  get length(): number {
    return this.#text.length;
  }

  /** Appends text, optionally wrapped in tags. Its own tags win over those, and those over pushed ones. */
  append(text: TextLike, tags?: TagsLike): this {
    const part = TaggedString.of(text, tags);
    this.#table.addAll(tableOf(part), this.length);
    this.#text += part.text;
    return this;
  }

  /** Opens tags over all that is appended until the matching `pop`. */
  push(tags: TagsLike): this {
    this.#open.push(kindsOf(tags).map((kind) => this.#table.add(kind, this.length, this.length)));
    return this;
  }

  /** Closes the tags of the latest open `push`. Throws if there is none. */
  pop(): this {
    const rows = this.#open.pop();
    if (!rows) throw new RangeError("pop() has no push() to undo");
    for (const row of rows) this.#table.ends[row] = this.length;
    return this;
  }

  /** The string so far, with open tags reaching its end. The builder stays usable. */
  build(): TaggedString {
    const table = new TagTable();
    table.addAll(this.#table, 0);
    for (const row of this.#open.flat()) table.ends[row] = this.length;
    return fromTable(this.#text, table);
  }
}

/**
 * A template tag that keeps the tags of its TaggedString values, and turns other values into strings.
 *
 * @example
 * tagged`${style.bold(3)} files`.tagsAt(0); // => { bold: true }
 */
export function tagged(strings: TemplateStringsArray, ...values: unknown[]): TaggedString {
  // A part with an invalid escape, such as the `\u` in a Windows path, has only its raw spelling.
  const literal = (index: number): string => strings[index] ?? strings.raw[index];
  // `concat` shares tags where `join` copies them, so a string can grow through a template in a loop.
  return values.reduce<TaggedString>(
    (s, value, index) => s.concat(asText(value), literal(index + 1)),
    TaggedString.of(literal(0)),
  );
}

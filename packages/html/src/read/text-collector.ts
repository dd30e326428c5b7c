import type { TaggedString, Tags } from "@tagged-string/core";
import { fromTable, getOwn, sameValue, tagKind, TagTable, TextJoiner } from "@tagged-string/core/internal";
import { type Budget, TAG_BYTES } from "@tagged-string/layout/internal";

/** The white space that a browser shows as one space, unless it is one already. */
const COLLAPSIBLE = /[ \t\n\f\r]{2,}|[\t\n\f\r]/g;
/** A link's tag has a kind and a value that no other tag shares. */
const LINK_BYTES = 104;
const NO_ROW = -1;

/** Collects text as a browser lays it out: blocks on lines of their own, and white space collapsed where it is. */
export class TextCollector {
  readonly #budget: Budget;
  readonly #text = new TextJoiner();
  readonly #table = new TagTable();
  /** The latest row of each name, in the order in which the names first came. */
  #lastRows: Map<string, number> | undefined;
  #atLineStart = true;
  #afterSpace = false;
  /** The separator to write if more text follows: a line feed, or a space and its tags. */
  #gap: { text: string; tags?: Tags } | undefined;

  constructor(budget: Budget) {
    this.#budget = budget;
  }

  text(text: string, tags: Tags, collapse: boolean): void {
    if (!collapse) return this.#append(text, tags);
    const spaced = text.replace(COLLAPSIBLE, " ");
    const before = spaced.startsWith(" ");
    const after = spaced.length > 1 && spaced.endsWith(" ");
    const words = spaced.slice(before ? 1 : 0, after ? -1 : undefined);
    if (before && !this.#afterSpace) this.#gap ??= { text: " ", tags };
    this.#append(words, tags);
    if (after) this.#gap ??= { text: " ", tags };
  }

  /** Puts what follows on a line of its own. */
  separate(): void {
    this.#gap = { text: "\n" };
  }

  nextCell(): void {
    this.#put("\t");
    this.#afterSpace = true;
  }

  lineBreak(): void {
    this.#put("\n");
  }

  build(): TaggedString {
    // The table has room to grow, and is copied here and when it is cut into lines.
    this.#budget.check(2 * TAG_BYTES * this.#table.size);
    return fromTable(this.#text.toString(), this.#table.compacted());
  }

  /** Appends a separator, which takes the place of a space before it. */
  #put(separator: string): void {
    if (this.#gap?.text === " ") this.#gap = undefined;
    this.#append(separator, {});
  }

  #append(text: string, tags: Tags): void {
    if (text === "") return;
    if (this.#gap && !this.#atLineStart) this.#write(this.#gap.text, this.#gap.tags ?? {});
    this.#write(text, tags);
    this.#gap = undefined;
    this.#atLineStart = text.endsWith("\n");
    this.#afterSpace = text.endsWith(" ");
  }

  /** Appends text. A tag that has the same value just before it is made longer. */
  #write(text: string, tags: Tags): void {
    const start = this.#text.length;
    this.#text.add(text);
    const end = this.#text.length;
    for (const name in tags) if (!(this.#lastRows ??= new Map()).has(name)) this.#lastRows.set(name, NO_ROW);
    const table = this.#table;
    this.#lastRows?.forEach((row, name, lastRows) => {
      const value = getOwn(tags, name);
      if (value === undefined) return;
      if (row !== NO_ROW && table.ends[row] === start && sameValue(table.kinds[row].value, value)) {
        table.ends[row] = end;
        return;
      }
      lastRows.set(name, table.add(tagKind(name, value), start, end));
      this.#budget.borrow(1.5 * TAG_BYTES);
      if (typeof value === "object") this.#budget.keep(LINK_BYTES);
    });
  }
}

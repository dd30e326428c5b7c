import { type TaggedString, TaggedStringBuilder, type Tags } from "@tagged-string/core";

/** Collects text as a browser lays it out: blocks on lines of their own, and white space collapsed where it is. */
export class Flow {
  readonly #builder = new TaggedStringBuilder();
  #atLineStart = true;
  #afterSpace = false;
  /** What separates the text so far from any that follows on: a line feed, or a space and its tags. */
  #gap: { text: string; tags?: Tags } | undefined;

  /** Whether there is no text yet. */
  get isEmpty(): boolean {
    return this.#builder.length === 0;
  }

  text(text: string, tags: Tags, collapse: boolean): void {
    if (!collapse) return this.#append(text, tags);
    const [, before, words, after] = /^( ?)(.*?)( ?)$/s.exec(text.replace(/[ \t\n\f\r]+/g, " "))!;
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
    return this.#builder.build().mergeTags();
  }

  /** Appends a separator, which takes the place of a space before it. */
  #put(separator: string): void {
    if (this.#gap?.text === " ") this.#gap = undefined;
    this.#append(separator, {});
  }

  #append(text: string, tags: Tags): void {
    if (text === "") return;
    if (this.#gap && !this.#atLineStart) this.#builder.append(this.#gap.text, this.#gap.tags);
    this.#builder.append(text, tags);
    this.#gap = undefined;
    this.#atLineStart = text.endsWith("\n");
    this.#afterSpace = text.endsWith(" ");
  }
}

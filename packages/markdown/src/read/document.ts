import type { TaggedString, TextLike } from "@tagged-string/core";
import { layOutDocument, NAMED_STYLES, parseFragment, type Reading } from "@tagged-string/html/internal";
import type { Tally } from "@tagged-string/layout/internal";
import type { Token } from "markdown-it";
import type { InlineEnv, Missing } from "./brackets.js";
import { Definitions, noteKey, type References } from "./definitions.js";
import type { MarkdownReading } from "./options.js";
import { readInline, syntax } from "./syntax.js";
import { HtmlOfMarkdown } from "./to-html.js";

/** A definition's address is written at each use, so few bytes can ask for any amount of output. */
const FREE_ADDRESSES = 2 ** 24;
const ADDRESSES_A_CHARACTER = 16;
/** So can the short rows of a wide table, which are filled with empty cells. A character earns one more. */
const FREE_CELLS = 2 ** 18;

/** What the blocks of one document share, and how they become lines. */
export class Document {
  readonly definitions: Definitions;
  readonly #reading: Reading;
  readonly #html: HtmlOfMarkdown;
  #addressesLeft: number;
  #cellsLeft: number;
  #hasLines: boolean;
  readonly #tally: Tally | undefined;

  /**
   * With a `base`, it goes on from there, and leaves that as it is. With a `tally`, its blocks keep to the limits of
   * size together, as they must if all their lines are held.
   */
  constructor({ tally, ...reading }: MarkdownReading & { tally?: Tally }, base?: Document) {
    this.#tally = tally;
    this.#reading = { ...reading, styles: NAMED_STYLES, collapse: true };
    this.definitions = new Definitions(base?.definitions);
    this.#addressesLeft = base ? base.#addressesLeft : FREE_ADDRESSES;
    this.#cellsLeft = base ? base.#cellsLeft : FREE_CELLS;
    this.#hasLines = base ? base.#hasLines : false;
    this.#html = new HtmlOfMarkdown(this.definitions, (length) => {
      this.#addressesLeft -= length;
      if (this.#addressesLeft < 0) throw new RangeError("The links' addresses exceed the markdownReferences limit");
    });
  }

  /** Tells it the length of some more of its source. */
  grow(length: number): void {
    this.#addressesLeft += ADDRESSES_A_CHARACTER * length;
    this.#cellsLeft += length;
  }

  /** Learns what a block defines, where that is the first of its label. Gives the rest of the block. */
  define(block: readonly Token[], references: References, onLink?: (key: string) => void): Token[] {
    const { notes, references: known } = this.definitions;
    const open: Token[][] = [[]];
    for (const token of block) {
      const label = (token.meta as { label?: string } | null)?.label ?? "";
      if (token.type === "footnote_reference_open") {
        const key = noteKey(syntax().utils.normalizeReference(label));
        open.push([]);
        if (!notes.has(key)) notes.set(key, open.at(-1)!);
      } else if (token.type === "footnote_reference_close") {
        open.pop();
      } else if (token.type !== "reference_definition") {
        open.at(-1)!.push(token);
      } else if (!(label in known)) {
        known[label] = references[label];
        onLink?.(label);
      }
    }
    return open[0];
  }

  /** Reads the text of some blocks. `missing` collects the labels that may yet be defined. */
  read(tokens: Token[], missing?: Missing[]): Token[] {
    const { definitions } = this;
    const env: InlineEnv = { references: definitions.references, definitions, missing };
    return readInline(tokens, env);
  }

  /** The lines of some blocks that have been read. An empty one parts them from those before. */
  linesOf(tokens: readonly Token[]): TextLike[] {
    return this.#layOut(this.#htmlOf(tokens));
  }

  /** The footnotes. With `namesMissing`, one that is used and never defined shows its label. */
  lastLines(namesMissing: boolean): TextLike[] {
    const { definitions } = this;
    let items = "";
    for (const key of definitions.notesInOrder()) {
      const note = definitions.notes.get(key);
      const isOneParagraph = note?.length === 3 && note[0].type === "paragraph_open";
      const html = note ? this.#htmlOf(this.read(isOneParagraph ? [note[1]] : note)) : `[${key}]`;
      if (note || namesMissing) items += `<li value=${definitions.numberOf(key)}>${html}</li>`;
    }
    return this.#layOut(items && `<hr><ol>${items}</ol>`);
  }

  #htmlOf(tokens: readonly Token[]): string {
    for (const { type } of tokens) if (type === "td_open") this.#cellsLeft--;
    if (this.#cellsLeft < 0) throw new RangeError("The tables' cells exceed the markdownCells limit");
    return this.#html.of(tokens);
  }

  #layOut(html: string): TextLike[] {
    if (html === "") return [];
    const lines: readonly TaggedString[] = layOutDocument(parseFragment(html), this.#reading, this.#tally);
    const gap: TextLike[] = this.#hasLines && lines.length > 0 ? [""] : [];
    this.#hasLines ||= lines.length > 0;
    return gap.concat(lines);
  }
}

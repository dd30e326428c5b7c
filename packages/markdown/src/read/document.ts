import { TextJoiner } from "@tagged-string/core/internal";
import { layOutDocument, NAMED_STYLES, parseFragment, type Reading } from "@tagged-string/html/internal";
import type { Budget, TakeLine, Tally } from "@tagged-string/layout/internal";
import type { Token } from "markdown-it";
import type { Missing } from "./brackets.js";
import { Definitions, noteKey, type References } from "./definitions.js";
import { TOKEN_BYTES } from "./limited-states.js";
import type { MarkdownReading } from "./options.js";
import { readInline, syntax } from "./syntax.js";
import { HtmlOfMarkdown } from "./to-html.js";

/**
 * The code units of link addresses that any document may write. An address is written at each use of its definition, so
 * a few bytes could ask for any amount of output.
 */
const FREE_ADDRESSES = 2 ** 24;
const ADDRESSES_A_CHARACTER = 16;
/**
 * The table cells that any document may have. Short rows of a wide table are filled with empty cells, so a few bytes
 * could ask for any number. Each character of the source allows one more.
 */
const FREE_CELLS = 2 ** 18;
/** The definition of a link or a note, without its text. */
const DEFINITION_BYTES = 160;

/** What the blocks of one document share, and how they become lines. */
export class Document {
  readonly definitions: Definitions;
  readonly #reading: Reading;
  readonly #budget: Budget;
  readonly #html: HtmlOfMarkdown;
  #addressesLeft: number;
  #cellsLeft: number;
  #hasLines: boolean;
  readonly #tally: Tally | undefined;

  /**
   * With a `base`, it starts as a copy of that document. With a `tally`, the size limits apply to all its blocks
   * together, as they must if all their lines are held.
   */
  constructor({ tally, ...reading }: MarkdownReading & { tally?: Tally }, budget: Budget, base?: Document) {
    this.#tally = tally;
    this.#budget = budget;
    this.#reading = { ...reading, elementStyles: NAMED_STYLES, collapse: true };
    this.definitions = new Definitions(base?.definitions);
    this.#addressesLeft = base ? base.#addressesLeft : FREE_ADDRESSES;
    this.#cellsLeft = base ? base.#cellsLeft : FREE_CELLS;
    this.#hasLines = base ? base.#hasLines : false;
    this.#html = new HtmlOfMarkdown(this.definitions, budget, Boolean(reading.breaks), (length) => {
      this.#addressesLeft -= length;
      if (this.#addressesLeft < 0) throw new RangeError("The links' addresses exceed the markdownReferences limit");
    });
  }

  /** Adds to the length of the source, which raises the limits that depend on it. */
  grow(length: number): void {
    this.#addressesLeft += ADDRESSES_A_CHARACTER * length;
    this.#cellsLeft += length;
  }

  /**
   * Records the links and footnotes that a block defines, of which the first of a label wins. Returns the block's other
   * tokens.
   */
  define(block: Token[], references: References, onLink?: (key: string) => void): Token[] {
    const { notes, references: known } = this.definitions;
    const rest: Token[] = [];
    const open: { key: string; tokens: Token[] }[] = [];
    for (const token of block.splice(0)) {
      const label = (token.meta as { label?: string } | null)?.label ?? "";
      if (token.type === "footnote_reference_open") {
        const key = noteKey(syntax().utils.normalizeReference(label));
        const isFirst = !notes.has(key);
        open.push({ key: isFirst ? key : "", tokens: [] });
        if (isFirst) notes.set(key, []);
      } else if (token.type === "footnote_reference_close") {
        const { key, tokens } = open.pop()!;
        if (key === "") continue;
        const isOneParagraph = tokens.length === 3 && tokens[0].type === "paragraph_open";
        notes.set(key, isOneParagraph ? [tokens[1]] : tokens);
        this.#budget.keep(DEFINITION_BYTES + TOKEN_BYTES * notes.get(key)!.length);
      } else if (token.type !== "reference_definition") {
        (open.at(-1)?.tokens ?? rest).push(token);
      } else {
        if (!(label in known)) {
          known[label] = references[label];
          this.#budget.keep(DEFINITION_BYTES);
          onLink?.(label);
        }
        delete references[label];
      }
    }
    return rest;
  }

  /** The labels in some blocks that are not defined, and may yet be. */
  missingIn(tokens: readonly Token[]): Missing[] {
    const missing: Missing[] = [];
    for (const token of tokens) {
      if (token.type === "inline" && token.content.includes("[")) this.#budget.during(() => this.#read(token, missing));
    }
    return missing;
  }

  /**
   * Gives the lines of some blocks, after an empty one that parts them from those before. It empties the list, so that
   * the tokens are not held meanwhile. With `isArriving`, more of the document may come.
   */
  layOut(tokens: Token[], isArriving: boolean, take: TakeLine): void {
    const html = this.#htmlOf(tokens, isArriving);
    tokens.length = 0;
    this.#layOutHtml(html, take);
  }

  /** Gives the lines of the footnotes. With `namesMissing`, one that is used and never defined shows its label. */
  layOutNotes(namesMissing: boolean, take: TakeLine): void {
    const { definitions } = this;
    const items = new TextJoiner();
    for (const key of definitions.notesInOrder()) {
      const note = definitions.notes.get(key);
      const html = note ? this.#htmlOf(note, false) : `[${key}]`;
      if (note || namesMissing) items.add(`<li value=${definitions.numberOf(key)}>${html}</li>`);
    }
    if (items.length > 0) this.#layOutHtml(`<hr><ol>${items.toString()}</ol>`, take);
  }

  #read(inline: Token, missing: Missing[] | undefined): Token[] {
    const { definitions } = this;
    return readInline(inline, {
      references: definitions.references,
      definitions,
      missing,
      budget: this.#budget,
      tokenCount: 0,
    });
  }

  #htmlOf(tokens: readonly Token[], isArriving: boolean): string {
    for (const { type } of tokens) if (type === "td_open") this.#cellsLeft--;
    if (this.#cellsLeft < 0) throw new RangeError("The tables' cells exceed the markdownCells limit");
    return this.#budget.during(() => {
      this.#budget.borrow(TOKEN_BYTES * tokens.length);
      return this.#html.of(tokens, (inline) => this.#read(inline, isArriving ? [] : undefined));
    });
  }

  #layOutHtml(html: string, take: TakeLine): void {
    if (html === "") return;
    const budget = this.#budget;
    let needsGap = this.#hasLines;
    const pass: TakeLine = (line) => {
      if (needsGap) take([]);
      needsGap = false;
      this.#hasLines = true;
      take(line);
    };
    budget.during(() => layOutDocument(parseFragment(html, budget), this.#reading, budget, pass, this.#tally));
  }
}

import { TaggedString, type Tags } from "@tagged-string/core";
import { shownTableOf } from "@tagged-string/core/internal";
import {
  type Block,
  type Budget,
  Marked,
  TextBlock,
  withControlsShown,
  withoutTabs,
} from "@tagged-string/layout/internal";
import { withLinksAsText } from "@tagged-string/style/internal";
import { TextCollector } from "../read/text-collector.js";
import { legible } from "./legible.js";
import { withLook } from "./looks.js";
import type { Reading } from "./options.js";
import { withRaisedText } from "./raised.js";

/** The levels of lists, quotes and tables. Each of a list's items is one more. */
const MAX_NESTING = 256;
/** The paragraphs, items and cells. */
const MAX_BLOCKS = 2 ** 21;
/** The average memory of one paragraph, item or cell, until the lines are made. */
const BLOCK_BYTES = 130;
/** The temporary memory, for each tag of a paragraph, of writing a link's address after its label. */
const SPELLING_BYTES = 250;
/** The marker of a code block. With the space after it, code is indented by four columns. */
const CODE_MARKER = "   ";
/** A visible character. Mail is padded with joiners and fillers, which show nothing. */
const INK = /[^\s\u200b-\u200d\u2060\xad]/;

/** How a piece of text is written. */
export interface InlineFormat {
  tags: Tags;
  /** The styles that the options give the elements around it. The document's own `tags` win over them. */
  look: Tags;
  collapse: boolean;
  /** A value that is the same for all text of one link, and differs between links. */
  anchor?: object;
}

interface Code {
  language: string | undefined;
  look: Tags;
}

/** Collects text into paragraphs, and paragraphs into the containers that are open. */
export class BlockBuilder {
  /** Set within a `<pre>`, to the language that it names, if any, and its look. */
  code: Code | undefined;
  readonly #reading: Reading;
  readonly #budget: Budget;
  readonly #open: Block[][] = [[]];
  #blocks = 0;
  #collector: TextCollector | undefined;
  /** Whether an empty line goes before the next block. As with CSS margins, several that meet count as one. */
  #isSpaced = false;
  #isRaised = false;
  /** The link of the latest text, and whether the paragraph began within the link of the one before. */
  #anchor: object | undefined;
  #continuesLink = false;

  constructor(reading: Reading, budget: Budget) {
    this.#budget = budget;
    this.#reading = reading;
  }

  /** Whether the innermost container has nothing yet. */
  get isAtStart(): boolean {
    return !this.#collector && this.#open.at(-1)!.length === 0;
  }

  text(value: string, { tags, look, collapse, anchor }: InlineFormat): void {
    if (!this.#collector) {
      if (collapse && !/[^ \t\n\f\r]/.test(value)) return;
      this.#continuesLink = anchor !== undefined && anchor === this.#anchor;
    }
    (this.#collector ??= new TextCollector(this.#budget)).text(value, withLook(legible(tags), look), collapse);
    this.#isRaised ||= tags.sizepos !== undefined;
    if (INK.test(value)) this.#anchor = anchor;
  }

  lineBreak(): void {
    (this.#collector ??= new TextCollector(this.#budget)).lineBreak();
  }

  /** Makes the next text start a new line or, with `isSpaced`, start after an empty line. */
  separate(isSpaced: boolean = false): void {
    const text = this.#collector?.build();
    this.#collector = undefined;
    if (text && this.code) this.#addCode(text.chomp(), this.code);
    else if (text) this.#addParagraph(text);
    this.#isSpaced ||= isSpaced;
  }

  add(block: Block): void {
    this.#count();
    block.isSpaced = this.#isSpaced;
    this.#isSpaced = false;
    this.#open.at(-1)!.push(block);
  }

  /** Starts a container. */
  open(): void {
    this.separate();
    if (this.#open.length > MAX_NESTING) {
      throw new RangeError(`The lists, quotes and tables exceed the layoutNesting limit of ${MAX_NESTING} levels`);
    }
    this.#count();
    this.#open.push([]);
  }

  /** Ends a container, and gives its content. */
  take(): Block[] {
    this.separate();
    return this.#open.pop()!;
  }

  /** Ends a container, makes one block of its content, and adds that block. It keeps the content's margins. */
  close(make: (content: Block[]) => Block | undefined): void {
    const content = this.take();
    const block = make(content);
    if (!block) return;
    if (content.length === 0) return this.add(block);
    block.isSpaced = content[0].isSpaced;
    this.#open.at(-1)!.push(block);
  }

  #count(): void {
    this.#budget.borrow(BLOCK_BYTES);
    if (++this.#blocks > MAX_BLOCKS)
      throw new RangeError(`The document exceeds the layoutBlocks limit of ${MAX_BLOCKS}`);
  }

  #addParagraph(whole: TaggedString): void {
    const { text } = whole;
    if (!INK.test(text)) {
      this.#isSpaced = true;
      return;
    }
    const start = text.lastIndexOf("\n", text.search(INK)) + 1;
    const end = text.trimEnd().length;
    this.#isSpaced ||= start > 0;
    const finished = this.#finished(whole.slice(start, end));
    const spelled = this.#spelled(finished);
    this.add(new TextBlock(this.#printable(spelled), spelled === finished ? undefined : "words"));
    this.#isSpaced = text.indexOf("\n", end) !== text.lastIndexOf("\n") && text.includes("\n", end);
  }

  #addCode(code: TaggedString, { language, look }: Code): void {
    const highlighted = language === undefined ? undefined : this.#reading.highlight?.(code.text, language);
    if (highlighted instanceof Promise) throw new TypeError("highlight must return its result, not a Promise of it");
    const text = TaggedString.of(highlighted ?? code, { ...(highlighted ? look : {}), monospace: true }).mergeTags();
    const shown = this.#printable(this.#spelled(this.#finished(text)));
    this.add(new Marked(CODE_MARKER, new TextBlock(shown, this.#reading.wrapCode ? "spaces" : "lines")));
  }

  #finished(text: TaggedString): TaggedString {
    const finished = this.#reading.finish?.(text) ?? text;
    const isRaised = this.#isRaised;
    this.#isRaised = false;
    return isRaised ? withRaisedText(finished, this.#budget) : finished;
  }

  #spelled(text: TaggedString): TaggedString {
    if (this.#reading.links !== "text") return text;
    const { kinds } = shownTableOf(text);
    if (kinds.some(({ name }) => name === "link")) this.#budget.check(SPELLING_BYTES * kinds.length);
    return withLinksAsText(text, this.#continuesLink);
  }

  #printable(text: TaggedString): TaggedString {
    return withoutTabs(withControlsShown(text, this.#budget), {}, this.#budget);
  }
}

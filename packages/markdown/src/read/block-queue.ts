import { TaggedString } from "@tagged-string/core";
import { flattened, shownTableOf } from "@tagged-string/core/internal";
import { type Budget, bytesOf, TAG_BYTES, type TakeLine } from "@tagged-string/layout/internal";
import type { Token } from "markdown-it";
import type { References } from "./definitions.js";
import { Document } from "./document.js";
import type { MarkdownReading } from "./options.js";
import { Parts } from "./parts.js";
import { syntax, writtenHtml } from "./syntax.js";

/** How much more source may come while a part waits for the definition of a link or a note. */
const LONGEST_WAIT = 2 ** 16;
/** What a line takes besides its text, and a table of tags besides its rows. */
const LINE_BYTES = 130;
const TABLE_BYTES = 260;

export function bytesOfLine(line: TaggedString): number {
  const { size } = shownTableOf(line);
  return LINE_BYTES + bytesOf(flattened(line.text)) + (size > 0 ? TABLE_BYTES + TAG_BYTES * size : 0);
}

interface Waiting {
  tokens: Token[];
  /** How much source had come at its end. */
  end: number;
  /** The labels of the definitions that it waits for, once it has been read. */
  keys?: string[];
}

/**
 * Queues the finished blocks of a streamed document, and lays them out in order. A block that uses a link or a footnote
 * waits a while for its definition, which may come later.
 */
export class BlockQueue {
  readonly #document: Document;
  readonly #parts: Parts;
  readonly #waiting: Waiting[];
  /** The labels that were written as plain text because their definition had not come, by their keys. */
  readonly #missed = new Map<string, string>();
  #length: number;
  readonly #budget: Budget;
  /** The finished lines that `take` has not returned yet, and their bytes. */
  #lines: TaggedString[] = [];
  #lineBytes = 0;

  /** With a `base`, it starts as a copy of that queue, which stays unchanged. */
  constructor(reading: MarkdownReading, budget: Budget, base?: BlockQueue) {
    this.#budget = budget;
    this.#document = new Document(reading, budget, base && base.#document);
    this.#parts = new Parts(budget, base && base.#parts);
    this.#waiting = base ? base.#waiting.map((part) => ({ ...part, tokens: [...part.tokens] })) : [];
    this.#length = base ? base.#length : 0;
  }

  /** Queues a block, and empties its array of tokens. `length` is that of its source. */
  add(block: Token[], references: References, length: number): void {
    this.#length += length;
    this.#document.grow(length);
    const late: Token[] = [];
    const rest = this.#document.define(block, references, (key) => {
      if (this.#missed.has(key)) late.push(this.#lateDefinition(key));
    });
    const tokens = this.#parts.add(late.length > 0 ? rest.splice(0).concat(late) : rest);
    if (tokens) this.#waiting.push({ tokens, end: this.#length });
    this.#release(LONGEST_WAIT);
  }

  /**
   * Stops waiting for definitions, and adds the footnotes. `isFinal` is false for a preview, after which more input may
   * come. Returns how many of the lines that `take` will give come before the footnotes.
   */
  end(isFinal: boolean): number {
    this.#waiting.push({ tokens: this.#parts.rest(), end: this.#length });
    this.#release(0);
    const bodyLength = this.#lines.length;
    this.#document.layOutNotes(isFinal, this.#addLine);
    return bodyLength;
  }

  /** Returns the finished lines and forgets them. Each ends in a line feed. */
  take(): TaggedString[] {
    this.#budget.keep(-this.#lineBytes);
    this.#lineBytes = 0;
    return this.#lines.splice(0);
  }

  readonly #addLine: TakeLine = (parts) => {
    const line = TaggedString.join([...parts, "\n"]);
    const bytes = bytesOfLine(line);
    this.#lines.push(line);
    this.#lineBytes += bytes;
    this.#budget.keep(bytes);
  };

  /**
   * Writes a definition that came after its label was written as plain text, on a line of its own, so that the address
   * is not lost.
   */
  #lateDefinition(key: string): Token {
    const { escapeHtml } = syntax().utils;
    const address = escapeHtml(this.#document.definitions.references[key].href);
    return writtenHtml(`<p>[${escapeHtml(this.#missed.get(key)!)}]: <a href="${address}">${address}</a></p>`);
  }

  #release(longestWait: number): void {
    const document = this.#document;
    let done = 0;
    for (const part of this.#waiting) {
      const mayWait = this.#length - part.end < longestWait;
      while (part.keys?.length && document.definitions.has(part.keys.at(-1)!)) part.keys.pop();
      if (mayWait && part.keys?.length) break;
      const missing = document.missingIn(part.tokens);
      part.keys = missing.filter(({ isSure }) => isSure).map(({ key }) => key);
      if (mayWait && part.keys.length > 0) break;
      for (const { key, label } of missing) this.#missed.set(key, label);
      document.layOut(part.tokens, true, this.#addLine);
      done++;
    }
    this.#waiting.splice(0, done);
  }
}

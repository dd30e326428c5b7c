import type { TaggedString } from "@tagged-string/core";
import { Budget } from "@tagged-string/layout/internal";
import type { Token } from "markdown-it";
import { BlockQueue } from "./block-queue.js";
import type { MarkdownReading } from "./options.js";
import { frontMatterIn } from "./front-matter.js";
import { countLineFeeds } from "./limited-states.js";
import { OpenCode, type Preview } from "./open-code.js";
import { closersOf, eachBlock, normalized, type TakeBlock } from "./syntax.js";
import { withBlocksCompleted, withMarkupClosed } from "./unfinished.js";

/** An open block is read anew at each line until it is this long, and then only at a line that is likely to end it. */
const SHORT = 4096;
const LIKELY_END = /^[ \t]*\n|```|~~~/m;
/** The budget for all re-reading of an open block, so that a long block takes linear time. */
const FREE_READING = 2 ** 20;
const READINGS_A_CHARACTER = 4;
/** The least that a character of an open block takes: it is held in pieces, in one string, and in the block's text. */
const BYTES_A_CHARACTER = 3;

/** Whether no later line can belong to the last block of some lines. */
function isFinished([first, second]: readonly Token[], lineCount: number): boolean {
  const [start, end] = first.map ?? [0, Infinity];
  if (first.type === "fence") return end - start - countLineFeeds(first.content) === 2;
  // With a rule of dashes under it, `# a | b` is the start of a table.
  if (first.type === "heading_open") return end < lineCount || !second.content.includes("|");
  if (/^(?:hr|written_html)$/.test(first.type)) return true;
  // Lists, indented code and notes go on after an empty line.
  return end < lineCount && /^(?:paragraph_open|table_open|blockquote_open|html_block|reference_)/.test(first.type);
}

/** A function that gives the offset where a line starts. It must be asked for lines in order. */
function lineFinder(source: string): (line: number) => number {
  let [present, start] = [0, 0];
  return (line) => {
    for (; present < line; present++) start = source.indexOf("\n", start) + 1;
    return start;
  };
}

/** Cuts Markdown that comes in pieces into finished blocks. */
export class MarkdownStream {
  readonly #reading: MarkdownReading;
  readonly #budget = new Budget();
  readonly #queue: BlockQueue;
  /** The whole lines that are in no finished block, and what has come after them. */
  #open = "";
  #partial = "";
  #isAtStart = true;
  #mayHaveEnded = false;
  #readingLeft = FREE_READING;
  #openCode: OpenCode | undefined;

  constructor(reading: MarkdownReading) {
    this.#reading = reading;
    this.#queue = new BlockQueue(reading, this.#budget);
  }

  write(text: string): TaggedString[] {
    this.#budget.check(BYTES_A_CHARACTER * (this.#open.length + this.#partial.length + text.length));
    // A carriage return at the end may be half of a line end.
    const cut = Math.max(text.lastIndexOf("\n"), text.slice(0, -1).lastIndexOf("\r")) + 1;
    if (cut === 0) {
      this.#partial += text;
      return [];
    }
    const lines = this.#cleaned(this.#partial + text.slice(0, cut));
    this.#partial = text.slice(cut);
    this.#open += lines;
    this.#openCode?.add(lines);
    this.#readingLeft += READINGS_A_CHARACTER * lines.length;
    this.#mayHaveEnded ||= this.#open.length < SHORT || LIKELY_END.test(lines);
    if (this.#mayHaveEnded && this.#open.length <= this.#readingLeft) this.#takeFinished();
    return this.#queue.take();
  }

  pending(): TaggedString[] {
    const partial = this.#cleaned(this.#partial);
    const lines = this.#openCode?.linesOf(this.#open, partial);
    if (lines) return lines;
    this.#openCode = new OpenCode((source) => this.#preview(source), this.#budget);
    return this.#openCode.linesOf(this.#open, partial)!;
  }

  end(): TaggedString[] {
    this.#addAll(this.#open + this.#cleaned(this.#partial), this.#queue, this.#budget, false);
    this.#queue.end(true);
    return this.#queue.take();
  }

  #preview(source: string): Preview {
    const budget = this.#budget.copy();
    const queue = new BlockQueue(this.#reading, budget, this.#queue);
    const last = this.#mayBeFrontMatter(source)
      ? undefined
      : this.#addAll(withBlocksCompleted(source), queue, budget, true);
    const bodyLength = queue.end(false);
    return { lines: queue.take(), bodyLength, last };
  }

  #cleaned(text: string): string {
    return normalized(this.#isAtStart && this.#open === "" ? text.replace(/^\ufeff/, "") : text);
  }

  #mayBeFrontMatter(source: string): boolean {
    if (!this.#isAtStart || !source.startsWith("---")) return false;
    const startOf = lineFinder(source);
    const lineAt = (index: number): string => source.slice(startOf(index), source.indexOf("\n", startOf(index)));
    const found = frontMatterIn(lineAt, countLineFeeds(source), this.#budget);
    return found !== undefined && found.lineCount === undefined;
  }

  /**
   * Makes a function that queues one block at a time. Empty lines do not count towards a block's length, so that the
   * result does not depend on where chunks end.
   */
  #adder(source: string, queue: BlockQueue): TakeBlock<number> {
    const startOf = lineFinder(source);
    let start = 0;
    return (block, references, nextLine) => {
      const end = nextLine === undefined ? source.length : startOf(nextLine);
      queue.add(block, references, source.slice(start, end).trim().length);
      return (start = end);
    };
  }

  /** Returns the last token that is not the end of a list or a quote. */
  #addAll(source: string, queue: BlockQueue, budget: Budget, isCutOff: boolean): Token | undefined {
    let last: Token | undefined;
    const add = this.#adder(source, queue);
    eachBlock(source, this.#isAtStart, budget, (block, references, nextLine) => {
      const isOpen = isCutOff && nextLine === undefined && !/\n[ \t]*\n$/.test(source.slice(-SHORT));
      const text = isOpen ? block.findLast(({ content }) => content !== "") : undefined;
      if (text?.type === "inline") text.content = withMarkupClosed(text.content, (open) => closersOf(open, budget));
      last = block.findLast(({ type }) => !/(?:item|list|quote)_close$/.test(type));
      add(block, references, nextLine);
    });
    return last;
  }

  #takeFinished(): void {
    const source = this.#open;
    this.#readingLeft -= source.length;
    if (this.#mayBeFrontMatter(source)) return;
    const add = this.#adder(source, this.#queue);
    const lineCount = countLineFeeds(source);
    let taken = 0;
    /** A definition is finished only with the block after it, whose first line may turn out to be its title. */
    let definition: Parameters<typeof add> | undefined;
    eachBlock(source, this.#isAtStart, this.#budget, (block, references, nextLine) => {
      if (nextLine === undefined && !isFinished(block, lineCount)) return;
      if (definition) taken = add(...definition);
      const isDefinition = block[0].type === "reference_definition" && block[0].map![1] === nextLine;
      definition = isDefinition ? [block, references, nextLine] : undefined;
      if (!isDefinition) taken = add(block, references, nextLine);
    });
    this.#readingLeft += taken;
    this.#open = source.slice(taken);
    if (taken > 0) this.#openCode = undefined;
    this.#isAtStart &&= taken === 0;
    // After an empty line, a list ends only with the next one.
    this.#mayHaveEnded = source.endsWith("\n\n");
  }
}

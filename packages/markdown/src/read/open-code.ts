// A long code block that is still arriving. Its earlier lines are laid out once, and not again for each preview.
import type { TaggedString } from "@tagged-string/core";
import type { Budget } from "@tagged-string/layout/internal";
import type { Token } from "markdown-it";
import { bytesOfLine } from "./block-queue.js";
import { countLineFeeds } from "./limited-states.js";

/** A preview lays out about this many characters of a code block, besides what has come since the last preview. */
const RECENT_CODE = 1024;
/** Stands for the lines that are left out. It changes the state of no common highlighter. */
const PLACEHOLDER = ";";

export interface Preview {
  lines: TaggedString[];
  /** How many of the lines come before the footnotes. */
  bodyLength: number;
  /** The last token that is not the end of a list or a quote. */
  last: Token | undefined;
}

/** The lines of a preview up to some line of its code block, and a short source that stands for the unfinished blocks. */
interface Shortened {
  lines: TaggedString[];
  source: string;
  /** The source's line on which the code block starts. */
  codeLine: number;
  /** How many lines of the short source's preview are replaced by `lines`. */
  replaced: number;
}

const isCode = (token: Token | undefined): token is Token => token?.type === "fence" || token?.type === "code_block";

export class OpenCode {
  readonly #previewOf: (source: string) => Preview;
  readonly #budget: Budget;
  #heldBytes = 0;
  #shortened: Shortened | undefined;

  constructor(previewOf: (source: string) => Preview, budget: Budget) {
    this.#previewOf = previewOf;
    this.#budget = budget;
  }

  /** Takes the whole lines that were added to the unfinished blocks. */
  add(lines: string): void {
    if (this.#shortened) this.#shortened.source += lines;
  }

  /**
   * The preview of the unfinished blocks, of which `open` has the whole lines. There is none if the code block whose
   * lines are held is no longer the last block.
   */
  linesOf(open: string, partial: string): TaggedString[] | undefined {
    const held = this.#shortened;
    const source = held?.source ?? open;
    const { lines, last } = this.#previewOf(source + partial);
    if (held && !(isCode(last) && last.map![0] === held.codeLine)) return undefined;
    const all = held ? held.lines.concat(lines.slice(held.replaced)) : lines;
    if (isCode(last) && last.content.length - partial.length > RECENT_CODE) this.#shorten(source);
    return all;
  }

  #shorten(source: string): void {
    // Empty lines at the end of indented code are no part of it yet.
    let ink = source.length;
    while (ink > 0 && /[\s>]/.test(source[ink - 1])) ink--;
    const cut = source.indexOf("\n", ink) + 1;
    const { lines, bodyLength, last } = this.#previewOf(source.slice(0, cut));
    if (!isCode(last)) return;
    const [codeLine, end] = last.map!;
    const fenceLines = end - codeLine - countLineFeeds(last.content);
    if (fenceLines === 2 || end - codeLine < 2) return;
    const start = source.split("\n", codeLine + 1).join("\n");
    const indent = /^[ \t>]*/.exec(source.slice(source.lastIndexOf("\n", ink - 1) + 1))![0];
    const short = `${start}\n${indent}${PLACEHOLDER}\n`;
    const stub = this.#previewOf(short);
    // In a table of HTML, a border follows the code, and each line can change the width of all others.
    if (!stub.lines[stub.bodyLength - 1]?.text.trimEnd().endsWith(PLACEHOLDER)) return;
    const added = lines.slice(this.#shortened?.replaced, bodyLength);
    const held = this.#shortened?.lines ?? [];
    for (const line of added) this.#heldBytes += bytesOfLine(line);
    this.#budget.check(this.#heldBytes);
    for (const line of added) held.push(line);
    this.#shortened = { lines: held, source: short + source.slice(cut), codeLine, replaced: stub.bodyLength };
  }
}

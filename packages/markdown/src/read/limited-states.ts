// markdown-it's states, changed so that they keep to our limits and take less memory.
import { flattened, TextJoiner } from "@tagged-string/core/internal";
import type { Budget } from "@tagged-string/layout/internal";
import type { Env, MarkdownIt, StateBlock, StateInline, Token } from "markdown-it";

/** markdown-it leaves out what lies deeper. */
export const MAX_NESTING = 100;
/** The tokens of one block, of which a table has three a cell, or those of the text in one paragraph or cell. */
const MAX_TOKENS = 2 ** 21;

export const TOKEN_BYTES = 150;
/** The attributes of a link, and what markdown-it notes about the emphasis within it. */
const LINK_BYTES = 300;
/** markdown-it remembers where each step ends that it takes while it looks for the end of a link's label. */
const LOOKAHEAD_BYTES = 32;
/** While it reads a quote, it holds four more numbers for each line. */
const QUOTED_LINE_BYTES = 36;

/** markdown-it adds to a text in small pieces, at 32 bytes or more each, so the text is flattened after this many. */
const LOOSE_PIECES = 2 ** 20;
/** The lines of a block are joined in groups of this many. */
const JOINED_LINES = 4096;
const TAB_SIZE = 4;
const [TAB, SPACE, GREATER_THAN] = [0x09, 0x20, 0x3e];

export interface LimitedEnv extends Env {
  budget: Budget;
  /** The tokens of the present block or text so far, and the steps through that text. */
  tokenCount: number;
  stepCount?: number;
}

function count(env: Env, bytes: number): void {
  const limited = env as LimitedEnv;
  limited.budget.check(bytes);
  if (++limited.tokenCount > MAX_TOKENS) {
    throw new RangeError(`A table, list or paragraph exceeds the markdownBlock limit of ${MAX_TOKENS} parts`);
  }
}

export function countLineFeeds(text: string): number {
  let count = 0;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) count++;
  return count;
}

/** Gives a state the lines of a source in typed arrays. In its own lists, they would take 50 bytes of the heap each. */
function indexLines(state: StateBlock, source: string): void {
  const most = countLineFeeds(source) + 2;
  const [starts, ends, indents, columns, quoteColumns] = [0, 1, 2, 3, 4].map(() => new Int32Array(most));
  let line = 0;
  for (let start = 0; start < source.length; start = ends[line++] + 1) {
    let [ink, column] = [start, 0];
    for (let unit; (unit = source.charCodeAt(ink)) === SPACE || unit === TAB; ink++) {
      column += unit === TAB ? TAB_SIZE - (column % TAB_SIZE) : 1;
    }
    // Blanks after the last line feed are no line.
    if (ink === source.length) break;
    const feed = source.indexOf("\n", ink);
    starts[line] = start;
    ends[line] = feed < 0 ? source.length : feed;
    indents[line] = ink - start;
    columns[line] = column;
  }
  starts[line] = ends[line] = source.length;
  const lists = { bMarks: starts, eMarks: ends, tShift: indents, sCount: columns, bsCount: quoteColumns };
  Object.assign(state, lists, { src: source, lineMax: line });
}

/**
 * A markdown-it rule that matches nothing. It counts the memory for the lines of a quote before the quote is parsed.
 */
function quoteSizeRule(state: StateBlock, line: number, endLine: number): boolean {
  let end = line;
  while (end < endLine && state.src.charCodeAt(state.bMarks[end] + state.tShift[end]) === GREATER_THAN) end++;
  if (end - line > JOINED_LINES)
    (state.env as LimitedEnv).budget.check(QUOTED_LINE_BYTES * (end - line) * (state.level + 1));
  return false;
}

/**
 * A markdown-it rule that matches nothing. It counts and compacts the memory of a long text at each character that may
 * be markup.
 */
function textSizeRule(state: StateInline, isLookahead: boolean): boolean {
  const env = state.env as LimitedEnv;
  if (isLookahead) env.budget.borrow(LOOKAHEAD_BYTES);
  env.stepCount = (env.stepCount ?? 0) + 1;
  if (env.stepCount % LOOSE_PIECES === 0) flattened(state.pending);
  return false;
}

/** Makes a parser keep to the limits. Its `env` must then be a `LimitedEnv`. */
export function limit(parser: MarkdownIt): void {
  parser.block.State = class extends parser.block.State {
    constructor(source: string, md: MarkdownIt, env: Env, tokens: Token[]) {
      super("", md, env, tokens);
      indexLines(this, source);
    }

    override push(type: string, tag: string, nesting: Token["nesting"]): Token {
      count(this.env, TOKEN_BYTES * this.tokens.length);
      if (this.level + nesting >= MAX_NESTING) {
        throw new RangeError(`The lists and quotes exceed the markdownNesting limit of ${MAX_NESTING} levels`);
      }
      return super.push(type, tag, nesting);
    }

    override getLines(begin: number, end: number, indent: number, keepsLastFeed: boolean): string {
      if (end - begin <= JOINED_LINES) return super.getLines(begin, end, indent, keepsLastFeed);
      const text = new TextJoiner();
      for (let line = begin; line < end; line += JOINED_LINES) {
        const next = Math.min(end, line + JOINED_LINES);
        text.add(super.getLines(line, next, indent, keepsLastFeed || next < end));
      }
      return text.toString();
    }
  };
  parser.inline.State = class extends parser.inline.State {
    override pushPending(): Token {
      (this.env as LimitedEnv).budget.borrow(TOKEN_BYTES);
      flattened(this.pending);
      return super.pushPending();
    }

    override push(type: string, tag: string, nesting: Token["nesting"]): Token {
      (this.env as LimitedEnv).budget.borrow(TOKEN_BYTES + (nesting > 0 || type === "image" ? LINK_BYTES : 0));
      count(this.env, 0);
      return super.push(type, tag, nesting);
    }
  };
  parser.block.ruler.before("blockquote", "quote_size", quoteSizeRule);
  parser.inline.ruler.after("text", "text_size", textSizeRule);
}

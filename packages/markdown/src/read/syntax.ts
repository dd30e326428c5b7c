// markdown-it, set up for GitHub's Markdown.
//
// This extends markdown-it's state classes, takes tokens away while it parses, and replaces rules of its own and of
// markdown-it-footnote. Neither library promises that this keeps working, so the manifests pin their exact versions.
// Check this folder against their sources before you raise those.
// eslint-disable-next-line @typescript-eslint/triple-slash-reference -- Jest compiles each file alone
/// <reference path="./markdown-it-footnote.d.ts" />
import markdownIt, { type Env, type MarkdownIt, type StateBlock, type Token } from "markdown-it";
import footnotes from "markdown-it-footnote";
import { missingLabelRule, noteMarkRule } from "./brackets.js";
import { Definitions, type References } from "./definitions.js";
import { frontMatterRule } from "./front-matter.js";
import { noteOpenMarkup } from "./unfinished.js";

/** markdown-it leaves out what lies deeper. */
const MAX_NESTING = 100;
/** The tokens of one block, of which a table has three a cell. Each costs some 700 bytes on its way to the output. */
const MAX_TOKENS = 2 ** 21;

const MAX_BARE_ADDRESS = 4096;

/** Counts the tokens of a block, or of the text in one. */
export interface CountingEnv extends Env {
  tokenCount?: number;
}

/** Gets a block, the definitions of links up to there, and the line where the next block starts if there is one. */
export type TakeBlock<Result = void> = (block: Token[], references: References, nextLine?: number) => Result;

interface BlockEnv extends CountingEnv {
  references: References;
  isAtStart: boolean;
  take: TakeBlock;
}

function count(env: CountingEnv): void {
  env.tokenCount = (env.tokenCount ?? 0) + 1;
  if (env.tokenCount > MAX_TOKENS) {
    throw new RangeError(`A table, list or paragraph exceeds the markdownBlock limit of ${MAX_TOKENS} parts`);
  }
}

function limit(parser: MarkdownIt): void {
  parser.block.State = class extends parser.block.State {
    override push(type: string, tag: string, nesting: Token["nesting"]): Token {
      count(this.env);
      if (this.level + nesting >= MAX_NESTING) {
        throw new RangeError(`The lists and quotes exceed the markdownNesting limit of ${MAX_NESTING} levels`);
      }
      return super.push(type, tag, nesting);
    }
  };
  parser.inline.State = class extends parser.inline.State {
    override push(type: string, tag: string, nesting: Token["nesting"]): Token {
      count(this.env);
      return super.push(type, tag, nesting);
    }
  };
}

/** Hands each outermost block on when the next starts, so that the tokens of a long document are not all held. */
function handOnRule(state: StateBlock, line: number): boolean {
  const env = state.env as BlockEnv;
  if (state.level > 0 || state.tokens.length === 0) return false;
  env.tokenCount = 0;
  env.take(state.tokens.splice(0), env.references, line);
  return false;
}

function linkBareAddresses({ linkify }: MarkdownIt): void {
  linkify.add("//", null).add("www.", {
    validate: (text, at, self) => {
      const rest = self.testSchemaAt(`//${text.slice(at, at + MAX_BARE_ADDRESS)}`, "http:", 0);
      return rest > 0 && /^[^/?#]+\.\w/.test(text.slice(at, at + rest - 2)) ? rest - 2 : 0;
    },
    normalize: (match) => {
      match.url = `http://${match.url}`;
    },
  });
}

function create(): MarkdownIt {
  const parser = markdownIt({ html: true, linkify: true, maxNesting: MAX_NESTING }).use(footnotes);
  // GitHub has no `^[inline notes]`. The plugin's list at the end takes quadratic time, and drops unused notes.
  parser.disable(["footnote_inline", "footnote_tail"]);
  parser.inline.ruler.at("footnote_ref", noteMarkRule);
  parser.inline.ruler.after("footnote_ref", "missing_label", missingLabelRule);
  parser.inline.ruler2.after("balance_pairs", "open_markup", noteOpenMarkup);
  parser.block.ruler.before("table", "hand_on", handOnRule);
  parser.block.ruler.after("hand_on", "front_matter", frontMatterRule);
  // The blocks are read by `eachBlock`, so the core's rules are left with the text in them.
  parser.core.ruler.disable(["normalize", "block", "strip_references"]);
  // An address shows as it is written.
  parser.normalizeLinkText = (url) => url;
  linkBareAddresses(parser);
  limit(parser);
  return parser;
}

let made: MarkdownIt | undefined;

export function syntax(): MarkdownIt {
  return (made ??= create());
}

export function normalized(source: string): string {
  return source.replace(/\r\n?/g, "\n").replaceAll("\0", "\ufffd");
}

/** Gives the tokens of each outermost block of a normalized source. */
export function eachBlock(source: string, isAtStart: boolean, take: TakeBlock): void {
  const env: BlockEnv = { isAtStart, take, references: Object.create(null) as References };
  const tokens: Token[] = [];
  syntax().block.parse(source, syntax(), env, tokens);
  if (tokens.length > 0) take(tokens, env.references);
}

/** Reads the text in some blocks, anew if it has been read before. */
export function readInline(tokens: Token[], env: CountingEnv): Token[] {
  const parser = syntax();
  const state = new parser.core.State("", parser, env);
  for (const token of tokens) if (token.type === "inline") token.children = [];
  state.tokens = tokens;
  parser.core.process(state);
  return state.tokens;
}

/** What would close the emphasis that is open at the end of a text. */
export function closersOf(text: string): string {
  const env = { closers: "", definitions: new Definitions() };
  syntax().inline.parse(text, syntax(), env, []);
  return env.closers;
}

/** A block of HTML that is ours, and needs no filter. */
export function writtenHtml(html: string): Token {
  const { Token } = new (syntax().core.State)("", syntax(), {});
  return Object.assign(new Token("written_html", "", 0), { content: html });
}

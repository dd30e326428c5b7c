// markdown-it, set up for GitHub's Markdown.
//
// This extends markdown-it's state classes, takes tokens away while it parses, and replaces rules of its own and of
// markdown-it-footnote. Neither library promises that this keeps working, so the manifests pin their exact versions.
// Check this folder against their sources before you raise those.
// eslint-disable-next-line @typescript-eslint/triple-slash-reference -- Jest compiles each file alone
/// <reference path="./markdown-it-footnote.d.ts" />
import type { Budget } from "@tagged-string/layout/internal";
import markdownIt, { type MarkdownIt, type StateBlock, type Token } from "markdown-it";
import cjkFriendly from "markdown-it-cjk-friendly";
import footnotes from "markdown-it-footnote";
import { replaceEach } from "../replace-each.js";
import { linkBareAddresses } from "./bare-addresses.js";
import { type InlineEnv, missingLabelRule, noteMarkRule } from "./brackets.js";
import { Definitions, type References } from "./definitions.js";
import { restorePipes, withPipesHidden } from "./formula-pipes.js";
import { formulaLinesRule, formulaRule } from "./formula-rules.js";
import { frontMatterRule } from "./front-matter.js";
import { limit, type LimitedEnv, MAX_NESTING } from "./limited-states.js";
import { singleTildeRule, strikeSingleTildes } from "./single-tildes.js";
import { noteOpenMarkup } from "./unfinished.js";

/** The start of an address that becomes a link only after its paragraph has been read, and the bytes of that link. */
const LATE_LINK = /\w@\w[\w-]{0,62}\.\w|www\.\w/g;
const LATE_LINK_BYTES = 800;
/** A shorter text cannot hold enough of those to matter. */
const LONG_TEXT = 2 ** 16;

/** Gets a block, the definitions of links up to there, and the line where the next block starts if there is one. */
export type TakeBlock<Result = void> = (block: Token[], references: References, nextLine?: number) => Result;

interface BlockEnv extends LimitedEnv {
  references: References;
  isAtStart: boolean;
  take: TakeBlock;
}

/**
 * A markdown-it rule that passes each top-level block on when the next starts, so that the tokens of a long document
 * are not all held.
 */
function handOnRule(state: StateBlock, line: number): boolean {
  const env = state.env as BlockEnv;
  if (state.level > 0 || state.tokens.length === 0) return false;
  env.tokenCount = 0;
  env.take(state.tokens.splice(0), env.references, line);
  return false;
}

function create(): MarkdownIt {
  const parser = markdownIt({ html: true, linkify: true, maxNesting: MAX_NESTING }).use(footnotes).use(cjkFriendly);
  // GitHub has no `^[inline notes]`. The plugin's list at the end takes quadratic time, and drops unused notes.
  parser.disable(["footnote_inline", "footnote_tail"]);
  parser.inline.ruler.at("footnote_ref", noteMarkRule);
  parser.inline.ruler.after("footnote_ref", "missing_label", missingLabelRule);
  parser.inline.ruler.before("escape", "formula", formulaRule);
  parser.inline.ruler.before("strikethrough", "single_tilde", singleTildeRule);
  parser.inline.ruler2.before("strikethrough", "single_tilde", strikeSingleTildes);
  parser.inline.ruler2.after("balance_pairs", "open_markup", noteOpenMarkup);
  parser.block.ruler.before("table", "hand_on", handOnRule);
  parser.block.ruler.after("hand_on", "front_matter", frontMatterRule);
  parser.block.ruler.before("lheading", "formula_lines", formulaLinesRule, { alt: ["paragraph"] });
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
  return replaceEach(source, /\r\n?|\0/g, (found) => (found === "\0" ? "\ufffd" : "\n"));
}

/** Gives the tokens of each outermost block of a normalized source. */
export function eachBlock(source: string, isAtStart: boolean, budget: Budget, takeBlock: TakeBlock): void {
  const hidden = withPipesHidden(source);
  const hasHidden = hidden !== source;
  const take: TakeBlock = (block, references, nextLine) => {
    if (hasHidden) restorePipes(block);
    takeBlock(block, references, nextLine);
  };
  const env: BlockEnv = { isAtStart, take, budget, tokenCount: 0, references: Object.create(null) as References };
  const tokens: Token[] = [];
  syntax().block.parse(hidden, syntax(), env, tokens);
  if (tokens.length > 0) take(tokens, env.references);
}

/** The tokens of the text in a paragraph, a heading or a cell. Their memory is borrowed from the budget. */
export function readInline(inline: Token, env: InlineEnv & LimitedEnv): Token[] {
  const parser = syntax();
  const { content } = inline;
  if (content.length > LONG_TEXT)
    for (const links = content.matchAll(LATE_LINK); !links.next().done;) env.budget.borrow(LATE_LINK_BYTES);
  const state = new parser.core.State("", parser, env);
  state.tokens = [inline];
  inline.children = [];
  parser.core.process(state);
  const { children } = inline;
  inline.children = null;
  // `linkBareAddresses` may have replaced it.
  inline.content = content;
  return children;
}

/** What would close the emphasis that is open at the end of a text. */
export function closersOf(text: string, budget: Budget): string {
  const env = { closers: "", definitions: new Definitions(), budget, tokenCount: 0 };
  budget.during(() => syntax().inline.parse(text, syntax(), env, []));
  return env.closers;
}

/** A block of HTML that is ours, and needs no filter. */
export function writtenHtml(html: string): Token {
  const { Token } = new (syntax().core.State)("", syntax(), {});
  return Object.assign(new Token("written_html", "", 0), { content: html });
}

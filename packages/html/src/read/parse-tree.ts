// Runs parse5 within our limits.
//
// parse5 marks `Parser` and `Tokenizer` as internal, and its public API cannot stop at an element with too many
// attributes, nor keep a long word small. So the manifests pin its exact version. Check this file and `tree-builder.ts`
// against its source before you raise that.
import { flattened } from "@tagged-string/core/internal";
import { type Budget, bytesOf } from "@tagged-string/layout/internal";
import { Parser, type Token, Tokenizer, type TreeAdapter } from "parse5";
import type { DomParent } from "./dom.js";
import { ELEMENT_BYTES, LIST_BYTES, overheadOf, TEXT_BYTES, TreeBuilder, type TreeTypes } from "./tree-builder.js";

const MAX_ATTRIBUTES = 1000;
const ATTRIBUTE_BYTES = 48;
/** parse5 holds each word and each space that stands directly in a table, until the next tag. */
const PENDING_BYTES = 64;
/** The source, the parser's copy, the text in the tree, and a copy of that while it is joined or read. */
const COPIES_OF_TEXT = 4;
/** parse5 adds to a token one character at a time, at 32 bytes each, so the token is flattened after this many. */
const LOOSE_CHARACTERS = 2 ** 21;

/** A longer source has its tags counted before it is parsed. For a shorter one, refusing early saves little time. */
const LONG_SOURCE = 2 ** 22;
/** A start tag, and the first character after it if that is text. */
const START_TAG = /<[a-z][^<>]*>([^<])?/gi;

const NO_ATTRIBUTES: Token.Attribute[] = [];

/** The class is made when it is first needed, so that importing this loads no parser. */
function defineTokenizer(): new (parser: Parser<TreeTypes>, budget: Budget) => Tokenizer {
  return class extends Tokenizer {
    readonly #parser: Parser<TreeTypes>;
    readonly #budget: Budget;
    #consumed = 0;

    constructor(parser: Parser<TreeTypes>, budget: Budget) {
      super(parser.options, parser);
      this.#parser = parser;
      this.#budget = budget;
    }

    protected override _consume(): number {
      if (++this.#consumed === LOOSE_CHARACTERS) {
        this.#consumed = 0;
        for (const growing of [this.currentCharacterToken, this.currentToken, this.currentAttr]) {
          for (const value of Object.values(growing ?? {})) if (typeof value === "string") flattened(value);
        }
        this.#budget.check(PENDING_BYTES * this.#parser.pendingCharacterTokens.length);
      }
      return super._consume();
    }

    protected override _leaveAttrName(): void {
      if ((this.currentToken as Token.TagToken).attrs.length >= MAX_ATTRIBUTES) {
        throw new RangeError(`An element exceeds the htmlAttributes limit of ${MAX_ATTRIBUTES}`);
      }
      super._leaveAttrName();
    }

    protected override emitCurrentTagToken(): void {
      const token = this.currentToken as Token.TagToken;
      flattened(token.tagName);
      // Copying an array frees the spare capacity that it got while it grew.
      token.attrs = token.attrs.length > 0 ? token.attrs.slice() : NO_ATTRIBUTES;
      if (token.attrs.length > 0) this.#budget.borrow(LIST_BYTES);
      for (const { name, value } of token.attrs) {
        this.#budget.borrow(ATTRIBUTE_BYTES + overheadOf(flattened(name)) + overheadOf(flattened(value)));
      }
      super.emitCurrentTagToken();
    }
  };
}

let LimitedTokenizer: ReturnType<typeof defineTokenizer> | undefined;

/** Refuses a source at once if its tags alone show that its tree cannot fit. */
function checkTags(html: string, budget: Budget): void {
  let bytes = 0;
  for (const [, text] of html.matchAll(START_TAG)) budget.check((bytes += ELEMENT_BYTES + (text ? TEXT_BYTES : 0)));
}

/** Parses a document, in time and memory that grow in step with its length. One that needs more throws. */
export function parseTree(html: string, budget: Budget): DomParent {
  budget.borrow(COPIES_OF_TEXT * bytesOf(html));
  if (html.length > LONG_SOURCE) checkTags(html, budget);
  LimitedTokenizer ??= defineTokenizer();
  const treeAdapter = new TreeBuilder(html.length, budget) as unknown as TreeAdapter<TreeTypes>;
  const parser = new Parser({ treeAdapter });
  parser.tokenizer = new LimitedTokenizer(parser, budget);
  parser.tokenizer.write(html, true);
  return parser.document;
}

/** A fragment is read as a body, because parse5's own `parseFragment` takes quadratic time over many siblings. */
export function parseFragment(html: string, budget: Budget): DomParent {
  budget.check(COPIES_OF_TEXT * bytesOf(html));
  return parseTree(`<!doctype html><body>${html}`, budget);
}

import { TaggedString, type Tags, type TextLike } from "@tagged-string/core";
import { type Align, expandTabs, table, width, wrap } from "@tagged-string/layout";
import markdownIt, { type MarkdownIt, type Token } from "markdown-it";
import { InlineReader } from "./read-inline.js";

export interface ParseMarkdownOptions {
  /** The columns to lay the text out for. By default no line is wrapped. */
  width?: number;
}

/** markdown-it leaves out what lies deeper. */
const MAX_NESTING = 100;
const BULLETS = ["•", "◦", "▪"];
const FAINT: Tags = { faint: true };
const CODE_INDENT = "    ";
const RULE_WIDTH = 40;

interface Block {
  token: Token;
  children: Block[];
}

let parser: MarkdownIt | undefined;

function blocksOf(source: string): Block[] {
  parser ??= markdownIt({ html: true, maxNesting: MAX_NESTING });
  const open: Block[][] = [[]];
  for (const token of parser.parse(source.replace(/^\ufeff/, ""), {})) {
    if (open.length >= MAX_NESTING) {
      throw new RangeError(`The lists and quotes exceed the markdownNesting limit of ${MAX_NESTING} levels`);
    }
    const children: Block[] = [];
    if (token.nesting < 0) open.pop();
    else open.at(-1)!.push({ token, children });
    if (token.nesting > 0) open.push(children);
  }
  return open[0];
}

function inlineReader(): InlineReader {
  return new InlineReader((html) => html.replace(/&#?\w+;/g, (reference) => parser!.utils.unescapeAll(reference)));
}

/** Gets each paragraph, heading, cell and block of code before it is laid out. */
type Change = (text: TaggedString) => TaggedString;

/** Lays blocks out in some columns, within a number of lists. */
class Layout {
  constructor(
    readonly columns: number,
    readonly listDepth: number,
    readonly change: Change,
  ) {}

  /** The lines of some blocks, with an empty one between two unless they are `tight`. */
  linesOf(blocks: readonly Block[], tight: boolean = false): TextLike[] {
    const laidOut = blocks.map((block) => this.#block(block)).filter((lines) => lines.length > 0);
    return laidOut.flatMap((lines, index) => (index === 0 || tight ? lines : ["", ...lines]));
  }

  #block(block: Block): TextLike[] {
    const { type, tag, content } = block.token;
    switch (type) {
      case "heading_open":
        return this.#wrap(
          TaggedString.of(this.#inlineOf(block), tag === "h1" ? { bold: true, underline: true } : { bold: true }),
        );
      case "bullet_list_open":
      case "ordered_list_open":
        return this.#list(block);
      case "blockquote_open":
        return this.#inside(2)
          .linesOf(block.children)
          .map((line) => prefixed(TaggedString.of("│", FAINT), " ", line));
      case "code_block":
      case "fence":
        return this.#code(content);
      case "table_open":
        return this.#table(block);
      case "hr":
        return [TaggedString.of("─".repeat(this.columns === Infinity ? RULE_WIDTH : this.columns), FAINT)];
      case "html_block":
        return this.#wrap(this.change(inlineReader().readHtml(content).build().trim()));
      default:
        return this.#wrap(this.#inlineOf(block));
    }
  }

  #inlineOf({ children }: Block): TaggedString {
    const tokens = children[0]?.token.children ?? [];
    return this.change(inlineReader().readTokens(tokens).build());
  }

  #inside(indent: number, lists: number = 0): Layout {
    return new Layout(Math.max(1, this.columns - indent), this.listDepth + lists, this.change);
  }

  #wrap(text: TaggedString): TaggedString[] {
    return text.length === 0 ? [] : wrap(text, this.columns);
  }

  #code(content: string): TextLike[] {
    const code = TaggedString.of(expandTabs(this.change(TaggedString.of(content))).chomp(), { monospace: true });
    const lines = wrap(code, this.#inside(CODE_INDENT.length).columns, { trim: false });
    return lines.map((line) => prefixed("", CODE_INDENT, line));
  }

  #list({ token, children: items }: Block): TextLike[] {
    const first = Number(token.attrGet("start") ?? 1);
    const markerOf = (index: number): string =>
      token.tag === "ol" ? `${first + index}.` : BULLETS[this.listDepth % BULLETS.length];
    const markerWidth = width(markerOf(items.length - 1));
    const inner = this.#inside(markerWidth + 1, 1);
    const paragraphs = items.flatMap(({ children }) => children).filter((child) => child.token.tag === "p");
    const tight = paragraphs.every((paragraph) => paragraph.token.hidden);
    return items.flatMap((item, index) => {
      const [head = "", ...rest] = inner.linesOf(item.children, tight);
      const lines = [
        prefixed(markerOf(index).padStart(markerWidth), " ", head),
        ...rest.map((line) => prefixed("", " ".repeat(markerWidth + 1), line)),
      ];
      return index === 0 || tight ? lines : ["", ...lines];
    });
  }

  #table({ children }: Block): TextLike[] {
    const rows = children.flatMap((group) => group.children).map((row) => row.children);
    const align = rows[0].map(({ token }) => /left|center|right/.exec(String(token.attrGet("style")))?.[0] as Align);
    const cells = rows.map((row) => row.map((cell) => this.#inlineOf(cell)));
    return table(cells, { header: true, align, width: this.columns, borderStyle: FAINT }).lines();
  }
}

/** A line after a marker. The gap between the two is left out of an empty line. */
function prefixed(marker: TextLike, gap: string, line: TextLike): TextLike {
  return line.length === 0 ? marker : TaggedString.join([marker, gap, line]);
}

/**
 * Reads CommonMark, with GitHub's tables and strikethrough, as text with style tags. Headings, lists, quotes, code
 * and tables are laid out as text. Of HTML, it reads the text and elements such as `<b>`. There is no final line feed.
 */
export function parseMarkdown(source: string, options: ParseMarkdownOptions = {}): TaggedString {
  const { width: columns = Infinity } = options;
  return layOutMarkdown(source, columns, (text) => text);
}

export function layOutMarkdown(source: string, columns: number, change: Change): TaggedString {
  if (typeof source !== "string") throw new TypeError(`Markdown must be a string, not ${typeof source}`);
  if (columns !== Infinity && !(Number.isInteger(columns) && columns >= 1)) {
    throw new RangeError(`width must be a whole number of at least 1, not ${String(columns)}`);
  }
  return TaggedString.join(new Layout(columns, 0, change).linesOf(blocksOf(source)), "\n");
}

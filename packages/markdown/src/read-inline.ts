import { type TaggedString, TaggedStringBuilder, type Tags } from "@tagged-string/core";
import type { Token } from "markdown-it";
import { isSafeUri } from "./escape.js";

/** The tags for the elements of Markdown, and for the HTML that stands in for them. */
const ELEMENT_TAGS: ReadonlyMap<string, Tags> = /* @__PURE__ */ new Map(
  /* @__PURE__ */ Object.entries<Tags>({
    "strong b summary h1 h2 h3 h4 h5 h6 th": { bold: true },
    "em i": { italic: true },
    "s del strike": { strike: true },
    "ins u": { underline: true },
    "code kbd samp tt": { monospace: true },
    sup: { sizepos: "super" },
    sub: { sizepos: "sub" },
  }).flatMap(([names, tags]) => names.split(" ").map((name): [string, Tags] => [name, tags])),
);
const BLOCKS = "p div h1 h2 h3 h4 h5 h6 li tr summary details table ul ol pre blockquote".split(" ");
/** The other elements that a README has. What looks like a tag and is none of them, as in `List<T>`, is text. */
const SILENT = "span picture source video center td thead tbody small big font abbr mark dl dd dt hr wbr".split(" ");
/** A comment, a script or a style sheet, to its end or to that of the HTML. */
const UNSEEN = /<!--[^]*?(?:-->|$)|<(script|style)\b[^]*?(?:<\/\1>|$)/iy;
const TAG = /<(\/?)([a-z][a-z\d]*)(\s[^<>]*|\/)?>/iy;
const TEXT = /[^][^<]*/y;
/** No more elements than this are kept open. */
const MAX_OPEN = 100;

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

function linkTo(uri: string | undefined): Tags {
  return uri && isSafeUri(uri) ? { link: { uri } } : {};
}

/** Collects inline Markdown and HTML as text with style tags. */
export class InlineReader {
  readonly #builder = new TaggedStringBuilder();
  readonly #decode: (html: string) => string;
  readonly #open: { name: string; tags: Tags }[] = [];
  #last = "\n";

  /** `decode` turns character references into text. */
  constructor(decode: (html: string) => string) {
    this.#decode = decode;
  }

  build(): TaggedString {
    return this.#builder.build().mergeTags();
  }

  readTokens(tokens: readonly Token[]): this {
    /** The script or style sheet that is open. Within a paragraph, it comes as several tokens. */
    let hiddenBy: string | undefined;
    for (const token of tokens) {
      const { type, tag, content, nesting } = token;
      const attribute = (name: string): string => String(token.attrGet(name) ?? "");
      if (hiddenBy !== undefined) {
        if (type === "html_inline" && content.toLowerCase().startsWith(`</${hiddenBy}`)) hiddenBy = undefined;
        continue;
      }
      if (type === "html_inline") hiddenBy = /^<(script|style)\b/i.exec(content)?.[1].toLowerCase();
      if (nesting > 0) this.#enter(tag, tag === "a" ? linkTo(attribute("href")) : undefined);
      else if (nesting < 0) this.#leave(tag);
      else if (type === "softbreak") this.#add(" ");
      else if (type === "hardbreak") this.#add("\n");
      else if (type === "code_inline") this.#add(content, { monospace: true });
      else if (type === "html_inline") this.readHtml(content);
      else if (type === "image") this.#addImage(this.#textOf(token.children ?? []), attribute("src"));
      else this.#add(content);
    }
    return this;
  }

  readHtml(html: string): this {
    for (let at = 0; at < html.length;) at += this.#readPiece(html, at);
    return this;
  }

  /** Reads what starts at an offset, and returns its length. */
  #readPiece(html: string, at: number): number {
    const unseen = matchAt(UNSEEN, html, at);
    if (unseen) return unseen[0].length;
    const [piece, slash, name, attributes = ""] = matchAt(TAG, html, at) ?? matchAt(TEXT, html, at)!;
    if (!name || !this.#readTag(name.toLowerCase(), slash === "/", attributes)) this.#readText(piece);
    return piece.length;
  }

  #readText(html: string): void {
    if (this.#open.some(({ name }) => name === "pre")) return this.#add(this.#decode(html));
    const collapsed = html.replace(/\s+/g, " ");
    this.#add(this.#decode(/\s/.test(this.#last) ? collapsed.trimStart() : collapsed));
  }

  #readTag(name: string, ends: boolean, attributes: string): boolean {
    const attribute = (key: string): string => {
      const [, ...values] = new RegExp(`\\s${key}=(?:"([^"]*)"|'([^']*)'|(\\S*))`, "i").exec(attributes) ?? [];
      return this.#decode(values.join(""));
    };
    if (BLOCKS.includes(name) && this.#last !== "\n") this.#add("\n");
    if (/^t[dh]$/.test(name) && ends) this.#add("  ");
    if (name === "br") this.#add("\n");
    else if (name === "img") this.#addImage(attribute("alt"), attribute("src"));
    else if (name !== "a" && name !== "pre" && !ELEMENT_TAGS.has(name))
      return BLOCKS.includes(name) || SILENT.includes(name);
    else if (ends) this.#leave(name);
    else this.#enter(name, name === "a" ? linkTo(attribute("href")) : undefined);
    return true;
  }

  #textOf(tokens: readonly Token[]): string {
    return new InlineReader(this.#decode).readTokens(tokens).build().text;
  }

  /** An image is its description, which leads to the image unless it lies in a link. */
  #addImage(description: string, source: string): void {
    const isInLink = this.#open.some(({ tags }) => tags.link);
    this.#add(`[${description || "image"}]`, isInLink ? {} : linkTo(source));
  }

  #enter(name: string, tags: Tags = ELEMENT_TAGS.get(name) ?? {}): void {
    if (this.#open.length < MAX_OPEN) this.#open.push({ name, tags });
  }

  #leave(name: string): void {
    const at = this.#open.findLastIndex((open) => open.name === name);
    if (at >= 0) this.#open.splice(at, 1);
  }

  #add(text: string, own?: Tags): void {
    if (text === "") return;
    this.#builder.append(text, Object.assign({}, ...this.#open.map(({ tags }) => tags), own) as Tags);
    this.#last = text.at(-1)!;
  }
}

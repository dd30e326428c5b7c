import { type TaggedString, TaggedStringBuilder, type Tags } from "@tagged-string/core";
import { checkChoice, getOwn } from "@tagged-string/core/internal";
import { schemesOf } from "@tagged-string/style/internal";
import type { DefaultTreeAdapterTypes as Dom } from "parse5";
import { parseDeclarations } from "../attribute-css.js";
import { isAllowedUrl } from "../element.js";
import { BLOCKS, dropsFirstNewline, UNSAFE } from "../element-names.js";
import type { HtmlOptions } from "../options.js";
import { parseTree } from "./parse-tree.js";
import { CssReader } from "./read-css.js";
import { classPrefixOf } from "../styler.js";

export interface ParseHtmlOptions extends Pick<HtmlOptions, "theme" | "classPrefix" | "schemes"> {
  /**
   * Whether white space outside `<pre>` is kept or collapsed. By default it is kept in a fragment without blocks
   * and line breaks, such as `toHtml` writes, and collapsed in any other, as in a browser.
   */
  whiteSpace?: "preserve" | "collapse";
}

const ELEMENT_STYLES: [string, Tags][] = [
  ["b strong h1 h2 h3 h4 h5 h6 th", { bold: true }],
  ["i em cite dfn var", { italic: true }],
  ["u ins", { underline: true }],
  ["s del strike", { strike: true }],
  ["code kbd samp tt", { monospace: true }],
  ["sub", { sizepos: "sub" }],
  ["sup", { sizepos: "super" }],
  ["mark", { reverse: true }],
];
const TAGS_BY_ELEMENT = /* @__PURE__ */ Object.fromEntries(
  /* @__PURE__ */ ELEMENT_STYLES.flatMap(([names, tags]) => names.split(" ").map((name) => [name, tags])),
);

function isBlock(name: string): boolean {
  return BLOCKS.has(name) || name === "tr" || name === "caption";
}

/** Collects text as a browser lays it out: blocks on lines of their own, and white space collapsed where it is. */
class Flow {
  readonly #builder = new TaggedStringBuilder();
  #atLineStart = true;
  #afterSpace = false;
  /** What separates the text so far from any that follows on: a line feed, or a space and its tags. */
  #gap: { text: string; tags?: Tags } | undefined;

  text(text: string, tags: Tags, collapse: boolean): void {
    if (!collapse) return this.#append(text, tags);
    const [, before, words, after] = /^( ?)(.*?)( ?)$/s.exec(text.replace(/[ \t\n\f\r]+/g, " "))!;
    if (before && !this.#afterSpace) this.#gap ??= { text: " ", tags };
    this.#append(words, tags);
    if (after) this.#gap ??= { text: " ", tags };
  }

  /** Puts what follows on a line of its own. */
  separate(): void {
    this.#gap = { text: "\n" };
  }

  nextCell(): void {
    this.#put("\t");
    this.#afterSpace = true;
  }

  lineBreak(): void {
    this.#put("\n");
  }

  build(): TaggedString {
    return this.#builder.build().mergeTags();
  }

  /** Appends a separator, which takes the place of a space before it. */
  #put(separator: string): void {
    if (this.#gap?.text === " ") this.#gap = undefined;
    this.#append(separator, {});
  }

  #append(text: string, tags: Tags): void {
    if (text === "") return;
    if (this.#gap && !this.#atLineStart) this.#builder.append(this.#gap.text, this.#gap.tags);
    this.#builder.append(text, tags);
    this.#gap = undefined;
    this.#atLineStart = text.endsWith("\n");
    this.#afterSpace = text.endsWith(" ");
  }
}

/** What an element passes on to its content. */
interface Context {
  tags: Tags;
  collapse: boolean;
}

/** Whether an element is one that our page adds to a log. */
function isAroundLog({ attrs, tagName }: Dom.Element): boolean {
  const has = (name: string, pattern: RegExp): boolean =>
    attrs.some((each) => each.name === name && pattern.test(each.value));
  return tagName === "nav" ? has("aria-label", /^Errors and warnings$/) : has("data-outcome", /^/);
}

/** The context inside an element, or nothing if its content is not shown. */
function enter(element: Dom.Element, outer: Context, css: CssReader, options: ParseHtmlOptions): Context | undefined {
  const { tagName } = element;
  const attribute = (name: string): string | undefined => element.attrs.find((each) => each.name === name)?.value;
  const style = parseDeclarations((attribute("style") ?? "").toLowerCase().replaceAll("!important", ""));
  const hidden = attribute("hidden") !== undefined || style.display === "none";
  if (hidden || isAroundLog(element) || UNSAFE.has(tagName) || tagName === "head" || tagName === "title")
    return undefined;

  const color = tagName === "font" ? attribute("color") : undefined;
  if (color) style.color ??= color.toLowerCase();
  const classNames = (attribute("class") ?? "").split(/\s+/);
  const own = { ...getOwn(TAGS_BY_ELEMENT, tagName), ...css.tagsOf(classNames, style) };
  const uri = tagName === "a" ? attribute("href") : undefined;
  if (uri && isAllowedUrl(uri, options.schemes)) own.link = { uri };
  const entries = Object.entries(own).filter(([, value]) => value !== undefined);
  const tags = Object.entries({ ...outer.tags, ...Object.fromEntries(entries) }).filter(([, value]) => value !== false);

  const preformatted = dropsFirstNewline(tagName) || classNames.includes(`${classPrefixOf(options)}log`);
  return { tags: Object.fromEntries(tags), collapse: collapses(style["white-space"], outer.collapse, preformatted) };
}

function collapses(whiteSpace: string | undefined, outer: boolean, preformatted: boolean): boolean {
  if (whiteSpace === "inherit" || whiteSpace === "unset") return outer;
  if (!whiteSpace || whiteSpace.startsWith("revert")) return outer && !preformatted;
  return !/^(?:pre|break-spaces)/.test(whiteSpace);
}

/** Whether a fragment has a block or a line break in it. */
function hasLayout(root: Dom.ParentNode): boolean {
  const waiting = [root];
  for (let parent = waiting.pop(); parent; parent = waiting.pop()) {
    for (const node of parent.childNodes) {
      if (!("tagName" in node)) continue;
      if (isBlock(node.tagName) || node.tagName === "br") return true;
      waiting.push(node);
    }
  }
  return false;
}

/**
 * Reads HTML as text with style tags: what `toHtml` wrote, inline or with classes, and ordinary inline markup.
 * Scripts, styles and hidden elements are dropped. Give it the `theme` and `classPrefix` that the HTML was written with.
 */
export function parseHtml(html: string, options: ParseHtmlOptions = {}): TaggedString {
  const isDocument = /^\s*(?:<!--[^>]*>\s*)?<(?:!doctype|html|head|body)[\s>]/i.test(html);
  // White space after </body> would count as part of the last element. A fragment is read as a body, because parse5's
  // parseFragment takes quadratic time over many siblings.
  const root = isDocument ? parseTree(html.trim()) : parseTree(`<!doctype html><body>${html}`);
  const whiteSpace = options.whiteSpace ?? (isDocument || hasLayout(root) ? "collapse" : "preserve");
  const collapse = checkChoice("whiteSpace", whiteSpace, ["preserve", "collapse"]) === "collapse";
  const css = new CssReader(classPrefixOf(options), schemesOf(options.theme ?? "dark").at(-1)!);
  const flow = new Flow();

  // A stack, not recursion, because elements can nest deeper than calls can.
  const stack = [
    { nodes: root.childNodes.values(), context: { tags: {}, collapse } as Context, block: false, cells: 0 },
  ];
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const node = top.nodes.next().value;
    if (!node) {
      if (stack.pop()!.block) flow.separate();
    } else if ("value" in node) {
      flow.text(node.value, top.context.tags, top.context.collapse);
    } else if ("tagName" in node) {
      const context = enter(node, top.context, css, options);
      if (!context) continue;
      const block = isBlock(node.tagName);
      const isCell = node.tagName === "td" || node.tagName === "th";
      if (isCell) top.cells++;
      if (block) flow.separate();
      else if (isCell && top.cells > 1) flow.nextCell();
      else if (node.tagName === "br") flow.lineBreak();
      stack.push({ nodes: node.childNodes.values(), context, block, cells: 0 });
    }
  }
  return flow.build();
}

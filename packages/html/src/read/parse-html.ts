import type { TaggedString } from "@tagged-string/core";
import { checkChoice, required } from "@tagged-string/core/internal";
import { Budget, LineJoiner } from "@tagged-string/layout/internal";
import { layOutDocument } from "../document/document.js";
import type { DocumentOptions, Finish } from "../document/options.js";
import type { HtmlOptions } from "../options.js";
import { CssStyles } from "./inline-styles.js";
import { parseFragment, parseTree } from "./parse-tree.js";
import { hasLayout, readText } from "./read-text.js";

export interface ParseHtmlOptions extends Pick<HtmlOptions, "theme" | "classPrefix" | "schemes">, DocumentOptions {
  /**
   * Whether white space outside `<pre>` is kept or collapsed. By default it is kept in a fragment without blocks
   * and line breaks, such as `toHtml` writes. In any other, and with `layout`, it is collapsed as in a browser.
   */
  whiteSpace?: "preserve" | "collapse";
  /** Lays lists, quotes, tables and images out as a reader sees them. The options that `parseMarkdown` also has need it. */
  layout?: boolean;
}

/** Like `parseHtml`, with a function that may change each paragraph before it is laid out. */
export function readHtml(html: string, options: ParseHtmlOptions, finish?: Finish): TaggedString {
  const isDocument = /^\s*(?:<!--[^>]*>\s*)?<(?:!doctype|html|head|body)[\s>]/i.test(html);
  const budget = new Budget();
  // White space after </body> would count as part of the last element.
  const root = isDocument ? parseTree(html.trim(), budget) : parseFragment(html, budget);
  const whiteSpace = options.whiteSpace ?? (options.layout || isDocument || hasLayout(root) ? "collapse" : "preserve");
  const collapse = checkChoice("whiteSpace", whiteSpace, ["preserve", "collapse"]) === "collapse";
  const styles = new CssStyles(options);
  if (!options.layout) return readText(root, styles, collapse, budget);
  const lines = new LineJoiner(budget);
  layOutDocument(root, { ...options, elementStyles: styles, collapse, finish }, budget, (line) => lines.add(line));
  return lines.build();
}

/**
 * Reads HTML as text with style tags: what `toHtml` wrote, inline or with classes, and ordinary inline markup.
 * Scripts, styles and hidden elements are dropped. Give it the `theme` and `classPrefix` that the HTML was written with.
 *
 * @example
 * parseHtml("<b>a</b>").tagsAt(0); // => { bold: true }
 */
export function parseHtml(html: string, options?: ParseHtmlOptions): TaggedString {
  return readHtml(required("HTML", html), options ?? {});
}

import type { TaggedString } from "@tagged-string/core";
import { type ParseMarkdownOptions, publicOptions } from "./options.js";
import { readMarkdown } from "./whole.js";

/**
 * Reads GitHub's Markdown as text with style tags. Headings, lists, quotes, code, tables and footnotes are laid out
 * as text, and so is the HTML in it. There is no final line feed.
 *
 * @example
 * parseMarkdown("**a** b").tagsAt(0); // => { bold: true }
 */
export function parseMarkdown(source: string, options?: ParseMarkdownOptions): TaggedString {
  return readMarkdown(source, publicOptions(options));
}

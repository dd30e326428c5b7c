// Users' compilers load this file's types, so it names none of markdown-it's, which fail under `module: node16`.
import type { TextLike } from "@tagged-string/core";
import type { DocumentOptions, Finish } from "@tagged-string/html/internal";

export interface ParseMarkdownOptions extends DocumentOptions {
  /**
   * Styles the code of a fenced block. `language` is the first word after the fence, or empty. Without a result, the
   * code stays plain.
   */
  highlight?: (code: string, language: string) => TextLike | null | undefined;
  /** Makes each line feed in a paragraph a line break, as in a chat. By default it is a space. */
  breaks?: boolean;
}

export interface MarkdownReading extends ParseMarkdownOptions {
  finish?: Finish;
}

/** A copy of a caller's options that has the public ones only. */
export function publicOptions(options: ParseMarkdownOptions | undefined): ParseMarkdownOptions {
  const { width, wrapCode, links, headings, narrowTables, styles, highlight, breaks } = options ?? {};
  return { width, wrapCode, links, headings, narrowTables, styles, highlight, breaks };
}

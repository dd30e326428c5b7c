// Users' compilers load this file's types, so it names none of markdown-it's, which fail under `module: node16`.
import type { TextLike } from "@tagged-string/core";
import type { DocumentOptions, Finish } from "@tagged-string/html/internal";

export interface ParseMarkdownOptions extends DocumentOptions {
  /**
   * Styles the code of a fenced block. `language` is the first word after the fence, or empty. Without a result, the
   * code stays plain.
   */
  highlight?: (code: string, language: string) => TextLike | null | undefined;
}

export interface MarkdownReading extends ParseMarkdownOptions {
  finish?: Finish;
}

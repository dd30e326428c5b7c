import type { TaggedString, TextLike } from "@tagged-string/core";
import { checkChoice, quote } from "@tagged-string/core/internal";
import type { ElementStyles } from "../read/inline-styles.js";
import { type DocumentStyles, looksOf } from "./looks.js";

export interface DocumentOptions {
  /** The columns to lay the text out for. By default no line is wrapped. */
  width?: number;
  /** Also wraps the lines of a code block at `width`. By default they stay whole, so that they can be copied. */
  wrapCode?: boolean;
  /** With `"text"`, a link's target follows its label, for output that has no links. The default is `"tags"`. */
  links?: "tags" | "text";
  /** With `"text"`, a heading starts with a `#` for each level, for output that has no styles. The default is `"tags"`. */
  headings?: "tags" | "text";
  /**
   * How a table shows that is too narrow for its words. With `"records"`, each row becomes lines of `heading: value`.
   * The default is `"wrap"`, which breaks the words.
   */
  narrowTables?: "wrap" | "records";
  /** The styles of code, headings, quotes and links. Each takes the place of the default, and `{}` is no style. */
  styles?: DocumentStyles;
}

/** A function that may change each paragraph and block of code before it is laid out. */
export type Finish = (text: TaggedString) => TaggedString;

export interface Reading extends DocumentOptions {
  elementStyles: ElementStyles;
  collapse: boolean;
  /** Gets the text of each `<pre>` that has a `lang`. */
  highlight?: (code: string, language: string) => TextLike | null | undefined;
  finish?: Finish;
}

export function checkDocumentOptions(options: DocumentOptions): void {
  const { width = Infinity, links = "tags", headings = "tags", narrowTables = "wrap" } = options;
  if (width !== Infinity && !(Number.isInteger(width) && width >= 1)) {
    throw new RangeError(`width must be a whole number of at least 1, not ${quote(width)}`);
  }
  checkChoice("links", links, ["tags", "text"]);
  checkChoice("headings", headings, ["tags", "text"]);
  checkChoice("narrowTables", narrowTables, ["wrap", "records"]);
  looksOf(options.styles);
}

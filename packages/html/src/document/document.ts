// A tree of HTML as lines for a terminal. `parseHtml` with `layout` and `parseMarkdown` both come through here.
import type { TaggedString, TextLike } from "@tagged-string/core";
import { checkChoice, quote } from "@tagged-string/core/internal";
import type { DomParent } from "../read/dom.js";
import type { ElementStyles } from "../read/inline-styles.js";
import { readBlocks } from "./read-blocks.js";

export interface DocumentOptions {
  /** The columns to lay the text out for. By default no line is wrapped. Lines of code stay whole. */
  width?: number;
  /** With `"text"`, a link's target follows its label, for output that has no links. The default is `"tags"`. */
  links?: "tags" | "text";
  /** With `"text"`, a heading starts with a `#` for each level, for output that has no styles. The default is `"tags"`. */
  headings?: "tags" | "text";
}

/** Gets each paragraph and block of code before it is laid out. */
export type Finish = (text: TaggedString) => TaggedString;

export interface Reading extends DocumentOptions {
  styles: ElementStyles;
  collapse: boolean;
  /** Gets the text of each `<pre>` that has a `lang`. */
  highlight?: (code: string, language: string) => TextLike | null | undefined;
  finish?: Finish;
}

export function checkDocumentOptions({ width = Infinity, links = "tags", headings = "tags" }: DocumentOptions): void {
  if (width !== Infinity && !(Number.isInteger(width) && width >= 1)) {
    throw new RangeError(`width must be a whole number of at least 1, not ${quote(width)}`);
  }
  checkChoice("links", links, ["tags", "text"]);
  checkChoice("headings", headings, ["tags", "text"]);
}

export function layOutDocument(root: DomParent, reading: Reading): readonly TaggedString[] {
  checkDocumentOptions(reading);
  return readBlocks(root, reading).linesIn({ columns: reading.width ?? Infinity, isFirm: false });
}

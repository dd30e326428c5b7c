// A tree of HTML as lines for a terminal. `parseHtml` with `layout` and `parseMarkdown` both come through here.
import type { TaggedString, TextLike } from "@tagged-string/core";
import { checkChoice, quote } from "@tagged-string/core/internal";
import { type Budget, type TakeLine, Tally } from "@tagged-string/layout/internal";
import type { Link } from "@tagged-string/style";
import type { DomParent } from "../read/dom.js";
import type { ElementStyles } from "../read/inline-styles.js";
import { readBlocks } from "./read-blocks.js";

export interface DocumentOptions {
  /** The columns to lay the text out for. By default no line is wrapped. */
  width?: number;
  /** Also wraps the lines of a code block at `width`. By default they stay whole, so that they can be copied. */
  wrapCode?: boolean;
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

/** Shorter addresses cannot make an output much larger than its input, and are not counted. */
const LONG_ADDRESS = 256;

/** Gives a tree's lines one at a time. The parts of one document share a `tally`. */
export function layOutDocument(
  root: DomParent,
  reading: Reading,
  budget: Budget,
  take: TakeLine,
  tally: Tally = new Tally(),
): void {
  checkDocumentOptions(reading);
  const { block, longestAddress } = readBlocks(root, reading, tally, budget);
  block.layOut({ columns: reading.width ?? Infinity, isFirm: false, budget }, (line) => {
    for (const part of longestAddress > LONG_ADDRESS ? line : []) {
      const links = typeof part === "string" ? [] : part.tags({ names: ["link"] });
      for (const { value } of links) tally.add("layoutLinks", (value as Link).uri?.length ?? 0);
    }
    take(line);
  });
}

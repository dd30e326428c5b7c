import type { TextLike } from "@tagged-string/core";
import type { WidthOptions } from "./ruler.js";

export interface WrapOptions extends WidthOptions {
  /** Whether white space at a break is dropped. The default is true. A paragraph's indent stays if its first word fits. */
  trim?: boolean;
  /** Whether a word wider than a line is broken. The default is true. */
  breakWords?: boolean;
  /** Whether a line may end at a hyphen or a soft hyphen. The default is true. */
  breakHyphens?: boolean;
  /** What starts each line of a paragraph but the first: text, or a number of spaces. */
  hangingIndent?: TextLike | number;
  /**
   * wrap-ansi's `breakWords`. With true, a word wider than a line starts right after the word before it, unless it would
   * take fewer lines from the start of the next.
   */
  hard?: boolean;
  /** With false, each line is filled to its last column, even within a word. */
  wordWrap?: boolean;
}

export interface SliceColumnsOptions extends WidthOptions {
  /** Puts a space for the half of a wide character that lies within the columns. */
  pad?: boolean;
}

export interface TruncateOptions extends WidthOptions {
  /** What stands for the text left out. It takes the tags of the first character that it replaces. The default is `"…"`. */
  ellipsis?: TextLike;
  /** Where text is left out. The default is `"end"`. */
  position?: "start" | "middle" | "end";
  /** Leaves whole words out, unless no word would be left on that side. */
  atWord?: boolean;
  /** cli-truncate's name for `ellipsis`. */
  truncationCharacter?: string;
  /** Puts a space between the ellipsis and the text. */
  space?: boolean;
  /** Cuts at a space if that leaves out at most three more characters. Only the middle then heeds `space`. */
  preferTruncationOnSpace?: boolean;
}

/** Where text goes in a wider space. In the centre, an odd column goes to the right. */
export type Align = "left" | "center" | "right";

export interface PadOptions extends WidthOptions {
  /** The default is `"left"`, which pads on the right. */
  align?: Align;
  /** What to pad with. The default is a space. */
  fill?: TextLike;
}

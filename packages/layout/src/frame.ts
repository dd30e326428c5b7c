// What tables and boxes share: their borders, and how text is fitted between them.
import { TaggedString, type TagsLike } from "@tagged-string/core";
import { asText, checkChoice, withPictures } from "@tagged-string/core/internal";
import { type Align, expandTabs, pad } from "./columns.js";
import { Ruler, type WidthOptions } from "./ruler.js";
import { wrap } from "./wrap.js";

/** The two lines, and then the left, inner and right joints of the top, of a rule and of the bottom. */
const BORDERS = {
  single: "─│┌┬┐├┼┤└┴┘",
  rounded: "─│╭┬╮├┼┤╰┴╯",
  double: "═║╔╦╗╠╬╣╚╩╝",
  heavy: "━┃┏┳┓┣╋┫┗┻┛",
  ascii: "-|+++++++++",
  none: "",
};
const JOINTS = { top: 2, rule: 5, bottom: 8 };

export type Border = keyof typeof BORDERS;

export interface FrameOptions extends WidthOptions {
  /** The most columns to take, borders included. Text wraps to fit. By default there is no limit. */
  width?: number;
  /** The default is `"single"`, or `"ascii"` with `ambiguousAsWide`, which makes the other lines wide. */
  border?: Border;
  /** The tags of the border, such as `style.faint`. */
  borderStyle?: TagsLike;
}

export class Frame {
  readonly ruler: Ruler;
  readonly #options: FrameOptions;
  readonly #characters: string;
  /** The border between cells, which is empty if there is none. */
  readonly bar: TaggedString;

  constructor(options: FrameOptions) {
    const { border = options.ambiguousAsWide ? "ascii" : "single" } = options;
    this.ruler = Ruler.of(options);
    this.#options = options;
    this.#characters = BORDERS[checkChoice("border", border, Object.keys(BORDERS) as Border[])];
    if (this.ruler.measure(this.#characters) > this.#characters.length) {
      throw new RangeError(`With ambiguousAsWide, the border must be "ascii" or "none", not "${border}"`);
    }
    this.bar = this.isDrawn ? this.styled(this.#characters[1]) : TaggedString.of();
  }

  get isDrawn(): boolean {
    return this.#characters !== "";
  }

  styled(border: string): TaggedString {
    return TaggedString.of(border, this.#options.borderStyle);
  }

  /** A horizontal border over cells of some widths. */
  line(kind: keyof typeof JOINTS, widths: readonly number[]): TaggedString {
    const [left, inner, right] = this.#characters.slice(JOINTS[kind]);
    return this.styled(left + widths.map((width) => this.#characters[0].repeat(width)).join(inner) + right);
  }

  /** Any value as text that takes the same columns wherever it stands, and in every output. */
  content(value: unknown): TaggedString {
    return expandTabs(withPictures(asText(value ?? "")).chomp(), this.#options);
  }

  /** The fewest columns that some content can be wrapped to: those of its widest grapheme. */
  leastWidth(content: TaggedString): number {
    let least = 0;
    for (const { left, right } of this.ruler.place(content.text)) least = Math.max(least, right - left);
    return least;
  }

  /** Some content as lines of exactly a width. */
  fit(content: TaggedString, width: number, align: Align | undefined): TaggedString[] {
    const { ambiguousAsWide } = this.#options;
    const lines = wrap(content, Math.max(width, 1), { ambiguousAsWide });
    return lines.map((line) => pad(line, width, { align, ambiguousAsWide }));
  }
}

// What tables and boxes share: their borders.
import { TaggedString, type TagsLike, type TextLike } from "@tagged-string/core";
import { checkChoice } from "@tagged-string/core/internal";
import { Ruler, type WidthOptions } from "./ruler.js";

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
  /** Grows to take all of `width`. Without a `width`, it does nothing. */
  fill?: boolean;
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
  readonly bar: TextLike;

  constructor(options: FrameOptions) {
    const { border = options.ambiguousAsWide ? "ascii" : "single" } = options;
    this.ruler = Ruler.of(options);
    this.#options = options;
    this.#characters = BORDERS[checkChoice("border", border, Object.keys(BORDERS) as Border[])];
    if (this.ruler.measure(this.#characters) > this.#characters.length) {
      throw new RangeError(`With ambiguousAsWide, the border must be "ascii" or "none", not "${border}"`);
    }
    this.bar = this.isDrawn ? this.styled(this.#characters[1]) : "";
  }

  get isDrawn(): boolean {
    return this.#characters !== "";
  }

  styled(border: string): TextLike {
    const { borderStyle } = this.#options;
    return borderStyle === undefined ? border : TaggedString.of(border, borderStyle);
  }

  /** A piece of horizontal border. */
  stroke(columns: number): string {
    return this.#characters[0].repeat(columns);
  }

  /** The character where lines meet that go in at least two of the four directions. */
  joint(up: boolean, down: boolean, left: boolean, right: boolean): string {
    if (!up && !down) return this.#characters[0];
    if (!left && !right) return this.#characters[1];
    return this.#characters[(!up ? JOINTS.top : down ? JOINTS.rule : JOINTS.bottom) + (!left ? 0 : right ? 1 : 2)];
  }
}

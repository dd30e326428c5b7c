import { TaggedString, type TextLike } from "@tagged-string/core";
import { checkInteger } from "@tagged-string/core/internal";
import { type Align, truncate } from "./columns.js";
import { Frame, type FrameOptions } from "./frame.js";

export interface BoxOptions extends FrameOptions {
  /** Stands in the top border. One that is too long for `width` ends in an ellipsis. */
  title?: TextLike;
  /** The spaces on each side of the text, or `[lines, spaces]` to pad above and below too. The default is 1. */
  padding?: number | readonly [lines: number, spaces: number];
  /** The default is `"left"`. */
  align?: Align;
}

/** A title has a piece of border and a space on each side. */
const TITLE_MARGIN = 2;

function topOf(frame: Frame, title: TaggedString, inside: number): TaggedString[] {
  if (!frame.isDrawn) return title.length > 0 ? [title] : [];
  const line = frame.line("top", [inside]);
  if (title.length === 0) return [line];
  const after = 2 * TITLE_MARGIN + frame.ruler.measure(title.text);
  return [TaggedString.join([line.slice(0, TITLE_MARGIN), title, line.slice(after)], " ")];
}

/** Draws a border around text. There is no final line feed. */
export function box(text: TextLike, options: BoxOptions = {}): TaggedString {
  const { padding = 1, width = Infinity, align, ambiguousAsWide } = options;
  const [lines, spaces] = (typeof padding === "number" ? [0, padding] : padding).map((size) =>
    checkInteger("padding", size, 0),
  );
  const frame = new Frame(options);
  const { bar, ruler } = frame;
  const room = (width === Infinity ? width : checkInteger("width", width, 1)) - 2 * bar.length;
  const content = frame.content(text);
  const wholeTitle = frame.content(options.title).replaceAll(/\r?\n/g, " ");
  const title = truncate(wholeTitle, Math.max(1, room - 2 * TITLE_MARGIN), { ambiguousAsWide });
  const inside = Math.max(
    Math.min(ruler.measure(content.text) + 2 * spaces, room),
    frame.leastWidth(content) + 2 * spaces,
    title.length > 0 ? ruler.measure(title.text) + 2 * TITLE_MARGIN : 0,
  );
  const side = " ".repeat(spaces);
  const blank = new Array<TextLike>(lines).fill(" ".repeat(inside - 2 * spaces));
  const body = [...blank, ...frame.fit(content, inside - 2 * spaces, align), ...blank];
  return TaggedString.join(
    [
      ...topOf(frame, title, inside),
      ...body.map((line) => TaggedString.join([bar, side, line, side, bar])),
      ...(frame.isDrawn ? [frame.line("bottom", [inside])] : []),
    ],
    "\n",
  );
}

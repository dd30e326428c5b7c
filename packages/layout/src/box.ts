import { TaggedString, type TagsLike, type TextLike } from "@tagged-string/core";
import { checkChoice, checkInteger } from "@tagged-string/core/internal";
import { Budget } from "./budget.js";
import { checkVerticalAlign, linesAbove, type VerticalAlign } from "./cell.js";
import { truncate } from "./columns.js";
import { alignOf, ALIGNS, columnsBefore } from "./cuts.js";
import { Frame, type FrameOptions } from "./frame.js";
import { checkLimit } from "./limits.js";
import type { Align } from "./options.js";
import { type MarginOptions, Margins, sidesOf, type Spacing } from "./spacing.js";
import { textOf } from "./table-cell.js";
import { settled, TextContent } from "./text-content.js";

export interface BoxOptions extends FrameOptions, MarginOptions {
  /** Stands in the top border. One that is too long for `width` ends in an ellipsis. */
  title?: TextLike;
  /** The default is `"left"`. */
  titleAlign?: Align;
  /**
   * The room between the border and the text, as a `Spacing`. The default is 1, a space on each side.
   *
   * It is `any` here, so that programs can both read it as a number or a pair and set it to an object. `box` still
   * checks its type.
   */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- no other type lets every release's programs compile
  padding?: any;
  /** The default is `"left"`. */
  align?: Align;
  /** The fewest lines to take, with the border and without the margin. A longer text makes the box taller. */
  height?: number;
  /** Where the text goes in a greater `height`. The default is `"top"`. */
  verticalAlign?: VerticalAlign;
  /** The tags of all that is within the border, such as `style.bgBlue`. The text's own tags win. */
  contentStyle?: TagsLike;
}

/** Some options as `box` takes them: with the exact type of `padding`. */
export type WithExactPadding<Options> = Omit<Options, "padding"> & { padding?: Spacing };

/** A title has a piece of border and a space on each side. */
const TITLE_MARGIN = 2;

/** The lines above the text: one, unless there is neither a border nor a title. */
function topOf(frame: Frame, title: TaggedString, align: Align, inside: number): TextLike[][] {
  const missing = inside - frame.ruler.measure(title.text);
  if (!frame.isDrawn) return title.length > 0 ? [[" ".repeat(columnsBefore(missing, align)), title]] : [];
  const [left, right] = [frame.joint(false, true, false, true), frame.joint(false, true, true, false)];
  if (title.length === 0) return [[frame.styled(left + frame.stroke(inside) + right)]];
  const spare = missing - 2 * TITLE_MARGIN;
  const before = columnsBefore(spare, align);
  const [start, end] = [left + frame.stroke(before + 1), frame.stroke(spare - before + 1) + right];
  return [[frame.styled(start), " ", title, " ", frame.styled(end)]];
}

function bottomOf(frame: Frame, inside: number): TextLike[][] {
  if (!frame.isDrawn) return [];
  const [left, right] = [frame.joint(true, false, false, true), frame.joint(true, false, true, false)];
  return [[frame.styled(left + frame.stroke(inside) + right)]];
}

/** Draws a border around text. There is no final line feed. */
export function box(text: TextLike, options?: WithExactPadding<BoxOptions>): TaggedString {
  options ??= {};
  const { height = 0, verticalAlign = "top", titleAlign = "left", contentStyle, ambiguousAsWide } = options;
  const padding = sidesOf("padding", options.padding ?? 1);
  const sides = padding.left + padding.right;
  const align = alignOf(options);
  const margins = new Margins(options);
  const frame = new Frame(options);
  const { bar, ruler } = frame;
  const room = margins.room - 2 * bar.length;
  const budget = new Budget();
  const content = new TextContent(settled(textOf(text), options, budget), {
    ambiguousAsWide,
    tabSize: options.tabSize,
  });
  const wholeTitle = TaggedString.of(settled(textOf(options.title), options, budget)).replaceAll(/\r?\n/g, " ");
  const title = truncate(wholeTitle, Math.max(1, room - 2 * TITLE_MARGIN), { ambiguousAsWide });
  const inside = Math.max(
    options.fill && room !== Infinity ? room : Math.min(content.natural + sides, room),
    content.leastWidth() + sides,
    title.length > 0 ? ruler.measure(title.text) + 2 * TITLE_MARGIN : 0,
  );
  const width = checkLimit("frameSize", inside + 2 * bar.length);
  const top = topOf(frame, title, checkChoice("titleAlign", titleAlign, ALIGNS), inside);
  const bottom = bottomOf(frame, inside);
  const lines = content.linesFor(Math.max(inside - sides, 1), budget);
  const needed = padding.top + lines.length + padding.bottom;
  const tall = Math.max(needed, checkInteger("height", height, 0) - top.length - bottom.length);
  checkLimit("tableCells", tall);
  checkLimit("frameSize", tall * width);
  const above = padding.top + linesAbove(tall - needed, checkVerticalAlign(verticalAlign));

  function* drawn(): Generator<TextLike[]> {
    yield* top;
    for (let at = -above; at < tall - above; at++) {
      const line = at >= 0 && at < lines.length ? lines.at(at)! : "";
      const missing = Math.max(0, inside - sides - ruler.measure(String(line)));
      const before = columnsBefore(missing, align);
      const parts = [" ".repeat(padding.left + before), line, " ".repeat(missing - before + padding.right)];
      yield [bar, ...(contentStyle ? [TaggedString.of(TaggedString.join(parts), contentStyle)] : parts), bar];
    }
    yield* bottom;
  }
  return margins.around(drawn(), width, budget);
}

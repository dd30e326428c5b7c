import { TaggedString, type TagsLike, type TextLike } from "@tagged-string/core";
import { betweenLineEnds, graphemeEnd, piecesOf } from "@tagged-string/core/internal";
import { Breaks, isSpace } from "./breaks.js";
import type { Budget } from "./budget.js";
import type { CellContent } from "./cell.js";
import { rangeIn } from "./cuts.js";
import { LineQueue, type Lines } from "./line-queue.js";
import { isPlain, Ruler, SOFT_HYPHEN, SPACE, type WidthOptions } from "./ruler.js";
import { withControlsShown, withoutTabs } from "./without-controls.js";
import { wrapEach } from "./wrap.js";

export interface TextContentOptions extends WidthOptions {
  /** Ends a line that is too wide in an ellipsis, and does not wrap it. */
  truncate?: boolean;
}

// eslint-disable-next-line no-control-regex -- it is about control characters
const UNSETTLED = /[\0-\x09\x0b-\x1f\x7f-\x9f\u2028\u2029]|\n$/;
const SEPARATORS = /[\u2028\u2029]/g;
const CHANGED_BY_WRAP = /[\n\xad]/;

/**
 * Replaces tabs and control characters, and drops a final line end, so that the text has the same width wherever it
 * stands.
 */
export function settled(text: TextLike, options: WidthOptions, budget: Budget): TextLike {
  if (!UNSETTLED.test(String(text))) return text;
  return withoutTabs(
    withControlsShown(TaggedString.of(text), budget).replaceAll(SEPARATORS, "\n").chomp(),
    options,
    budget,
  );
}

/** The columns of the widest piece of a line that `wrap` would rather not break. */
function widestWord(line: string, ruler: Ruler): number {
  const breaks = new Breaks(line, true);
  let [widest, column] = [0, 0];
  for (let at = 0, end; at < line.length; at = end) {
    end = graphemeEnd(line, at);
    const unit = line.charCodeAt(at);
    if (column > 0 && breaks.isGood(at)) {
      if (line.charCodeAt(at - 1) === SOFT_HYPHEN) widest = Math.max(widest, column + 1);
      column = 0;
    }
    const isBlank = end === at + 1 && isSpace(unit);
    column = isBlank && (unit === SPACE || column === 0) ? 0 : ruler.advance(line, at, end, column);
    if (!isBlank) widest = Math.max(widest, column);
  }
  return widest;
}

const ELLIPSIS = "…";

/** A line cut to some columns. Unlike `truncate`, this keeps the markers of what it leaves out. */
function shortened(line: TaggedString, columns: number, ruler: Ruler): TaggedString {
  if (ruler.measure(line.text) <= columns) return line;
  const { end } = rangeIn(line.text, 0, columns - ruler.measure(ELLIPSIS), ruler);
  return piecesOf(line, [{ start: 0, end }])[0].concat(TaggedString.of(ELLIPSIS, line.tagsAt(end)));
}

/** Text as the content of a cell or a box. A string stays one, since a TaggedString costs far more to make. */
export class TextContent implements CellContent {
  readonly #text: TextLike;
  readonly #options: TextContentOptions;
  #natural: number | undefined;

  /** The text must be `settled`. The `tags` go under those of a text that is not empty. */
  constructor(text: TextLike, options: TextContentOptions = {}, tags?: TagsLike) {
    this.#text = tags && text.length > 0 ? TaggedString.of(text, tags) : text;
    this.#options = options;
  }

  get natural(): number {
    return (this.#natural ??= Ruler.of(this.#options).measure(String(this.#text)));
  }

  wordWidth(): number {
    const least = this.leastWidth();
    if (this.#options.truncate) return least;
    const text = String(this.#text);
    const ruler = Ruler.of(this.#options);
    if (!text.includes("\n")) return Math.max(least, widestWord(text, ruler));
    let widest = least;
    for (const { start, end } of betweenLineEnds(text)) {
      widest = Math.max(widest, widestWord(text.slice(start, end), ruler));
    }
    return widest;
  }

  /** The columns of its widest grapheme, or of the ellipsis that it may need. */
  leastWidth(): number {
    const text = String(this.#text);
    const ruler = Ruler.of(this.#options);
    let least = this.#options.truncate ? Math.min(this.natural, ruler.measure(ELLIPSIS)) : 0;
    if (isPlain(text)) return Math.max(least, Math.min(text.length, 1));
    for (const { left, right } of ruler.place(text)) least = Math.max(least, right - left);
    return least;
  }

  linesFor(columns: number, budget: Budget): Lines {
    const text = this.#text;
    const isSimple = !CHANGED_BY_WRAP.test(String(text));
    if (isSimple && this.natural <= columns) return [text];
    const options = { ambiguousAsWide: this.#options.ambiguousAsWide };
    const lines = new LineQueue(budget);
    const addShortened = (line: TextLike): void =>
      lines.add(shortened(TaggedString.of(line), columns, Ruler.of(options)));
    if (this.#options.truncate) wrapEach(text, Infinity, options, addShortened);
    else wrapEach(text, columns, options, (line) => lines.add(line));
    return lines;
  }
}

import { mayJoin } from "@tagged-string/core/internal";
import type { TruncateOptions } from "@tagged-string/layout";
import { blanksForTabs, codePointWidth, omissionOf, positionOf, rangeIn, Ruler } from "@tagged-string/layout/internal";
import { Pen } from "@tagged-string/style/internal";
import { mapLines, pieceOf } from "./lines.js";
import { asString } from "./scanner.js";
import { ELLIPSIS, rewriteSimple } from "./simple-line.js";
import { Transitions } from "./transitions.js";
import { wholeColumns } from "./whole-columns.js";

export interface StringTruncateOptions extends Omit<TruncateOptions, "ellipsis"> {
  /** What stands for the text left out. It takes the style of the first character that it replaces. The default is `"…"`. */
  ellipsis?: string;
}

const NO_OPTIONS = {};

let table: Transitions | undefined;

/** The columns of a code unit that is a grapheme by itself, and 0 for any other. */
function widthAlone(unit: number): number {
  return mayJoin(unit) ? 0 : codePointWidth(unit);
}

/**
 * Shortens each line that is wider than `columns`, the ellipsis included. In such a line, tabs become spaces. Without
 * `columns`, no line is too wide.
 */
export function truncate(text: string, columns: number | undefined, options?: StringTruncateOptions): string {
  options ??= NO_OPTIONS;
  const limit = wholeColumns(columns, 0);
  const position = positionOf(options);
  const ruler = Ruler.of(options);
  const given = options.ellipsis ?? options.truncationCharacter;
  const isSpecial = options.atWord || options.space || options.preferTruncationOnSpace || options.ambiguousAsWide;
  const isUsual = position === "end" && given === undefined && !isSpecial;
  const quick =
    isUsual && limit > 0
      ? rewriteSimple(asString(text), (table ??= new Transitions(Pen.plain)), limit, widthAlone)
      : undefined;
  if (quick !== undefined) return quick;
  return mapLines(text, (line, output) => {
    if (ruler.measure(line.text) > limit) {
      const ellipsis = pieceOf(given ?? ELLIPSIS, ruler);
      const shown = rangeIn(ellipsis.text, 0, limit, ruler).end;
      line.blank(blanksForTabs(line.text, ruler));
      const { start, end, before, after } = omissionOf(line.text, limit, ellipsis.text.slice(0, shown), options, ruler);
      line.copy(output, start);
      output.text(before, line.pen);
      ellipsis.copy(output, shown, line.pen);
      output.text(after, line.pen);
      line.skip(end, output);
    }
    line.copy(output, Infinity);
  });
}

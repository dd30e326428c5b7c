import type { TruncateOptions } from "@tagged-string/layout";
import {
  blanksForTabs,
  isPrintableAscii,
  omissionOf,
  positionOf,
  rangeIn,
  Ruler,
} from "@tagged-string/layout/internal";
import { mapLines, pieceOf } from "./lines.js";
import { Output, sequenceAt } from "./output.js";
import { asString, Scanner, strip } from "./scanner.js";
import { wholeColumns } from "./whole-columns.js";

export interface StringTruncateOptions extends Omit<TruncateOptions, "ellipsis"> {
  /** What stands for the text left out. It takes the style of the first character that it replaces. The default is `"…"`. */
  ellipsis?: string;
}

const ELLIPSIS = "…";

/**
 * Cuts the end off one line in a single pass, if it has only printable ASCII up to the cut. That is the usual call, and
 * several times as fast this way. Otherwise it gives nothing.
 */
function truncatePlain(source: string, limit: number): string | undefined {
  const output = new Output();
  const scanner = new Scanner(source);
  for (let room = limit; scanner.next();) {
    const { start, end, plainEnd, pen } = scanner;
    if (!scanner.isText) {
      // If an ellipsis takes the last column, it goes before this sequence.
      if (room === 1) return undefined;
      output.sequence(sequenceAt(scanner, source), pen);
      continue;
    }
    const after = plainEnd - start === room ? strip(source.slice(plainEnd)) : "";
    if (plainEnd - start <= room && !isPrintableAscii(after.charCodeAt(0))) {
      if (plainEnd < end || after !== "") return undefined;
      output.text(source.slice(start, end), pen);
      room -= end - start;
      continue;
    }
    output.text(source.slice(start, start + room - 1) + ELLIPSIS, pen);
    scanner.end = start + room;
    if (scanner.hasOnlyStylesLeft) break;
    if (source.includes("\n")) return undefined;
    while (scanner.next()) if (!scanner.isText) output.sequence(sequenceAt(scanner, source), scanner.pen);
  }
  return output.finish();
}

/**
 * Shortens each line that is wider than `columns`, the ellipsis included. In such a line, tabs become spaces. Without
 * `columns`, no line is too wide.
 */
export function truncate(text: string, columns: number | undefined, options?: StringTruncateOptions): string {
  options ??= {};
  const limit = wholeColumns(columns, 0);
  const position = positionOf(options);
  const ruler = Ruler.of(options);
  const isUsual = position === "end" && options.ellipsis === undefined && !options.atWord && !options.ambiguousAsWide;
  const quick = isUsual && limit > 0 ? truncatePlain(asString(text), limit) : undefined;
  if (quick !== undefined) return quick;
  return mapLines(text, (line, output) => {
    if (ruler.measure(line.text) > limit) {
      const ellipsis = pieceOf(options.ellipsis ?? ELLIPSIS, ruler);
      const shown = rangeIn(ellipsis.text, 0, limit, ruler).end;
      line.blank(blanksForTabs(line.text, ruler));
      const room = limit - ruler.measure(ellipsis.text.slice(0, shown));
      const { start, end } = omissionOf(line.text, room, position, options.atWord, ruler);
      line.copy(output, start);
      ellipsis.copy(output, shown, line.pen);
      line.skip(end, output);
    }
    line.copy(output, Infinity);
  });
}

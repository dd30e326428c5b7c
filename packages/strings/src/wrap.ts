import type { WrapOptions } from "@tagged-string/layout";
import { indentOf, linesOf, rulesOf, type WrappedLine } from "@tagged-string/layout/internal";
import { Pen } from "@tagged-string/style/internal";
import { type Line, scanLines } from "./lines.js";
import { Output } from "./output.js";
import { asString } from "./scanner.js";
import { wholeColumns } from "./whole-columns.js";

export interface StringWrapOptions extends Omit<WrapOptions, "hangingIndent"> {
  /** What starts each line of a paragraph but the first: a string, or a number of spaces. It goes if it leaves no room. */
  hangingIndent?: string | number;
}

const SOFT_HYPHEN = "\xad";

/** Writes a line of a paragraph without its soft hyphens. */
function writeHyphenated(paragraph: Line, { start, end, isHyphenated }: WrappedLine, output: Output): void {
  for (const { index } of paragraph.text.slice(start, end).matchAll(/\xad/g)) {
    paragraph.copy(output, start + index);
    if (isHyphenated && start + index === end - 1) output.text("-", paragraph.pen);
    paragraph.skip(start + index + 1, output);
  }
}

/**
 * Breaks a string into lines of at most `columns`, where Unicode allows, and joins them with line feeds. Each line
 * closes its styles. A grapheme wider than a line gets its own. Without `columns`, no line is too wide.
 */
export function wrap(text: string, columns: number | undefined, options?: StringWrapOptions): string {
  options ??= {};
  const rules = rulesOf(wholeColumns(columns, 1), options);
  const given = options.hangingIndent ? scanLines(asString(indentOf(options.hangingIndent)))[0] : undefined;
  const givenWidth = given ? rules.ruler.measure(given.text) : 0;
  const indent = givenWidth < rules.columns ? given : undefined;
  const output = new Output();
  // The scanner would take U+0085, the "next line" character, for a sequence.
  for (const paragraph of scanLines(asString(text).replaceAll("\x85", "\n"))) {
    const hasSoftHyphens = paragraph.text.includes(SOFT_HYPHEN);
    for (const [index, line] of linesOf(paragraph.text, rules, indent ? givenWidth : 0).entries()) {
      paragraph.skip(line.start, output);
      if (index > 0) output.text("\n", Pen.plain);
      if (line.hangs) indent?.rewind().copy(output, Infinity);
      if (hasSoftHyphens) writeHyphenated(paragraph, line, output);
      paragraph.copy(output, line.end);
    }
    paragraph.skip(Infinity, output);
    if (paragraph.ending !== "") output.text("\n", Pen.plain);
  }
  return output.finish();
}

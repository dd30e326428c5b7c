// markdown-it cuts a table's row at each `|` before it reads the cells, and takes the backslash from each `\|`. So the
// pipes of formulas are hidden from it, as a character that a normalized source never has.
import { TextJoiner } from "@tagged-string/core/internal";
import type { Token } from "markdown-it";
import { formulasIn } from "../formulas.js";
import { matchAt } from "../match-at.js";

const HIDDEN = "\0";
const OPENER = /\$|\\[([]/;
/** The line feed before the row of dashes under a table's heading, and that row. */
const DASHES = /\n([ \t>|:]*-[-|: \t]*)(?=\n|$)/y;

function countCells(row: string): number {
  return row
    .trimEnd()
    .replace(/^[\s>]*\|?|(?<!\\)\|$/g, "")
    .split(/(?<!\\)\|/).length;
}

/** A bare pipe counts as part of a formula only in a row that has too many cells, as `|$a|b$|` may be two cells. */
function rowWithPipesHidden(row: string, columns: number): string {
  const hasTooMany = countCells(row) > columns;
  let [result, done] = ["", 0];
  for (const [start, end] of formulasIn(row)) {
    const formula = row.slice(start, end);
    if (!hasTooMany && /(?<!\\)\|/.test(formula)) continue;
    result += row.slice(done, start) + formula.replaceAll("|", HIDDEN);
    done = end;
  }
  return result + row.slice(done);
}

/** A source of the same length, in whose tables no formula has a pipe. */
export function withPipesHidden(source: string): string {
  if (!source.includes("|") || !OPENER.test(source)) return source;
  const result = new TextJoiner();
  let [done, columns] = [0, 0];
  for (const { 0: line, index } of source.matchAll(/(?<=^|\n)[^\n]*/g)) {
    const dashes = matchAt(DASHES, source, index + line.length)?.[1];
    if (line.trim() === "") columns = 0;
    else if (dashes?.includes("|")) columns = countCells(dashes);
    const row = columns > 0 && OPENER.test(line) ? rowWithPipesHidden(line, columns) : line;
    if (row === line) continue;
    result.add(source.slice(done, index) + row);
    done = index + line.length;
  }
  return result.toString() + source.slice(done);
}

export function restorePipes(tokens: readonly Token[]): void {
  for (const token of tokens) token.content = token.content.replaceAll(HIDDEN, "|");
}

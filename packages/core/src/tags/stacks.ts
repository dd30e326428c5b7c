// Stacked names are those whose every tag counts, also where a later one of that name overlaps it.
import type { Tags, TextRange } from "../types.js";
import { getOwn, sameValue, setOwn } from "../values.js";
import { CUT_AT_END, CUT_AT_START } from "./cut.js";
import { Sweep } from "./sweep.js";
import type { TagKind, TagTable } from "./tag-table.js";

interface RunOfTags extends TextRange {
  tags: Tags;
}

/** The runs of a range. A stacked name has the list of its values there, lowest precedence first. */
export function* stackedRuns(table: TagTable, range: TextRange, stack: ReadonlySet<string>): Generator<RunOfTags> {
  let last: RunOfTags | undefined;
  for (const run = new Sweep(table, range.start, range.end, { stack }); run.next();) {
    const tags: Tags = {};
    for (const { name, value } of run.winners) {
      const values = getOwn(tags, name) as unknown[] | undefined;
      if (values) values.push(value);
      else setOwn(tags, name, stack.has(name) ? [value] : value);
    }
    if (last && sameValue(last.tags, tags)) {
      last.end = run.end;
    } else {
      if (last) yield last;
      last = { start: run.start, end: run.end, tags };
    }
  }
  if (last) yield last;
}

/**
 * Finds the stacked tags that were cut into pieces and joined again. For the row of each later piece, it gives the row
 * of the first. Equal tags that only touch, such as two search hits, are not pieces of one.
 */
export function firstPieces(table: TagTable, stack: ReadonlySet<string> | undefined): ReadonlyMap<number, number> {
  const firsts = new Map<number, number>();
  if (!stack) return firsts;
  const { kinds, starts, ends } = table;
  // For each kind and offset, the pieces that end there at a cut.
  const unfinished = new Map<TagKind, Map<number, number[]>>();
  for (const row of table.orderByStart() ?? kinds.keys()) {
    const { name, piece } = kinds[row];
    if (!piece || !stack.has(name)) continue;
    const byEnd = unfinished.get(piece.of) ?? new Map<number, number[]>();
    unfinished.set(piece.of, byEnd);
    // Pieces of equal tags pair up in order of precedence.
    const before = piece.edges & CUT_AT_START ? byEnd.get(starts[row])?.shift() : undefined;
    if (before !== undefined) firsts.set(row, firsts.get(before) ?? before);
    if (!(piece.edges & CUT_AT_END)) continue;
    const waiting = byEnd.get(ends[row]) ?? [];
    waiting.splice(waiting.findLastIndex((other) => other < row) + 1, 0, row);
    byEnd.set(ends[row], waiting);
  }
  return firsts;
}

// Fits the lines that are worth showing into a digest's budget.
import { firstIndex } from "@tagged-string/core/internal";
import { gapLength, type Held, shownLength } from "./held-line.js";

interface Budget {
  maxLines: number;
  maxChars: number;
}

/** How many of some sorted numbers are below one. */
function placeIn(sorted: readonly number[], number: number): number {
  return firstIndex(sorted.length, (index) => sorted[index] >= number);
}

/** The indexes of the lines to show, in order. Each of `byCost` is taken in turn if it still fits, with the gaps that it leaves. */
export function choose(
  byCost: readonly number[],
  heldLines: ReadonlyMap<number, Held>,
  lineCount: number,
  { maxLines, maxChars }: Budget,
): number[] {
  const chosen: number[] = [];
  let [lines, length] = [1, gapLength(lineCount)];
  const take = (index: number, held: Held): void => {
    const place = placeIn(chosen, index);
    const [before, after] = [index - (chosen[place - 1] ?? -1) - 1, (chosen[place] ?? lineCount) - index - 1];
    const moreLines = Math.sign(before) + Math.sign(after);
    const moreLength = shownLength(held) + gapLength(before) + gapLength(after) - gapLength(before + after + 1);
    if (chosen[place] === index || lines + moreLines > maxLines || length + moreLength > maxChars) return;
    chosen.splice(place, 0, index);
    lines += moreLines;
    length += moreLength;
  };
  const candidates = byCost.filter((index) => heldLines.has(index));
  for (const index of candidates) {
    const held = heldLines.get(index)!;
    const isRepeat = heldLines.get(index - 1)?.text === held.text;
    if (!isRepeat && held.text.trim() !== "") take(index, held);
  }
  // A gap of one line takes as much room as the line, and a blank one between others may still fit.
  for (const index of candidates) {
    const isBetween = [index - 1, index + 1].every(
      (each) => each < 0 || each === lineCount || chosen[placeIn(chosen, each)] === each,
    );
    if (isBetween) take(index, heldLines.get(index)!);
  }
  return chosen;
}

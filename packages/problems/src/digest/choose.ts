// Fits the lines that are worth showing into a digest's budget.
import { firstIndex } from "@tagged-string/core/internal";
import { gapLength, type Held, shownLength, type Stretch } from "./held-line.js";

export interface Budget {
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
  stretch: Stretch,
  { maxLines, maxChars }: Budget,
): number[] {
  const chosen: number[] = [];
  let [lines, length] = [1, gapLength(stretch, stretch)];
  const take = (index: number, held: Held): void => {
    const place = placeIn(chosen, index);
    const first = place > 0 ? chosen[place - 1] + 1 : stretch.first;
    const last = place < chosen.length ? chosen[place] - 1 : stretch.last;
    const moreLines = Number(first < index) + Number(index < last);
    const gaps = gapLength({ first, last: index - 1 }, stretch) + gapLength({ first: index + 1, last }, stretch);
    const moreLength = shownLength(held) + gaps - gapLength({ first, last }, stretch);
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
      (each) => each < stretch.first || each > stretch.last || chosen[placeIn(chosen, each)] === each,
    );
    if (isBetween) take(index, heldLines.get(index)!);
  }
  return chosen;
}

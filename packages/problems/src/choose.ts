// Fits the lines that a digest wants into its budget.
import { gapLength, type Held, shownLength } from "./held-line.js";

interface Budget {
  maxLines: number;
  maxChars: number;
}

/** How many of some numbers in order are below one. */
function placeIn(sorted: readonly number[], number: number): number {
  let place = 0;
  for (let step = 2 ** (32 - Math.clz32(sorted.length)); step >= 1; step /= 2) {
    if (sorted[place + step - 1] < number) place += step;
  }
  return place;
}

/** The indexes of the lines to show, in order. Each wish is met if its line still fits, with the gaps that it leaves. */
export function choose(
  allWishes: readonly number[],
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
  const wishes = allWishes.filter((index) => heldLines.has(index));
  for (const index of wishes) {
    const held = heldLines.get(index)!;
    const isRepeat = heldLines.get(index - 1)?.text === held.text;
    if (!isRepeat && held.text.trim() !== "") take(index, held);
  }
  // A gap of one line takes as much room as the line, and a blank one between others may still fit.
  for (const index of wishes) {
    const isBetween = [index - 1, index + 1].every(
      (each) => each < 0 || each === lineCount || chosen[placeIn(chosen, each)] === each,
    );
    if (isBetween) take(index, heldLines.get(index)!);
  }
  return chosen;
}

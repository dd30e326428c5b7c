import type { TextRange } from "@tagged-string/core";

/** The least shift by which a text overlaps itself, or its length. These are the borders of Knuth, Morris and Pratt. */
function periodOf(text: string): number {
  const borders = new Int32Array(text.length);
  for (let at = 1, border = 0; at < text.length; at++) {
    while (border > 0 && text[at] !== text[border]) border = borders[border - 1];
    if (text[at] === text[border]) border++;
    borders[at] = border;
  }
  return text.length - borders[text.length - 1];
}

/** The stretches that a needle covers from an offset on. Where it repeats, only what each repeat adds is compared. */
export function overlappingMatches(text: string, needle: string, from: number): TextRange[] {
  const ranges: TextRange[] = [];
  let tail: string | undefined;
  for (let start = text.indexOf(needle, from); start >= 0;) {
    tail ??= needle.slice(-periodOf(needle));
    let end = start + needle.length;
    while (tail.length < needle.length && text.startsWith(tail, end)) end += tail.length;
    ranges.push({ start, end });
    start = text.indexOf(needle, end - needle.length + 1);
  }
  return ranges;
}

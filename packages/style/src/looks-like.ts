import { TaggedString, type TextLike } from "@tagged-string/core";
import { shownTableOf, Sweep } from "@tagged-string/core/internal";
import { colorsOf } from "./compute-style.js";
import { isStyleName, type Pen, penOf } from "./pen.js";
import { ATTRIBUTES } from "./vocabulary.js";

/** The attributes that draw a line, and so also show on a blank. */
const LINE_NAMES: readonly string[] = ["underline", "strike", "overline", "frame", "ideogram"];
/** Stretches of line ends, of blanks, and of other characters. */
const STRETCHES = /([\r\n]+)|([^\S\r\n]+)|\S+/g;

function maskOf(names: readonly string[]): number {
  return ATTRIBUTES.reduce((mask, each) => (names.includes(each.name) ? mask | each.mask : mask), 0);
}

/** What can be seen of a pen, as a string that is equal for pens that look the same. */
function appearanceOf(pen: Pen, isBlank: boolean): string {
  const { ink, paper, reversed, concealed } = colorsOf(pen);
  const lines = pen.flags & maskOf(LINE_NAMES);
  const behind = `${paper} ${reversed} ${pen.link?.uri ?? ""}`;
  if ((isBlank || concealed) && lines === 0) return behind;
  const lineColor = pen.flags & maskOf(["underline"]) ? pen.underlineColor : "";
  return `${behind} ${ink} ${lineColor} ${isBlank ? pen.flags & maskOf([...LINE_NAMES, "faint", "conceal"]) : pen.flags}`;
}

/** The offsets at which the appearance of a text changes, each with the new appearance. */
function appearancesOf(s: TaggedString): string[] {
  const changes: string[] = [];
  let last = "";
  for (const run = new Sweep(shownTableOf(s), 0, s.length, { only: isStyleName }); run.next();) {
    const pen = penOf(run.winners);
    const [ofBlank, ofOther] = [appearanceOf(pen, true), appearanceOf(pen, false)];
    for (const { index, 1: lineEnds, 2: blanks } of s.text.slice(run.start, run.end).matchAll(STRETCHES)) {
      const appearance = lineEnds ? last : blanks ? ofBlank : ofOther;
      if (appearance !== last) changes.push(`${run.start + index} ${appearance}`);
      last = appearance;
    }
  }
  return changes;
}

/**
 * Whether a reader would see no difference: the text is the same, and so are the styles and links where they show. A
 * style on a line end does not show, nor does bold on a space. Tags that are no styles do not count.
 *
 * @example
 * looksLike(parseAnsi(toAnsi(style.red("a\nb"))), style.red("a\nb")); // => true
 */
export function looksLike(a: TextLike, b: TextLike): boolean {
  const [first, second] = [TaggedString.of(a), TaggedString.of(b)];
  if (first.text !== second.text) return false;
  const [ours, theirs] = [appearancesOf(first), appearancesOf(second)];
  return ours.length === theirs.length && ours.every((change, index) => change === theirs[index]);
}

// Programs call the one-shot functions for each line, and turning a short one into bytes and back takes longer than
// all else. Most lines need no screen.
import type { Input } from "./input/decoder.js";

const LONGEST = 1024;

/* eslint-disable no-control-regex -- these patterns are about control characters */
/** What a terminal does not simply show. */
const NOT_SHOWN = /[\0-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufeff]/;
/** A style, or an erase from the end of the text on. */
const LEAVES_TEXT = /\x1b\[(?:[\d;:]*m|K)/g;
/* eslint-enable no-control-regex */

/** What the screen shows for a short input, if it has nothing but text or, with `styles`, those too. */
export function shownText(input: Input, styles: boolean): string | undefined {
  if (typeof input !== "string" || input.length > LONGEST) return undefined;
  if (!NOT_SHOWN.test(input)) return input;
  // A tab over cells that were erased in a colour is a move, and no character.
  if (!styles || (input.includes("\t") && input.includes("\x1b[K"))) return undefined;
  const text = input.replace(LEAVES_TEXT, "");
  return NOT_SHOWN.test(text) ? undefined : text;
}

// Before each prompt, zsh and fish write a mark and one space fewer than the terminal has columns, and return. After
// a whole line that fills the row exactly, and the prompt erases it. After a partial one it wraps, and the line stays.
import { Pen } from "@tagged-string/style/internal";
import { SPACE } from "../ascii.js";
import { decodeUtf8 } from "../byte-buffer.js";
import { MAX_COUNT } from "../limits.js";
import type { Line } from "../lines/line.js";

const LEAST_COLUMNS = 10;
const MARK = /^[%#⏎¶]$/;
const MARK_BYTES = 3;

/** The terminal's width, if a line ends in such padding. */
export function paddedWidth({ text, pens, ends, runCount }: Line): number | undefined {
  if (runCount < 2 || text.bytes[text.length - 1] !== SPACE || pens[runCount - 1] !== Pen.plain) return undefined;
  const start = ends[runCount - 2];
  const markStart = runCount > 2 ? ends[runCount - 3] : 0;
  const spaces = text.length - start;
  if (spaces < LEAST_COLUMNS - 1 || start - markStart > MARK_BYTES || pens[runCount - 2].flags === 0) return undefined;
  const isPadding = spaces < MAX_COUNT && text.bytes.subarray(start, text.length).every((byte) => byte === SPACE);
  return isPadding && MARK.test(decodeUtf8(text.bytes, markStart, start)) ? spaces + 1 : undefined;
}

// Text that was encoded twice, as in "â€\x9d" for a closing quotation mark, is full of C1 controls that mean nothing.
import { codePointAt } from "@tagged-string/log";
import { WINDOWS_1252 } from "../input/code-pages.js";

/** Whether the character that ends at `end` is what a byte outside ASCII becomes in Latin-1 or Windows-1252. */
export function endsInMisreadByte(bytes: Uint8Array, end: number): boolean {
  if (bytes[end - 1] < 0x80) return false;
  let start = end - 1;
  while ((bytes[start] & 0xc0) === 0x80) start--;
  const codePoint = codePointAt(bytes, start);
  return codePoint <= 0xff || WINDOWS_1252.includes(String.fromCodePoint(codePoint));
}

/** Whether a byte after a doubtful CSI makes it a real one: it starts a parameter, or ends a style or an erase. */
export function confirmsSequence(byte: number): boolean {
  return /[\d;?mK]/.test(String.fromCharCode(byte));
}

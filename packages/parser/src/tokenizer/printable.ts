import { DEL, firstFlagged, SPACE } from "@tagged-string/log";

/** In UTF-8 a C1 control is this byte, and then the byte that would follow ESC plus the offset. */
export const C1_LEAD = 0xc2;
export const C1_OFFSET = 0x40;

/** Whether a C1 control starts at an offset. */
export function isC1(bytes: Uint8Array, at: number): boolean {
  return bytes[at] === C1_LEAD && bytes[at + 1] < 0xa0;
}

export function isByteOrderMark(bytes: Uint8Array, at: number): boolean {
  return bytes[at] === 0xef && bytes[at + 1] === 0xbb && bytes[at + 2] === 0xbf;
}

/** Sets a byte's top bit if it is below 0x20 or above 0x7e. Carries only spoil the bytes after that one. */
export function stopsIn(word: number): number {
  return ((word - 0x20202020) | (word + 0x01010101)) & 0x80808080;
}

/** The first offset that holds anything but printable ASCII. It tests whole words, since most of a log is such text. */
export function skipPrintable(bytes: Uint8Array, view: DataView, at: number, end: number): number {
  for (; at + 8 <= end; at += 8) {
    const first = stopsIn(view.getInt32(at, true));
    const second = stopsIn(view.getInt32(at + 4, true));
    if ((first | second) !== 0) return first !== 0 ? at + firstFlagged(first) : at + 4 + firstFlagged(second);
  }
  while (at < end && bytes[at] >= SPACE && bytes[at] < DEL) at++;
  return at;
}

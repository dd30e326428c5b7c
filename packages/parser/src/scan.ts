import { CR, firstFlagged } from "@tagged-string/log";

const ONES = 0x01010101;
const TOP_BITS = 0x80808080;

/** Sets the top bit of each byte that is zero. Borrows only spoil the bytes after that one. */
function zerosIn(word: number): number {
  return (word - ONES) & ~word & TOP_BITS;
}

/**
 * The first offset of an ASCII byte in `[at, end)`, or `end`. It tests eight bytes a step. `indexOf` cannot be told
 * where to stop, and calling it costs more than searching a short line.
 */
export function findByte(view: DataView, byte: number, at: number, end: number): number {
  const pattern = Math.imul(byte, ONES);
  for (; at + 8 <= end; at += 8) {
    const first = zerosIn(view.getInt32(at, true) ^ pattern);
    const second = zerosIn(view.getInt32(at + 4, true) ^ pattern);
    if ((first | second) !== 0) return first !== 0 ? at + firstFlagged(first) : at + 4 + firstFlagged(second);
  }
  while (at < end && view.getUint8(at) !== byte) at++;
  return at;
}

/** The same for the first of two ASCII bytes in a row. The second may stand at `end`, and the view must reach past that. */
export function findPair(view: DataView, first: number, second: number, at: number, end: number): number {
  const [firsts, seconds] = [Math.imul(first, ONES), Math.imul(second, ONES)];
  for (; at < end; at += 4) {
    const flags = zerosIn((view.getInt32(at, true) ^ firsts) | (view.getInt32(at + 1, true) ^ seconds));
    if (flags !== 0) return Math.min(at + firstFlagged(flags), end);
  }
  return end;
}

/** As `findByte`, for the first byte that is either that one, or a control up to the carriage return. */
export function findControlOr(view: DataView, byte: number, at: number, end: number): number {
  const pattern = Math.imul(byte, ONES);
  for (; at + 4 <= end; at += 4) {
    const word = view.getInt32(at, true);
    const flags = ((word - (CR + 1) * ONES) & ~word & TOP_BITS) | zerosIn(word ^ pattern);
    if (flags !== 0) return at + firstFlagged(flags);
  }
  while (at < end && view.getUint8(at) !== byte && view.getUint8(at) > CR) at++;
  return at;
}

const ZERO = 0x30;
const NINE = 0x39;

export function isDigit(byte: number): boolean {
  return byte >= ZERO && byte <= NINE;
}

/** The first offset in `[at, end)` that holds no digit, or `end`. */
export function skipDigits(bytes: Uint8Array, at: number, end: number): number {
  while (at < end && isDigit(bytes[at])) at++;
  return at;
}

/** The number that the digits in `[at, end)` spell. */
export function numberAt(bytes: Uint8Array, at: number, end: number): number {
  let number = 0;
  for (; at < end; at++) number = 10 * number + bytes[at] - ZERO;
  return number;
}

/** Whether the bytes at an offset spell some ASCII, in which each `0` stands for any digit. */
export function hasShape(bytes: Uint8Array, at: number, end: number, shape: string): boolean {
  if (at + shape.length > end) return false;
  for (let index = 0; index < shape.length; index++) {
    const wanted = shape.charCodeAt(index);
    if (wanted === ZERO ? !isDigit(bytes[at + index]) : bytes[at + index] !== wanted) return false;
  }
  return true;
}

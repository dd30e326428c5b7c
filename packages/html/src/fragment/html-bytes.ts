import { ByteBuffer, firstFlagged } from "@tagged-string/log";
import { referenceFor } from "../elements/escape.js";

/** Markup as UTF-8, padded to whole words of eight bytes. Each is a double, which valid UTF-8 never makes a NaN. */
export interface Encoded {
  readonly text: string;
  readonly length: number;
  readonly words: readonly number[];
}

const ZERO = 0x30;
const scratch = /* @__PURE__ */ new ByteBuffer(256);

export function encode(text: string): Encoded {
  scratch.clear();
  scratch.appendText(text);
  scratch.reserve(0);
  scratch.view.setFloat64(scratch.length, 0);
  const words: number[] = [];
  for (let at = 0; at < scratch.length; at += 8) words.push(scratch.view.getFloat64(at, true));
  return { text, length: scratch.length, words };
}

export function put(output: ByteBuffer, { length, words }: Encoded): void {
  output.reserve(length);
  const { view, length: start } = output;
  for (let word = 0; word < words.length; word++) view.setFloat64(start + 8 * word, words[word], true);
  output.length = start + length;
}

/** Appends a whole number below ten times 2³¹, with zeros before it up to some count of digits. */
export function putNumber(output: ByteBuffer, number: number, leastDigits: number): void {
  let digits = 1;
  for (let bound = 10; bound <= number || digits < leastDigits; bound *= 10) digits++;
  output.reserve(digits);
  const { bytes, length } = output;
  for (let at = length + digits - 1; at >= length; at--) {
    const rest = (number / 10) | 0;
    bytes[at] = ZERO + number - 10 * rest;
    number = rest;
  }
  output.length = length + digits;
}

/** For each byte below 64, the character reference that replaces it, if it needs one. */
const REFERENCES = Array.from({ length: 64 }, (_, code) => {
  const reference = referenceFor(String.fromCharCode(code));
  return reference === undefined ? undefined : encode(reference);
});

/**
 * Sets the top bit of each byte that is "&", "<" or ">", or is below the bytes of `least`. Bytes after the first such
 * one may be marked wrongly.
 */
function stopsIn(word: number, least: number): number {
  const borrows =
    (word - least) | ((word ^ 0x26262626) - 0x01010101) | (((word | 0x02020202) ^ 0x3e3e3e3e) - 0x01010101);
  return borrows & ~word & 0x80808080;
}

/** Copies text and escapes it. */
export function putText(output: ByteBuffer, source: DataView, at: number, end: number): void {
  putEscaped(output, source, at, end, 0x20202020);
}

/**
 * Like `putText`, for a text whose only controls are tabs and line feeds. Those are copied without leaving the fast
 * loop.
 */
export function putLines(output: ByteBuffer, source: DataView, at: number, end: number): void {
  putEscaped(output, source, at, end, 0);
}

/** Goes eight bytes at a time. It may read and write that far past the end, which buffers allow. */
function putEscaped(output: ByteBuffer, source: DataView, at: number, end: number, least: number): void {
  while (at < end) {
    output.reserve(end - at);
    const { view } = output;
    const shift = output.length - at;
    let stops = 0;
    for (; at < end; at += 8) {
      const first = source.getInt32(at, true);
      const second = source.getInt32(at + 4, true);
      view.setInt32(at + shift, first, true);
      view.setInt32(at + shift + 4, second, true);
      if ((stopsIn(first, least) | stopsIn(second, least)) === 0) continue;
      if (stopsIn(first, least) === 0) at += 4;
      stops = stopsIn(first, least) || stopsIn(second, least);
      break;
    }
    at = stops === 0 ? end : Math.min(end, at + firstFlagged(stops));
    output.length = at + shift;
    if (at === end) return;
    const byte = source.getUint8(at);
    at++;
    const reference = REFERENCES[byte];
    if (reference === undefined) output.push(byte);
    else put(output, reference);
  }
}

// Tells UTF-8, UTF-16 and UTF-32 apart by an input's first bytes.
import { BEL, CR, ESC, LF, SPACE, viewOf } from "@tagged-string/log";
import { isScalarValue } from "./encodings.js";

/** What `validLength` gives for bytes that are no character, and for the start of one. */
export const INVALID = 0;
export const CUT_OFF = -1;

/** The length of the valid UTF-8 character outside ASCII at an offset. */
export function validLength(bytes: Uint8Array, at: number, end: number): number {
  const lead = bytes[at];
  if (lead < 0xc2 || lead > 0xf4) return INVALID;
  const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  // The second byte's range rules out overlong forms, surrogates and code points beyond U+10FFFF.
  let low = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  let high = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  for (let next = at + 1; next < at + length; next++) {
    if (next >= end) return CUT_OFF;
    if (bytes[next] < low || bytes[next] > high) return INVALID;
    low = 0x80;
    high = 0xbf;
  }
  return length;
}

const SAMPLE = 512;

/** A longer mark stands before any shorter one that it starts with. */
const BYTE_ORDER_MARKS: readonly [encoding: string, mark: readonly number[]][] = [
  ["utf-32le", [0xff, 0xfe, 0, 0]],
  ["utf-32be", [0, 0, 0xfe, 0xff]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
  ["utf-8", [0xef, 0xbb, 0xbf]],
];

function isTextByte(byte: number): boolean {
  return byte >= SPACE || byte === ESC || (byte >= BEL && byte <= CR);
}

/** Whether the first line is ordinary UTF-8. Undefined while it is unfinished. */
function startsAsText(bytes: Uint8Array): boolean | undefined {
  for (let at = 0; at < bytes.length;) {
    const byte = bytes[at];
    if (!isTextByte(byte)) return false;
    const length = byte < 0x80 ? 1 : validLength(bytes, at, bytes.length);
    if (length === INVALID) return false;
    if (length === CUT_OFF) return undefined;
    at += length;
    if (at > 1 && (byte === LF || bytes[at - 2] === CR || at >= SAMPLE)) return true;
  }
  return undefined;
}

/** The byte order of a sample that is all characters of text in UTF-32, most of them in the first plane. */
function utf32OrderOf(sample: Uint8Array): string | undefined {
  const view = viewOf(sample);
  const count = sample.length >> 2;
  const fits = (littleEndian: boolean): boolean => {
    const values = Array.from({ length: count }, (_, index) => view.getUint32(4 * index, littleEndian));
    const inFirstPlane = values.filter((value) => value <= 0xffff).length;
    return values.every((value) => isScalarValue(value) && isTextByte(value)) && inFirstPlane > count / 2;
  };
  if (count < 2) return undefined;
  return fits(true) ? "utf-32le" : fits(false) ? "utf-32be" : undefined;
}

/** Whether a sample is text in UTF-8, but for any zeros. */
function isTextWithZeros(sample: Uint8Array): boolean {
  for (let at = 0, length; at < sample.length; at += length) {
    length = sample[at] < 0x80 ? 1 : validLength(sample, at, sample.length);
    if (length === CUT_OFF) break;
    if (length === INVALID || (sample[at] !== 0 && !isTextByte(sample[at]))) return false;
  }
  return true;
}

/**
 * The byte order of a sample that looks like UTF-16: its zeros are on one side, and in most units or, if it is no
 * other text, beside most of its line feeds.
 */
function utf16OrderOf(sample: Uint8Array): string | undefined {
  const zeros = [0, 0];
  const feeds = [0, 0];
  for (let at = 0; at < sample.length; at++) {
    if (sample[at] !== 0) continue;
    zeros[at & 1]++;
    if (sample[at ^ 1] === LF) feeds[at & 1]++;
  }
  const side = Number(zeros[1] > zeros[0]);
  if (zeros[side] <= 2 * zeros[1 - side]) return undefined;
  const inFeeds = 2 * feeds[side] >= sample.filter((byte) => byte === LF).length && feeds[side] > 0;
  return zeros[side] > (sample.length + 1) / 4 || (inFeeds && !isTextWithZeros(sample))
    ? ["utf-16be", "utf-16le"][side]
    : undefined;
}

/** The encoding whose byte order mark an input starts with, null if it has none, or nothing if more bytes are needed. */
export function markedEncoding(bytes: Uint8Array, ended: boolean): string | null | undefined {
  for (const [encoding, mark] of BYTE_ORDER_MARKS) {
    if (!mark.every((byte, at) => at >= bytes.length || bytes[at] === byte)) continue;
    if (bytes.length >= mark.length) return encoding;
    if (!ended) return undefined;
  }
  return null;
}

/**
 * The encoding that the first bytes of an input show, or nothing if more are needed. The answer does not depend on
 * how many bytes come after those that settle it. `guess` allows UTF-16 and UTF-32 without a byte order mark.
 */
export function sniffEncoding(bytes: Uint8Array, ended: boolean, guess: boolean): string | undefined {
  const marked = markedEncoding(bytes, ended);
  if (marked !== null) return marked;
  if (!guess || startsAsText(bytes)) return "utf-8";
  if (bytes.length < SAMPLE && !ended) return undefined;
  const sample = bytes.subarray(0, SAMPLE);
  return utf32OrderOf(sample) ?? utf16OrderOf(sample) ?? "utf-8";
}

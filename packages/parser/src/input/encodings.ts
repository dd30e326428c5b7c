import { quote } from "@tagged-string/core/internal";

/** Windows-1252 from 0x80 to 0x9f. Its five gaps are not read as C1 controls, which could swallow a line. */
const WINDOWS_1252 = "€\ufffd‚ƒ„…†‡ˆ‰Š‹Œ\ufffdŽ\ufffd\ufffd‘’“”•–—˜™š›œ\ufffdžŸ";

export function windows1252(byte: number): number {
  return byte >= 0x80 && byte < 0xa0 ? WINDOWS_1252.charCodeAt(byte - 0x80) : byte;
}

/** Turns chunks of bytes into text, as a TextDecoder does. */
export interface Transcoder {
  decode(bytes?: Uint8Array, options?: { stream: boolean }): string;
}

/** A decoder for a label of the WHATWG Encoding Standard. An unknown label throws. */
export function transcoderFor(label: string): Transcoder {
  let decoder;
  try {
    decoder = new TextDecoder(label, { ignoreBOM: /^utf-?8$/i.test(label) });
  } catch {
    throw new RangeError(`Unknown encoding ${quote(label)}`);
  }
  if (decoder.encoding !== "windows-1252") return decoder;
  // Node 20 decodes this one as ISO 8859-1.
  const wide = new TextDecoder("utf-16le");
  return { decode: (bytes) => wide.decode(Uint16Array.from(bytes ?? [], windows1252)) };
}

/** The length of the valid UTF-8 character outside ASCII at an offset, 0 if there is none, or -1 if `end` cuts it off. */
export function validLength(bytes: Uint8Array, at: number, end: number): number {
  const lead = bytes[at];
  if (lead < 0xc2 || lead > 0xf4) return 0;
  const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  // The second byte's range rules out overlong forms, surrogates and code points beyond U+10FFFF.
  let low = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  let high = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  for (let next = at + 1; next < at + length; next++, low = 0x80, high = 0xbf) {
    if (next >= end) return -1;
    if (bytes[next] < low || bytes[next] > high) return 0;
  }
  return length;
}

const SAMPLE = 512;

/** Whether the first line is ordinary UTF-8. Undefined while it is unfinished. */
function startsAsText(bytes: Uint8Array): boolean | undefined {
  for (let at = 0; at < bytes.length;) {
    const byte = bytes[at];
    const length =
      byte < 0x80
        ? Number(byte >= 0x20 || byte === 0x1b || (byte >= 7 && byte <= 13))
        : validLength(bytes, at, bytes.length);
    if (length <= 0) return length === 0 ? false : undefined;
    at += length;
    if (at > 1 && (byte === 10 || bytes[at - 2] === 13 || at >= SAMPLE)) return true;
  }
  return undefined;
}

/** The byte order of a sample that looks like UTF-16: its zeros are on one side, in most units or in its line feeds. */
function byteOrderOf(sample: Uint8Array): string | undefined {
  const zeros = [0, 0];
  const feeds = [0, 0];
  for (let at = 0; at < sample.length; at++) {
    if (sample[at] !== 0) continue;
    zeros[at & 1]++;
    if (sample[at ^ 1] === 10) feeds[at & 1]++;
  }
  const side = Number(zeros[1] > zeros[0]);
  if (zeros[side] <= 2 * zeros[1 - side]) return undefined;
  return zeros[side] > (sample.length + 1) / 4 || feeds[side] > 0 ? ["utf-16be", "utf-16le"][side] : undefined;
}

/**
 * The encoding that the first bytes of an input show, or nothing if more are needed. The answer does not depend on
 * how many bytes come after those that settle it. `guess` allows UTF-16 without a byte order mark.
 */
export function sniffEncoding(bytes: Uint8Array, ended: boolean, guess: boolean): string | undefined {
  if (bytes[0] >= 0xfe && bytes.length < 2 && !ended) return undefined;
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  if (bytes.length === 0) return ended ? "utf-8" : undefined;
  if (!guess || startsAsText(bytes)) return "utf-8";
  if (bytes.length < SAMPLE && !ended) return undefined;
  return byteOrderOf(bytes.subarray(0, SAMPLE)) ?? "utf-8";
}

const decoder = /* @__PURE__ */ new TextDecoder("utf-8", { ignoreBOM: true });
const streamDecoder = /* @__PURE__ */ new TextDecoder("utf-8", { ignoreBOM: true });
const encoder = /* @__PURE__ */ new TextEncoder();

export function decodeUtf8(bytes: Uint8Array, start: number, end: number): string {
  return decoder.decode(bytes.subarray(start, end));
}

/** The first offset that is not ASCII. */
export function skipAscii(bytes: Uint8Array, view: DataView, at: number, end: number): number {
  // The last byte is left to the second loop, or chunks of ASCII would never run it, and V8 would not optimize this.
  for (; at + 16 < end; at += 16) {
    const words =
      view.getInt32(at, true) |
      view.getInt32(at + 4, true) |
      view.getInt32(at + 8, true) |
      view.getInt32(at + 12, true);
    if ((words & 0x80808080) !== 0) break;
  }
  while (at < end && bytes[at] < 0x80) at++;
  return at;
}

export function encodeUtf8(text: string): Uint8Array {
  return encoder.encode(text);
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function concatBytes(first: Uint8Array, second: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(first.length + second.length);
  bytes.set(first);
  bytes.set(second, first.length);
  return bytes;
}

/** The index of the first byte whose top bit is set, in a little-endian word that has no other bits. */
export function firstFlagged(flags: number): number {
  return (31 - Math.clz32(flags & -flags)) >> 3;
}

/** The length of the UTF-8 sequence that a lead byte starts. */
export function sequenceLength(lead: number): number {
  return lead < 0x80 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
}

/** The code point at an offset of valid UTF-8. */
export function codePointAt(bytes: Uint8Array, at: number): number {
  const lead = bytes[at];
  if (lead < 0x80) return lead;
  const second = bytes[at + 1] & 63;
  if (lead < 0xe0) return ((lead & 31) << 6) | second;
  const third = bytes[at + 2] & 63;
  if (lead < 0xf0) return ((lead & 15) << 12) | (second << 6) | third;
  return ((lead & 7) << 18) | (second << 12) | (third << 6) | (bytes[at + 3] & 63);
}

/** The UTF-16 code units in some valid UTF-8. */
export function countUnits(bytes: Uint8Array, start: number, end: number): number {
  let units = 0;
  for (let at = start; at < end; at++) {
    const byte = bytes[at];
    if ((byte & 0xc0) !== 0x80) units += byte >= 0xf0 ? 2 : 1;
  }
  return units;
}

export function isHighSurrogate(unit: number): boolean {
  return (unit & 0xfc00) === 0xd800;
}

const ENCODED_PIECE = 2 ** 20;
/** Below this length, a loop beats the call of the encoder. */
const SHORT_TEXT = 48;
const LONG_TEXT = 2 ** 20;
/** Spare bytes after those reserved, so that loops may read and write whole words past the end. */
const SLACK = 8;
/** A buffer that grew beyond this many times its first size is given up when it is cleared. */
const KEPT_GROWTH = 64;

/** A growing array of bytes. */
export class ByteBuffer {
  bytes: Uint8Array;
  view: DataView;
  length: number = 0;
  readonly #firstSize: number;

  constructor(size: number) {
    this.#firstSize = size;
    this.bytes = new Uint8Array(size);
    this.view = viewOf(this.bytes);
  }

  /** Makes room for `count` more bytes. */
  reserve(count: number): void {
    if (this.length + count + SLACK > this.bytes.length) this.#grow(count);
  }

  clear(): void {
    this.length = 0;
    if (this.bytes.length > KEPT_GROWTH * this.#firstSize) this.#resize(this.#firstSize);
  }

  push(byte: number): void {
    this.reserve(1);
    this.bytes[this.length] = byte;
    this.length++;
  }

  /** Appends a stretch of valid UTF-8. */
  append(source: DataView, start: number, end: number): void {
    this.reserve(end - start);
    this.copy(this.length, source, start, end);
    this.length += end - start;
  }

  /**
   * Copies a stretch of valid UTF-8 to an offset, for which room must have been reserved. A short one is copied in a
   * loop, which is faster than making a subarray.
   */
  copy(to: number, source: DataView, start: number, end: number): void {
    const count = end - start;
    const { view } = this;
    const shift = to - start;
    if (count > 256) {
      this.bytes.set(new Uint8Array(source.buffer, source.byteOffset + start, count), to);
    } else if (count >= 8) {
      // Eight bytes go as one double. Only a NaN could change on the way, and valid UTF-8 never spells one.
      for (let at = start; at < end - 8; at += 8) view.setFloat64(at + shift, source.getFloat64(at, true), true);
      view.setFloat64(end - 8 + shift, source.getFloat64(end - 8, true), true);
    } else if (count >= 4) {
      view.setInt32(start + shift, source.getInt32(start, true), true);
      view.setInt32(end - 4 + shift, source.getInt32(end - 4, true), true);
    } else {
      for (let at = start; at < end; at++) view.setUint8(at + shift, source.getUint8(at));
    }
  }

  /** Appends text. The encoder may stop short of a long one even where there is room, so it goes piece by piece. */
  appendText(text: string): void {
    for (let read = text.length < SHORT_TEXT ? this.#appendAscii(text) : 0; read < text.length;) {
      let end = read + ENCODED_PIECE;
      if (isHighSurrogate(text.charCodeAt(end - 1))) end++;
      const piece = text.slice(read, end);
      this.reserve(3 * piece.length);
      const done = encoder.encodeInto(piece, this.length === 0 ? this.bytes : this.bytes.subarray(this.length));
      read += done.read;
      this.length += done.written;
    }
  }

  appendCodePoint(codePoint: number): void {
    if (codePoint < 0x80) return this.push(codePoint);
    const count = codePoint < 0x800 ? 2 : codePoint < 0x10000 ? 3 : 4;
    this.push(((0xf00 >> count) & 255) | (codePoint >> (6 * count - 6)));
    for (let shift = 6 * count - 12; shift >= 0; shift -= 6) this.push(0x80 | ((codePoint >> shift) & 63));
  }

  /** The content as text, which leaves the buffer empty. */
  takeText(): string {
    const { bytes, view, length } = this;
    // For a stream, Node 20 has another decoder, which is several times as fast on a long text. But its result always
    // takes two bytes a character, where ASCII otherwise takes one.
    const isLongAndWide = length >= LONG_TEXT && skipAscii(bytes, view, 0, length) < length;
    let text = "";
    if (isLongAndWide) text = streamDecoder.decode(bytes.subarray(0, length), { stream: true });
    else if (length > 0) text = decodeUtf8(bytes, 0, length);
    this.clear();
    return text;
  }

  /** Appends the ASCII that a text starts with, and returns its length. */
  #appendAscii(text: string): number {
    this.reserve(text.length);
    const { bytes, length } = this;
    let at = 0;
    for (; at < text.length && text.charCodeAt(at) < 0x80; at++) bytes[length + at] = text.charCodeAt(at);
    this.length = length + at;
    return at;
  }

  #grow(count: number): void {
    this.#resize(Math.max(this.length + count + SLACK, 2 * this.bytes.length));
  }

  #resize(size: number): void {
    const bytes = new Uint8Array(size);
    bytes.set(this.bytes.subarray(0, this.length));
    this.bytes = bytes;
    this.view = viewOf(bytes);
  }
}

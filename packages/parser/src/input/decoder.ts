import { quote } from "@tagged-string/core/internal";
import { ByteBuffer, viewOf } from "../byte-buffer.js";
import type { Stage } from "../facts.js";
import { sniffEncoding, type Transcoder, transcoderFor, validLength, windows1252 } from "./encodings.js";

/** Text, or bytes in any encoding. */
export type Input = string | Uint8Array | ArrayBuffer;

/** Text is encoded this many code units at a time, so that the bytes stay in the processor's cache. */
const PIECE = 32 * 1024;
const NO_BYTES = new Uint8Array(0);

/** One class of array keeps the hot loops monomorphic, whatever kind of view came in. */
function plainBytes(input: Uint8Array | ArrayBuffer): Uint8Array {
  if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  if (typeof input?.byteLength === "number") return new Uint8Array(input);
  throw new TypeError(`Expected a string or bytes, not ${quote(input)}`);
}

/** The first offset that is not ASCII. */
function skipAscii(bytes: Uint8Array, view: DataView, at: number, end: number): number {
  for (; at + 16 <= end; at += 16) {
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

/**
 * Turns chunks of text or bytes into valid UTF-8. Unless an encoding is given, it finds UTF-16 by itself, and reads
 * bytes that are not UTF-8 as Windows-1252.
 */
export class Decoder {
  readonly #next: Pick<Stage, "write" | "end">;
  readonly #given: Transcoder | undefined;
  readonly #guesses: boolean;
  /** Undefined until the encoding is known, and null for UTF-8. */
  transcoder: Transcoder | null | undefined;
  /** The start of the input while the encoding is not known, and then the start of a character that was cut off. */
  held: Uint8Array = NO_BYTES;
  #heldSurrogate = "";
  readonly #scratch = new ByteBuffer(2048);

  constructor(next: Pick<Stage, "write" | "end">, encoding: string | undefined, guesses: boolean) {
    this.#next = next;
    this.transcoder = this.#given = encoding === undefined ? undefined : transcoderFor(encoding);
    this.#guesses = guesses;
  }

  write(input: Input): void {
    if (typeof input !== "string") return this.#writeBytes(plainBytes(input), false);
    if (this.held.length > 0 && input !== "") this.#writeBytes(NO_BYTES, true);
    this.#writeText(input, false);
  }

  /** Ends the input, and is then ready for another. */
  end(): void {
    if (this.held.length > 0 || this.transcoder) this.#writeBytes(NO_BYTES, true);
    if (this.#heldSurrogate !== "") this.#writeText("", true);
    this.transcoder = this.#given;
    this.#next.end();
  }

  #writeText(chunk: string, ended: boolean): void {
    const text = this.#heldSurrogate + chunk;
    this.#heldSurrogate = "";
    for (let start = 0, end; start < text.length; start = end) {
      end = Math.min(start + PIECE, text.length);
      let stop = end;
      if ((text.charCodeAt(end - 1) & 0xfc00) === 0xd800) {
        if (end < text.length) stop = --end;
        else if (!ended) this.#heldSurrogate = text[--stop];
      }
      this.#scratch.appendText(text.slice(start, stop));
      this.#flushScratch();
    }
  }

  #writeBytes(chunk: Uint8Array, ended: boolean): void {
    let bytes = chunk;
    if (this.held.length > 0) {
      bytes = new Uint8Array(this.held.length + chunk.length);
      bytes.set(this.held);
      bytes.set(chunk, this.held.length);
      this.held = NO_BYTES;
    }
    if (this.transcoder === undefined) {
      const encoding = sniffEncoding(bytes, ended, this.#guesses);
      if (encoding === undefined) return void (this.held = bytes.slice());
      this.transcoder = encoding === "utf-8" ? null : transcoderFor(encoding);
    }
    if (this.transcoder) return this.#writeText(this.transcoder.decode(bytes, { stream: !ended }), ended);
    if (this.#heldSurrogate !== "" && bytes.length > 0) this.#writeText("", true);
    this.#writeUtf8(bytes, ended);
  }

  #writeUtf8(bytes: Uint8Array, ended: boolean): void {
    const view = viewOf(bytes);
    let end = bytes.length;
    let start = 0;
    for (let at = skipAscii(bytes, view, 0, end); at < end; at = skipAscii(bytes, view, at, end)) {
      const length = validLength(bytes, at, end);
      if (length > 0) {
        at += length;
      } else if (length < 0 && !ended) {
        this.held = bytes.slice((end = at));
      } else {
        this.#next.write(bytes, view, start, at);
        this.#scratch.appendCodePoint(windows1252(bytes[at]));
        this.#flushScratch();
        start = ++at;
      }
    }
    this.#next.write(bytes, view, start, end);
  }

  #flushScratch(): void {
    const { bytes, view, length } = this.#scratch;
    this.#scratch.length = 0;
    this.#next.write(bytes, view, 0, length);
  }
}

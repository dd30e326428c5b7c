import { quote } from "@tagged-string/core/internal";
import { ByteBuffer, concatBytes, isHighSurrogate, skipAscii, viewOf } from "@tagged-string/log";
import type { Stage } from "../facts.js";
import type { Warn } from "../warnings.js";
import { codePointIn, WINDOWS_1252 } from "./code-pages.js";
import { bareName, type Transcoder, transcoderFor } from "./encodings.js";
import { StraySample } from "./likely-encoding.js";
import { CUT_OFF, INVALID, markedEncoding, sniffEncoding, validLength } from "./sniffing.js";

/** Text, or bytes in any encoding. */
export type Input = string | Uint8Array | ArrayBuffer;

/** Text is encoded this many code units at a time, so that the bytes stay in the processor's cache. */
const PIECE = 32 * 1024;
const NO_BYTES = /* @__PURE__ */ new Uint8Array(0);

/**
 * Any bytes as a plain `Uint8Array`, without a copy. V8 optimizes the hot loops best if they see only that one class.
 */
export function plainBytes(input: Uint8Array | ArrayBuffer): Uint8Array {
  if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  if (typeof input?.byteLength === "number") return new Uint8Array(input);
  throw new TypeError(`Expected a string or bytes, not ${quote(input)}`);
}

/**
 * Turns chunks of text or bytes into valid UTF-8. Unless an encoding is given, it finds UTF-16 and UTF-32 by itself,
 * and reads bytes that are not UTF-8 as Windows-1252. A byte order mark wins over a given encoding, as in a browser.
 */
export class Decoder {
  readonly #next: Pick<Stage, "write" | "end">;
  readonly #label: string | undefined;
  readonly #given: Transcoder | undefined;
  readonly #guesses: boolean;
  readonly #warn: Warn | undefined;
  /** Undefined until the encoding is known, and null for UTF-8. */
  #transcoder: Transcoder | null | undefined;
  /** The start of the input while the encoding is not known, and then the start of a character that was cut off. */
  #held: Uint8Array = NO_BYTES;
  #heldSurrogate = "";
  #strays: StraySample | undefined;
  readonly #scratch = new ByteBuffer(2048);

  /** `guesses` allows UTF-16 and UTF-32 without a byte order mark. */
  constructor(next: Pick<Stage, "write" | "end">, encoding: string | undefined, guesses: boolean, warn?: Warn) {
    this.#next = next;
    this.#given = encoding === undefined ? undefined : transcoderFor(encoding);
    this.#label = encoding;
    this.#guesses = guesses;
    this.#warn = warn;
  }

  /** The bytes that wait until the encoding is known. */
  get undecided(): Uint8Array {
    return this.#transcoder === undefined ? this.#held : NO_BYTES;
  }

  write(input: Input): void {
    if (typeof input !== "string") return this.#writeBytes(plainBytes(input), false);
    if (this.#held.length > 0 && input !== "") this.#writeBytes(NO_BYTES, true);
    this.#writeText(input, false);
  }

  /** Chooses the encoding by the bytes so far, for an input that has paused. */
  settle(): void {
    if (this.undecided.length === 0) return;
    this.#transcoder = this.#choose(this.#held, true);
    this.#writeBytes(NO_BYTES, false);
  }

  /** Ends the input, and is then ready for another. */
  end(): void {
    if (this.#held.length > 0 || this.#transcoder) this.#writeBytes(NO_BYTES, true);
    if (this.#heldSurrogate !== "") this.#writeText("", true);
    this.#transcoder = undefined;
    this.#strays?.judge();
    this.#strays = undefined;
    this.#next.end();
  }

  #writeText(chunk: string, ended: boolean): void {
    let text = this.#heldSurrogate + chunk;
    this.#heldSurrogate = "";
    if (!ended && isHighSurrogate(text.charCodeAt(text.length - 1))) {
      this.#heldSurrogate = text.slice(-1);
      text = text.slice(0, -1);
    }
    for (let start = 0; start < text.length;) {
      let end = start + PIECE;
      if (end < text.length && isHighSurrogate(text.charCodeAt(end - 1))) end--;
      this.#scratch.appendText(text.slice(start, end));
      this.#flushScratch();
      start = end;
    }
  }

  #writeBytes(chunk: Uint8Array, ended: boolean): void {
    const bytes = this.#held.length > 0 ? concatBytes(this.#held, chunk) : chunk;
    this.#held = NO_BYTES;
    if (this.#transcoder === undefined) this.#transcoder = this.#choose(bytes, ended);
    if (this.#transcoder === undefined) {
      this.#held = bytes.slice();
      return;
    }
    if (this.#transcoder) return this.#transcode(this.#transcoder, bytes, ended);
    if (this.#heldSurrogate !== "" && bytes.length > 0) this.#writeText("", true);
    this.#writeUtf8(bytes, ended);
  }

  #choose(bytes: Uint8Array, ended: boolean): Transcoder | null | undefined {
    if (this.#label === undefined) {
      const encoding = sniffEncoding(bytes, ended, this.#guesses);
      if (encoding === undefined) return undefined;
      return encoding === "utf-8" ? null : transcoderFor(encoding);
    }
    const marked = markedEncoding(bytes, ended);
    if (marked === undefined) return undefined;
    if (marked === null) return this.#given;
    if (!bareName(marked).startsWith(bareName(this.#label))) {
      this.#warn?.("byteOrderMark", `its byte order mark says ${marked}, which wins over \`encoding\``);
    }
    return transcoderFor(marked);
  }

  #transcode(transcoder: Transcoder, bytes: Uint8Array, ended: boolean): void {
    const text = transcoder.decode(bytes, { stream: !ended });
    if (this.#warn && text.includes("\ufffd")) {
      this.#warn("undecodable", "some bytes are no characters in its `encoding`, and show as U+FFFD");
    }
    this.#writeText(text, ended);
  }

  #writeUtf8(bytes: Uint8Array, ended: boolean): void {
    const view = viewOf(bytes);
    let end = bytes.length;
    let start = 0;
    for (let at = skipAscii(bytes, view, 0, end); at < end; at = skipAscii(bytes, view, at, end)) {
      const length = validLength(bytes, at, end);
      if (length === CUT_OFF && !ended) {
        this.#held = bytes.slice(at);
        end = at;
      } else if (length === INVALID || length === CUT_OFF) {
        this.#writeValid(bytes, view, start, at);
        this.#writeStray(bytes, at);
        at++;
        start = at;
      } else {
        at += length;
      }
    }
    this.#writeValid(bytes, view, start, end);
  }

  #writeValid(bytes: Uint8Array, view: DataView, start: number, end: number): void {
    this.#strays?.add(bytes, start, end, false);
    this.#next.write(bytes, view, start, end);
  }

  #writeStray(bytes: Uint8Array, at: number): void {
    if (this.#warn) this.#strays ??= new StraySample(this.#warn);
    this.#strays?.add(bytes, at, at + 1, true);
    this.#scratch.appendCodePoint(codePointIn(WINDOWS_1252, bytes[at]));
    this.#flushScratch();
  }

  #flushScratch(): void {
    const { bytes, view, length } = this.#scratch;
    this.#scratch.length = 0;
    this.#next.write(bytes, view, 0, length);
  }
}

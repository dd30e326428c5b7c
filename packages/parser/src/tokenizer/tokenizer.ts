// An incremental tokenizer over valid UTF-8, after Paul Williams's state model of the DEC VT500 parser and
// ECMA-48 section 5. It departs from that model as follows:
//
// - C1 controls are the code points U+0080 to U+009F, not bytes.
// - A colon in CSI starts a sub-parameter (ITU T.416).
// - BEL ends an OSC string (xterm) and an APC string (Buildkite).
// - A line feed ends any control string, so that one which was cut off cannot swallow the log.
// - DCS is skipped like SOS and PM, without reading its header.
// - A character outside ASCII ends an escape or control sequence and goes with it, as in xterm.js.
// - U+FEFF is a sequence of its own, so that byte order marks vanish, also in joined files.
import { MAX_PARAMETER, MAX_PARAMETERS, SUB } from "@tagged-string/style/internal";
import { ByteBuffer, firstFlagged, sequenceLength } from "../byte-buffer.js";
import type { Fact, Stage } from "../facts.js";
import { MAX_SEQUENCE_LENGTH } from "../limits.js";
import type { Speller } from "./speller.js";

const ESC = 0x1b;
export const OSC = 0x5d;
export const APC = 0x5f;
const BEL = 0x07;
const LF = 0x0a;
const CAN = 0x18;
const SUBSTITUTE = 0x1a;
const DEL = 0x7f;
const BACKSLASH = 0x5c;

/** A sequence's identity is its final byte, plus its intermediate times this, plus its private marker times this twice. */
export const BYTE = 256;
/** Stands in for the intermediate of a sequence that is malformed or has several. None that we apply has. */
const UNKNOWN = 0xff * BYTE;

/** Receives the tokens. It must not keep the bytes. */
export interface TokenHandler {
  /** A stretch of printable characters. It may be cut anywhere between two of them. */
  text(bytes: Uint8Array, view: DataView, start: number, end: number, ascii: boolean): void;
  /** A C0 control or DEL. */
  control(code: number): void;
  /** An escape sequence. A C1 control arrives as its two-byte form. */
  escape(id: number): void;
  /** A control sequence. It has at least one parameter, and an empty one is 0. */
  csi(id: number, parameters: Int32Array, count: number): void;
  /** An OSC or APC string that was ended properly and is within the limit. */
  string(kind: number, payload: ByteBuffer): void;
  /** What a format has found out, at its place among the tokens. */
  fact(fact: Fact): void;
}

const GROUND = 0;
const ESCAPE = 1;
const CSI = 2;
const STRING = 3;
/** After an ESC in a string: a backslash makes it the terminator, and all else the start of the next sequence. */
const STRING_ESCAPE = 4;

/** Whether a C1 control starts at an offset. */
function isC1(bytes: Uint8Array, at: number): boolean {
  return bytes[at] === 0xc2 && bytes[at + 1] < 0xa0;
}

function isByteOrderMark(bytes: Uint8Array, at: number): boolean {
  return bytes[at] === 0xef && bytes[at + 1] === 0xbb && bytes[at + 2] === 0xbf;
}

/** Sets a byte's top bit if it is below 0x20 or above 0x7e. Carries only spoil the bytes after that one. */
function stopsIn(word: number): number {
  return ((word - 0x20202020) | (word + 0x01010101)) & 0x80808080;
}

/** The first offset that holds anything but printable ASCII. It tests whole words, since most of a log is such text. */
function skipPrintable(bytes: Uint8Array, view: DataView, at: number, end: number): number {
  for (; at + 8 <= end; at += 8) {
    const first = stopsIn(view.getInt32(at, true));
    const second = stopsIn(view.getInt32(at + 4, true));
    if ((first | second) !== 0) return first !== 0 ? at + firstFlagged(first) : at + 4 + firstFlagged(second);
  }
  while (at < end && bytes[at] >= 0x20 && bytes[at] < DEL) at++;
  return at;
}

export class Tokenizer implements Stage {
  readonly #handler: TokenHandler;
  readonly #speller: Speller | undefined;
  #state = GROUND;
  /** The private marker and intermediate so far, or the kind of string. */
  #id = 0;
  readonly #parameters = new Int32Array(MAX_PARAMETERS + 1);
  /** The index of the parameter being read, or -1 before the sequence's first byte. */
  #index = -1;
  readonly #payload = new ByteBuffer(256);
  #skipsPayload = false;

  constructor(handler: TokenHandler, speller?: Speller) {
    this.#handler = handler;
    this.#speller = speller;
  }

  /** Takes whole characters. */
  write(bytes: Uint8Array, view: DataView, start: number, end: number): void {
    this.#speller?.skipTo(start);
    for (let at = start; at < end;) {
      const state = this.#state;
      if (state === GROUND) at = this.#ground(bytes, view, at, end);
      else if (state === CSI) at = this.#csi(bytes, view, at, end);
      else if (state === ESCAPE) at = this.#escape(bytes, view, at);
      else if (state === STRING) at = this.#string(bytes, view, at, end);
      else at = this.#stringEscape(bytes, view, at);
    }
    if (this.#state !== GROUND) this.#speller?.keep(view, end);
  }

  fact(fact: Fact): void {
    this.#handler.fact(fact);
  }

  /** Ends the input, and is then ready for another. */
  end(): void {
    if (this.#state !== GROUND) this.#speller?.emit(false);
    this.#state = GROUND;
  }

  #ground(bytes: Uint8Array, view: DataView, start: number, end: number): number {
    const handler = this.#handler;
    while (start < end) {
      let at = start;
      if (bytes[at] >= 0x20) {
        let ascii = true;
        at = skipPrintable(bytes, view, at, end);
        while (at < end && bytes[at] > DEL && !isC1(bytes, at) && !isByteOrderMark(bytes, at)) {
          ascii = false;
          at = skipPrintable(bytes, view, at + sequenceLength(bytes[at]), end);
        }
        if (at > start) handler.text(bytes, view, start, at, ascii);
        if (at === end) return end;
      }
      const byte = bytes[at];
      this.#speller?.skipTo(at);
      if (byte === ESC && at + 1 < end && bytes[at + 1] === 0x5b) {
        this.#enterCsi();
        start = this.#csi(bytes, view, at + 2, end);
        if (this.#state !== GROUND) return start;
      } else if (byte === ESC) {
        this.#state = ESCAPE;
        this.#id = 0;
        return at + 1;
      } else if (byte <= DEL) {
        handler.control(byte);
        start = at + 1;
      } else {
        return byte === 0xc2 ? this.#introduce(bytes[at + 1] - 0x40, view, at + 2) : this.#finish(view, at + 3, true);
      }
    }
    return end;
  }

  #enterCsi(): void {
    this.#state = CSI;
    this.#id = 0;
    this.#index = -1;
  }

  /** Acts on the byte after ESC, or on the C1 control that stands for the two. The sequence goes on at `next`. */
  #introduce(final: number, view: DataView, next: number): number {
    if (final === 0x5b) {
      this.#enterCsi();
    } else if (final === OSC || final === APC || final === 0x50 || final === 0x58 || final === 0x5e) {
      this.#state = STRING;
      this.#id = final;
      this.#payload.length = 0;
      this.#skipsPayload = final !== OSC && final !== APC;
    } else {
      this.#handler.escape(final);
      this.#finish(view, next, true);
    }
    return next;
  }

  #escape(bytes: Uint8Array, view: DataView, at: number): number {
    const byte = bytes[at];
    if (byte < 0x20 || byte >= DEL) return this.#interrupt(bytes, view, at);
    if (byte < 0x30) {
      this.#id = this.#id === 0 ? byte * BYTE : UNKNOWN;
      return at + 1;
    }
    if (this.#id === 0) return this.#introduce(byte, view, at + 1);
    this.#handler.escape(this.#id + byte);
    return this.#finish(view, at + 1, true);
  }

  #csi(bytes: Uint8Array, view: DataView, at: number, end: number): number {
    const parameters = this.#parameters;
    let index = this.#index;
    if (index < 0) {
      if (at === end) return end;
      const first = bytes[at];
      if (first < 0x20 || first >= DEL) return this.#interrupt(bytes, view, at);
      if (first >= 0x3c && first <= 0x3f) this.#id = bytes[at++] * BYTE * BYTE;
      parameters[(index = 0)] = 0;
    }
    let sub = parameters[index] & SUB;
    let value = parameters[index] - sub;
    let byte = 0;
    for (; at < end; at++) {
      byte = bytes[at];
      if (byte < 0x30 || byte > 0x3b) break;
      if (byte <= 0x39) {
        value = Math.min(value * 10 + byte - 0x30, MAX_PARAMETER);
        continue;
      }
      parameters[index] = sub + value;
      // The slot after the last takes all further parameters, and is not passed on.
      if (index < MAX_PARAMETERS) index++;
      sub = byte === 0x3a ? SUB : 0;
      value = 0;
    }
    parameters[index] = sub + value;
    this.#index = index;
    if (at === end) return end;
    if (byte >= 0x40 && byte < DEL) {
      this.#handler.csi(this.#id + byte, parameters, Math.min(index + 1, MAX_PARAMETERS));
      return this.#finish(view, at + 1, true);
    }
    if (byte < 0x20 || byte >= DEL) return this.#interrupt(bytes, view, at);
    this.#id |= byte < 0x30 && (this.#id & UNKNOWN) === 0 ? byte * BYTE : UNKNOWN;
    return at + 1;
  }

  /** Handles a byte that has no place in an escape or control sequence. */
  #interrupt(bytes: Uint8Array, view: DataView, at: number): number {
    const byte = bytes[at];
    if (byte === ESC || isC1(bytes, at)) return this.#finish(view, at, false);
    if (byte === CAN || byte === SUBSTITUTE || byte > DEL) return this.#finish(view, at + sequenceLength(byte), true);
    if (!this.#speller) this.#handler.control(byte);
    return at + 1;
  }

  #string(bytes: Uint8Array, view: DataView, start: number, end: number): number {
    let at = skipPrintable(bytes, view, start, end);
    while (at < end && bytes[at] > DEL && !isC1(bytes, at))
      at = skipPrintable(bytes, view, at + sequenceLength(bytes[at]), end);
    this.#skipsPayload ||= this.#payload.length + at - start > MAX_SEQUENCE_LENGTH;
    if (!this.#skipsPayload) this.#payload.append(view, start, at);
    if (at === end) return end;

    const byte = bytes[at];
    const terminator = byte === BEL ? this.#id === OSC || this.#id === APC : byte === 0xc2 && bytes[at + 1] === 0x9c;
    if ((terminator || byte === ESC) && !this.#skipsPayload) this.#handler.string(this.#id, this.#payload);
    if (terminator || byte === CAN || byte === SUBSTITUTE) return this.#finish(view, at + sequenceLength(byte), true);
    if (byte === LF || byte > DEL) return this.#finish(view, at, false);
    if (byte === ESC) this.#state = STRING_ESCAPE;
    return at + 1;
  }

  #stringEscape(bytes: Uint8Array, view: DataView, at: number): number {
    if (bytes[at] === BACKSLASH) return this.#finish(view, at + 1, true);
    this.#speller?.cutBeforeEscape(view, at);
    this.#state = ESCAPE;
    this.#id = 0;
    return at;
  }

  /** Ends the sequence before `next`. */
  #finish(view: DataView, next: number, whole: boolean): number {
    this.#state = GROUND;
    this.#speller?.keep(view, next).emit(whole);
    return next;
  }
}

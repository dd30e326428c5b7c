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
//
// Unless sequences are kept as they were spelled, it also leans towards keeping text:
//
// - A C1 control after a character of Latin-1 or Windows-1252 is part of text that was encoded twice, and so is RI.
// - A string that starts with a C1 control, or with the ESC k of screen and tmux, counts only if it is ended properly.
// - So do the further lines of a payload in Base64 or sixels.
import { BEL, ByteBuffer, byteOf, CAN, DEL, ESC, LF, sequenceLength, SPACE, SUBSTITUTE } from "@tagged-string/log";
import { MAX_PARAMETER, MAX_PARAMETERS, SUB } from "@tagged-string/style/internal";
import type { Fact, Stage } from "../facts.js";
import { MAX_SEQUENCE_LENGTH, MAX_WRAPPED_PAYLOAD } from "../limits.js";
import type { Warn } from "../warnings.js";
import { type Alphabet, HeldText, TEXT, wrappedAlphabet } from "./held-text.js";
import { C1_LEAD, C1_OFFSET, isByteOrderMark, isC1, skipPrintable } from "./printable.js";
import type { Speller } from "./speller.js";
import { confirmsSequence, endsInMisreadByte } from "./strays.js";

// What follows ESC to start a control sequence or a string, or to end one.
const CSI_START = 0x5b;
export const OSC = 0x5d;
export const APC = 0x5f;
const DCS = 0x50;
const SOS = 0x58;
const PM = 0x5e;
const TITLE = 0x6b;
const ST = 0x5c;
const REVERSE_INDEX = 0x4d;

// The bytes of a control sequence, in their order: intermediates, digits, separators, private markers and finals.
const ZERO = 0x30;
const NINE = 0x39;
const COLON = 0x3a;
const SEMICOLON = 0x3b;
const FIRST_FINAL = 0x40;

/** A sequence's identity is its final byte, plus its intermediate times this, plus its private marker times this twice. */
export const BYTE = 256;
/** Stands in for the intermediate of a sequence that is malformed or has several. None that we apply has. */
const UNKNOWN = 0xff * BYTE;

/** The identity of a sequence that is spelled without its introducer and parameters, such as "K", "?h" or "!p". */
export function idOf(spelling: string): number {
  const weightOf = (byte: number): number => (byte < ZERO ? BYTE : BYTE * BYTE);
  const before = Array.from(spelling.slice(0, -1), byteOf);
  return before.reduce((id, byte) => id + byte * weightOf(byte), byteOf(spelling.at(-1)!));
}

/** Receives the tokens. It must not keep the bytes. */
export interface TokenHandler {
  /** A stretch of printable characters. It may be cut anywhere between two of them. */
  text(bytes: Uint8Array, view: DataView, start: number, end: number, ascii: boolean): void;
  /** Takes whole lines that have only text at once, if it can, and gives the offset after them. */
  plainLines?(bytes: Uint8Array, view: DataView, start: number, end: number): number;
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
/** Within text that counts as a control string only if it is ended properly, and after an ESC in such text. */
const HELD = 5;
const HELD_ESCAPE = 6;
/** After a CSI that may be part of text that was encoded twice. */
const DOUBTFUL_CSI = 7;

const WORTHWHILE_STRETCH = 128;
const MOST_SKIPPED_OFFERS = 16;

function startsString(final: number): boolean {
  return final === OSC || final === APC || final === DCS || final === SOS || final === PM;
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
  #isTooLong = false;
  readonly #held = new HeldText();
  #alphabet: Alphabet = TEXT;
  /** Whether the last chunk ended in what `endsInMisreadByte` looks for. */
  #afterMisreadByte = false;
  /** Where the present chunk starts. */
  #chunkStart = 0;
  /** Where in it the last real C1 control ends, which may well be followed by another. */
  #terminatorEnd = -1;
  /**
   * How many calls of `plainLines` in a row have taken few bytes, and for how many more lines it is therefore not
   * called.
   */
  #poorOffers = 0;
  #offersToSkip = 0;
  readonly #warn: Warn;

  constructor(handler: TokenHandler, warn: Warn, speller?: Speller) {
    this.#handler = handler;
    this.#warn = warn;
    this.#speller = speller;
  }

  get isInSequence(): boolean {
    return this.#state !== GROUND;
  }

  /** Takes whole characters. */
  write(bytes: Uint8Array, view: DataView, start: number, end: number): void {
    this.#speller?.skipTo(start);
    this.#chunkStart = start;
    this.#terminatorEnd = -1;
    for (let at = start; at < end;) {
      const state = this.#state;
      if (state === GROUND) at = this.#ground(bytes, view, this.#offerLines(bytes, view, at, end), end);
      else if (state === CSI) at = this.#csi(bytes, view, at, end);
      else if (state === ESCAPE) at = this.#escape(bytes, view, at);
      else if (state === STRING) at = this.#string(bytes, view, at, end);
      else if (state === STRING_ESCAPE) at = this.#stringEscape(bytes, view, at);
      else if (state === HELD) at = this.#hold(bytes, view, at, end);
      else if (state === HELD_ESCAPE) at = this.#heldEscape(bytes, at);
      else if (confirmsSequence(bytes[at])) this.#enterCsi();
      else this.#dropStray();
    }
    if (this.#state !== GROUND) this.#speller?.keep(view, end);
    if (end > start) this.#afterMisreadByte = this.#followsMisreadByte(bytes, end);
  }

  fact(fact: Fact): void {
    if (this.#state === HELD && (fact.type === "time" || fact.type === "record")) return this.#held.addFact(fact);
    if (this.#state === HELD) this.#giveBack();
    this.#handler.fact(fact);
  }

  /** Ends the input, and is then ready for another. */
  end(): void {
    if (this.#state === HELD || this.#state === HELD_ESCAPE) this.#giveBack();
    if (this.#state !== GROUND) this.#speller?.emit(false);
    this.#state = GROUND;
    this.#afterMisreadByte = false;
    this.#poorOffers = 0;
    this.#offersToSkip = 0;
  }

  #ground(bytes: Uint8Array, view: DataView, start: number, end: number): number {
    const handler = this.#handler;
    while (start < end) {
      let at = start;
      if (bytes[at] >= SPACE) {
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
      if (byte === ESC && at + 1 < end && bytes[at + 1] === CSI_START) {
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
        // `write` calls `plainLines`. Calling it here would keep V8 from inlining the code for each token.
        if (byte === LF && this.#offersToSkip === 0) return start;
        if (byte === LF) this.#offersToSkip--;
      } else {
        return byte === C1_LEAD ? this.#c1(bytes, view, at) : this.#finish(view, at + 3, true);
      }
    }
    return end;
  }

  /**
   * Lets the handler take plain lines. Where nearly every line has a sequence, looking for them costs more than it
   * saves, so it is then done less often.
   */
  #offerLines(bytes: Uint8Array, view: DataView, start: number, end: number): number {
    if (this.#offersToSkip > 0) return start;
    const next = this.#handler.plainLines?.(bytes, view, start, end) ?? start;
    const isWorthIt = next === end || next - start >= WORTHWHILE_STRETCH;
    this.#poorOffers = isWorthIt ? 0 : Math.min(this.#poorOffers + 1, MOST_SKIPPED_OFFERS);
    this.#offersToSkip = this.#poorOffers;
    return next;
  }

  #enterCsi(): void {
    this.#state = CSI;
    this.#id = 0;
    this.#index = -1;
  }

  #followsMisreadByte(bytes: Uint8Array, at: number): boolean {
    if (at === this.#chunkStart) return this.#afterMisreadByte;
    return at !== this.#terminatorEnd && endsInMisreadByte(bytes, at);
  }

  #c1(bytes: Uint8Array, view: DataView, at: number): number {
    const final = bytes[at + 1] - C1_OFFSET;
    const next = at + 2;
    if (this.#speller) return this.#introduce(final, view, next);
    if (this.#followsMisreadByte(bytes, at)) {
      if (final === CSI_START) this.#state = DOUBTFUL_CSI;
      else if (startsString(final) || final === REVERSE_INDEX) this.#dropStray();
    } else if (startsString(final)) {
      this.#enterHeld(final, TEXT);
    } else if (final === REVERSE_INDEX) {
      this.#dropStray();
    } else {
      this.#terminatorEnd = next;
      this.#introduce(final, view, next);
    }
    return next;
  }

  #dropStray(): void {
    this.#state = GROUND;
    this.#warn("strayControl", "it has stray C1 controls, which were left out; it may have been encoded twice");
  }

  /** Acts on the byte after ESC, or on the C1 control that stands for the two. The sequence goes on at `next`. */
  #introduce(final: number, view: DataView, next: number): number {
    if (final === CSI_START) {
      this.#enterCsi();
    } else if (startsString(final)) {
      this.#state = STRING;
      this.#id = final;
      this.#payload.length = 0;
      this.#isTooLong = false;
    } else if (final === TITLE && !this.#speller) {
      this.#enterHeld(final, TEXT);
    } else {
      this.#handler.escape(final);
      this.#finish(view, next, true);
    }
    return next;
  }

  #escape(bytes: Uint8Array, view: DataView, at: number): number {
    const byte = bytes[at];
    if (byte < SPACE || byte >= DEL) return this.#interrupt(bytes, view, at);
    if (byte < ZERO) {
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
      if (first < SPACE || first >= DEL) return this.#interrupt(bytes, view, at);
      if (first > SEMICOLON && first < FIRST_FINAL) {
        this.#id = first * BYTE * BYTE;
        at++;
      }
      index = 0;
      parameters[0] = 0;
    }
    let sub = parameters[index] & SUB;
    let value = parameters[index] - sub;
    let byte = 0;
    for (; at < end; at++) {
      byte = bytes[at];
      if (byte < ZERO || byte > SEMICOLON) break;
      if (byte <= NINE) {
        value = Math.min(value * 10 + byte - ZERO, MAX_PARAMETER);
        continue;
      }
      parameters[index] = sub + value;
      // The slot after the last takes all further parameters, and is not passed on.
      if (index < MAX_PARAMETERS) index++;
      sub = byte === COLON ? SUB : 0;
      value = 0;
    }
    parameters[index] = sub + value;
    this.#index = index;
    if (at === end) return end;
    if (byte >= FIRST_FINAL && byte < DEL) {
      this.#handler.csi(this.#id + byte, parameters, Math.min(index + 1, MAX_PARAMETERS));
      return this.#finish(view, at + 1, true);
    }
    if (byte < SPACE || byte >= DEL) return this.#interrupt(bytes, view, at);
    this.#id |= byte < ZERO && (this.#id & UNKNOWN) === 0 ? byte * BYTE : UNKNOWN;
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
    const room = MAX_SEQUENCE_LENGTH - this.#payload.length;
    this.#isTooLong ||= at - start > room;
    if (room > 0) this.#payload.append(view, start, Math.min(at, start + room));
    if (at === end) return end;

    const byte = bytes[at];
    const terminator = this.#isTerminator(bytes, at);
    if (terminator || byte === ESC) this.#deliver(this.#payload);
    if (terminator) this.#terminatorEnd = at + sequenceLength(byte);
    if (terminator || byte === CAN || byte === SUBSTITUTE) return this.#finish(view, at + sequenceLength(byte), true);
    const alphabet = byte === LF && !this.#speller ? wrappedAlphabet(this.#id, this.#payload) : undefined;
    if (alphabet) {
      this.#enterHeld(this.#id, alphabet);
      return at;
    }
    if (byte === LF || byte > DEL) return this.#finish(view, at, false);
    if (byte === ESC) this.#state = STRING_ESCAPE;
    return at + 1;
  }

  #isTerminator(bytes: Uint8Array, at: number): boolean {
    if (bytes[at] === BEL) return this.#id === OSC || this.#id === APC || this.#id === TITLE;
    return bytes[at] === C1_LEAD && bytes[at + 1] === ST + C1_OFFSET;
  }

  #deliver(payload: ByteBuffer): void {
    if (this.#id !== OSC && this.#id !== APC) return;
    if (!this.#isTooLong) this.#handler.string(this.#id, payload);
    else if (!this.#speller && this.#id === OSC && payload.bytes[0] === byteOf("8")) {
      this.#warn("longLink", `a link of over ${MAX_SEQUENCE_LENGTH} bytes is plain text`);
    }
  }

  #enterHeld(kind: number, alphabet: Alphabet): void {
    this.#state = HELD;
    this.#id = kind;
    this.#alphabet = alphabet;
    this.#isTooLong = false;
  }

  #hold(bytes: Uint8Array, view: DataView, start: number, end: number): number {
    const { text } = this.#held;
    const limit = Math.min(end, start + MAX_WRAPPED_PAYLOAD - text.length);
    let at = start;
    while (at < limit && this.#alphabet(bytes[at]) && !isC1(bytes, at)) at += sequenceLength(bytes[at]);
    text.append(view, start, at);
    if (text.length >= MAX_WRAPPED_PAYLOAD) {
      this.#warn("longPayload", `over ${MAX_WRAPPED_PAYLOAD} bytes were taken for one control string, and left out`);
      this.#held.release(this.#asText, false);
      return at;
    }
    if (at === end) return end;
    if (bytes[at] === ESC) {
      this.#state = HELD_ESCAPE;
      return at + 1;
    }
    if (!this.#isTerminator(bytes, at)) {
      this.#giveBack();
      return at;
    }
    this.#endHeld();
    this.#terminatorEnd = at + sequenceLength(bytes[at]);
    return this.#terminatorEnd;
  }

  #heldEscape(bytes: Uint8Array, at: number): number {
    if (bytes[at] === ST) {
      this.#endHeld();
      return at + 1;
    }
    this.#giveBack();
    this.#state = ESCAPE;
    this.#id = 0;
    return at;
  }

  #endHeld(): void {
    this.#state = GROUND;
    this.#isTooLong = this.#held.text.length > MAX_SEQUENCE_LENGTH;
    if (this.#alphabet === TEXT) this.#deliver(this.#held.text);
    this.#held.release(this.#asText, false);
  }

  /** What was held is no string after all. */
  #giveBack(): void {
    if (this.#alphabet === TEXT && this.#id !== TITLE) this.#dropStray();
    this.#state = GROUND;
    this.#held.release(this.#asText, true);
  }

  /** Takes held text, which has no sequences but for byte order marks. */
  readonly #asText: Pick<Stage, "write" | "fact"> = {
    write: (bytes, view, start, end) => {
      for (let at = start; at < end;) at = this.#ground(bytes, view, at, end);
    },
    fact: (fact) => this.#handler.fact(fact),
  };

  #stringEscape(bytes: Uint8Array, view: DataView, at: number): number {
    if (bytes[at] === ST) return this.#finish(view, at + 1, true);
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

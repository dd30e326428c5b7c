import { BEL, byteOf, CR, decodeUtf8, ESC, LF, SHIFT_IN } from "@tagged-string/log";
import type { Fact, Stage } from "../facts.js";
import { findByte } from "../scan.js";
import type { Warn } from "../warnings.js";
import { hasSpelledSequence } from "./spellings.js";

/** Input is taken for binary data if over one in a hundred of this many first bytes is a control that text never has. */
const BINARY_SAMPLE = 4096;
/** This many characters from its start tell a spelled-out sequence from other text. */
const OVERLAP = 80;
/** A progress bar erases its line after a carriage return. */
const RETURN_AND_ERASE = ["\r", "\x1b", "[", "K"].map(byteOf);

const PERCENT = 0x25;

class BinarySign {
  #sampled = 0;
  #oddControls = 0;

  get shows(): boolean {
    return this.#oddControls > this.#sampled / 100;
  }

  read(bytes: Uint8Array, start: number, end: number): void {
    const stop = Math.min(end, start + BINARY_SAMPLE - this.#sampled);
    for (let at = start; at < stop; at++) {
      if (bytes[at] < BEL || (bytes[at] > SHIFT_IN && bytes[at] < ESC)) this.#oddControls++;
    }
    this.#sampled += stop - start;
  }
}

/**
 * Detects a file whose lines end in carriage returns: an input of one line, in which text overwrites text without
 * erasing it.
 */
class ReturnsSign {
  #sawText = false;
  #sawSecondLine = false;
  #sawPercent = false;
  #previous = 0;
  #returns = 0;
  /** How much of `RETURN_AND_ERASE` has come. */
  #erasing = 0;

  get shows(): boolean {
    const isProgress = this.#sawPercent && this.#previous === LF;
    return this.#returns > 0 && !this.#sawSecondLine && !isProgress;
  }

  read(bytes: Uint8Array, start: number, end: number): void {
    for (let at = start; at < end && !this.#sawSecondLine; at++) {
      const byte = bytes[at];
      if (byte !== LF && byte !== CR) {
        this.#sawSecondLine = this.#previous === LF;
        if (this.#previous === CR && this.#sawText) this.#returns++;
        this.#sawText = true;
        this.#sawPercent ||= byte === PERCENT;
      }
      this.#followErase(byte);
      this.#previous = byte;
    }
  }

  #followErase(byte: number): void {
    const isParameter = this.#erasing === RETURN_AND_ERASE.length - 1 && byte >= byteOf("0") && byte <= byteOf("2");
    if (isParameter) return;
    this.#erasing = byte === RETURN_AND_ERASE[this.#erasing] ? this.#erasing + 1 : Number(byte === CR);
    if (this.#erasing === RETURN_AND_ERASE.length) this.#returns--;
  }
}

/** Detects spelled-out sequences, such as `\x1b[1m` as text, in an input that has no real ones. */
class SpellingSign {
  #sawEscape = false;
  #sawSpelling = false;
  /** The end of the text, which has not been judged yet. */
  #tail = "";

  get shows(): boolean {
    return !this.#sawEscape && (this.#sawSpelling || hasSpelledSequence(this.#tail, Infinity));
  }

  read(bytes: Uint8Array, view: DataView, start: number, end: number): void {
    this.#sawEscape ||= findByte(view, ESC, start, end) < end;
    if (this.#sawEscape || this.#sawSpelling) return;
    const text = this.#tail + decodeUtf8(bytes, start, end);
    // No spelling goes on over a line feed.
    const decided = text.endsWith("\n") ? text.length : Math.max(0, text.length - OVERLAP);
    this.#sawSpelling = hasSpelledSequence(text, decided);
    this.#tail = text.slice(decided);
  }
}

/** Watches an input for signs that it was meant to be read another way, and warns at its end. */
export class HintStage implements Stage {
  readonly #next: Stage;
  /** Whether a carriage return can hide text. */
  readonly #overwrites: boolean;
  readonly #warn: Warn;
  #binary = new BinarySign();
  #returns = new ReturnsSign();
  #spelling = new SpellingSign();

  constructor(next: Stage, overwrites: boolean, warn: Warn) {
    this.#next = next;
    this.#overwrites = overwrites;
    this.#warn = warn;
  }

  write(bytes: Uint8Array, view: DataView, start: number, end: number): void {
    this.#binary.read(bytes, start, end);
    this.#returns.read(bytes, start, end);
    this.#spelling.read(bytes, view, start, end);
    this.#next.write(bytes, view, start, end);
  }

  fact(fact: Fact): void {
    this.#next.fact(fact);
  }

  end(): void {
    if (this.#binary.shows) {
      this.#warn(
        "binary",
        "this looks like binary data, not a log; if it is text in another encoding, name that with `encoding`",
      );
    } else if (this.#overwrites && this.#returns.shows) {
      this.#warn(
        "crNewlines",
        "carriage returns write all its text over one line; if they are line ends, use `crNewlines`",
      );
    } else if (this.#spelling.shows) {
      this.#warn("unescape", "its escape sequences are spelled out as text; `unescape` reads them");
    }
    this.#binary = new BinarySign();
    this.#returns = new ReturnsSign();
    this.#spelling = new SpellingSign();
    this.#next.end();
  }
}

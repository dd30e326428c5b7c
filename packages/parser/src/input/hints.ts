import { decodeUtf8 } from "../byte-buffer.js";
import type { Fact, Stage } from "../facts.js";
import type { Warn } from "../warnings.js";
import { SPELLED_SEQUENCE } from "./rewriter.js";

const BINARY_SAMPLE = 4096;
/** A spelled-out sequence that a chunk cuts off is found in this many characters kept from it. */
const OVERLAP = 64;

/** Watches decoded input for signs that it was meant to be read another way. */
export class HintWatcher implements Stage {
  readonly #next: Stage;
  #sampled = 0;
  #oddControls = 0;
  #sawEscape = false;
  #sawSpelledEscape = false;
  #tail = "";
  #sawText = false;
  #sawSecondLine = false;
  /** The last four bytes of the first line. */
  #recent = 0;
  /** How often text came back over other text in the first line, without erasing it as a progress bar would. */
  #returns = 0;

  constructor(
    next: Stage,
    readonly overwrites: boolean,
    readonly warn: Warn,
  ) {
    this.#next = next;
  }

  write(bytes: Uint8Array, view: DataView, start: number, end: number): void {
    for (let at = start; at < end && this.#sampled < BINARY_SAMPLE; at++, this.#sampled++) {
      if (bytes[at] < 7 || (bytes[at] > 15 && bytes[at] < 27)) this.#oddControls++;
    }
    for (let at = start; at < end && !this.#sawSecondLine; at++) this.#watchFirstLine(bytes[at]);
    this.#sawEscape ||= bytes.subarray(start, end).includes(0x1b);
    if (!this.#sawEscape && !this.#sawSpelledEscape) {
      const text = decodeUtf8(bytes, start, end);
      const seam = this.#tail + text.slice(0, OVERLAP);
      this.#sawSpelledEscape = SPELLED_SEQUENCE.test(seam) || SPELLED_SEQUENCE.test(text);
      this.#tail = (text.length > OVERLAP ? text : seam).slice(-OVERLAP);
    }
    this.#next.write(bytes, view, start, end);
  }

  fact(fact: Fact): void {
    this.#next.fact(fact);
  }

  end(): void {
    const hint = this.hint(this.overwrites);
    if (hint) this.warn("hint", hint);
    this.#next.end();
  }

  /** What to tell the user, if anything. `overwrites` says whether a carriage return can hide text. */
  hint(overwrites: boolean): string | undefined {
    if (this.#oddControls > this.#sampled / 100) {
      return "this looks like binary data, not a log; if it is text in another encoding, name that with `encoding`";
    }
    if (overwrites && this.#returns > 0 && !this.#sawSecondLine) {
      return "carriage returns write all its text over one line; if they are line ends, use `crNewlines`";
    }
    if (this.#sawSpelledEscape && !this.#sawEscape)
      return "its escape sequences are spelled out as text; `unescape` reads them";
    return undefined;
  }

  #watchFirstLine(byte: number): void {
    const previous = this.#recent & 255;
    if (byte !== 10 && byte !== 13) {
      this.#sawSecondLine = previous === 10;
      if (previous === 13 && this.#sawText) this.#returns++;
      this.#sawText = true;
    }
    // CR ESC [ K, or the same with one digit.
    if (byte === 0x4b && ((this.#recent & 0xffffff) === 0x0d1b5b || this.#recent >> 8 === 0x0d1b5b)) this.#returns--;
    this.#recent = (this.#recent << 8) | byte;
  }
}

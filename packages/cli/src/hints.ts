import { decodeUtf8, SPELLED_SEQUENCE, type Utf8Sink } from "@tagged-string/parser/internal";

const BINARY_SAMPLE = 4096;
/** A spelled-out sequence that a chunk cuts off is found in this many characters kept from it. */
const OVERLAP = 64;

/** Watches decoded input for signs that it was meant to be read another way. */
export class HintWatcher implements Utf8Sink {
  readonly #next: Utf8Sink;
  #sampled = 0;
  #oddControls = 0;
  #sawEscape = false;
  #sawSpelledEscape = false;
  #tail = "";
  #previous = 0;
  #sawText = false;
  /** Whether text has come after a line feed, and whether it has come back over other text after a carriage return. */
  #sawSecondLine = false;
  #sawReturn = false;

  constructor(next: Utf8Sink) {
    this.#next = next;
  }

  write(bytes: Uint8Array, view: DataView, start: number, end: number): void {
    for (let at = start; at < end && this.#sampled < BINARY_SAMPLE; at++, this.#sampled++) {
      if (bytes[at] < 7 || (bytes[at] > 15 && bytes[at] < 27)) this.#oddControls++;
    }
    for (let at = start; at < end && !this.#sawSecondLine; this.#previous = bytes[at++]) {
      if (bytes[at] === 10 || bytes[at] === 13) continue;
      this.#sawReturn ||= this.#previous === 13 && this.#sawText;
      if (this.#previous === 10) [this.#sawSecondLine, this.#sawReturn] = [true, false];
      this.#sawText = true;
    }
    this.#sawEscape ||= Buffer.from(bytes.buffer, bytes.byteOffset + start, end - start).includes(0x1b);
    if (!this.#sawEscape && !this.#sawSpelledEscape) {
      const text = decodeUtf8(bytes, start, end);
      const seam = this.#tail + text.slice(0, OVERLAP);
      this.#sawSpelledEscape = SPELLED_SEQUENCE.test(seam) || SPELLED_SEQUENCE.test(text);
      this.#tail = (text.length > OVERLAP ? text : seam).slice(-OVERLAP);
    }
    this.#next.write(bytes, view, start, end);
  }

  end(): void {
    this.#next.end();
  }

  /** What to tell the user, if anything. `overwrites` says whether a carriage return can hide text. */
  hint(overwrites: boolean): string | undefined {
    if (this.#oddControls > this.#sampled / 100) {
      return "this looks like binary data, not a log; if it is text in another encoding, name that with --encoding";
    }
    if (overwrites && this.#sawReturn) {
      return "its only line ends are carriage returns, so each line overwrote the one before; --cr-newlines keeps them all";
    }
    if (this.#sawSpelledEscape && !this.#sawEscape)
      return "its escape sequences are spelled out as text; --unescape reads them";
    return undefined;
  }
}

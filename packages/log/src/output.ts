import { ByteBuffer, isHighSurrogate } from "./byte-buffer.js";

/** Bytes leave in pieces of about this size, which stay in the processor's cache. */
const BYTE_PIECE = 128 * 1024;
/** A text is decoded in pieces of this size. Joining many small ones would take a third of the time of `ansiToHtml`. */
const TEXT_PIECE = 2 ** 25;
const FIRST_SIZE = 16 * 1024;

/** Takes the first `length` of some bytes. It must not keep them. */
export type Send = (bytes: Uint8Array, length: number) => void;

/** Collects UTF-8, and hands it on in pieces of bounded size: to a function, or into a text to be taken at the end. */
export class Output extends ByteBuffer {
  #text = "";
  readonly #send: Send | undefined;
  readonly #pieceSize: number;

  constructor(send?: Send) {
    super(FIRST_SIZE);
    this.#send = send;
    this.#pieceSize = send ? BYTE_PIECE : TEXT_PIECE;
  }

  /** Makes room for the text of an input at once. Growing step by step took a quarter of the time of `ansiToHtml`. */
  expect(input: string | { byteLength: number }): void {
    const size = typeof input === "string" ? input.length : (input?.byteLength ?? 0);
    this.reserve(Math.min(2 * size, this.#pieceSize));
  }

  /**
   * Sends the collected bytes on, if they have reached the size of a piece. A writer must call this often, and only
   * between two characters.
   */
  settle(): void {
    if (this.length >= this.#pieceSize) this.flush();
  }

  /** Sends all collected bytes on. */
  flush(): void {
    if (this.length === 0) return;
    if (this.#send) this.#send(this.bytes, this.length);
    else this.#text += super.takeText();
    this.clear();
  }

  /** Appends text of any length, and hands it on piece by piece. */
  write(text: string): void {
    // UTF-8 has no spelling for half of a surrogate pair, but a string can keep one.
    if (!this.#send && !text.isWellFormed()) {
      this.flush();
      this.#text += text;
      return;
    }
    for (let start = 0; start < text.length;) {
      let end = start + BYTE_PIECE / 4;
      if (isHighSurrogate(text.charCodeAt(end - 1))) end++;
      this.appendText(text.slice(start, end));
      this.settle();
      start = end;
    }
  }

  override takeText(): string {
    const text = this.#text + super.takeText();
    this.#text = "";
    return text;
  }
}

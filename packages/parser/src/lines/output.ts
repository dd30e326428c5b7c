import { ByteBuffer, isHighSurrogate } from "../byte-buffer.js";

/**
 * Output leaves in pieces of about this many bytes, which stay in the processor's cache. Pieces of text so large that
 * the garbage collector never copies them make `ansiToHtml` slower.
 */
const TEXT_PIECE = 32 * 1024;
const BYTE_PIECE = 128 * 1024;

/** Takes the first `length` of some bytes. It must not keep them. */
export type Send = (bytes: Uint8Array, length: number) => void;

/** Collects UTF-8, and hands it on in pieces of bounded size: to a function, or into a text to be taken at the end. */
export class Output extends ByteBuffer {
  #pieces: string[] = [];
  readonly #send: Send | undefined;
  readonly #pieceSize: number;

  constructor(send?: Send) {
    super(TEXT_PIECE / 2);
    this.#send = send;
    this.#pieceSize = send ? BYTE_PIECE : TEXT_PIECE;
  }

  /** Hands on what waits, if that is a whole piece. Writers call this between any two characters, and often. */
  settle(): void {
    if (this.length >= this.#pieceSize) this.flush();
  }

  /** Hands on all that waits. */
  flush(): void {
    if (this.length === 0) return;
    if (this.#send) this.#send(this.bytes, this.length);
    else this.#pieces.push(super.takeText());
    this.clear();
  }

  /** Appends text of any length, and hands it on piece by piece. */
  write(text: string): void {
    for (let start = 0; start < text.length;) {
      let end = start + TEXT_PIECE;
      if (isHighSurrogate(text.charCodeAt(end - 1))) end++;
      this.appendText(text.slice(start, end));
      this.settle();
      start = end;
    }
  }

  /** The pieces that are text by now. If there are any, `takeText` adds the last to this array, and starts another. */
  get pieces(): readonly string[] {
    return this.#pieces;
  }

  override takeText(): string {
    const pieces = this.#pieces;
    if (pieces.length === 0) return super.takeText();
    this.#pieces = [];
    pieces.push(super.takeText());
    return pieces.reduce((text, piece) => text + piece);
  }
}

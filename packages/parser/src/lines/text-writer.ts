import { ByteBuffer } from "../byte-buffer.js";
import type { Line, Writer } from "./line.js";

/**
 * Output is turned into text in pieces of about this many bytes, which stay in the processor's cache. Pieces so large
 * that the garbage collector never copies them make `ansiToHtml` slower.
 */
const PIECE = 32 * 1024;

/** Collects UTF-8, to be taken as bytes or as text. */
export class Output extends ByteBuffer {
  #pieces: string[] = [];
  readonly #forText: boolean;

  constructor(forText: boolean) {
    super(PIECE / 2);
    this.#forText = forText;
  }

  /** Called between lines. If the output will be taken as text and many bytes wait, it turns them into that. */
  settle(): void {
    if (this.#forText && this.length >= PIECE) this.#pieces.push(super.takeText());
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

/** Collects the text of lines. */
export class TextWriter implements Writer {
  constructor(readonly output: Output = new Output(true)) {}

  line({ text }: Line, newline: boolean): void {
    this.output.append(text.view, 0, text.length);
    if (newline) this.output.push(10);
    this.output.settle();
  }
}

import { ByteBuffer } from "./byte-buffer.js";
import type { Line, LineSink } from "./line.js";

/** Output is turned into text in pieces of about this many bytes, which stay in the processor's cache. */
const PIECE = 32 * 1024;

/** Collects UTF-8, to be taken as bytes or as text. */
export class Output extends ByteBuffer {
  #text = "";
  readonly #forText: boolean;

  constructor(forText: boolean) {
    super(PIECE / 2);
    this.#forText = forText;
  }

  /** Called between lines. If the output will be taken as text and many bytes wait, it turns them into that. */
  settle(): void {
    if (this.#forText && this.length >= PIECE) this.#text += super.takeText();
  }

  override takeText(): string {
    const text = this.#text + super.takeText();
    this.#text = "";
    return text;
  }
}

/** Collects the text of lines. */
export class TextSink implements LineSink {
  constructor(readonly output: Output = new Output(true)) {}

  line({ text }: Line, newline: boolean): void {
    this.output.append(text.view, 0, text.length);
    if (newline) this.output.push(10);
    this.output.settle();
  }
}

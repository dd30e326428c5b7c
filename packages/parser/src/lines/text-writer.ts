import { LF } from "../ascii.js";
import type { Line, Writer } from "./line.js";
import { Output } from "./output.js";
import type { PlainLines } from "./plain-lines.js";

/** Writes the text of lines. */
export class TextWriter implements Writer {
  constructor(readonly output: Output = new Output()) {}

  line({ text }: Line, newline: boolean): void {
    this.output.append(text.view, 0, text.length);
    if (newline) this.output.push(LF);
    this.output.settle();
  }

  plainLines({ text, starts }: PlainLines, from: number, to: number): void {
    this.output.append(text.view, starts[from], starts[to]);
    this.output.settle();
  }
}

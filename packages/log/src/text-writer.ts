import { LF } from "./ascii.js";
import type { Line, Writer } from "./line.js";
import { Output } from "./output.js";

/** Writes the text of lines. */
export class TextWriter implements Writer {
  readonly takesJoinedLines = true;

  constructor(readonly output: Output = new Output()) {}

  line({ text }: Line, newline: boolean): void {
    this.output.append(text.view, 0, text.length);
    if (newline) this.output.push(LF);
    this.output.settle();
  }
}

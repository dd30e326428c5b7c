import { decodeUtf8, LF, type Line, type Output } from "@tagged-string/log";
import { DEFAULT_COLOR, Pen } from "@tagged-string/style/internal";
import { cellsIn } from "../css/grid.js";
import type { Element } from "../elements/element.js";
import { escapeText } from "../elements/escape.js";
import type { HtmlOptions } from "../options.js";
import { encode, put, putLines, putText } from "./html-bytes.js";
import type { RunMarkup } from "./run-markup.js";
import { RunWriter } from "./run-writer.js";

/** Writes the runs of lines as UTF-8. */
export class LineRunWriter extends RunWriter {
  readonly #output: Output;
  readonly #escape: HtmlOptions["escape"];
  #heldText = "";

  constructor(output: Output, markup: RunMarkup, escape: HtmlOptions["escape"]) {
    super(markup);
    this.#output = output;
    this.#escape = escape;
  }

  line(line: Line, newline: boolean): void {
    const { text, pens, ends, runCount } = line;
    const output = this.#output;
    const holdsText = this.#escape !== undefined || (!line.ascii && this.markup.hasGrid);
    for (let run = 0, at = 0; run < runCount; run++) {
      if (pens[run] !== this.pen) this.switchTo(pens[run]);
      if (holdsText) this.#heldText += decodeUtf8(text.bytes, at, ends[run]);
      else if (line.count > 1) putLines(output, text.view, at, ends[run]);
      else putText(output, text.view, at, ends[run]);
      at = ends[run];
      output.settle();
    }
    if (line.fill !== DEFAULT_COLOR) this.#writeBar(line.fill);
    if (newline && this.pen !== Pen.plain) this.switchTo(Pen.plain);
    if (newline && holdsText) this.#heldText += "\n";
    else if (newline) output.push(LF);
    if (holdsText) this.writeHeldText();
    output.settle();
  }

  protected writeHeldText(): void {
    if (this.#heldText === "") return;
    this.#writeText(this.#heldText);
    this.#heldText = "";
  }

  protected writeStartTag(element: Element): void {
    // Each link is an element of its own, which is seldom written twice.
    if (element.name === "a") this.#output.appendText(element.startTag);
    else put(this.#output, (element.encodedStart ??= encode(element.startTag)));
  }

  protected writeEndTag(element: Element): void {
    if (element.name === "a") this.#output.appendText(element.endTag);
    else put(this.#output, (element.encodedEnd ??= encode(element.endTag)));
  }

  #writeBar(color: number): void {
    const bar = this.markup.barFor(color);
    if (!bar) return;
    this.close();
    this.#output.appendText(bar.startTag + bar.endTag);
  }

  #writeText(text: string): void {
    const escape = (part: string): string => part && (this.#escape ?? escapeText)(part);
    let html = "";
    let done = 0;
    for (const cell of this.markup.hasGrid ? cellsIn(text) : []) {
      const { startTag, endTag } = this.markup.boxFor(cell);
      html += escape(text.slice(done, cell.start)) + startTag + escape(text.slice(cell.start, cell.end)) + endTag;
      done = cell.end;
    }
    this.#output.write(html + escape(text.slice(done)));
  }
}

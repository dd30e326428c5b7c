import type { Pen } from "@tagged-string/style/internal";
import type { Element } from "../elements/element.js";
import { dropsFirstNewline } from "../elements/element-names.js";
import { escapeLines, escapeText } from "../elements/escape.js";
import type { HtmlOptions } from "../options.js";
import { markupFor } from "./markup.js";
import { RunWriter } from "./run-writer.js";

/** Collects runs of text as one fragment in a string. It takes the options of `toHtml` that need no tags and no grid. */
export class StringRunWriter extends RunWriter {
  readonly #wrapper: Element | undefined;
  readonly #escape: HtmlOptions["escape"];
  #html = "";
  #heldText = "";

  constructor(options: HtmlOptions) {
    const { runs, wrapper } = markupFor({ ...options, grid: undefined });
    super(runs);
    this.#wrapper = wrapper;
    this.#escape = options.escape;
  }

  add(text: string, pen: Pen): void {
    if (pen !== this.pen) this.switchTo(pen);
    if (this.#escape) this.#heldText += text;
    else this.#html += escapeText(text);
  }

  /** The fragment so far, which leaves the writer empty. */
  take(): string {
    this.close();
    const html = this.#html;
    this.#html = "";
    const wrapper = this.#wrapper;
    if (!wrapper) return html;
    const feed = html.startsWith("\n") && dropsFirstNewline(wrapper.name) ? "\n" : "";
    return wrapper.startTag + feed + html + wrapper.endTag;
  }

  protected writeHeldText(): void {
    if (this.#heldText === "") return;
    this.#html += escapeLines(this.#heldText, this.#escape!);
    this.#heldText = "";
  }

  protected writeStartTag({ startTag }: Element): void {
    this.#html += startTag;
  }

  protected writeEndTag({ endTag }: Element): void {
    this.#html += endTag;
  }
}

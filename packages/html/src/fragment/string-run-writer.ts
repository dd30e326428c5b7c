import type { Pen } from "@tagged-string/style/internal";
import type { Element } from "../elements/element.js";
import { dropsFirstNewline } from "../elements/element-names.js";
import { escapeLines, escapeText } from "../elements/escape.js";
import type { HtmlOptions } from "../options.js";
import { markupFor } from "./markup.js";
import { RunWriter } from "./run-writer.js";
import { LINE_BREAK, marksWhiteSpace, WhiteSpaceKeeper, withSpacesNamed } from "./white-space.js";

/** Collects runs of text as one fragment in a string. It takes the options of `toHtml` that need no tags and no grid. */
export class StringRunWriter extends RunWriter {
  readonly #wrapper: Element | undefined;
  readonly #escape: HtmlOptions["escape"];
  #html = "";
  #heldText = "";
  /** Set if white space becomes markup. A run then waits until the character after it is known. */
  readonly #keeper: WhiteSpaceKeeper | undefined;
  #waiting: { text: string; pen: Pen } | undefined;

  constructor(options: HtmlOptions) {
    const { runs, wrapper } = markupFor({ ...options, grid: undefined });
    super(runs);
    this.#wrapper = wrapper;
    this.#escape = options.escape;
    if (marksWhiteSpace(options)) this.#keeper = new WhiteSpaceKeeper();
  }

  add(text: string, pen: Pen): void {
    if (!this.#keeper) return this.#write(text, pen);
    this.#writeWaiting(text.charAt(0));
    this.#waiting = { text, pen };
  }

  /** The fragment so far, which leaves the writer empty. */
  take(): string {
    this.#writeWaiting("");
    this.close();
    const html = this.#keeper ? withSpacesNamed(this.#html) : this.#html;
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

  #write(text: string, pen: Pen): void {
    if (pen !== this.pen) this.switchTo(pen);
    if (this.#escape) this.#heldText += text;
    else this.#html += escapeText(text);
  }

  #writeWaiting(next: string): void {
    if (!this.#waiting) return;
    const { text, pen } = this.#waiting;
    this.#waiting = undefined;
    for (const [index, line] of this.#keeper!.linesOf(text, next).entries()) {
      if (index > 0) this.writeHeldText();
      if (index > 0) this.writeStartTag(LINE_BREAK);
      this.#write(line, pen);
    }
  }
}

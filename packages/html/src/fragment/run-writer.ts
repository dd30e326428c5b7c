import type { Pen } from "@tagged-string/style/internal";
import type { Element } from "../elements/element.js";
import type { RunMarkup } from "./run-markup.js";

/**
 * Writes runs of text, each in its span and its link. It closes and opens elements only where they change, and gives
 * the same HTML as `toHtml`, without building a TaggedString. A subclass says where the HTML goes.
 */
export abstract class RunWriter {
  protected readonly markup: RunMarkup;
  /** The pen of the open elements, or nothing if none has been chosen since they were closed. */
  protected pen: Pen | undefined;
  #span: Element | undefined;
  #anchor: Element | undefined;

  constructor(markup: RunMarkup) {
    this.markup = markup;
  }

  /** Closes the open elements. */
  close(): void {
    this.#open(undefined, undefined);
    this.pen = undefined;
  }

  /** Closes and opens elements, so that the following text shows in a pen's style and link. */
  protected switchTo(pen: Pen): void {
    this.pen = pen;
    const span = this.markup.spans.get(pen);
    const anchor = this.markup.anchorFor(pen.link);
    if (span?.startTag !== this.#span?.startTag || anchor?.startTag !== this.#anchor?.startTag)
      this.#open(span, anchor);
  }

  /** Writes the text that waits because a caller's `escape`, or the grid, must see all text between two tags at once. */
  protected abstract writeHeldText(): void;
  protected abstract writeStartTag(element: Element): void;
  protected abstract writeEndTag(element: Element): void;

  #open(span: Element | undefined, anchor: Element | undefined): void {
    this.writeHeldText();
    if (this.#span !== undefined) this.writeEndTag(this.#span);
    if (anchor?.startTag !== this.#anchor?.startTag) {
      if (this.#anchor !== undefined) this.writeEndTag(this.#anchor);
      if (anchor !== undefined) this.writeStartTag(anchor);
    }
    if (span !== undefined) this.writeStartTag(span);
    this.#span = span;
    this.#anchor = anchor;
  }
}

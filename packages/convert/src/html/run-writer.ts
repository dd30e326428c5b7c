import type { Element, RunMarkup, Spans } from "@tagged-string/html/internal";
import type { ByteBuffer, Line, Writer, Output } from "@tagged-string/parser/internal";
import { Pen, PenCache } from "@tagged-string/style/internal";
import { encode, type Encoded, put, putText } from "./html-bytes.js";

export interface Span {
  readonly start: Encoded;
  readonly end: Encoded;
}

const encodedSpans = new WeakMap<Spans, PenCache<Span | undefined>>();

function encodeSpans(spans: Spans): PenCache<Span | undefined> {
  let encoded = encodedSpans.get(spans);
  if (encoded) return encoded;
  let end: Encoded | undefined;
  encoded = new PenCache((pen) => {
    const element = spans.get(pen);
    return element && { start: encode(element.startTag), end: (end ??= encode(element.endTag)) };
  });
  encodedSpans.set(spans, encoded);
  return encoded;
}

/** Writes lines as the HTML that `toHtml` would give for them, without building a TaggedString. */
export class RunWriter implements Writer {
  #markup!: RunMarkup;
  #spans!: PenCache<Span | undefined>;
  #pen: Pen | undefined;
  #span: Span | undefined;
  #anchor: Element | undefined;

  constructor(readonly output: Output) {}

  /** Starts a fragment. */
  start(markup: RunMarkup): void {
    if (markup.spans !== this.#markup?.spans) this.#spans = encodeSpans(markup.spans);
    this.#markup = markup;
  }

  line({ text, pens, ends, runCount }: Line, newline: boolean): void {
    for (let run = 0, at = 0; run < runCount; at = ends[run++]) {
      if (pens[run] !== this.#pen) this.#switchTo(pens[run]);
      this.putText(text, at, ends[run]);
    }
    if (newline) {
      if (this.#pen !== Pen.plain) this.#switchTo(Pen.plain);
      this.putNewline();
    }
    this.output.settle();
  }

  /** Ends the fragment. */
  end(): void {
    this.putMarkup(undefined, undefined);
    this.#pen = undefined;
  }

  protected putText(text: ByteBuffer, start: number, end: number): void {
    putText(this.output, text.view, start, end);
  }

  protected putNewline(): void {
    this.output.push(10);
  }

  protected putMarkup(span: Span | undefined, anchor: Element | undefined): void {
    const { output } = this;
    if (this.#span !== undefined) put(output, this.#span.end);
    if (anchor?.startTag !== this.#anchor?.startTag)
      output.appendText((this.#anchor?.endTag ?? "") + (anchor?.startTag ?? ""));
    if (span !== undefined) put(output, span.start);
    this.#span = span;
    this.#anchor = anchor;
  }

  #switchTo(pen: Pen): void {
    this.#pen = pen;
    const span = this.#spans.get(pen);
    const anchor = this.#markup.anchorFor(pen.link);
    if (span?.start.text !== this.#span?.start.text || anchor?.startTag !== this.#anchor?.startTag)
      this.putMarkup(span, anchor);
  }
}

import { decodeUtf8, LF, type Line, type Output } from "@tagged-string/log";
import { DEFAULT_COLOR, Pen, PenCache } from "@tagged-string/style/internal";
import { cellsIn } from "../css/grid.js";
import type { Element } from "../elements/element.js";
import { escapeText } from "../elements/escape.js";
import type { HtmlOptions } from "../options.js";
import { encode, type Encoded, put, putLines, putText } from "./html-bytes.js";
import type { RunMarkup, Spans } from "./run-markup.js";

interface Span {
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
    if (!element) return undefined;
    end ??= encode(element.endTag);
    return { start: encode(element.startTag), end };
  });
  encodedSpans.set(spans, encoded);
  return encoded;
}

/** Writes lines as the HTML that `toHtml` would give for them, without building a TaggedString. */
export class RunWriter {
  readonly #output: Output;
  readonly #markup: RunMarkup;
  readonly #spans: PenCache<Span | undefined>;
  readonly #escape: HtmlOptions["escape"];
  #pen: Pen | undefined;
  #span: Span | undefined;
  #anchor: Element | undefined;
  /** The text since the last markup, where a caller's encoder or the grid must see it whole. */
  #text = "";

  constructor(output: Output, markup: RunMarkup, escape: HtmlOptions["escape"]) {
    this.#output = output;
    this.#markup = markup;
    this.#spans = encodeSpans(markup.spans);
    this.#escape = escape;
  }

  line(line: Line, newline: boolean): void {
    const { text, pens, ends, runCount } = line;
    const output = this.#output;
    const needsText = this.#escape !== undefined || (!line.ascii && this.#markup.hasGrid);
    for (let run = 0, at = 0; run < runCount; run++) {
      if (pens[run] !== this.#pen) this.#switchTo(pens[run]);
      if (needsText) this.#text += decodeUtf8(text.bytes, at, ends[run]);
      else if (line.count > 1) putLines(output, text.view, at, ends[run]);
      else putText(output, text.view, at, ends[run]);
      at = ends[run];
      output.settle();
    }
    if (line.fill !== DEFAULT_COLOR) this.#putBar(line.fill);
    if (newline && this.#pen !== Pen.plain) this.#switchTo(Pen.plain);
    if (needsText) this.#putText(newline ? "\n" : "");
    else if (newline) output.push(LF);
    output.settle();
  }

  /** Closes what is open. */
  end(): void {
    if (this.#span !== undefined || this.#anchor !== undefined) this.#putMarkup(undefined, undefined);
    this.#pen = undefined;
  }

  #switchTo(pen: Pen): void {
    this.#pen = pen;
    const span = this.#spans.get(pen);
    const anchor = this.#markup.anchorFor(pen.link);
    if (span?.start.text !== this.#span?.start.text || anchor?.startTag !== this.#anchor?.startTag) {
      this.#putMarkup(span, anchor);
    }
  }

  #putMarkup(span: Span | undefined, anchor: Element | undefined): void {
    const output = this.#output;
    if (this.#text !== "") this.#putText("");
    if (this.#span !== undefined) put(output, this.#span.end);
    if (anchor?.startTag !== this.#anchor?.startTag) {
      output.appendText((this.#anchor?.endTag ?? "") + (anchor?.startTag ?? ""));
    }
    if (span !== undefined) put(output, span.start);
    this.#span = span;
    this.#anchor = anchor;
  }

  #putBar(color: number): void {
    const bar = this.#markup.barFor(color);
    if (!bar) return;
    this.#putText("");
    this.end();
    this.#output.appendText(bar.startTag + bar.endTag);
  }

  #putText(ending: string): void {
    const text = this.#text + ending;
    const escape = (part: string): string => part && (this.#escape ?? escapeText)(part);
    this.#text = "";
    let html = "";
    let done = 0;
    for (const cell of this.#markup.hasGrid ? cellsIn(text) : []) {
      const { startTag, endTag } = this.#markup.boxFor(cell);
      html += escape(text.slice(done, cell.start)) + startTag + escape(text.slice(cell.start, cell.end)) + endTag;
      done = cell.end;
    }
    this.#output.write(html + escape(text.slice(done)));
  }
}

import type { HtmlOptions } from "@tagged-string/html";
import {
  dropsFirstNewline,
  type Element,
  escapeLines,
  Markup,
  referenceFor,
  type Spans,
} from "@tagged-string/html/internal";
import {
  ByteBuffer,
  decodeUtf8,
  firstFlagged,
  type Line,
  type LineSink,
  type Output,
} from "@tagged-string/parser/internal";
import { Pen, PenCache } from "@tagged-string/style/internal";

/** Markup as UTF-8, padded to whole words. */
interface Encoded {
  readonly text: string;
  readonly length: number;
  readonly words: readonly number[];
}

const scratch = /* @__PURE__ */ new ByteBuffer(256);

function encode(text: string): Encoded {
  scratch.clear();
  scratch.appendText(text);
  const words: number[] = [];
  for (let at = 0; at < scratch.length; at += 4) words.push(scratch.view.getInt32(at, true));
  return { text, length: scratch.length, words };
}

function put(output: ByteBuffer, { length, words }: Encoded): void {
  output.reserve(length);
  const { view, length: start } = output;
  for (let word = 0; word < words.length; word++) view.setInt32(start + 4 * word, words[word], true);
  output.length = start + length;
}

/** For each byte below 64, what stands for it, if it cannot stand for itself. */
const REFERENCES = Array.from({ length: 64 }, (_, code) => {
  const reference = referenceFor(code);
  return reference === undefined ? undefined : encode(reference);
});

/** Sets a byte's top bit if it is a control, "&", "<" or ">". Borrows only spoil the bytes after that one. */
function stopsIn(word: number): number {
  const borrows =
    (word - 0x20202020) | ((word ^ 0x26262626) - 0x01010101) | (((word | 0x02020202) ^ 0x3e3e3e3e) - 0x01010101);
  return borrows & ~word & 0x80808080;
}

/** Copies text and escapes it, eight bytes at a time. It may read and write that far past the end, which buffers allow. */
function putText(output: ByteBuffer, source: DataView, at: number, end: number): void {
  while (at < end) {
    output.reserve(end - at);
    const { view } = output;
    const shift = output.length - at;
    let stops = 0;
    for (; at < end; at += 8) {
      const first = source.getInt32(at, true);
      const second = source.getInt32(at + 4, true);
      view.setInt32(at + shift, first, true);
      view.setInt32(at + shift + 4, second, true);
      if ((stopsIn(first) | stopsIn(second)) === 0) continue;
      if (stopsIn(first) === 0) at += 4;
      stops = stopsIn(first) || stopsIn(second);
      break;
    }
    at = stops === 0 ? end : Math.min(end, at + firstFlagged(stops));
    output.length = at + shift;
    if (at === end) return;
    const byte = source.getUint8(at++);
    const reference = REFERENCES[byte];
    if (reference === undefined) output.push(byte);
    else put(output, reference);
  }
}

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
    return element && { start: encode(element.startTag), end: (end ??= encode(element.endTag)) };
  });
  encodedSpans.set(spans, encoded);
  return encoded;
}

/** Writes lines as the HTML that `toHtml` would give for them, without building a TaggedString. */
export class HtmlSink implements LineSink {
  readonly output: Output;
  #markup!: Markup;
  #spans!: PenCache<Span | undefined>;
  #escape: HtmlOptions["escape"];
  /** With a custom encoder: the text since the last markup or line end. */
  #unescaped = "";
  #pen: Pen | undefined;
  #span: Span | undefined;
  #anchor: Element | undefined;
  /** Whether nothing follows the wrapper's start tag yet, and a parser would drop a line feed there. */
  #afterPre = false;

  constructor(output: Output) {
    this.output = output;
  }

  /** Starts a fragment. */
  start(options: HtmlOptions): void {
    if (options.tags && /^(?:logSection|timestamp|escape|partialEscape)$/m.test(Object.keys(options.tags).join("\n"))) {
      throw new TypeError("To map the parser's tags to elements, use toHtml(parseAnsi(input))");
    }
    const markup = new Markup(options);
    if (markup.spans !== this.#markup?.spans) this.#spans = encodeSpans(markup.spans);
    this.#markup = markup;
    this.#escape = options.escape;
    if (markup.wrapper) this.output.appendText(markup.wrapper.startTag);
    this.#afterPre = markup.wrapper !== undefined && dropsFirstNewline(markup.wrapper.name);
  }

  line({ text, pens, ends, runCount }: Line, newline: boolean): void {
    const { output } = this;
    for (let run = 0, at = 0; run < runCount; at = ends[run++]) {
      if (pens[run] !== this.#pen) this.#switchTo(pens[run]);
      if (this.#escape === undefined) putText(output, text.view, at, ends[run]);
      else this.#unescaped += decodeUtf8(text.bytes, at, ends[run]);
    }
    if (newline) {
      if (this.#pen !== Pen.plain) this.#switchTo(Pen.plain);
      if (this.#afterPre && runCount === 0 && this.#span === undefined) output.push(10);
      if (this.#escape === undefined) output.push(10);
      else this.#flushUnescaped("\n");
    }
    if (newline || runCount > 0) this.#afterPre = false;
    output.settle();
  }

  /** Ends the fragment. */
  end(): void {
    this.#flushUnescaped("");
    this.#change(undefined, undefined);
    this.#pen = undefined;
    if (this.#markup.wrapper) this.output.appendText(this.#markup.wrapper.endTag);
  }

  #switchTo(pen: Pen): void {
    this.#pen = pen;
    const span = this.#spans.get(pen);
    const anchor = pen.link === undefined ? undefined : this.#markup.anchorFor(pen.link);
    if (span?.start.text !== this.#span?.start.text || anchor?.startTag !== this.#anchor?.startTag)
      this.#change(span, anchor);
  }

  #change(span: Span | undefined, anchor: Element | undefined): void {
    const { output } = this;
    if (this.#escape !== undefined) this.#flushUnescaped("");
    if (this.#span !== undefined) put(output, this.#span.end);
    if (anchor?.startTag !== this.#anchor?.startTag)
      output.appendText((this.#anchor?.endTag ?? "") + (anchor?.startTag ?? ""));
    if (span !== undefined) put(output, span.start);
    this.#span = span;
    this.#anchor = anchor;
  }

  #flushUnescaped(more: string): void {
    if (this.#escape) this.output.appendText(escapeLines(this.#unescaped + more, this.#escape));
    this.#unescaped = "";
  }
}

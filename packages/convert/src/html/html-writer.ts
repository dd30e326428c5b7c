import type { HtmlOptions } from "@tagged-string/html";
import { dropsFirstNewline, type Element, markupFor } from "@tagged-string/html/internal";
import { type ByteBuffer, decodeUtf8, type Output, type Writer } from "@tagged-string/parser/internal";
import { RunWriter, type Span } from "./run-writer.js";

/** A writer that gives a caller's encoder the same pieces as `toHtml` does: the text between markup and line ends. */
class EncodingWriter extends RunWriter {
  #text = "";

  constructor(
    output: Output,
    readonly escape: (text: string) => string,
  ) {
    super(output);
  }

  protected override putText(text: ByteBuffer, start: number, end: number): void {
    this.#text += decodeUtf8(text.bytes, start, end);
  }

  protected override putNewline(): void {
    this.#text += "\n";
    this.#flush();
  }

  protected override putMarkup(span: Span | undefined, anchor: Element | undefined): void {
    this.#flush();
    super.putMarkup(span, anchor);
  }

  #flush(): void {
    if (this.#text !== "") this.output.appendText(this.escape(this.#text));
    this.#text = "";
  }
}

/** Writes lines as an HTML fragment, with all the options of `toHtml` that apply to styles and links. */
export function htmlWriter(options: HtmlOptions, output: Output): Writer {
  const { runs, wrapper } = markupFor(options);
  const writer = options.escape ? new EncodingWriter(output, options.escape) : new RunWriter(output);
  writer.start(runs);
  output.appendText(wrapper?.startTag ?? "");
  let afterPre = wrapper !== undefined && dropsFirstNewline(wrapper.name) && !options.wrapPlain;
  return {
    line(line, newline) {
      // A parser would drop a line feed that follows the start tag.
      if (afterPre && newline && line.runCount === 0) output.push(10);
      afterPre = false;
      writer.line(line, newline);
    },
    end() {
      writer.end();
      output.appendText(wrapper?.endTag ?? "");
    },
  };
}

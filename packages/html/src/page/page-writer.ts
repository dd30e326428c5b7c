import { decodeUtf8, type Line, type Output, TagWriter, type Writer } from "@tagged-string/log";
import { encode, type Encoded, put, putNumber } from "../fragment/html-bytes.js";
import { markupFor } from "../fragment/markup.js";
import { RunWriter } from "../fragment/run-writer.js";
import type { PageOptions } from "../options.js";
import { PageLayout } from "./layout.js";
import type { FoundProblems } from "./problems.js";

/** Writes lines as the page that `toHtmlPage` would give for them, without building a TaggedString. */
export class PageWriter implements Writer {
  readonly #layout: PageLayout<Encoded>;
  readonly #runs: RunWriter;
  readonly #heading = new TagWriter();
  #line: Line | undefined;

  constructor(options: PageOptions, output: Output) {
    this.#layout = new PageLayout(options, {
      write: (html) => output.appendText(html),
      prepare: encode,
      put: (markup) => put(output, markup),
      putNumber: (number, leastDigits) => putNumber(output, number, leastDigits),
    });
    this.#runs = new RunWriter(output, markupFor(this.#layout.options).runs, options.escape);
  }

  get lineCount(): number {
    return this.#layout.lineCount;
  }

  line(line: Line, newline: boolean): void {
    for (const duration of line.durations(true)) this.#layout.noteDuration(duration);
    if (newline || line.text.length > 0) {
      this.#line = line;
      const isHeading = this.#layout.startLine(line, this.#text);
      if (isHeading) this.#heading.line(line, newline);
      else this.#runs.line(line, newline);
      this.#endLine(isHeading);
    }
    for (const duration of line.durations(false)) this.#layout.noteDuration(duration);
  }

  end(found?: FoundProblems): void {
    this.#layout.end(found);
  }

  #endLine(isHeading: boolean): void {
    if (isHeading) return this.#layout.endHeading(this.#heading.take());
    this.#runs.end();
    this.#layout.endLine();
  }

  readonly #text = (): string => decodeUtf8(this.#line!.text.bytes, 0, this.#line!.text.length);
}

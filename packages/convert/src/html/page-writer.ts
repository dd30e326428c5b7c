import type { PageOptions } from "@tagged-string/html";
import { type FoundProblems, markupFor, PageLayout } from "@tagged-string/html/internal";
import { decodeUtf8, type Line, type Output, type PlainLines, type Writer } from "@tagged-string/parser/internal";
import { encode, type Encoded, put, putNumber } from "./html-bytes.js";
import { RunWriter } from "./run-writer.js";

/** Writes lines as the page that `toHtmlPage` would give for them, without building a TaggedString. */
export class PageWriter implements Writer {
  readonly #layout: PageLayout<Encoded>;
  readonly #runs: RunWriter;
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
      this.#layout.startLine(line, this.#text);
      this.#runs.line(line, newline);
      this.#runs.end();
      this.#layout.endLine();
    }
    for (const duration of line.durations(false)) this.#layout.noteDuration(duration);
  }

  plainLines(lines: PlainLines, from: number, to: number): void {
    const details = { sections: lines.sections, time: NaN, message: undefined };
    for (; from < to; from++) {
      details.time = lines.times[from];
      this.#layout.startLine(details, this.#text);
      this.#runs.plainLines(lines, from, from + 1);
      this.#runs.end();
      this.#layout.endLine();
    }
  }

  end(found?: FoundProblems): void {
    this.#layout.end(found);
  }

  readonly #text = (): string => decodeUtf8(this.#line!.text.bytes, 0, this.#line!.text.length);
}

import { quote } from "@tagged-string/core/internal";
import { toHtml } from "@tagged-string/html";
import { FragmentWriter } from "@tagged-string/html/internal";
import { Line, Output, TagWriter, type Writer } from "@tagged-string/log";
import { Pipeline, type WithExactFormat } from "@tagged-string/parser/internal";
import type { AnsiToHtmlOptions } from "./ansi-to-html.js";

/** Writes a fragment through `toHtml`, for options that need its tags. */
function taggedFragmentWriter(options: AnsiToHtmlOptions, output: Output): Writer {
  const tags = new TagWriter();
  return { line: (line, newline) => tags.line(line, newline), end: () => output.write(toHtml(tags.take(), options)) };
}

/** Holds each line feed back until it is known to be wanted. */
class LineFeedHolder implements Writer {
  readonly #writer: Writer;
  readonly #empty = new Line();
  /** Whether the last line's line feed is to be left out. */
  dropsLast: boolean = false;
  #owesFeed = false;

  constructor(writer: Writer) {
    this.#writer = writer;
  }

  line(line: Line): void {
    if (this.#owesFeed) this.#writer.line(this.#empty, true);
    this.#owesFeed = this.dropsLast;
    this.#writer.line(line, !this.dropsLast);
  }

  end(): void {
    this.#owesFeed = false;
    this.dropsLast = false;
    this.#writer.end?.();
  }
}

/**
 * Makes a function that converts a log to HTML a line at a time. Styles and links carry over from line to line, and
 * each result is a whole fragment, which ends in a line feed only if its line does. The cursor reaches no earlier line.
 */
export function createLineConverter(
  options?: WithExactFormat<Omit<AnsiToHtmlOptions, "window" | "encoding">>,
): (line: string) => string {
  options ??= {};
  const output = new Output();
  const writer = new LineFeedHolder(
    options.tags ? taggedFragmentWriter(options, output) : new FragmentWriter(options, output),
  );
  const pipeline = new Pipeline({ ...options, window: 1, lineByLine: true }, writer);
  return (line) => {
    if (typeof line !== "string") throw new TypeError(`Expected a line as a string, not ${quote(line)}`);
    const ended = line.lastIndexOf("\n") + 1;
    if (ended > 0) pipeline.write(line.slice(0, ended));
    if (ended < line.length || ended === 0) {
      writer.dropsLast = true;
      pipeline.write(`${line.slice(ended)}\n`);
    }
    writer.end();
    return output.takeText();
  };
}

import { quote } from "@tagged-string/core/internal";
import { toHtml } from "@tagged-string/html";
import { escapeText, FragmentWriter } from "@tagged-string/html/internal";
import { Line, Output, TagWriter, type Writer } from "@tagged-string/log";
import { Pipeline, type WithExactFormat } from "@tagged-string/parser/internal";
import type { AnsiToHtmlOptions } from "./ansi-to-html.js";

/** A character that only the parser can deal with. A line feed at the very end is none. */
const NOT_PLAIN = /[^ -~\t]/g;
/** Finds those, and also the characters that HTML escapes. */
const NOT_VERBATIM = /[^ -%'-;=?-~\t]/;
/** The parser is told of the lines that went past it after this many at the latest. */
const MOST_BYPASSED = 4096;

/** The HTML of one line of plain text, or nothing for any other string. */
function plainHtmlOf(line: string): string | undefined {
  if (!NOT_VERBATIM.test(line)) return line;
  NOT_PLAIN.lastIndex = 0;
  const isPlain = !NOT_PLAIN.test(line) || (NOT_PLAIN.lastIndex === line.length && line.endsWith("\n"));
  return isPlain ? escapeText(line) : undefined;
}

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
  const parse = (line: string): string => {
    const ended = line.lastIndexOf("\n") + 1;
    if (ended > 0) pipeline.write(line.slice(0, ended));
    if (ended < line.length || ended === 0) {
      writer.dropsLast = true;
      pipeline.write(`${line.slice(ended)}\n`);
    }
    writer.end();
    return output.takeText();
  };
  // Most lines of most logs are plain, and encoding and decoding one takes longer than all else.
  const mayBypass = !options.tags && !options.element && !options.wrapPlain && !options.escape && !options.whitespace;
  let bypassed = 0;
  return (line) => {
    if (typeof line !== "string") throw new TypeError(`Expected a line as a string, not ${quote(line)}`);
    const html = mayBypass && bypassed < MOST_BYPASSED && pipeline.keepsPlainLines ? plainHtmlOf(line) : undefined;
    if (html !== undefined) {
      bypassed++;
      return html;
    }
    // The parser counts lines, so it gets an empty one for each.
    if (bypassed > 0) parse("\n".repeat(bypassed));
    bypassed = 0;
    return parse(line);
  };
}

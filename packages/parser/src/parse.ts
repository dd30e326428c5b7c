import type { TaggedString } from "@tagged-string/core";
import type { Input } from "./decoder.js";
import type { LineSink } from "./line.js";
import type { ParseOptions } from "./options.js";
import { OneShot, Pipeline } from "./pipeline.js";
import { TagSink } from "./tag-sink.js";
import { TextSink } from "./text-sink.js";

const parsing = /* @__PURE__ */ new OneShot(() => new TagSink());
const stripping = /* @__PURE__ */ new OneShot(() => new TextSink());

/** Parses text or bytes with escape sequences in them. By default, the result is what a terminal would have shown. */
export function parseAnsi(input: Input, options: ParseOptions = {}): TaggedString {
  return parsing.run(input, options, (sink, feed) => {
    feed();
    return sink.take();
  });
}

/** The text of `parseAnsi`, without building tags. */
export function stripAnsi(input: Input, options: ParseOptions = {}): string {
  return stripping.run(input, options, (sink, feed) => {
    feed();
    return sink.output.takeText();
  });
}

/**
 * Parses input that comes in chunks, which may be cut anywhere. Each line that it gives keeps its line feed, so all
 * lines joined equal what `parseAnsi` gives for the whole.
 */
export class AnsiParser {
  readonly #pipeline: Pipeline;
  readonly #lines: TaggedString[] = [];
  readonly #sink: LineSink;

  constructor(options: ParseOptions = {}) {
    const tags = new TagSink();
    this.#sink = {
      line: (line, newline) => {
        if (!newline && line.text.length === 0 && !line.extras?.markers.length) return;
        tags.line(line, newline);
        this.#lines.push(tags.take());
      },
    };
    this.#pipeline = new Pipeline(options, this.#sink);
  }

  /** Takes a chunk, and returns the lines that it made final. In screen mode, the last `window` lines are not. */
  write(chunk: Input): TaggedString[] {
    this.#pipeline.write(chunk);
    return this.#lines.splice(0);
  }

  /** The lines after the final ones, as they stand now. Later input may change them. */
  pending(): TaggedString[] {
    this.#pipeline.preview(this.#sink);
    return this.#lines.splice(0);
  }

  /** Ends the input, and returns the remaining lines. The parser is then ready for another input. */
  end(): TaggedString[] {
    this.#pipeline.end();
    return this.#lines.splice(0);
  }
}

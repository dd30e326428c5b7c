import type { TaggedString } from "@tagged-string/core";
import { DEFAULT_COLOR } from "@tagged-string/style/internal";
import type { Input } from "./input/decoder.js";
import type { Writer } from "./lines/line.js";
import type { ParseOptions } from "./options.js";
import { needsFurtherStages, OneShot } from "./one-shot.js";
import { Pipeline } from "./pipeline.js";
import { TagWriter } from "./lines/tag-writer.js";
import { TextWriter } from "./lines/text-writer.js";

/** A function that parses a whole input into a kind of writer, and takes the result from it. */
function parserInto<Sink extends Writer, Result>(
  createWriter: () => Sink,
  take: (writer: Sink) => Result,
): (input: Input, options: ParseOptions) => Result {
  const oneShot = new OneShot(createWriter);
  return (input, options) => {
    if (!needsFurtherStages(options)) return oneShot.run(options, (writer, feed) => (feed(input), take(writer)));
    const writer = createWriter();
    const pipeline = new Pipeline(options, writer);
    pipeline.write(input);
    pipeline.end();
    return take(writer);
  };
}

const toTagged = /* @__PURE__ */ parserInto(
  () => new TagWriter(),
  (writer) => writer.take(),
);
const toText = /* @__PURE__ */ parserInto(
  () => new TextWriter(),
  (writer) => writer.output.takeText(),
);

/** Parses text or bytes with escape sequences in them. By default, the result is what a terminal would have shown. */
export function parseAnsi(input: Input, options: ParseOptions = {}): TaggedString {
  return toTagged(input, options);
}

/** The text of `parseAnsi`, without building tags. */
export function stripAnsi(input: Input, options: ParseOptions = {}): string {
  return toText(input, options);
}

/**
 * Parses input that comes in chunks, which may be cut anywhere. Each line that it gives keeps its line feed, so all
 * lines joined equal what `parseAnsi` gives for the whole.
 */
export class AnsiParser {
  readonly #pipeline: Pipeline;
  readonly #lines: TaggedString[] = [];
  readonly #writer: Writer;

  constructor(options: ParseOptions = {}) {
    const tags = new TagWriter();
    this.#writer = {
      line: (line, newline) => {
        if (!newline && line.text.length === 0 && !line.markers?.length && line.fill === DEFAULT_COLOR) return;
        tags.line(line, newline);
        this.#lines.push(tags.take());
      },
    };
    this.#pipeline = new Pipeline(options, this.#writer);
  }

  /** Takes a chunk, and returns the lines that it made final. In screen mode, the last `window` lines are not. */
  write(chunk: Input): TaggedString[] {
    this.#pipeline.write(chunk);
    return this.#lines.splice(0);
  }

  /** The lines after the final ones, as they stand now. Later input may change them. */
  pending(): TaggedString[] {
    this.#pipeline.preview(this.#writer);
    return this.#lines.splice(0);
  }

  /** Ends the input, and returns the remaining lines. The parser is then ready for another input. */
  end(): TaggedString[] {
    this.#pipeline.end();
    return this.#lines.splice(0);
  }
}

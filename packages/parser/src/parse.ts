import type { TaggedString } from "@tagged-string/core";
import { tableOf } from "@tagged-string/core/internal";
import { Spare, TagWriter, TextWriter, type Writer } from "@tagged-string/log";
import type { Input } from "./input/decoder.js";
import { PendingLines } from "./lines/pending-lines.js";
import type { ParseOptions, WithExactFormat } from "./options.js";
import { Pipeline } from "./pipeline.js";
import { givenOptions, parseWhole } from "./whole.js";

const tagWriter = /* @__PURE__ */ new Spare(() => new TagWriter());
const textWriter = /* @__PURE__ */ new Spare(() => new TextWriter());

/** As the callback of `map`, it has no options. */
export function parseAnsi(input: Input, index: number, inputs: readonly Input[]): TaggedString;
/**
 * Parses text or bytes with escape sequences in them. By default, the result is what a terminal would have shown.
 *
 * @example
 * parseAnsi("\x1b[1mok").tagsAt(0); // => { bold: true }
 */
export function parseAnsi(input: Input, options?: WithExactFormat<ParseOptions>): TaggedString;
export function parseAnsi(input: Input, options?: ParseOptions | number): TaggedString {
  return tagWriter.use((writer) => {
    writer.expect(input);
    parseWhole(input, givenOptions(options), writer);
    return writer.take();
  });
}

/** As the callback of `map`, it has no options. */
export function stripAnsi(input: Input, index: number, inputs: readonly Input[]): string;
/**
 * The text of `parseAnsi`, without building tags.
 *
 * @example
 * stripAnsi("10%\r\x1b[K\x1b[1mdone"); // => "done"
 */
export function stripAnsi(input: Input, options?: WithExactFormat<ParseOptions>): string;
export function stripAnsi(input: Input, options?: ParseOptions | number): string {
  return textWriter.use((writer) => {
    writer.output.expect(input);
    parseWhole(input, givenOptions(options), writer);
    return writer.output.takeText();
  });
}

/**
 * Parses input that comes in chunks, which may be cut anywhere. Each line that it gives keeps its line feed, so all
 * lines joined equal what `parseAnsi` gives for the whole.
 */
export class AnsiParser {
  readonly #pipeline: Pipeline;
  readonly #lines: TaggedString[] = [];
  readonly #pending = new PendingLines();

  constructor(options?: WithExactFormat<ParseOptions>) {
    options ??= {};
    const tags = new TagWriter();
    const writer: Writer = {
      line: (line, newline) => {
        tags.line(line, newline);
        if (tags.length > 0 || tags.tagCount > 0) this.#lines.push(tags.take());
      },
    };
    this.#pipeline = new Pipeline(options, writer);
  }

  /** Takes a chunk, and returns the lines that it made final. In screen mode, the last `window` lines are not. */
  write(chunk: Input): TaggedString[] {
    this.#pipeline.write(chunk);
    return this.#lines.splice(0);
  }

  /** The lines after the final ones, as they stand now. Later input may change them. */
  pending(): TaggedString[] {
    const lines: TaggedString[] = [];
    this.#pipeline.preview({
      line: (line, newline) => {
        const s = this.#pending.convert(line, newline);
        if (s.length > 0 || tableOf(s).size > 0) lines.push(s);
      },
    });
    return lines;
  }

  /** Ends the input, and returns the remaining lines. The parser is then ready for another input. */
  end(): TaggedString[] {
    this.#pipeline.end();
    return this.#lines.splice(0);
  }
}

import type { TaggedString } from "@tagged-string/core";
import { quote } from "@tagged-string/core/internal";
import { checkDocumentOptions } from "@tagged-string/html/internal";
import { type ParseMarkdownOptions, publicOptions } from "./options.js";
import { MarkdownStream } from "./stream.js";

/**
 * Reads Markdown that comes in chunks, which may be cut anywhere. Each line ends in a line feed. All lines joined are
 * what `parseMarkdown` gives, unless a link of the form `[label]` is defined only after it has been given out.
 */
export class MarkdownParser {
  readonly #options: ParseMarkdownOptions;
  readonly #decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  #stream: MarkdownStream;

  constructor(options?: ParseMarkdownOptions) {
    this.#options = publicOptions(options);
    checkDocumentOptions(this.#options);
    this.#stream = new MarkdownStream(this.#options);
  }

  /** Takes text or UTF-8, and returns the lines of the blocks that it finished. */
  write(chunk: string | Uint8Array): TaggedString[] {
    if (typeof chunk === "string") return this.#stream.write(this.#decoder.decode() + chunk);
    if (!ArrayBuffer.isView(chunk)) throw new TypeError(`Markdown must be a string or bytes, not ${quote(chunk)}`);
    return this.#stream.write(this.#decoder.decode(chunk, { stream: true }));
  }

  /**
   * The lines after the finished ones, with any open markup closed. It lays them out anew, except for the earlier lines
   * of a long code block, which are the same objects as in the last call.
   */
  pending(): TaggedString[] {
    return this.#stream.pending();
  }

  /** Ends the input, and returns the remaining lines. The parser is then ready for another input. */
  end(): TaggedString[] {
    const stream = this.#stream;
    this.#stream = new MarkdownStream(this.#options);
    return stream.write(this.#decoder.decode()).concat(stream.end());
  }
}

import { checkChoice } from "@tagged-string/core/internal";
import { Annotator } from "./lines/annotator.js";
import { Decoder, type Input } from "./input/decoder.js";
import type { Writer } from "./lines/line.js";
import type { ParseOptions } from "./options.js";
import { crNewlinesRule, githubTimeRule, Rewriter, unescapeRule } from "./input/rewriter.js";
import type { Stage } from "./facts.js";
import { HintWatcher } from "./input/hints.js";
import { Warnings } from "./warnings.js";
import { Screen } from "./screen/screen.js";
import { Speller } from "./tokenizer/speller.js";
import { Tape } from "./screen/tape.js";
import { Tokenizer } from "./tokenizer/tokenizer.js";
import { Watcher } from "./formats/watcher.js";

/** The whole way from input to lines: decoder, rewriters, tokenizer, screen or tape, annotator. */
export class Pipeline {
  readonly #options: ParseOptions;
  readonly #warnings: Warnings;
  #textCame = false;
  readonly #decoder: Decoder;
  readonly #source: Screen | Tape;
  readonly #watcher: Watcher | undefined;
  readonly #annotator: Annotator | undefined;

  /** `tap` can put a stage of its own before the tokenizer. */
  constructor(options: ParseOptions, writer: Writer, tap?: (next: Stage) => Stage) {
    const { sections, timestamps, linkify } = (this.#options = options);
    const mode = checkChoice("mode", options.mode ?? "screen", ["screen", "lossless", "strict"]);
    if (sections || timestamps || linkify) writer = this.#annotator = new Annotator(options, writer);
    this.#warnings = new Warnings(options.onWarning);
    const listener = { warn: this.#warnings.warn, readString: () => undefined };
    const source = (this.#source =
      mode === "screen" ? new Screen(options, writer, listener) : new Tape(mode === "strict", writer, listener));
    if (sections || timestamps) this.#watcher = new Watcher(source);
    let input: Stage = new Tokenizer(this.#watcher ?? source, source instanceof Tape ? new Speller(source) : undefined);
    if (tap) input = tap(input);
    if (options.onWarning) input = new HintWatcher(input, mode === "screen", listener.warn);
    if (timestamps && mode === "screen") input = new Rewriter(githubTimeRule(), input);
    if (options.unescape) input = new Rewriter(unescapeRule(), input);
    if (options.crNewlines) input = new Rewriter(crNewlinesRule(), input);
    // UTF-16 without a byte order mark can also be valid UTF-8, which lossless mode promises to keep.
    this.#decoder = new Decoder(input, options.encoding, mode !== "lossless");
  }

  write(input: Input): void {
    this.#textCame ||= typeof input === "string" && input !== "";
    this.#decoder.write(input);
  }

  /** Shows a writer the lines that are not final yet. */
  preview(writer: Writer): void {
    const { held } = this.#decoder;
    if (this.#textCame || this.#decoder.transcoder !== undefined || held.length === 0)
      return this.#source.preview(this.#annotator?.fork(writer) ?? writer);
    // The decoder still holds the whole input, until it knows the encoding.
    const trial = new Pipeline(this.#options, writer);
    trial.write(held);
    trial.end();
  }

  /** Ends the input, and is then ready for another. */
  end(): void {
    this.#textCame = false;
    this.#decoder.end();
    this.#source.end();
    this.#watcher?.reset();
    this.#warnings.reset();
  }
}

import { checkChoice } from "@tagged-string/core/internal";
import type { ByteBuffer, Writer } from "@tagged-string/log";
import type { Stage } from "./facts.js";
import { describedFormat } from "./formats/description.js";
import type { Format } from "./formats/format.js";
import { FormatStage } from "./formats/format-stage.js";
import { type ByteStage, openByteStage, StringFacts } from "./formats/hooks.js";
import { FORMAT_NAMES } from "./formats/table.js";
import { Decoder, type Input, plainBytes } from "./input/decoder.js";
import { HintStage } from "./input/hints.js";
import { MAX_LOOKAHEAD } from "./limits.js";
import { type Annotation, Annotator } from "./lines/annotator.js";
import { LinkLimiter } from "./lines/link-limiter.js";
import { Linker } from "./lines/linker.js";
import { Unfolding } from "./lines/unfolding.js";
import type { PipelineOptions } from "./options.js";
import type { LineSource } from "./screen/line-source.js";
import { Screen } from "./screen/screen.js";
import { Tape } from "./screen/tape.js";
import { Speller } from "./tokenizer/speller.js";
import { Tokenizer } from "./tokenizer/tokenizer.js";
import { Warnings } from "./warnings.js";

/** Functions that insert a caller's own stages: one after the decoder, and one between the format and the tokenizer. */
interface Taps {
  decoded?: (next: Stage) => Stage;
  unpacked?: (next: Stage) => Stage;
}

/**
 * The one way from input to lines: byte stage, decoder, format, tokenizer, screen or tape, annotator, linker, writer.
 * A part is there only if an option asks for it.
 */
export class Pipeline {
  readonly #options: PipelineOptions;
  readonly #warnings: Warnings;
  readonly #byteStage: ByteStage | undefined;
  readonly #decoder: Decoder;
  readonly #format: FormatStage | undefined;
  readonly #tokenizer: Tokenizer;
  readonly #source: LineSource;
  readonly #annotator: Annotator | undefined;
  readonly #strings = new StringFacts();

  constructor(options: PipelineOptions, writer: Writer, { decoded, unpacked }: Taps = {}) {
    const { mode = "screen", format = "plain", sections, timestamps, unescape, crNewlines, onWarning } = options;
    checkChoice("mode", mode, ["screen", "lossless", "strict"]);
    if (typeof format === "object" && format !== null) describedFormat(format);
    else if (format !== "plain" && format !== "recording")
      checkChoice("format", format, ["plain", "auto", ...FORMAT_NAMES]);
    this.#options = options;
    this.#warnings = new Warnings(onWarning);
    const { warn } = this.#warnings;
    const { lineByLine: isPrompt = false, keepsRecords = false, keepsStamps, onKeys } = options;
    const lookahead = isPrompt || options.window === 1 ? 0 : MAX_LOOKAHEAD;
    const reading = {
      keepsBytes: mode !== "screen",
      isGuessed: format === "auto",
      isPrompt,
      lookahead,
      keepsRecords,
      keepsStamps,
      onKeys,
      warn,
    };

    const { keepsLinks = mode === "lossless" } = options;
    let lines = this.#linking(keepsLinks ? writer : new LinkLimiter(writer, warn));
    if (format !== "plain" || sections || timestamps) {
      // Only a format unfolds sections, and a caller who asks for each line at once is not kept waiting for that.
      const unfolds = format !== "plain" && options.window !== 1;
      this.#annotator = new Annotator(lines, unfolds ? new Unfolding(lines, warn) : undefined);
      lines = this.#annotator;
    }
    const listener = { warn, readString: (kind: number, payload: ByteBuffer) => this.#strings.read(kind, payload) };
    const source =
      mode === "screen" ? new Screen(options, lines, listener) : new Tape(mode === "strict", lines, listener);
    this.#source = source;

    this.#tokenizer = new Tokenizer(source, warn, source instanceof Tape ? new Speller(source) : undefined);
    let stage: Stage = this.#tokenizer;
    if (unpacked) stage = unpacked(stage);
    if (onWarning) stage = new HintStage(stage, mode === "screen", warn);
    if (this.#annotator || unescape || crNewlines) {
      this.#format = new FormatStage(options, reading, stage, (annotation) => this.#annotate(annotation));
      stage = this.#format;
    }
    if (decoded) stage = decoded(stage);
    // UTF-16 without a byte order mark can also be valid UTF-8, which lossless mode promises to keep.
    this.#decoder = new Decoder(stage, options.encoding, mode !== "lossless", onWarning && warn);
    this.#byteStage = openByteStage(
      options,
      reading,
      (bytes) => this.#decoder.write(bytes),
      (held) => this.#format!.switchTo(held),
    );
  }

  /** The format that the latest input is read in, null for none, or nothing until that is known. */
  get format(): Format | null | undefined {
    return this.#format ? this.#format.format : null;
  }

  /** After a line feed, whether a line of only printable ASCII and tabs would come out just as it is. */
  get keepsPlainLines(): boolean {
    if (this.#format || this.#options.linkify || this.#options.onWarning || this.#tokenizer.isInSequence) return false;
    return this.#source instanceof Screen && this.#source.keepsPlainLines;
  }

  write(input: Input): void {
    if (this.#byteStage && typeof input !== "string") this.#byteStage.write(plainBytes(input));
    else this.#decoder.write(input);
    this.flush();
  }

  /** Hands on the lines that are final so far. Within a `write`, plain ones may wait for that to end. */
  flush(): void {
    this.#source.flush?.();
  }

  /** Stops waiting for more bytes to tell the encoding by. */
  settle(): void {
    this.#decoder.settle();
  }

  /** Shows a writer the lines that are not final yet. */
  preview(writer: Writer): void {
    const waiting = [this.#format?.undecided ?? "", this.#decoder.undecided, ...(this.#byteStage?.undecided ?? [])];
    const undecided = waiting.filter((input) => input.length > 0);
    if (undecided.length === 0) return this.#previewSource(writer);
    // The text that waits for its encoding or its format is parsed by a second pipeline, as if the input ended there.
    // It starts on a new line.
    this.#previewSource({
      line(line, newline) {
        if (newline || line.text.length > 0) writer.line(line, true);
      },
    });
    const trial = new Pipeline({ ...this.#options, onWarning: undefined, onKeys: undefined }, writer);
    for (const input of undecided) trial.write(input);
    trial.end();
  }

  /** Ends the input, and is then ready for another. */
  end(): void {
    this.#byteStage?.end();
    this.#decoder.end();
    this.#source.end();
    this.#strings.end();
    this.#warnings.reset();
  }

  #previewSource(writer: Writer): void {
    const lines = this.#linking(writer);
    this.#source.preview(this.#annotator?.fork(lines) ?? lines);
  }

  #linking(writer: Writer): Writer {
    return this.#options.linkify ? new Linker(writer) : writer;
  }

  #annotate(annotation: Annotation): void {
    this.flush();
    this.#strings.use(annotation);
    this.#annotator?.use(annotation);
  }
}

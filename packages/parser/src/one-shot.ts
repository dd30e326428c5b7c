import { Decoder, type Input } from "./input/decoder.js";
import type { Writer } from "./lines/line.js";
import type { ParseOptions } from "./options.js";
import { Screen } from "./screen/screen.js";
import { Tokenizer } from "./tokenizer/tokenizer.js";

/** Takes a whole input, and hands its lines to a writer. It is then ready for another. */
type Feed = (input: Input) => void;

/** Whether options need more than the decoder, the tokenizer and the screen. */
export function needsFurtherStages(options: ParseOptions): boolean {
  const { mode = "screen", unescape, crNewlines, sections, timestamps, linkify } = options;
  return (
    mode !== "screen" ||
    Boolean(
      options.onWarning ||
      options.grid ||
      options.unwrap ||
      unescape ||
      crNewlines ||
      sections ||
      timestamps ||
      linkify,
    )
  );
}

/** A pipeline without further stages. A bundle that uses no other leaves those out. */
function screenFeed(options: ParseOptions, writer: Writer): Feed {
  const screen = new Screen(options, writer, { warn() {}, readString: () => undefined });
  const decoder = new Decoder(new Tokenizer(screen), options.encoding, true);
  return (input) => {
    decoder.write(input);
    decoder.end();
    screen.end();
  };
}

/**
 * Runs whole inputs through the screen alone, into one kind of writer. Setting a pipeline up costs more than a short line
 * does, so the one for default options is kept, but only after it has ended cleanly and so holds no state.
 */
export class OneShot<Sink extends Writer> {
  readonly #createWriter: () => Sink;
  #spare: [Sink, Feed] | undefined;

  constructor(createWriter: () => Sink) {
    this.#createWriter = createWriter;
  }

  run<Result>(options: ParseOptions, use: (writer: Sink, feed: Feed) => Result): Result {
    const reusable = (options.columns ?? options.window ?? options.encoding) === undefined;
    let pair = reusable ? this.#spare : undefined;
    if (pair) {
      this.#spare = undefined;
    } else {
      const writer = this.#createWriter();
      pair = [writer, screenFeed(options, writer)];
    }
    const result = use(pair[0], pair[1]);
    if (reusable) this.#spare = pair;
    return result;
  }
}

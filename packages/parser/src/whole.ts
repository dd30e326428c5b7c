import type { Line, Writer } from "@tagged-string/log";
import type { Input } from "./input/decoder.js";
import type { ParseOptions } from "./options.js";
import { Pipeline } from "./pipeline.js";

export const NO_OPTIONS: ParseOptions = /* @__PURE__ */ Object.freeze({});

/** The options that a caller gave. As the callback of `map`, a function gets an index in their place. */
export function givenOptions<Options extends object>(options: Options | number | undefined): Options {
  return typeof options === "object" && options !== null ? options : (NO_OPTIONS as Options);
}

/** Every option, so that the compiler notices a new one. */
function parseOptionsOf(options: ParseOptions): { [Name in keyof Required<ParseOptions>]: ParseOptions[Name] } {
  const { mode, format, columns, window, unwrap, grid, encoding, unescape, crNewlines } = options;
  const { sections, timestamps, linkify, onWarning } = options;
  return {
    mode,
    format,
    columns,
    window,
    unwrap,
    grid,
    encoding,
    unescape,
    crNewlines,
    sections,
    timestamps,
    linkify,
    onWarning,
  };
}

/** A pipeline that can be given another writer for each input. */
class Reusable implements Writer {
  writer: Writer | undefined;
  readonly pipeline: Pipeline;
  readonly #values: readonly unknown[];
  readonly #isDefault: boolean;

  constructor(options: ParseOptions) {
    const own = parseOptionsOf(options);
    this.pipeline = new Pipeline(own, this);
    this.#values = Object.values(own);
    this.#isDefault = this.#values.every((value) => value === undefined);
  }

  has(options: ParseOptions): boolean {
    if (options === NO_OPTIONS) return this.#isDefault;
    return Object.values(parseOptionsOf(options)).every((value, index) => value === this.#values[index]);
  }

  line(line: Line, newline: boolean): void {
    this.writer!.line(line, newline);
  }

  get takesJoinedLines(): boolean {
    return this.writer!.takesJoinedLines === true;
  }
}

/**
 * Setting a pipeline up costs more than a short line does, so the last one is kept, but only after it has ended cleanly
 * and so holds no state.
 */
let spare: Reusable | undefined;

/** Runs a whole input through the pipeline, into a writer. */
export function parseWhole(input: Input, options: ParseOptions, writer: Writer): void {
  const reusable = spare?.has(options) ? spare : new Reusable(options);
  spare = undefined;
  reusable.writer = writer;
  reusable.pipeline.write(input);
  reusable.pipeline.end();
  reusable.writer = undefined;
  spare = reusable;
}

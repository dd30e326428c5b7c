import { type Line, Spare, type Writer } from "@tagged-string/log";
import type { Input } from "./input/decoder.js";
import type { ParseOptions } from "./options.js";
import { Pipeline } from "./pipeline.js";

export const NO_OPTIONS: ParseOptions = /* @__PURE__ */ Object.freeze({});

/** The options that a caller gave. As the callback of `map`, a function gets an index in their place. */
export function givenOptions<Options extends object>(options: Options | number | undefined): Options {
  return typeof options === "object" && options !== null ? options : (NO_OPTIONS as Options);
}

/** A copy with exactly the options of the parser. Its type makes the compiler demand any option that is added. */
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

/** Parses whole inputs, each into a writer of its own, with one pipeline for as long as the options stay the same. */
class WholeParser implements Writer {
  #writer: Writer | undefined;
  #pipeline: Pipeline | undefined;
  #values: readonly unknown[] = [];
  #isDefault = false;

  parse(input: Input, options: ParseOptions, writer: Writer): void {
    const pipeline = options === NO_OPTIONS && this.#isDefault ? this.#pipeline! : this.#pipelineFor(options);
    this.#writer = writer;
    pipeline.write(input);
    pipeline.end();
    this.#writer = undefined;
  }

  get takesJoinedLines(): boolean {
    return this.#writer!.takesJoinedLines === true;
  }

  line(line: Line, newline: boolean): void {
    this.#writer!.line(line, newline);
  }

  #pipelineFor(options: ParseOptions): Pipeline {
    const own = parseOptionsOf(options);
    const values = Object.values(own);
    if (this.#pipeline && values.every((value, index) => value === this.#values[index])) return this.#pipeline;
    this.#values = values;
    this.#isDefault = values.every((value) => value === undefined);
    return (this.#pipeline = new Pipeline(own, this));
  }
}

const wholeParser = /* @__PURE__ */ new Spare(() => new WholeParser());

/** Runs a whole input through the pipeline, into a writer. */
export function parseWhole(input: Input, options: ParseOptions, writer: Writer): void {
  wholeParser.use((parser) => parser.parse(input, options, writer));
}

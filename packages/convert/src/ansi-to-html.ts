import { type HtmlOptions, toHtml } from "@tagged-string/html";
import { FragmentWriter } from "@tagged-string/html/internal";
import { Output } from "@tagged-string/log";
import { type Input, parseAnsi, type ParseOptions } from "@tagged-string/parser";
import { givenOptions, NO_OPTIONS, parseWhole, type WithExactFormat } from "@tagged-string/parser/internal";

/** Every option of `parseAnsi` and of `toHtml`. */
export interface AnsiToHtmlOptions extends ParseOptions, HtmlOptions {}

/** Kept between calls, since they are empty once the text has been taken. The writer has the default options. */
let spare: { output: Output; writer: FragmentWriter } | undefined;

function createSpare(): NonNullable<typeof spare> {
  const output = new Output();
  return { output, writer: new FragmentWriter({}, output) };
}

/** As the callback of `map`, it has no options. */
export function ansiToHtml(input: Input, index: number, inputs: readonly Input[]): string;
/** Converts a log to an HTML fragment. It equals `toHtml(parseAnsi(input, options), options)`, and is faster. */
export function ansiToHtml(input: Input, options?: WithExactFormat<AnsiToHtmlOptions>): string;
export function ansiToHtml(input: Input, given?: AnsiToHtmlOptions | number): string {
  const options = givenOptions(given);
  // An element for a tag may span any number of lines, and nests by where it ends.
  if (options.tags) return toHtml(parseAnsi(input, options), options);
  const taken = spare ?? createSpare();
  spare = undefined;
  const writer = options === NO_OPTIONS ? taken.writer : new FragmentWriter(options, taken.output);
  taken.output.expect(input);
  parseWhole(input, options, writer);
  writer.end();
  spare = taken;
  return taken.output.takeText();
}

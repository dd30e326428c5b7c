import { type HtmlOptions, toHtml } from "@tagged-string/html";
import { FragmentWriter } from "@tagged-string/html/internal";
import { Output, Spare } from "@tagged-string/log";
import { type Input, parseAnsi, type ParseOptions } from "@tagged-string/parser";
import { givenOptions, NO_OPTIONS, parseWhole, type WithExactFormat } from "@tagged-string/parser/internal";

/** Every option of `parseAnsi` and of `toHtml`. */
export interface AnsiToHtmlOptions extends ParseOptions, HtmlOptions {}

/** A reusable output, with a writer that has the default options. */
const usual = /* @__PURE__ */ new Spare(() => {
  const output = new Output();
  return { output, usualWriter: new FragmentWriter({}, output) };
});

/** As the callback of `map`, it has no options. */
export function ansiToHtml(input: Input, index: number, inputs: readonly Input[]): string;
/**
 * Converts a log to an HTML fragment. It equals `toHtml(parseAnsi(input, options), options)`, and is faster.
 *
 * @example
 * ansiToHtml("\x1b[1mok"); // => '<span style="font-weight:bold">ok</span>'
 */
export function ansiToHtml(input: Input, options?: WithExactFormat<AnsiToHtmlOptions>): string;
export function ansiToHtml(input: Input, given?: AnsiToHtmlOptions | number): string {
  const options = givenOptions(given);
  // An element for a tag may span any number of lines, and nests by where it ends.
  if (options.tags) return toHtml(parseAnsi(input, options), options);
  return usual.use(({ output, usualWriter }) => {
    const writer = options === NO_OPTIONS ? usualWriter : new FragmentWriter(options, output);
    output.expect(input);
    parseWhole(input, options, writer);
    writer.end();
    return output.takeText();
  });
}

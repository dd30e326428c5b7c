import type { HtmlOptions } from "@tagged-string/html";
import { RunMarkup } from "@tagged-string/html/internal";
import type { Input, ParseOptions } from "@tagged-string/parser";
import { needsFurtherStages, OneShot, Output } from "@tagged-string/parser/internal";
import { RunWriter } from "./html/run-writer.js";

/** The options of `parseAnsi` and `toHtml` that a small browser bundle has room for. */
export interface AnsiToHtmlOptions
  extends
    Pick<ParseOptions, "columns" | "window" | "encoding">,
    Pick<HtmlOptions, "classes" | "classPrefix" | "theme" | "boldAsBright" | "styles" | "wrapPlain" | "schemes"> {}

/** Finds anything but tabs, line feeds and the characters that both a terminal and HTML show as they are. */
const NEEDS_WORK = /[^\t\n -%'-;=?-~\xa0-\ud7ff]/;

const converting = /* @__PURE__ */ new OneShot(() => new RunWriter(new Output()));
let defaultMarkup: RunMarkup | undefined;

function markupOf(options: ParseOptions & HtmlOptions): RunMarkup {
  if (needsFurtherStages(options) || (options.element ?? options.runElement ?? options.minContrast ?? options.escape)) {
    throw new TypeError("These options need toHtml(parseAnsi(input, options), options)");
  }
  return new RunMarkup(options);
}

/**
 * Converts a log to an HTML fragment. It equals `toHtml(parseAnsi(input, options), options)`, and is faster. Those
 * two, and `AnsiToHtmlStream`, take further options, which throw here.
 */
export function ansiToHtml(input: Input, options?: AnsiToHtmlOptions): string {
  // Most lines of most logs are plain, and encoding one takes longer than all else.
  if (!options && typeof input === "string" && !NEEDS_WORK.test(input)) return input;
  return converting.run(options ?? {}, (writer, feed) => {
    writer.start(options ? markupOf(options) : (defaultMarkup ??= new RunMarkup({})));
    feed(input);
    writer.end();
    return writer.output.takeText();
  });
}

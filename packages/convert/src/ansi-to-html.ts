import type { HtmlOptions } from "@tagged-string/html";
import type { Input, ParseOptions } from "@tagged-string/parser";
import { OneShot, Output } from "@tagged-string/parser/internal";
import { HtmlSink } from "./html-sink.js";

export interface AnsiToHtmlOptions extends ParseOptions, Omit<HtmlOptions, "tags" | "allowRaw"> {}

const NO_OPTIONS: AnsiToHtmlOptions = {};
/** Finds anything but tabs, line feeds and the characters that both a terminal and HTML show as they are. */
const NEEDS_WORK = /[^\t\n -%'-;=?-~\xa0-\ud7ff]/;

const converting = /* @__PURE__ */ new OneShot(() => new HtmlSink(new Output(true)));

/** Converts a log to an HTML fragment. It equals `toHtml(parseAnsi(input, options), options)`, and is faster. */
export function ansiToHtml(input: Input, options: AnsiToHtmlOptions = NO_OPTIONS): string {
  // Most lines of most logs are plain, and encoding one takes longer than all else.
  if (options === NO_OPTIONS && typeof input === "string" && !NEEDS_WORK.test(input)) return input;
  return converting.run(input, options, (sink, feed) => {
    sink.start(options);
    feed();
    sink.end();
    return sink.output.takeText();
  });
}

import type { HtmlOptions } from "@tagged-string/html";
import type { Input, ParseOptions } from "@tagged-string/parser";
import { OneShot, Output } from "@tagged-string/parser/internal";
import { HtmlSink } from "./html-sink.js";

export interface AnsiToHtmlOptions extends ParseOptions, Omit<HtmlOptions, "tags" | "allowRaw"> {}

const converting = /* @__PURE__ */ new OneShot(() => new HtmlSink(new Output(true)));

/** Converts a log to an HTML fragment. It equals `toHtml(parseAnsi(input, options), options)`, and is faster. */
export function ansiToHtml(input: Input, options: AnsiToHtmlOptions = {}): string {
  return converting.run(input, options, (sink, feed) => {
    sink.start(options);
    feed();
    sink.end();
    return sink.output.takeText();
  });
}

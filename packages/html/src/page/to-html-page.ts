import { TaggedString, type TextLike } from "@tagged-string/core";
import { Output, writeLinesOf } from "@tagged-string/log";
import type { PageOptions } from "../options.js";
import { PageWriter } from "./page-writer.js";

/**
 * Renders text as a whole page in one file, with a policy that forbids scripts. Sections fold, times and durations
 * show, and a list at the top leads to each error and warning.
 *
 * @example
 * writeFileSync("build.html", toHtmlPage(parseAnsi(log, { format: "auto" }), { title: "Build" }));
 */
export function toHtmlPage(text: TextLike, options?: PageOptions): string {
  const output = new Output();
  const page = new PageWriter(options ?? {}, output);
  writeLinesOf(TaggedString.of(text), page);
  page.end();
  return output.takeText();
}

import type { HtmlOptions } from "@tagged-string/html";
import { StringRunWriter } from "@tagged-string/html/internal";
import { PenState } from "@tagged-string/style/internal";
import { asString, Scanner } from "./scanner.js";

/** The options of the root's `toHtml` that need neither tags nor a screen. */
export type StringHtmlOptions = Omit<HtmlOptions, "tags" | "stack" | "unsplit" | "elements" | "allowRaw" | "grid">;

/**
 * At most this many code units of a cut-off sequence wait for the next string. A longer sequence is skipped, even if it
 * is a link.
 */
const LONGEST_HELD = 2 ** 16;

/**
 * Adds a string's text to a fragment. Returns the offset of an unfinished sequence at its end, or its length if there
 * is none.
 */
function addString(writer: StringRunWriter, source: string, state: PenState): number {
  let unfinished = source.length;
  for (const scanner = new Scanner(source, state); scanner.next();) {
    const { start, end, pen } = scanner;
    // An ESC at the very end may be half of the end of the string before it.
    if (scanner.isCutOff && (end === source.length || (end === source.length - 1 && source[end] === "\x1b"))) {
      unfinished = Math.min(unfinished, start);
    }
    if (scanner.isText) writer.add(source.slice(start, end), pen);
  }
  return unfinished;
}

let usual: StringRunWriter | undefined;

/** As the callback of `map`, it has no options. */
export function toHtml(text: string, index: number, texts: readonly string[]): string;
/**
 * Turns a string's styles and links into an HTML fragment, and escapes its text. Other sequences are left out, and
 * none is applied. Line feeds stay as they are, so show the result in a `<pre>` or its like.
 */
export function toHtml(text: string, options?: StringHtmlOptions): string;
export function toHtml(text: string, options?: StringHtmlOptions | number): string {
  const hasOptions = options && typeof options === "object";
  const writer = hasOptions ? new StringRunWriter(options) : (usual ??= new StringRunWriter({}));
  addString(writer, asString(text), new PenState());
  return writer.take();
}

/**
 * Makes a function that converts a text piece by piece, as `toHtml` does. The style carries over from call to call, and
 * so does a sequence that is cut in two. Each result is a whole fragment.
 */
export function createHtmlConverter(options?: StringHtmlOptions): (text: string) => string {
  const writer = new StringRunWriter(options ?? {});
  const state = new PenState();
  let held = "";
  return (text) => {
    const source = held + asString(text);
    const whole = /[\ud800-\udbff]/.test(source.slice(-1)) ? source.length - 1 : source.length;
    held = source.slice(addString(writer, source.slice(0, whole), state));
    if (held.length > LONGEST_HELD) held = `${held.slice(0, 2)}?${held.endsWith("\x1b") ? "\x1b" : ""}`;
    return writer.take();
  };
}

import { TaggedString, type TextLike } from "@tagged-string/core";
import { required, TextJoiner } from "@tagged-string/core/internal";
import type { Element } from "../elements/element.js";
import { dropsFirstNewline, VOID } from "../elements/element-names.js";
import { escapeLines, escapeText } from "../elements/escape.js";
import type { HtmlOptions } from "../options.js";
import { type TreeVisitor, walk } from "./walk.js";
import { marksWhiteSpace, withSpacesNamed } from "./white-space.js";

class Serializer implements TreeVisitor {
  readonly html = new TextJoiner();
  /** The element whose start tag is the last thing written. */
  #justOpened: Element | undefined;
  readonly #escape: HtmlOptions["escape"];

  constructor(escape: HtmlOptions["escape"]) {
    this.#escape = escape;
  }

  open(element: Element): void {
    this.html.add(element.startTag);
    this.#justOpened = element;
  }

  close(element: Element): void {
    if (element !== this.#justOpened || !VOID.has(element.name)) this.html.add(element.endTag);
    this.#justOpened = undefined;
  }

  text(text: string, raw: boolean): void {
    if (text[0] === "\n" && this.#justOpened && dropsFirstNewline(this.#justOpened.name)) this.html.add("\n");
    this.html.add(raw ? text : this.#escape ? escapeLines(text, this.#escape) : escapeText(text));
    this.#justOpened = undefined;
  }
}

/** The HTML for a string that will stand in some open elements. */
export function renderInside(s: TaggedString, options: HtmlOptions, outer?: readonly string[]): string {
  const serializer = new Serializer(options.escape);
  walk(s, options, serializer, outer);
  const html = serializer.html.toString();
  return marksWhiteSpace(options) ? withSpacesNamed(html) : html;
}

/** As the callback of `map`, it has no options. */
export function toHtml(text: TextLike, index: number, texts: readonly TextLike[]): string;
/**
 * Renders text as an HTML fragment. Styles become one span a run, and tags named after an element become that
 * element, split where they overlap. Line feeds stay as they are, so show the result in a `<pre>` or its like, or
 * see the option `whitespace`.
 *
 * @example
 * toHtml(style.bold("a"), { tags: { bold: "strong" } }); // => "<strong>a</strong>"
 */
export function toHtml(text: TextLike, options?: HtmlOptions): string;
export function toHtml(text: TextLike, options?: HtmlOptions | number): string {
  return renderInside(TaggedString.of(text), (typeof options === "object" && options) || {});
}

/** Marks text as HTML, which `toHtml` does not escape. Text that is later put into it is escaped as usual. */
export function rawHtml(html: string): TaggedString {
  return TaggedString.of(required("HTML", html)).withTag(0, html.length, "raw", true, { grow: "never" });
}

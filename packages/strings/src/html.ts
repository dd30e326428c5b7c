import type { HtmlOptions } from "@tagged-string/html";
import { dropsFirstNewline, type Element, escapeLines, escapeText, markupFor } from "@tagged-string/html/internal";
import { type Pen, PenState } from "@tagged-string/style/internal";
import { asString, Scanner } from "./scanner.js";

/** Those of the root's `toHtml` that need neither tags nor a screen. */
export type StringHtmlOptions = Omit<HtmlOptions, "tags" | "stack" | "allowRaw" | "grid">;

/** Of a sequence that is cut off, no more than this waits for the next string. The rest of a longer one is no link. */
const LONGEST_HELD = 2 ** 16;

/** Writes strings as fragments. */
class Fragments {
  readonly #markup: ReturnType<typeof markupFor>;
  readonly #escape: (text: string) => string;
  #html = "";
  #pen: Pen | undefined;
  #span: Element | undefined;
  #anchor: Element | undefined;
  /** The text since the last markup, where a caller's encoder must see it whole. */
  #text: string | undefined;
  /** Where the sequences start that the last string ended in before they did. */
  unfinished: number = 0;

  constructor(options: StringHtmlOptions) {
    const { escape } = options;
    this.#markup = markupFor({ ...options, grid: undefined });
    this.#escape = escape ? (text): string => escapeLines(text, escape) : escapeText;
    this.#text = escape && "";
  }

  write(source: string, state: PenState): string {
    let unfinished = source.length;
    this.#html = "";
    for (const scanner = new Scanner(source, state); scanner.next();) {
      const { start, end, pen } = scanner;
      // An ESC at the very end may be half of the end of the string before it.
      if (scanner.isCutOff && (end === source.length || (end === source.length - 1 && source[end] === "\x1b"))) {
        unfinished = Math.min(unfinished, start);
      }
      if (scanner.isText) this.#add(source.slice(start, end), pen);
    }
    this.#putMarkup(undefined, undefined);
    this.#pen = undefined;
    this.unfinished = unfinished;
    return this.#wrapped(this.#html);
  }

  #wrapped(html: string): string {
    const { wrapper } = this.#markup;
    if (!wrapper) return html;
    const feed = html.startsWith("\n") && dropsFirstNewline(wrapper.name) ? "\n" : "";
    return wrapper.startTag + feed + html + wrapper.endTag;
  }

  #add(text: string, pen: Pen): void {
    if (pen !== this.#pen) {
      const { runs } = this.#markup;
      const span = runs.spans.get(pen);
      const anchor = runs.anchorFor(pen.link);
      this.#pen = pen;
      if (span?.startTag !== this.#span?.startTag || anchor?.startTag !== this.#anchor?.startTag) {
        this.#putMarkup(span, anchor);
      }
    }
    if (this.#text === undefined) this.#html += escapeText(text);
    else this.#text += text;
  }

  #putMarkup(span: Element | undefined, anchor: Element | undefined): void {
    if (this.#text) {
      this.#html += this.#escape(this.#text);
      this.#text = "";
    }
    if (this.#span) this.#html += this.#span.endTag;
    if (anchor?.startTag !== this.#anchor?.startTag)
      this.#html += (this.#anchor?.endTag ?? "") + (anchor?.startTag ?? "");
    if (span) this.#html += span.startTag;
    this.#span = span;
    this.#anchor = anchor;
  }
}

let usual: Fragments | undefined;

/** As the callback of `map`, it has no options. */
export function toHtml(text: string, index: number, texts: readonly string[]): string;
/**
 * Turns a string's styles and links into an HTML fragment, and escapes its text. Other sequences are left out, and
 * none is applied. Line feeds stay as they are, so show the result in a `<pre>` or its like.
 */
export function toHtml(text: string, options?: StringHtmlOptions): string;
export function toHtml(text: string, options?: StringHtmlOptions | number): string {
  if (options && typeof options === "object") return new Fragments(options).write(asString(text), new PenState());
  usual ??= new Fragments({});
  return usual.write(asString(text), new PenState());
}

/**
 * Makes a function that converts a text piece by piece, as `toHtml` does. The style carries over from call to call, and
 * so does a sequence that is cut in two. Each result is a whole fragment.
 */
export function createHtmlConverter(options?: StringHtmlOptions): (text: string) => string {
  options ??= {};
  const fragments = new Fragments(options);
  const state = new PenState();
  let held = "";
  return (text) => {
    const source = held + asString(text);
    const whole = /[\ud800-\udbff]/.test(source.slice(-1)) ? source.length - 1 : source.length;
    const html = fragments.write(source.slice(0, whole), state);
    held = source.slice(fragments.unfinished);
    if (held.length > LONGEST_HELD) held = `${held.slice(0, 2)}?${held.endsWith("\x1b") ? "\x1b" : ""}`;
    return html;
  };
}

import { TaggedString, type TextLike } from "@tagged-string/core";
import { checkInteger, quote } from "@tagged-string/core/internal";
import { renderInside } from "../fragment/to-html.js";
import type { Attributes, HtmlOptions } from "../options.js";
import { checkDepth, checkedElement, checkElementName, holdsUrl } from "./checked-element.js";
import { startTagOf } from "./element.js";
import { BLOCKS, dropsFirstNewline, fitsDirectlyIn, fitsInside, isElementName, VOID } from "./element-names.js";
import { escapeHtml, type EscapeMode, isEntity } from "./entities.js";
import { escapeAttribute } from "./escape.js";

/** Where automatic newlines go: around an element, around it and its content, or nowhere. */
export type Newlines = "around" | "inside" | "none";

export interface HtmlWriterOptions extends Omit<
  HtmlOptions,
  "elements" | "element" | "attributes" | "escape" | "whitespace"
> {
  /** How text and attribute values are escaped. The default is `"minimal"`. */
  escape?: EscapeMode;
  /** Puts blocks on lines of their own, except within `<pre>`. */
  autoNewlines?: boolean;
  /** Further elements that this writer accepts, or other newlines for known ones. */
  elements?: Readonly<Record<string, Newlines>>;
}

/** `elements` can also be a boolean, as for `toHtml`. */
type WriterOptions = HtmlWriterOptions | (Omit<HtmlWriterOptions, "elements"> & { elements?: boolean });

const CONTAINERS = /^(?:html|head|body|table|thead|tbody|tfoot|tr|ul|ol|dl|select)$/;

function defaultNewlines(name: string): Newlines {
  return CONTAINERS.test(name)
    ? "inside"
    : BLOCKS.has(name) || /^(?:title|meta|option|caption|td|th)$/.test(name)
      ? "around"
      : "none";
}

/** Writes HTML to a sink step by step, under the safety rules of `toHtml`. A step that throws writes nothing. */
export class HtmlWriter {
  readonly #sink: { write(html: string): unknown };
  readonly #options: WriterOptions;
  readonly #elements: ReadonlyMap<string, Newlines>;
  readonly #open: string[] = [];
  #escape: EscapeMode = "minimal";
  #atLineStart = true;
  /** Whether a line feed written now would be dropped by a parser. */
  #afterPre = false;

  constructor(sink: { write(html: string): unknown }, options?: WriterOptions) {
    options ??= {};
    this.#sink = sink;
    this.#options = options;
    this.#elements = new Map(
      Object.entries(options.elements ?? {}).map(([name, newlines]) => [checkElementName(name), newlines]),
    );
    this.escaping(options.escape ?? "minimal");
  }

  /** Changes how text and attribute values are escaped from here on. */
  escaping(mode: EscapeMode): this {
    escapeHtml("", mode); // Throws for an unknown mode now, not at some later write.
    this.#escape = mode;
    return this;
  }

  /** Writes a start tag. A void element such as `br` needs no `close`. An unknown or unsafe element throws. */
  open(name: string, attributes?: Attributes): this {
    const element = checkedElement(name, attributes, this.#options.schemes);
    name = element.name;
    if (!isElementName(name) && !this.#elements.has(name))
      throw new TypeError(`Unknown element <${name}>: add it to the elements option`);
    this.#checkPlace(name, fitsInside(name, this.#open));
    checkDepth(this.#open.length + 1);
    // A URL was checked as it is, so no mode may let an entity in it stand for something else.
    const tag = startTagOf(name, element.attributes, (value, key) =>
      holdsUrl(key) ? escapeAttribute(value) : escapeHtml(value, this.#escape).replaceAll('"', "&quot;"),
    );
    const newlines = this.#newlinesOf(name);
    this.#breakLine(newlines !== "none");
    this.#write(tag);
    this.#breakLine(newlines === "inside" || (newlines === "around" && VOID.has(name)));
    this.#afterPre = dropsFirstNewline(name) && !this.#atLineStart;
    if (!VOID.has(name)) this.#open.push(name);
    return this;
  }

  /** Writes the end tag of the innermost open element. Throws if there is none, or if it is not the one named. */
  close(name?: string): this {
    const open = this.#open.at(-1);
    if (open === undefined || (name !== undefined && name.toLowerCase() !== open)) {
      throw new TypeError(
        `Cannot close ${name === undefined ? "an element" : `<${name}>`}: ${open ? `<${open}>` : "none"} is open`,
      );
    }
    this.#open.pop();
    const newlines = this.#newlinesOf(open);
    return this.#breakLine(newlines === "inside")
      .#write(`</${open}>`)
      .#breakLine(newlines !== "none");
  }

  /** Writes text, with its tags as `toHtml` renders them. `rawHtml` text is not escaped. */
  text(...parts: TextLike[]): this {
    return this.#write(this.#render(TaggedString.join(parts), (text) => escapeHtml(text, this.#escape)));
  }

  /** Writes text whose spaces do not break. */
  nonBreaking(...parts: TextLike[]): this {
    return this.#write(
      this.#render(TaggedString.join(parts), (text) => escapeHtml(text, this.#escape).replaceAll(" ", "&nbsp;")),
    );
  }

  /** Writes a character reference, given by its name, such as `"copy"`, or by its code point. */
  entity(name: string | number): this {
    const entity = typeof name === "number" ? `&#${checkInteger("A code point", name, 1, 0x10ffff)};` : `&${name};`;
    if (!isEntity(entity)) throw new TypeError(`Unknown entity ${quote(name)}`);
    return this.#write(entity);
  }

  /** Writes a comment, which nothing in the text can end early. */
  comment(text: string): this {
    const ownLine = this.#atLineStart && this.#newlinesOf("p") !== "none";
    return this.#write(`<!-- ${escapeHtml(text)} -->`).#breakLine(ownLine);
  }

  newline(count: number = 1): this {
    return this.#write("\n".repeat(checkInteger("A count", count, 0)));
  }

  /** Closes all open elements. The sink stays open. */
  end(): this {
    while (this.#open.length > 0) this.close();
    return this;
  }

  #render(s: TaggedString, escape: (text: string) => string): string {
    if (/\S/.test(s.text) && !s.tagAt(0, "raw")) this.#checkPlace("#text", true);
    // These elements hold nothing but text.
    const onlyText = /^(?:title|textarea|option)$/.test(this.#open.at(-1) ?? "");
    const options = {
      ...this.#options,
      element: undefined,
      whitespace: undefined,
      elements: this.#options.elements !== false,
      escape,
    };
    return onlyText ? escape(s.text) : renderInside(s, options, this.#open);
  }

  #checkPlace(name: string, fits: boolean): void {
    const parent = this.#open.at(-1);
    if (parent === undefined || (fits && fitsDirectlyIn(name, parent))) return;
    throw new TypeError(`${name === "#text" ? "Text" : `<${name}>`} cannot go inside <${this.#open.join("><")}>`);
  }

  #newlinesOf(name: string): Newlines {
    if (!this.#options.autoNewlines || this.#open.some(dropsFirstNewline)) return "none";
    return this.#elements.get(name) ?? defaultNewlines(name);
  }

  #breakLine(wanted: boolean): this {
    return wanted && !this.#atLineStart ? this.#write("\n") : this;
  }

  #write(html: string): this {
    if (html === "") return this;
    this.#sink.write(this.#afterPre && html[0] === "\n" ? `\n${html}` : html);
    this.#atLineStart = html.endsWith("\n");
    this.#afterPre = false;
    return this;
  }
}

// What an element does to the text within it: its tags, and its white space.
import type { Tags } from "@tagged-string/core";
import { getOwn } from "@tagged-string/core/internal";
import { schemesOf } from "@tagged-string/style/internal";
import { type Declarations, parseDeclarations } from "../attribute-css.js";
import { isAllowedUrl } from "../element.js";
import { dropsFirstNewline } from "../element-names.js";
import type { HtmlOptions } from "../options.js";
import { classPrefixOf } from "../styler.js";
import { attributeOf, type DomElement } from "./dom.js";
import { CssReader } from "./read-css.js";

const ELEMENT_STYLES: [string, Tags][] = [
  ["b strong h1 h2 h3 h4 h5 h6 th", { bold: true }],
  ["i em cite dfn var", { italic: true }],
  ["u ins", { underline: true }],
  ["s del strike", { strike: true }],
  ["code kbd samp tt", { monospace: true }],
  ["sub", { sizepos: "sub" }],
  ["sup", { sizepos: "super" }],
  ["mark", { reverse: true }],
];
const TAGS_BY_ELEMENT = /* @__PURE__ */ Object.fromEntries(
  /* @__PURE__ */ ELEMENT_STYLES.flatMap(([names, tags]) => names.split(" ").map((name) => [name, tags])),
);

const NO_CSS: Declarations = /* @__PURE__ */ Object.freeze({});

/** What an element passes on to its text. */
export interface Inherited {
  tags: Tags;
  collapse: boolean;
}

function collapses(whiteSpace: string | undefined, outer: boolean, preformatted: boolean): boolean {
  if (whiteSpace === "inherit" || whiteSpace === "unset") return outer;
  if (!whiteSpace || whiteSpace.startsWith("revert")) return outer && !preformatted;
  return !/^(?:pre|break-spaces)/.test(whiteSpace);
}

/** Some tags over others. `undefined` leaves the outer tag, and `false` turns it off. */
export function layered(outer: Tags, own: Tags): Tags {
  const entries = Object.entries(own).filter(([, value]) => value !== undefined);
  if (entries.length === 0) return outer;
  const all = Object.entries({ ...outer, ...Object.fromEntries(entries) });
  return Object.fromEntries(all.filter(([, value]) => value !== false));
}

/** The background of a block would show as a patch behind each of its lines. */
export function withoutBackground(css: Declarations): Declarations {
  return (css.background ?? css["background-color"]) ? { ...css, background: "", "background-color": "" } : css;
}

/** Reads what elements say by their names alone. Markdown gets no more, since GitHub removes all CSS. */
export class ElementStyles {
  constructor(readonly schemes?: readonly string[]) {}

  cssOf(_element: DomElement): Declarations {
    return NO_CSS;
  }

  linkTo(uri: string | undefined): Tags {
    return uri && isAllowedUrl(uri, this.schemes) ? { link: { uri } } : {};
  }

  /** The tags that an element adds. */
  tagsOf(element: DomElement, _css: Declarations): Tags {
    return element.tagName === "a"
      ? this.linkTo(attributeOf(element, "href"))
      : (getOwn(TAGS_BY_ELEMENT, element.tagName) ?? {});
  }

  collapsesIn(element: DomElement, _css: Declarations, outer: boolean): boolean {
    return outer && element.tagName !== "pre" && attributeOf(element, "data-keeps-spaces") === undefined;
  }
}

function classesOf(element: DomElement): string[] {
  return attributeOf(element, "class")?.split(/\s+/) ?? [];
}

/** Also reads `style` attributes, and the classes that `toHtml` writes. */
export class CssStyles extends ElementStyles {
  readonly #prefix: string;
  readonly #reader: CssReader;

  constructor(options: Pick<HtmlOptions, "theme" | "classPrefix" | "schemes">) {
    super(options.schemes);
    this.#prefix = classPrefixOf(options);
    this.#reader = new CssReader(this.#prefix, schemesOf(options.theme ?? "dark").at(-1)!);
  }

  override cssOf(element: DomElement): Declarations {
    if (element.attrs.length === 0) return NO_CSS;
    const css = parseDeclarations((attributeOf(element, "style") ?? "").toLowerCase().replaceAll("!important", ""));
    const color = element.tagName === "font" ? attributeOf(element, "color") : undefined;
    if (color) css.color ??= color.toLowerCase();
    if (attributeOf(element, "hidden") !== undefined) css.display = "none";
    return css;
  }

  override tagsOf(element: DomElement, css: Declarations): Tags {
    const named = super.tagsOf(element, css);
    if (element.attrs.length === 0) return named;
    const styled = this.#reader.tagsOf(classesOf(element), css);
    return named.link ? { ...styled, ...named } : { ...named, ...styled };
  }

  override collapsesIn(element: DomElement, css: Declarations, outer: boolean): boolean {
    const isPreformatted = dropsFirstNewline(element.tagName) || classesOf(element).includes(`${this.#prefix}log`);
    return collapses(css["white-space"], outer, isPreformatted);
  }
}

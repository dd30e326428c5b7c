// What an element does to the text within it: its tags, and its white space.
import type { Tags } from "@tagged-string/core";
import { getOwn } from "@tagged-string/core/internal";
import { schemesOf } from "@tagged-string/style/internal";
import { type Declarations, parseDeclarations } from "../css/attribute-css.js";
import { classPrefixOf } from "../css/styler.js";
import { isAllowedUrl } from "../elements/element.js";
import { dropsFirstNewline } from "../elements/element-names.js";
import type { HtmlOptions } from "../options.js";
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

/** Merges an element's tags over the inherited ones. `undefined` keeps the inherited tag, and `false` turns it off. */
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

export interface ElementStyles {
  cssOf(element: DomElement): Declarations;
  /** The tags that an element adds. */
  tagsOf(element: DomElement, css: Declarations): Tags;
  collapsesIn(element: DomElement, css: Declarations, outer: boolean): boolean;
  linkTo(uri: string | undefined): Tags;
}

function linkTo(uri: string | undefined, schemes?: readonly string[]): Tags {
  return uri && isAllowedUrl(uri, schemes) ? { link: { uri } } : {};
}

function namedTagsOf(element: DomElement, schemes?: readonly string[]): Tags {
  if (element.tagName === "a") return linkTo(attributeOf(element, "href"), schemes);
  return getOwn(TAGS_BY_ELEMENT, element.tagName) ?? {};
}

/** The styles that elements have by their names alone. Markdown gets only these, since GitHub removes all CSS. */
export const NAMED_STYLES: ElementStyles = {
  cssOf: () => NO_CSS,
  tagsOf: (element) => namedTagsOf(element),
  collapsesIn: (element, _, outer) => outer && attributeOf(element, "data-keeps-spaces") === undefined,
  linkTo,
};

function classesOf(element: DomElement): string[] {
  return attributeOf(element, "class")?.split(/\s+/) ?? [];
}

/** Also reads `style` attributes, and the classes that `toHtml` writes. */
export class CssStyles implements ElementStyles {
  readonly #schemes: readonly string[] | undefined;
  readonly #prefix: string;
  readonly #reader: CssReader;
  readonly #isLaidOut: boolean;

  constructor(options: Pick<HtmlOptions, "theme" | "classPrefix" | "schemes"> & { layout?: boolean }) {
    this.#isLaidOut = Boolean(options.layout);
    this.#schemes = options.schemes;
    this.#prefix = classPrefixOf(options);
    this.#reader = new CssReader(this.#prefix, schemesOf(options.theme ?? "dark").at(-1)!);
  }

  linkTo(uri: string | undefined): Tags {
    return linkTo(uri, this.#schemes);
  }

  cssOf(element: DomElement): Declarations {
    if (element.attrs.length === 0) return NO_CSS;
    const css = parseDeclarations((attributeOf(element, "style") ?? "").toLowerCase().replaceAll("!important", ""));
    const color = element.tagName === "font" ? attributeOf(element, "color") : undefined;
    if (color) css.color ??= color.toLowerCase();
    // In a browser, an element's own `display` wins over `hidden`.
    if (attributeOf(element, "hidden") !== undefined && !(this.#isLaidOut && css.display)) css.display = "none";
    return css;
  }

  tagsOf(element: DomElement, css: Declarations): Tags {
    const named = namedTagsOf(element, this.#schemes);
    if (element.attrs.length === 0) return named;
    const styled = this.#reader.tagsOf(classesOf(element), css);
    return named.link ? { ...styled, ...named } : { ...named, ...styled };
  }

  collapsesIn(element: DomElement, css: Declarations, outer: boolean): boolean {
    const isPreformatted = dropsFirstNewline(element.tagName) || classesOf(element).includes(`${this.#prefix}log`);
    return collapses(css["white-space"], outer, isPreformatted);
  }
}

// How a browser shows each element, by the HTML standard's "Rendering" and the few CSS properties that mail relies on.
import type { Declarations } from "../attribute-css.js";
import { BLOCKS } from "../element-names.js";
import { attributeOf, type DomElement } from "../read/dom.js";

const UNSEEN = /^(?:head|title|script|style|template|noscript|noembed|noframes|iframe|datalist|rp|desc|defs|metadata)$/;
const OTHER_BLOCKS = /^(?:caption|legend|option|optgroup|plaintext|textarea|xmp|t[dhr])$/;
const WITH_MARGINS = /^(?:p|h[1-6]|[dou]l|menu|dir|blockquote|pre|listing|xmp|plaintext|figure|hr|fieldset|details)$/;
/** Inline boxes whose words do not run into those beside them. `text` is SVG's, and those with an `m` are MathML's. */
const APART = /^(?:button|select|svg|text|math|m[ino]|mtext|video|audio|object|canvas|marquee)$/;
const ZERO = /^0[.0]*[a-z%]*$/;

export function isUnseen(element: DomElement, css: Declarations): boolean {
  const isFolded = ZERO.test(css["max-height"] ?? css.height ?? "") && css.overflow === "hidden";
  const isClosed = element.tagName === "dialog" && attributeOf(element, "open") === undefined;
  const unseen = element.namespaceURI?.endsWith("MathML") ? /^annotation/ : UNSEEN;
  return css.display === "none" || isFolded || isClosed || unseen.test(element.tagName);
}

/** Whether an element has lines of its own. */
export function isBlock({ tagName }: DomElement, css: Declarations): boolean {
  return BLOCKS.has(tagName) || OTHER_BLOCKS.test(tagName) || /^(?:block|flex|grid|table|list-item)/.test(css.display);
}

export function standsApart({ tagName }: DomElement, css: Declarations, parent: Declarations): boolean {
  return APART.test(tagName) || /^inline-/.test(css.display) || /flex|grid/.test(parent.display);
}

export function isPreformatted(name: string): boolean {
  return name === "pre" || name === "listing" || name === "xmp" || name === "plaintext";
}

/** Whether an empty line goes above and below an element. Word's paragraphs have none: it writes empty ones. */
export function hasMargins(element: DomElement, css: Declarations): boolean {
  if (!WITH_MARGINS.test(element.tagName)) return false;
  if (element.tagName !== "p") return true;
  const margins = (css.margin ?? "").split(/\s+/);
  const isFlush = ZERO.test(css["margin-bottom"] ?? margins[2] ?? margins[0]) && css.padding === undefined;
  return !isFlush && !/^(?:x_)?Mso/.test(attributeOf(element, "class") ?? "");
}

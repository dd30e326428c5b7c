// How a browser shows each element, by the HTML standard's "Rendering" and the few CSS properties that mail relies on.
import type { Declarations } from "../css/attribute-css.js";
import { BLOCKS } from "../elements/element-names.js";
import { attributeOf, type DomElement } from "../read/dom.js";

const UNSEEN = /^(?:head|title|script|style|template|noscript|noembed|noframes|iframe|datalist|desc|defs|metadata)$/;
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
  if (css.display === "inline" && (tagName === "div" || tagName === "p")) return false;
  return BLOCKS.has(tagName) || OTHER_BLOCKS.test(tagName) || /^(?:block|flex|grid|table|list-item)/.test(css.display);
}

export function standsApart({ tagName }: DomElement, css: Declarations, parent: Declarations): boolean {
  return APART.test(tagName) || /^inline-/.test(css.display) || /flex|grid/.test(parent.display);
}

/** Whether an element holds code. A `<pre>` that wraps holds prose, as in a mail that was written as plain text. */
export function isCode(element: DomElement, css: Declarations): boolean {
  const wraps = attributeOf(element, "wrap") !== undefined || /pre-(?:wrap|line)/.test(css["white-space"]);
  return /^(?:pre|listing|xmp|plaintext)$/.test(element.tagName) && !wraps;
}

/** Whether a border is drawn on one side of an element. */
export function hasBorder(css: Declarations, side: "left" | "top" | "bottom"): boolean {
  const border = css[`border-${side}`] ?? css.border ?? "";
  return /solid|double|dashed|dotted/.test(border) && !/(?:^|\s)0[.0]*[a-z]*(?:\s|$)|transparent/.test(border);
}

/** Whether a border is drawn on that side alone, as the bar of a reply or the rule above one. */
export function hasOnlyBorder(css: Declarations, side: "left" | "top"): boolean {
  return hasBorder(css, side) && !hasBorder(css, "bottom");
}

const PIXELS_A_UNIT: Readonly<Record<string, number>> = { px: 1, pt: 4 / 3, em: 16, cm: 96 / 2.54, in: 96 };
/** The smallest margin, in pixels, that an editor's "indent" button adds. */
const INDENT_STEP = 30;

export function isIndented(css: Declarations): boolean {
  const [, size, unit] = /^([\d.]+)([a-z]+)$/.exec(css["margin-left"]) ?? [];
  return Number(size) * PIXELS_A_UNIT[unit] >= INDENT_STEP;
}

/** Whether an empty line goes above and below an element. Word's paragraphs have none: it writes empty ones. */
export function hasMargins(element: DomElement, css: Declarations): boolean {
  if (!WITH_MARGINS.test(element.tagName)) return false;
  const margins = (css.margin ?? "").split(/\s+/);
  const isFlush = ZERO.test(css["margin-bottom"] ?? margins[2] ?? margins[0]) && css.padding === undefined;
  if (element.tagName !== "p") return !isFlush || !/^[ou]l$/.test(element.tagName);
  return !isFlush && !/^(?:x_)?Mso/.test(attributeOf(element, "class") ?? "");
}

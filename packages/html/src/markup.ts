import { type Link, type Pen, PenCache } from "@tagged-string/style/internal";
import { checkedElement, checkElementName, type Element, isAllowedUrl, trustedElement } from "./element.js";
import { BLOCKS, excludes, STRUCTURAL, VOID } from "./element-names.js";
import type { HtmlOptions } from "./options.js";
import { Styler } from "./styler.js";

/** The element around a run in each pen, or nothing where none is needed. */
export type Spans = PenCache<Element | undefined>;

/** The spans for the latest few sets of options, so that many short calls do not work the same markup out again. */
const recentSpans = new Map<string, Spans>();
const RECENT_OPTIONS = 16;

function spansFor(options: HtmlOptions): Spans {
  const { theme, classPrefix, boldAsBright, minContrast, styles, classes, runElement, wrapPlain } = options;
  const given =
    (theme ?? classPrefix ?? boldAsBright ?? minContrast ?? styles ?? classes ?? runElement ?? wrapPlain) !== undefined;
  const key = given
    ? JSON.stringify({ theme, classPrefix, boldAsBright, minContrast, styles, classes, runElement, wrapPlain })
    : "{}";
  let spans = recentSpans.get(key);
  if (spans) return spans;

  // A copy, so that the caller may go on to change the options.
  const styler = new Styler(JSON.parse(key) as HtmlOptions, classes ?? false);
  const name = checkElementName(runElement ?? "span");
  if (BLOCKS.has(name) || VOID.has(name) || STRUCTURAL.has(name) || excludes(name, name)) {
    throw new TypeError(`runElement must be an inline element that can go anywhere, not <${name}>`);
  }
  spans = new PenCache((pen: Pen) => {
    const attributes = styler.attributesOf(pen);
    return attributes.length > 0 || wrapPlain ? trustedElement(name, attributes) : undefined;
  });
  if (recentSpans.size >= RECENT_OPTIONS) recentSpans.clear();
  recentSpans.set(key, spans);
  return spans;
}

/** The elements that one set of options gives for styles, for links and for the whole. */
export class Markup {
  readonly spans: Spans;
  readonly wrapper: Element | undefined;
  readonly #schemes: readonly string[] | undefined;
  #link: Link | undefined;
  #anchor: Element | undefined;

  constructor(options: HtmlOptions) {
    const { element, attributes, schemes } = options;
    this.spans = spansFor(options);
    this.#schemes = schemes;
    this.wrapper = element === undefined ? undefined : checkedElement(element, attributes, schemes);
    const name = this.wrapper?.name ?? "";
    if (VOID.has(name) || (STRUCTURAL.has(name) && !/^(?:body|caption|td|th)$/.test(name))) {
      throw new TypeError(`The element <${name}> cannot hold styled text`);
    }
  }

  /** The element for a link, or nothing if its scheme is not allowed or the whole is a link already. */
  anchorFor(link: Link | undefined): Element | undefined {
    if (link === undefined || this.wrapper?.name === "a") return undefined;
    if (link.uri !== this.#link?.uri) {
      this.#anchor = isAllowedUrl(link.uri, this.#schemes) ? trustedElement("a", [["href", link.uri]]) : undefined;
      this.#link = link;
    }
    return this.#anchor;
  }
}

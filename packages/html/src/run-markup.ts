import { type Link, PenCache } from "@tagged-string/style/internal";
import { type Element, isAllowedUrl, trustedElement } from "./element.js";
import type { Mender } from "./mender.js";
import type { HtmlOptions } from "./options.js";
import { Styler } from "./styler.js";

/** The element around a run in each pen, or nothing where none is needed. */
export type Spans = PenCache<Element | undefined>;

/** The spans for the latest few sets of options, so that many short calls do not work the same markup out again. */
const recentSpans = new Map<string, Spans>();
const RECENT_OPTIONS = 16;

/** The elements that one set of options gives for styles and links. */
export class RunMarkup {
  readonly spans: Spans;
  readonly #schemes: readonly string[] | undefined;
  #uri: string | undefined;
  #anchor: Element | undefined;

  /** The caller has checked `runElement`, and gives the mender for `minContrast`. */
  constructor(options: HtmlOptions, mend?: Mender) {
    const { theme, classPrefix, boldAsBright, minContrast, styles, classes, runElement, wrapPlain } = options;
    const key = JSON.stringify({
      theme,
      classPrefix,
      boldAsBright,
      minContrast,
      styles,
      classes,
      runElement,
      wrapPlain,
    });
    if (!recentSpans.has(key)) {
      // A copy, so that the caller may go on to change the options.
      const styler = new Styler(JSON.parse(key) as HtmlOptions, classes ?? false, mend);
      if (recentSpans.size >= RECENT_OPTIONS) recentSpans.clear();
      const spans = new PenCache((pen) => {
        const attributes = styler.attributesOf(pen);
        return attributes.length > 0 || wrapPlain ? trustedElement(runElement ?? "span", attributes) : undefined;
      });
      recentSpans.set(key, spans);
    }
    this.spans = recentSpans.get(key)!;
    this.#schemes = options.schemes;
  }

  /** The element for a link, or nothing if its scheme is not allowed. */
  anchorFor(link: Link | undefined): Element | undefined {
    if (link === undefined) return undefined;
    if (link.uri !== this.#uri) {
      this.#uri = link.uri;
      this.#anchor = isAllowedUrl(link.uri, this.#schemes) ? trustedElement("a", [["href", link.uri]]) : undefined;
    }
    return this.#anchor;
  }
}

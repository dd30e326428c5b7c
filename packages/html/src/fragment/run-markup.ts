import type { Link } from "@tagged-string/style";
import { DEFAULT_COLOR, PenCache } from "@tagged-string/style/internal";
import type { Cell } from "../css/grid.js";
import type { ContrastAdjuster } from "../css/min-contrast.js";
import { Styler } from "../css/styler.js";
import { type Element, isAllowedUrl, trustedElement } from "../elements/element.js";
import type { HtmlOptions } from "../options.js";

/** The element around a run in each pen, or nothing where none is needed. */
export type Spans = PenCache<Element | undefined>;

/** The markup that is computed once for a set of options, and shared by all calls with equal options. */
interface Shared {
  readonly styler: Styler;
  readonly spans: Spans;
  readonly cells: Map<string, Element>;
}

/** The shared markup of the latest few sets of options, so that many short calls do not compute it again. */
const recent = new Map<string, Shared>();
const RECENT_OPTIONS = 16;

function sharedFor(options: HtmlOptions, adjust: ContrastAdjuster | undefined): Shared {
  const { theme, classPrefix, boldAsBright, minContrast, grid, styles, classes, runElement, wrapPlain } = options;
  const key = JSON.stringify({
    theme,
    classPrefix,
    boldAsBright,
    minContrast,
    sparesTheme: options.sparesTheme,
    grid,
    styles,
    classes,
    runElement,
    wrapPlain,
  });
  if (!recent.has(key)) {
    // A copy, so that the caller may go on to change the options.
    const styler = new Styler(JSON.parse(key) as HtmlOptions, classes ?? false, adjust);
    const spans = new PenCache((pen) => {
      const attributes = styler.attributesOf(pen);
      return attributes.length > 0 || wrapPlain ? trustedElement(runElement ?? "span", attributes) : undefined;
    });
    if (recent.size >= RECENT_OPTIONS) recent.clear();
    recent.set(key, { styler, spans, cells: new Map() });
  }
  return recent.get(key)!;
}

/** The elements that one set of options gives for styles and links. */
export class RunMarkup {
  readonly spans: Spans;
  readonly hasGrid: boolean;
  readonly #shared: Shared;
  readonly #schemes: readonly string[] | undefined;
  #uri: string | undefined;
  #anchor: Element | undefined;

  /** The caller has checked `runElement`, and gives the adjuster for `minContrast`. */
  constructor(options: HtmlOptions, adjust?: ContrastAdjuster) {
    this.#shared = sharedFor(options, adjust);
    this.spans = this.#shared.spans;
    this.hasGrid = Boolean(options.grid);
    this.#schemes = options.schemes;
  }

  boxFor(cell: Cell): Element {
    const { cells, styler } = this.#shared;
    const key = cell.kind + cell.columns;
    if (!cells.has(key)) cells.set(key, trustedElement("span", styler.cellAttributes(cell)));
    return cells.get(key)!;
  }

  /** The bar for a packed colour, or nothing if none is shown. */
  barFor(color: number): Element | undefined {
    if (!this.hasGrid || color === DEFAULT_COLOR) return undefined;
    return trustedElement("span", this.#shared.styler.fillAttributes(color));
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

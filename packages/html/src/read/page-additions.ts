// A page from `toHtmlPage` adds a header, durations, a checkbox and copies of links to its log. The readers leave
// those out. Other HTML may use the same attributes and classes, so an element counts as such an addition only if it comes
// after the start of a page's log and has just the form that some release writes.
import { attributeOf, childElements, type DomElement, textOf } from "./dom.js";

const DURATION = /^(?:-?[\d.]+s|\d+m \d+s|\d+h \d+m)?$/;
const OUTCOME_CLASSES = /^outcome(?: error| warning)?(?: step)?(?: of-\d+)?$/;
const COUNTS = /^\d+ (?:error|warning)s?(?:, \d+ warnings?)?$/;

function classOf(element: DomElement): string {
  return attributeOf(element, "class") ?? "";
}

/** Whether an element is the duration and the mark at the end of a section. */
function isOutcome(span: DomElement): boolean {
  const isMarked = attributeOf(span, "data-outcome") === "" && OUTCOME_CLASSES.test(classOf(span));
  return isMarked && childElements(span).length === 0 && DURATION.test(textOf(span));
}

/** Whether an element holds the verdict and the list of problems. Earlier releases wrote the list alone. */
function isHeader(header: DomElement): boolean {
  return attributeOf(header, "slot") === "top" && attributeOf(header, "data-report") === "";
}

function isGutterSwitch(input: DomElement): boolean {
  return attributeOf(input, "id") === "gutters" && attributeOf(input, "aria-label") === "Tab stops at line numbers";
}

function isProblemList(nav: DomElement): boolean {
  if (attributeOf(nav, "aria-label") !== "Errors and warnings") return false;
  const [heading, list, ...others] = childElements(nav);
  if (heading?.tagName !== "h2" || list?.tagName !== "ul" || others.length > 0) return false;
  const [link] = childElements(list).slice(0, 1).flatMap(childElements);
  return COUNTS.test(textOf(heading)) && link !== undefined && attributeOf(link, "data-text") !== undefined;
}

/** Whether an element repeats the links of a section's heading. */
function isLinkList(div: DomElement): boolean {
  if (!/^links(?: numbered)?(?: timed)?$/.test(classOf(div))) return false;
  const isCopy = (link: DomElement): boolean =>
    link.childNodes.length === 0 && attributeOf(link, "data-text") !== undefined;
  return div.childNodes.length > 0 && div.childNodes.every((node) => "tagName" in node && isCopy(node));
}

const FORMS: ReadonlyMap<string, (element: DomElement) => boolean> = /* @__PURE__ */ new Map([
  ["span", isOutcome],
  ["header", isHeader],
  ["input", isGutterSwitch],
  ["nav", isProblemList],
  ["div", isLinkList],
]);

/** Finds the additions in one tree. It must be asked about the elements in the order of the document. */
export class PageAdditions {
  #hasLogStarted = false;

  includes(element: DomElement): boolean {
    const { tagName } = element;
    // The class starts with the `classPrefix` of the writer, which the reader may not have been given.
    if (tagName === "main" && classOf(element).endsWith("log")) this.#hasLogStarted = true;
    return this.#hasLogStarted && (FORMS.get(tagName)?.(element) ?? false);
  }
}

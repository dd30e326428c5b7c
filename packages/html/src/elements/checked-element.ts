import { quote } from "@tagged-string/core/internal";
import type { Attributes } from "../options.js";
import { type Element, isAllowedUrl, trustedElement } from "./element.js";
import { UNSAFE } from "./element-names.js";

/** How many elements may be open at once. Browsers flatten what lies deeper than 512. */
const MAX_OPEN_ELEMENTS = 256;

export function checkDepth(depth: number): void {
  if (depth > MAX_OPEN_ELEMENTS)
    throw new RangeError(`The HTML exceeds the openElements limit of ${MAX_OPEN_ELEMENTS}`);
}

const ONE_URL = /* @__PURE__ */ new Set(
  /* @__PURE__ */ "action background cite codebase data dynsrc formaction href xlink:href longdesc lowsrc manifest poster src".split(
    " ",
  ),
);
const URL_LIST = /^(?:attributionsrc|(?:image)?srcset|ping)$/;

export function holdsUrl(attribute: string): boolean {
  return ONE_URL.has(attribute) || URL_LIST.test(attribute);
}

function urlsIn(attribute: string, value: string): string[] {
  if (ONE_URL.has(attribute)) return [value];
  return URL_LIST.test(attribute) ? value.split(/[\s,]+/).filter((word) => !/^[\d.]*[wx]?$/.test(word)) : [];
}

/** Returns an element's name in lower case. Throws if it is malformed, or if the element runs code or loads documents. */
export function checkElementName(name: string): string {
  if (typeof name !== "string" || !/^[a-z][a-z\d]*(?:-[a-z\d._]*)*$/i.test(name)) {
    throw new TypeError(`Malformed element name ${quote(name)}`);
  }
  const lower = name.toLowerCase();
  if (UNSAFE.has(lower))
    throw new TypeError(`The element <${lower}> is not allowed, because it can run code or load documents`);
  return lower;
}

/** An element from a caller's parts. Unsafe names throw, and a URL with a scheme that is not allowed is left out. */
export function checkedElement(name: string, attributes?: Attributes, schemes?: readonly string[]): Element {
  const checked = new Map<string, string | true>();
  for (const [spelling, value] of Object.entries(attributes ?? {})) {
    if (!/^[a-z_][\w:.-]*$/i.test(spelling)) throw new TypeError(`Malformed attribute name ${quote(spelling)}`);
    const key = spelling.toLowerCase();
    if (/^(?:on.|srcdoc$|http-equiv$)/.test(key)) {
      throw new TypeError(`The attribute ${quote(spelling)} is not allowed, because it can run code or load documents`);
    }
    if (value === false || value === null || value === undefined) continue;
    if (typeof value === "object" || typeof value === "function") {
      throw new TypeError(
        `The attribute ${quote(spelling)} must be a string, a number or a boolean, not ${quote(value)}`,
      );
    }
    const text = value === true ? "" : String(value);
    if (urlsIn(key, text).every((url) => isAllowedUrl(url, schemes))) checked.set(key, value === true || text);
  }
  return trustedElement(checkElementName(name), [...checked]);
}

import { quote } from "@tagged-string/core/internal";
import { UNSAFE } from "./element-names.js";
import { escapeAttribute } from "./escape.js";
import type { Attributes } from "./options.js";

/** How many elements may be open at once. Browsers flatten what lies deeper than 512. */
export const MAX_OPEN_ELEMENTS = 256;

export function checkDepth(depth: number): void {
  if (depth > MAX_OPEN_ELEMENTS)
    throw new RangeError(`The HTML exceeds the openElements limit of ${MAX_OPEN_ELEMENTS}`);
}

const DEFAULT_SCHEMES = ["http", "https", "mailto", "ftp", "relative"];

/** Whether a URL's scheme, as a browser would read it, is among those allowed. */
export function isAllowedUrl(url: string, schemes: readonly string[] = DEFAULT_SCHEMES): boolean {
  // A browser skips controls and spaces before a URL, and tabs and line ends within it.
  const scheme = /^ *([a-z][a-z\d+.-]*):/i.exec(url.replace(/\p{Cc}/gu, ""))?.[1].toLowerCase() ?? "relative";
  return schemes.some((allowed) => allowed.toLowerCase() === scheme);
}

const ONE_URL =
  /^(?:action|background|cite|codebase|data|dynsrc|formaction|(?:xlink:)?href|longdesc|lowsrc|manifest|poster|src)$/;
const URL_LIST = /^(?:attributionsrc|(?:image)?srcset|ping)$/;

export function holdsUrl(attribute: string): boolean {
  return ONE_URL.test(attribute) || URL_LIST.test(attribute);
}

export type Attribute = readonly [name: string, value: string | true];

/** An element that is safe to write. */
export interface Element {
  readonly name: string;
  readonly attributes: readonly Attribute[];
  readonly startTag: string;
  readonly endTag: string;
}

export function startTagOf(
  name: string,
  attributes: readonly Attribute[],
  escape: (value: string, name: string) => string = escapeAttribute,
): string {
  let tag = `<${name}`;
  for (const [key, value] of attributes) tag += value === true ? ` ${key}` : ` ${key}="${escape(value, key)}"`;
  return `${tag}>`;
}

/** An element from parts that are known to be safe. */
export function trustedElement(name: string, attributes: readonly Attribute[]): Element {
  return { name, attributes, startTag: startTagOf(name, attributes), endTag: `</${name}>` };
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
export function checkedElement(name: string, attributes: Attributes = {}, schemes?: readonly string[]): Element {
  const checked = new Map<string, string | true>();
  for (const [spelling, value] of Object.entries(attributes)) {
    if (!/^[a-z_][\w:.-]*$/i.test(spelling)) throw new TypeError(`Malformed attribute name ${quote(spelling)}`);
    const key = spelling.toLowerCase();
    if (/^(?:on.|srcdoc$|http-equiv$)/.test(key)) {
      throw new TypeError(`The attribute ${quote(spelling)} is not allowed, because it can run code or load documents`);
    }
    if (value === false || value === null || value === undefined) continue;
    const text = value === true ? "" : String(value);
    const urls = ONE_URL.test(key)
      ? [text]
      : URL_LIST.test(key)
        ? text.split(/[\s,]+/).filter((word) => !/^[\d.]*[wx]?$/.test(word))
        : [];
    if (urls.every((url) => isAllowedUrl(url, schemes))) checked.set(key, value === true || text);
  }
  return trustedElement(checkElementName(name), [...checked]);
}

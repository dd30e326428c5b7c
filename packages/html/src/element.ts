import { escapeAttribute } from "./escape.js";

const DEFAULT_SCHEMES = ["http", "https", "mailto", "ftp", "relative"];

/** Whether a URL's scheme, as a browser would read it, is among those allowed. */
export function isAllowedUrl(url: string, schemes: readonly string[] = DEFAULT_SCHEMES): boolean {
  // A browser skips controls and spaces before a URL, and tabs and line ends within it.
  const scheme = /^ *([a-z][a-z\d+.-]*):/i.exec(url.replace(/\p{Cc}/gu, ""))?.[1].toLowerCase() ?? "relative";
  return schemes.some((allowed) => allowed.toLowerCase() === scheme);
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

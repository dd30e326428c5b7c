import type { Encoded } from "../fragment/html-bytes.js";
import { escapeAttribute } from "./escape.js";

const DEFAULT_SCHEMES = ["http", "https", "mailto", "ftp", "relative"];

/** Whether a URL's scheme, as a browser would read it, is among those allowed. */
export function isAllowedUrl(url: string, schemes: readonly string[] = DEFAULT_SCHEMES): boolean {
  // A browser skips controls and spaces before a URL, and tabs and line ends within it.
  const bare = url.replace(/\p{Cc}/gu, "");
  const allows = (scheme: string): boolean => schemes.some((allowed) => allowed.toLowerCase() === scheme);
  // Two slashes of either kind lead to another host, as an absolute URL does.
  if (/^ *[/\\]{2}/.test(bare)) return allows("relative") && allows("https");
  return allows(/^ *([a-z][a-z\d+.-]*):/i.exec(bare)?.[1].toLowerCase() ?? "relative");
}

export type Attribute = readonly [name: string, value: string | true];

/** An element that is safe to write. */
export interface Element {
  readonly name: string;
  readonly attributes: readonly Attribute[];
  readonly startTag: string;
  readonly endTag: string;
  /** The tags as UTF-8, once a writer of bytes has needed them. */
  encodedStart: Encoded | undefined;
  encodedEnd: Encoded | undefined;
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
  const startTag = startTagOf(name, attributes);
  return { name, attributes, startTag, endTag: `</${name}>`, encodedStart: undefined, encodedEnd: undefined };
}

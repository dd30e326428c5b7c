import type { ThemeOption } from "@tagged-string/style";

/** Attribute values by name. `true` writes the name alone, and `false`, `null` and `undefined` write nothing. */
export type Attributes = Readonly<Record<string, string | number | boolean | null | undefined>>;

/** The element for a tag: a name, a name with attributes, or nothing. */
export type ElementChoice = string | { element: string; attributes?: Attributes } | null | undefined;

/** How styles look. Give `toHtml` and `stylesheet` the same ones. */
export interface StyleOptions {
  /** The default is `"dark"`, and `"auto"` for a page. */
  theme?: ThemeOption;
  /** What each class name starts with. The default is `"ansi-"`. */
  classPrefix?: string;
  /** Shows bold text in the colours 0 to 7 in their bright counterparts. */
  boldAsBright?: boolean;
  /** Changes a text colour until it has this WCAG contrast ratio, from 1 to 21, with its background. */
  minContrast?: number;
  /** CSS to add to a style or to replace in it, by class name without the prefix: `{ "fg-1": { color: "#f00" } }`. */
  styles?: Readonly<Record<string, Readonly<Record<string, string>>>>;
}

export interface StylesheetOptions extends StyleOptions {
  /** What each selector starts with, such as `"#output "`. */
  selectorPrefix?: string;
}

export interface HtmlOptions extends StyleOptions {
  /** Writes styles as classes, for `stylesheet`. Only true colours stay inline. */
  classes?: boolean;
  /** An element to wrap the whole in. */
  element?: string;
  /** The attributes of that element. */
  attributes?: Attributes;
  /** The element for a styled run. The default is `"span"`. */
  runElement?: string;
  /** Puts runs without a style in that element too. */
  wrapPlain?: boolean;
  /** Elements for tag names. A function gets the tag's value. Style tags cannot be mapped. */
  tags?: Readonly<Record<string, ElementChoice | ((value: never) => ElementChoice)>>;
  /** The URL schemes that are written. The default is `["http", "https", "mailto", "ftp", "relative"]`. */
  schemes?: readonly string[];
  /** Whether the `raw` tag skips escaping. The default is true. */
  allowRaw?: boolean;
  /** Replaces the built-in escaping of text, and must be as safe. It gets at most one line at a time. */
  escape?: (text: string) => string;
}

declare module "@tagged-string/core" {
  interface TagTypes {
    /** Text that is HTML already. */
    raw: boolean;
  }
}

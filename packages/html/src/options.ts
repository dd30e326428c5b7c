import type { TagTypes } from "@tagged-string/core";
import type { ThemeOption } from "@tagged-string/style";

/** Attribute values by name. `true` writes the name alone, and `false`, `null` and `undefined` write nothing. */
export type Attributes = Readonly<Record<string, string | number | boolean | null | undefined>>;

/** The element for a tag: a name, a name with attributes, or nothing. */
export type ElementChoice = string | { element: string; attributes?: Attributes } | null | undefined;

/** Declared as a method, so that TypeScript also accepts a function that takes only some of a tag's values. */
type Chooser<Value> = { choose(value: Value): ElementChoice }["choose"];

/** The element for each tag name, or a function from the tag's value to one. */
export type TagElementMap = { readonly [Name in keyof TagTypes]?: ElementChoice | Chooser<TagTypes[Name]> } & Readonly<
  Record<string, ElementChoice | Chooser<never>>
>;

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
  /**
   * Limits `minContrast` to text that has no background of its own, in a colour that the theme does not give.
   *
   * @internal
   */
  sparesTheme?: boolean;
  /**
   * Makes it look as it did in a terminal: columns line up in any font, `lineFill` markers show as bars, and default,
   * white and black text stays readable on coloured backgrounds. The default is false, and true for a page.
   */
  grid?: boolean;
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
  /**
   * Elements for tag names. A function gets the tag's value. For a style or a link, the element takes the place of the
   * usual markup, unless the function returns `undefined`.
   */
  tags?: TagElementMap;
  /** With `false`, only the names in `tags` make elements. By default, a tag that is named after an element does too. */
  elements?: boolean;
  /** Names whose elements stay in one piece. An element that crosses one of them is split instead. */
  unsplit?: readonly string[];
  /** Names whose every tag gets its element, also where a later one of that name overlaps it. */
  stack?: readonly string[];
  /** The URL schemes that are written. The default is `["http", "https", "mailto", "ftp", "relative"]`. */
  schemes?: readonly string[];
  /** Whether the `raw` tag skips escaping. The default is true, unless `elements` is false. */
  allowRaw?: boolean;
  /** Replaces the built-in escaping of text, and must be as safe. It gets at most one line at a time. */
  escape?: (text: string) => string;
  /**
   * With `"markup"`, the HTML needs no `<pre>` and no stylesheet: a line end is `<br>`, a tab is spaces, and a space that
   * HTML would drop is a no-break space. The default is `"keep"`, which writes white space as it is.
   */
  whitespace?: "keep" | "markup";
}

export interface PageOptions extends Omit<HtmlOptions, "element" | "attributes" | "whitespace"> {
  /** The default is `"Log"`. */
  title?: string;
  /** Numbers the lines, and gives each an anchor such as `#L12`. */
  lineNumbers?: boolean;
}

declare module "@tagged-string/core" {
  interface TagTypes {
    /** Text that is HTML already. */
    raw: boolean;
  }
}

import type { TaggedString, Tags, TagsLike } from "@tagged-string/core";
import { getOwn, kindsOf, quote } from "@tagged-string/core/internal";
import { Budget } from "@tagged-string/layout/internal";
import type { Declarations } from "../css/attribute-css.js";
import type { HtmlOptions } from "../options.js";
import { attributeOf, type DomElement, type DomNode } from "./dom.js";
import { CssStyles, withoutBackground } from "./inline-styles.js";
import { hasLayout, readText } from "./read-text.js";

export interface FromHastOptions extends Pick<HtmlOptions, "theme" | "classPrefix" | "schemes"> {
  /** The tags for elements with a class, such as `{ "hljs-keyword": style.bold }`. They replace our own for it. */
  classStyles?: Readonly<Record<string, TagsLike>>;
}

/** What is read of a hast node. Any version of hast's types fits it. */
interface HastNode {
  type: string;
  value?: unknown;
  tagName?: string;
  properties?: Readonly<Record<string, unknown>>;
  children?: readonly HastNode[];
}

/** The terminal's own colours, for the classes of highlight.js. */
const SCOPES: [string, Tags][] = [
  ["keyword doctag template-tag selector-tag name", { fg: 5 }],
  ["string regexp addition", { fg: 2 }],
  ["number literal symbol bullet", { fg: 3 }],
  ["title section selector-id selector-class", { fg: 4 }],
  ["built_in type attr attribute variable template-variable selector-attr selector-pseudo meta link", { fg: 6 }],
  ["comment quote", { fg: 8 }],
  ["deletion", { fg: 1 }],
  ["subst", { fg: false }],
  ["strong", { bold: true }],
  ["emphasis", { italic: true }],
];

class HastStyles extends CssStyles {
  readonly #byClass: Record<string, Tags> = {};

  constructor(options: FromHastOptions) {
    super(options);
    for (const [names, tags] of SCOPES) for (const name of names.split(" ")) this.#byClass[`hljs-${name}`] = tags;
    for (const [name, tags] of Object.entries(options.classStyles ?? {})) {
      this.#byClass[name] = Object.fromEntries(kindsOf(tags).map((kind) => [kind.name, kind.value]));
    }
  }

  override tagsOf(element: DomElement, css: Declarations): Tags {
    const classes = attributeOf(element, "class")?.split(/\s+/) ?? [];
    const tags = Object.assign({}, ...classes.map((name) => getOwn(this.#byClass, name))) as Tags;
    return { ...tags, ...super.tagsOf(element, element.tagName === "pre" ? withoutBackground(css) : css) };
  }
}

function attributesOf(properties: Readonly<Record<string, unknown>>): DomElement["attrs"] {
  return Object.entries(properties).flatMap(([key, value]) => {
    if (value === false || value === null || value === undefined) return [];
    const name = key === "className" ? "class" : key.replace(/^(aria|data)(?=[A-Z])/, "$1-").toLowerCase();
    return { name, value: Array.isArray(value) ? value.join(" ") : String(value) };
  });
}

/** The children are converted when they are read, so that a deep tree needs no recursion. */
function domOf(node: HastNode): DomNode {
  if (node.type === "text" || node.type === "raw") return { value: String(node.value) };
  if (!node.children) return { parentNode: null };
  const { tagName = "span", properties = {}, children } = node;
  return {
    tagName,
    attrs: attributesOf(properties),
    get childNodes() {
      return children.map(domOf);
    },
  };
}

/**
 * Reads a hast tree as `parseHtml` reads HTML. It also knows the classes of lowlight, and leaves out the background
 * that Shiki gives a `<pre>`. A `raw` node is text.
 */
export function fromHast(tree: HastNode, options?: FromHastOptions): TaggedString {
  options ??= {};
  if (typeof tree?.type !== "string") throw new TypeError(`Expected a hast node, not ${quote(tree)}`);
  const root = { childNodes: [domOf(tree)] };
  return readText(root, new HastStyles(options), hasLayout(root), new Budget());
}

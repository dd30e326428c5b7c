import type { Tags, TagsLike } from "@tagged-string/core";
import { getOwn, kindsOf } from "@tagged-string/core/internal";
import type { Declarations } from "../css/attribute-css.js";
import type { HtmlOptions } from "../options.js";
import { attributeOf, type DomElement } from "./dom.js";
import { CssStyles, withoutBackground } from "./inline-styles.js";

export interface FromHastOptions extends Pick<HtmlOptions, "theme" | "classPrefix" | "schemes"> {
  /** The tags for elements with a class, such as `{ "hljs-keyword": style.bold }`. They replace our own for it. */
  classStyles?: Readonly<Record<string, TagsLike>>;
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

export class HastStyles extends CssStyles {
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

import { getOwn, isPlainObject, type TagKind } from "@tagged-string/core/internal";
import { isStyleName, penOf } from "@tagged-string/style/internal";
import { checkedElement } from "../elements/checked-element.js";
import type { Element } from "../elements/element.js";
import { isElementName, STRUCTURAL } from "../elements/element-names.js";
import type { Attributes, HtmlOptions } from "../options.js";

/** Decides which tags are elements. */
export class TagElements {
  readonly #options: HtmlOptions;
  #known: Map<TagKind, Element | null | undefined> | undefined;

  constructor(options: HtmlOptions) {
    this.#options = options;
  }

  /** Whether tags of a name can have a part in the HTML. */
  readonly isShown = (name: string): boolean => isStyleName(name) || name === "raw" || this.#isMapped(name);

  /** The element for a tag. It is `null` if the caller wants none, and `undefined` if the caller has no wish. */
  elementFor(kind: TagKind): Element | null | undefined {
    if (!this.#isMapped(kind.name)) return undefined;
    this.#known ??= new Map();
    if (!this.#known.has(kind)) this.#known.set(kind, this.#create(kind));
    return this.#known.get(kind);
  }

  /** The tags that are left for the usual markup of styles and links. */
  unmapped(kinds: readonly TagKind[]): readonly TagKind[] {
    return this.#options.tags ? kinds.filter((kind) => this.elementFor(kind) === undefined) : kinds;
  }

  #isMapped(name: string): boolean {
    const { tags, elements } = this.#options;
    if (tags !== undefined && Object.hasOwn(tags, name)) return true;
    return elements !== false && isElementName(name) && !isStyleName(name);
  }

  #create({ name, value }: TagKind): Element | null | undefined {
    const { tags = {}, schemes } = this.#options;
    if (value === false || value === null || value === "default") return undefined;
    const mapping = Object.hasOwn(tags, name)
      ? getOwn(tags, name)
      : { element: name, attributes: isPlainObject(value) ? (value as Attributes) : {} };
    const choice = typeof mapping === "function" ? mapping(value as never) : mapping;
    if (choice === null || choice === undefined) return choice;
    const { element: elementName, attributes } = typeof choice === "string" ? { element: choice } : choice;
    const href = name === "link" && elementName === "a" ? penOf([{ name, value }]).link?.uri : undefined;
    const element = checkedElement(elementName, href === undefined ? attributes : { href, ...attributes }, schemes);
    if (STRUCTURAL.has(element.name)) {
      throw new TypeError(
        `A browser would move or drop <${element.name}> around text: map the tag with the tags option, or use HtmlWriter`,
      );
    }
    return element;
  }
}

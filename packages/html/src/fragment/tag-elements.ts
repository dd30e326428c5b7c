import { getOwn, isPlainObject, quote, type TagKind } from "@tagged-string/core/internal";
import { isStyleName } from "@tagged-string/style/internal";
import { checkedElement } from "../elements/checked-element.js";
import type { Element } from "../elements/element.js";
import { isElementName, STRUCTURAL } from "../elements/element-names.js";
import type { Attributes, HtmlOptions } from "../options.js";

/** Decides which tags are elements. */
export class TagElements {
  readonly #options: HtmlOptions;
  #known: Map<TagKind, Element | undefined> | undefined;

  constructor(options: HtmlOptions) {
    const styleName = options.tags && Object.keys(options.tags).find(isStyleName);
    if (styleName)
      throw new TypeError(`The style tag ${quote(styleName)} cannot be mapped to an element: use the styles option`);
    this.#options = options;
  }

  /** Whether tags of a name can have a part in the HTML. */
  readonly isShown = (name: string): boolean => isStyleName(name) || name === "raw" || this.#isMapped(name);

  /** The element for a tag that is not a style, if it has one. */
  elementFor(kind: TagKind): Element | undefined {
    if (!this.#isMapped(kind.name)) return undefined;
    this.#known ??= new Map();
    if (!this.#known.has(kind)) this.#known.set(kind, this.#create(kind));
    return this.#known.get(kind);
  }

  #isMapped(name: string): boolean {
    const { tags } = this.#options;
    return isElementName(name) || (tags !== undefined && Object.hasOwn(tags, name));
  }

  #create({ name, value }: TagKind): Element | undefined {
    const { tags = {}, schemes } = this.#options;
    if (value === false || value === null || value === "default") return undefined;
    const mapping = Object.hasOwn(tags, name)
      ? getOwn(tags, name)
      : { element: name, attributes: isPlainObject(value) ? (value as Attributes) : {} };
    const choice = typeof mapping === "function" ? mapping(value as never) : mapping;
    if (choice === null || choice === undefined) return undefined;
    const element =
      typeof choice === "string" ? checkedElement(choice) : checkedElement(choice.element, choice.attributes, schemes);
    if (STRUCTURAL.has(element.name)) {
      throw new TypeError(
        `A browser would move or drop <${element.name}> around text: map the tag with the tags option, or use HtmlWriter`,
      );
    }
    return element;
  }
}

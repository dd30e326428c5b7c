import type { Tag, TaggedString } from "@tagged-string/core";
import { isPlainObject, tableOf } from "@tagged-string/core/internal";
import { isStyleName } from "@tagged-string/style/internal";
import { isElementName } from "./element-names.js";

/** Elements that only mark text up: they load nothing, take no input and cannot cover the page. */
const INERT_ELEMENTS = /* @__PURE__ */ new Set(
  /* @__PURE__ */ (
    "a abbr b bdi bdo big blockquote br cite code dd del dfn div dl dt em h1 h2 h3 h4 h5 h6 hr i ins kbd li mark ol p " +
    "pre q rp rt ruby s samp small span strong sub sup time tt u ul var wbr"
  ).split(" "),
);
const INERT_ATTRIBUTES = /^(?:href|title|lang|dir|datetime)$/i;

/** Drops the tags that would become anything but inert text markup in HTML. `onDrop` is called if any is dropped. */
export function inertMarkup(s: TaggedString, onDrop: () => void): TaggedString {
  const makesHtml = (name: string): boolean => name === "raw" || (isElementName(name) && !isStyleName(name));
  if (!tableOf(s).kinds.some(({ name }) => makesHtml(name))) return s;
  return s.mapTags((tag): Tag[] => {
    if (!makesHtml(tag.name)) return [tag];
    if (!INERT_ELEMENTS.has(tag.name)) {
      onDrop();
      return [];
    }
    if (!isPlainObject(tag.value)) return [tag];
    const attributes = Object.entries(tag.value);
    const kept = attributes.filter(([name, value]) => INERT_ATTRIBUTES.test(name) && typeof value === "string");
    if (kept.length < attributes.length) onDrop();
    return [{ ...tag, value: Object.fromEntries(kept) }];
  });
}

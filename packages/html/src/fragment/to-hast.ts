import { TaggedString, type TextLike } from "@tagged-string/core";
import type { Element as HastElement, ElementContent, Properties, Root } from "hast";
import { find, html } from "property-information";
import type { Attribute } from "../elements/element.js";
import { asParsed } from "../elements/escape.js";
import type { HtmlOptions } from "../options.js";
import { walk } from "./walk.js";

function propertiesOf(attributes: readonly Attribute[]): Properties {
  const entries = attributes.map(([name, value]) => {
    const info = find(html, name);
    const text = value === true ? "" : asParsed(value);
    // A boolean attribute is on whatever its value, and one that can also take a value if it has none of its own.
    const isOn = info.boolean || (info.overloadedBoolean && (text === "" || text.toLowerCase() === name));
    if (isOn) return [info.property, true];
    return [info.property, info.spaceSeparated ? text.split(/\s+/).filter(Boolean) : text];
  });
  return Object.fromEntries(entries) as Properties;
}

/** The tree of `toHtml`, as hast. Text with the `raw` tag becomes a `raw` node, which rehype-raw can parse. */
export function toHast(text: TextLike, options?: Omit<HtmlOptions, "escape">): Root {
  options ??= {};
  const open: ElementContent[][] = [[]];
  walk(TaggedString.of(text), options, {
    open({ name, attributes }) {
      const node: HastElement = { type: "element", tagName: name, properties: propertiesOf(attributes), children: [] };
      open.at(-1)!.push(node);
      open.push(node.children);
    },
    close() {
      open.pop();
    },
    text(value, raw) {
      open.at(-1)!.push((raw ? { type: "raw", value } : { type: "text", value: asParsed(value) }) as ElementContent);
    },
  });
  return { type: "root", children: open[0] };
}

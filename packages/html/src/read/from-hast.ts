import type { TaggedString } from "@tagged-string/core";
import { quote } from "@tagged-string/core/internal";
import { Budget } from "@tagged-string/layout/internal";
import type { DomElement, DomNode } from "./dom.js";
import { type FromHastOptions, HastStyles } from "./hast-styles.js";
import { hasLayout, readText } from "./read-text.js";

/** What is read of a hast node. Any version of hast's types fits it. */
interface HastNode {
  type: string;
  value?: unknown;
  tagName?: string;
  properties?: Readonly<Record<string, unknown>>;
  children?: readonly HastNode[];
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

// What the HTML standard's parser does with each element, as far as writing safely needs to know it.
import { getOwn } from "@tagged-string/core/internal";

const names = (list: string): ReadonlySet<string> => new Set(list.split(" "));

/** Elements that run code or load documents, or whose content a parser does not read as HTML. */
export const UNSAFE = names(
  "applet base embed fencedframe frame frameset iframe link math noembed noframes noscript object param plaintext portal script style svg template xmp",
);

/** Elements that a parser moves, drops or empties when they stand around a stretch of text. */
export const STRUCTURAL = names(
  "body caption col colgroup head html image meta optgroup option select table tbody td textarea tfoot th thead title tr",
);

export const VOID = names("area basefont bgsound br col hr img input keygen meta source track wbr");

/** Elements whose start tag ends an open paragraph. */
export const BLOCKS = names(
  "address article aside blockquote center dd details dialog dir div dl dt fieldset figcaption figure footer form h1 h2 h3 h4 h5 h6 header hgroup hr li listing main menu nav ol p pre search section summary table ul",
);

const INLINE = /* @__PURE__ */ names(
  "a abbr acronym audio b bdi bdo big button canvas cite code data datalist del dfn em font i ins kbd label legend map mark meter output picture progress q rp rt ruby s samp slot small span strong sub sup time tt u var video",
);

export function isElementName(name: string): boolean {
  return (
    INLINE.has(name) ||
    BLOCKS.has(name) ||
    VOID.has(name) ||
    UNSAFE.has(name) ||
    (STRUCTURAL.has(name) && name !== "image")
  );
}

/** Elements after whose start tag a parser drops one line feed. */
export function dropsFirstNewline(name: string): boolean {
  return name === "pre" || name === "listing" || name === "textarea";
}

/** Elements that a parser looks for all the way up when another of their name starts. */
const ONE_AT_A_TIME = /* @__PURE__ */ names("a button form nobr");
/** Elements that start a new scope, inside which those of `ONE_AT_A_TIME` may open again. */
const STARTS_AFRESH = /* @__PURE__ */ names("ul ol dl menu td th");

/** The elements that a parser may close at the start tag of another of their family. */
const FAMILIES: ReadonlyMap<string, string> = /* @__PURE__ */ new Map(
  /* @__PURE__ */ ["a", "button", "form", "nobr", "li", "p", "h1 h2 h3 h4 h5 h6", "dd dt", "rb rp rt rtc"].flatMap(
    (family) => family.split(" ").map((name) => [name, family]),
  ),
);
/** The part of a ruby annotation also closes these. */
const CLOSED_BY_RUBY = /* @__PURE__ */ names("p li dd dt");

function rubyCloses(part: string, other: string): boolean {
  return FAMILIES.get(part) === FAMILIES.get("rt") && CLOSED_BY_RUBY.has(other);
}

/** Whether a parser may close one of two elements at the start tag of the other, in either order. */
export function excludes(a: string, b: string): boolean {
  const family = FAMILIES.get(a);
  return family !== undefined && (family === FAMILIES.get(b) || rubyCloses(a, b) || rubyCloses(b, a));
}

/** Whether an element can go inside some open ones, the outermost first. */
export function fitsInside(name: string, open: readonly string[]): boolean {
  const fresh = open.findLastIndex((outer) => STARTS_AFRESH.has(outer));
  const clashes = (outer: string): boolean => excludes(name, outer) || (outer === "p" && BLOCKS.has(name));
  return open.every((outer, index) => (index < fresh && !ONE_AT_A_TIME.has(outer)) || !clashes(outer));
}

/** All that a parser leaves inside some elements. "#text" stands for text. */
const ONLY_CHILDREN: Readonly<Record<string, string>> = {
  table: "caption colgroup col thead tbody tfoot tr",
  thead: "tr",
  tbody: "tr",
  tfoot: "tr",
  tr: "td th",
  colgroup: "col",
  select: "option optgroup hr",
  optgroup: "option",
  head: "title meta",
  option: "#text",
  textarea: "#text",
  title: "#text",
};

/** Whether a parser leaves an element, or "#text", directly inside another. */
export function fitsDirectlyIn(child: string, parent: string): boolean {
  const only = getOwn(ONLY_CHILDREN, parent);
  if (only) return only.split(" ").includes(child);
  return (
    !/^(?:caption|col|colgroup|html|t(?:body|d|foot|h|head|r))$/.test(child) &&
    (parent === "html" || !/^(?:head|body)$/.test(child))
  );
}

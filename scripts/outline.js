// What a reader gets from a page or a picture, without its markup, which may change from release to release.
// As a program, it reads standard input.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { parse } from "parse5";

function* descendants(node) {
  for (const child of node.childNodes ?? []) yield* [child, ...descendants(child)];
}

const attribute = (node, name) => node.attrs?.find((each) => each.name === name)?.value;

/** The text in a node, without what a page adds to a log: the list of problems, and the sections' durations. */
function textOf(node) {
  const isAdded = node.nodeName === "nav" || attribute(node, "class")?.startsWith("outcome");
  return node.value ?? (isAdded || node.nodeName === "style" ? "" : (node.childNodes ?? []).map(textOf).join(""));
}

/** The title, the text, the lines that can be linked to, the links to other pages, and whether each section is open. */
export function outline(html) {
  const nodes = [...descendants(parse(html))];
  const named = (...names) => nodes.filter(({ nodeName }) => names.includes(nodeName));
  return {
    title: named("title").map(textOf).join(),
    text: named("main", "text").map(textOf).join("").trim(),
    anchors: nodes.flatMap((node) => /^L\d+$/.exec(attribute(node, "id")) ?? []).join(" "),
    links: named("a").flatMap((node) => /^[^#].*/.exec(attribute(node, "href") ?? "") ?? []),
    open: named("details").map((node) => attribute(node, "open") !== undefined),
  };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) console.log(JSON.stringify(outline(readFileSync(0, "utf8"))));

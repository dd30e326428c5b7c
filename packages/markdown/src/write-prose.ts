import { type TagInit, TaggedString, type Tags } from "@tagged-string/core";
import { computeStyle, type ComputedStyle } from "@tagged-string/style";
import { codeSpan, endsInUrl, escapeDestination, escapeText, isSafeUri } from "./escape.js";

/** The elements that Markdown can show, from the outside in, and the value of each in a style. */
const ELEMENTS: Readonly<Record<string, (style: ComputedStyle) => unknown>> = {
  a: ({ link }) => link && isSafeUri(link.uri) && link.uri,
  del: ({ strike }) => strike,
  ins: ({ underline }) => Boolean(underline),
  sup: ({ sizepos }) => sizepos === "super",
  sub: ({ sizepos }) => sizepos === "sub",
  strong: ({ bold }) => bold,
  em: ({ italic }) => italic,
  code: ({ monospace }) => monospace,
};
const STYLE_NAMES = ["link", "strike", "underline", "under", "sizepos", "bold", "italic", "monospace"];
const DELIMITERS: Readonly<Record<string, string>> = { strong: "**", em: "*" };

interface TextNode {
  text: string;
  markdown: string;
}

interface ElementNode {
  name: string;
  value: unknown;
  children: Node[];
}

type Node = TextNode | ElementNode;

/** A string whose tags are named for the elements that show its styles. */
function withElements(s: TaggedString): TaggedString {
  const runs = Array.from(s.runs({ names: STYLE_NAMES }), (run) => ({ ...run, style: computeStyle(run.tags as Tags) }));
  const tags = Object.entries(ELEMENTS).flatMap(([name, valueOf]) =>
    runs.map(({ start, end, style }): TagInit => ({ name, value: valueOf(style), start, end })),
  );
  return TaggedString.from(
    s.text,
    tags.filter(({ value }) => value),
  );
}

function treeOf(paragraph: TaggedString, mentions: boolean): Node[] {
  const open: Node[][] = [[]];
  let inkEnd = paragraph.length;
  while (paragraph.text[inkEnd - 1] === "\n") inkEnd--;
  const events = [...paragraph.nest()];
  for (const [index, event] of events.entries()) {
    if (event.type === "text") {
      const { text, start, end } = event;
      const place = {
        startsLine: start === 0 || paragraph.text[start - 1] === "\n",
        endsParagraph: end >= inkEnd,
        precedesElement: events[index + 1]?.type === "open",
      };
      open.at(-1)!.push({ text, markdown: escapeText(text, place, mentions) });
    } else if (event.type === "open") {
      const children: Node[] = [];
      open.at(-1)!.push({ name: event.name, value: event.value, children });
      open.push(children);
    } else {
      open.pop();
    }
  }
  return open[0];
}

/** Made when it is first needed, since that is slow. */
let letter: RegExp | undefined;

/** Whether a delimiter between an inner and an outer character is sure to be read as one, by the rules on flanking. */
function flanks(inner: string, outer: string): boolean {
  letter ??= new RegExp("[\\p{L}\\p{N}]", "u");
  if (/[\s*]/.test(inner) || outer === "*") return false;
  return letter.test(inner) || /^$|[ \n!-/:-@[-`{-~]/.test(outer);
}

function delimited(marks: string, content: string, before: string, after: string): string | undefined {
  const isRead = flanks(content[0], before) && flanks(content.at(-1)!, after) && !endsInUrl(content);
  return isRead ? marks + content + marks : undefined;
}

/** An element in Markdown's own syntax, if that would read back as it between two characters. */
function native(
  { name, value, children }: ElementNode,
  content: string,
  before: string,
  after: string,
): string | undefined {
  const [only] = children.length === 1 ? children : [];
  if (name === "a") return `[${content}](${escapeDestination(value as string)})`;
  if (name === "code") {
    // After a link's bracket, "]:" would make the line a definition. Some readers end a line at the other two.
    const isSafe = (text: string): boolean => !/\]:|[\u2028\u2029]/.test(text);
    return only && "text" in only && before !== "`" && isSafe(only.text) ? codeSpan(only.text) : undefined;
  }
  if (name === "strong" && only && "name" in only && only.name === "em") {
    return delimited("***", write(only.children, "<"), before, after);
  }
  return name in DELIMITERS ? delimited(DELIMITERS[name], content, before, after) : undefined;
}

/** `edge` stands for what lies around the nodes: nothing, or the punctuation of an element. */
function write(nodes: readonly Node[], edge: string): string {
  let before = edge;
  const parts = nodes.map((node, index) => {
    const next = nodes[index + 1] as Node | undefined;
    const after = next && "text" in next ? next.markdown[0] : next ? "<" : edge;
    const part = "text" in node ? node.markdown : writeElement(node, before, after);
    before = part.at(-1)!;
    return part;
  });
  return parts.join("");
}

function writeElement(node: ElementNode, before: string, after: string): string {
  const content = write(node.children, "<");
  return native(node, content, before, after) ?? `<${node.name}>${content}</${node.name}>`;
}

/** Writes text as paragraphs. An empty line parts two, and any other line feed is a hard break. */
export function writeProse(s: TaggedString, mentions: boolean): string {
  const text = withElements(s);
  const inkEnd = s.text.trimEnd().length;
  const paragraphs: string[] = [];
  let start = 0;
  for (const { index } of s.text.slice(0, inkEnd).matchAll(/(?<=[^\n])\n\n/g)) {
    paragraphs.push(write(treeOf(text.slice(start, index), mentions), ""));
    start = index + "\n\n".length;
  }
  return [...paragraphs, write(treeOf(text.slice(start), mentions), "")].join("\n\n");
}

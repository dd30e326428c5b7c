// The tree that parse5 builds for us. It takes half the memory of parse5's own, and counts what it costs.
//
// The HTML standard's parser searches the open elements at many tags, and reopens unclosed ones in every block. Both can
// take time and memory that grow with the square of the input, so its steps are counted too.
import { flattened } from "@tagged-string/core/internal";
import type { Budget } from "@tagged-string/layout/internal";
import type { html, Token, TreeAdapter, TreeAdapterTypeMap } from "parse5";

const FREE_STEPS = 2 ** 22;
const STEPS_A_CHARACTER = 64;
/** How many steps a new element counts as. HTML can spell out at most one element for every three characters. */
const STEPS_AN_ELEMENT = 128;
/** A native search of a list passes this many items in the time of one step. */
const ITEMS_A_STEP = 16;

/** The bytes of each kind of node, with its place in its parent. */
export const ELEMENT_BYTES = 100;
export const TEXT_BYTES = 52;
const COMMENT_BYTES = 44;
/** A list of children or attributes, without its items. */
export const LIST_BYTES = 48;
/** What the parser and a reader hold for each level of open elements. */
const LEVEL_BYTES = 130;

/** Further text goes to a new node, so that a long text is never held as one string for each word. */
const FULL_TEXT = 4096;

/** The bytes of a string besides its text. V8 shares the strings of one character. */
export function overheadOf(text: string): number {
  return text.length > 1 ? 24 : 0;
}

interface Element {
  tagName: string;
  namespaceURI: html.NS;
  attrs: Token.Attribute[];
  childNodes: Node[];
  parentNode: Element | null;
  content?: Element;
}

interface Text {
  value: string;
  parentNode: Element | null;
}

interface Comment {
  parentNode: Element | null;
}

type Node = Element | Text | Comment;

/** The document and the content of a template are elements without a name. */
export type TreeTypes = TreeAdapterTypeMap<
  Node,
  Element,
  Node,
  Element,
  Element,
  Element,
  Comment,
  Text,
  Element,
  Comment
>;

/** All elements without children share this list, so it is replaced and never changed. */
const NO_CHILDREN: Node[] = [];

/** parse5 calls these only to serialize a tree, or to note places in the source. */
type UnusedMethod = `is${string}` | `${string}Location` | `${string}NodeContent` | `getDocumentTypeNode${string}`;

/** Builds one document. It keeps nothing of comments, of the doctype or of places in the source. */
export class TreeBuilder implements Omit<TreeAdapter<TreeTypes>, UnusedMethod> {
  readonly #budget: Budget;
  #stepsLeft: number;
  #depth = 0;
  #greatestDepth = 0;
  #mode = "no-quirks" as html.DOCUMENT_MODE;
  /** The text that was last added to. All others are flat strings. */
  #growing: Text | undefined;

  /** `length` is that of the source. */
  constructor(length: number, budget: Budget) {
    this.#stepsLeft = FREE_STEPS + STEPS_A_CHARACTER * length;
    this.#budget = budget;
  }

  createDocument(): Element {
    return this.createElement("", "" as html.NS, []);
  }

  createDocumentFragment(): Element {
    return this.createDocument();
  }

  createElement(tagName: string, namespaceURI: html.NS, attrs: Token.Attribute[]): Element {
    // The readers go through the attributes of each copy of an element that is reopened.
    this.#step(attrs.reduce((steps, { value }) => steps + 1 + value.length / ITEMS_A_STEP, STEPS_AN_ELEMENT));
    this.#budget.borrow(ELEMENT_BYTES);
    return { tagName, namespaceURI, attrs, childNodes: NO_CHILDREN, parentNode: null };
  }

  createCommentNode(): Comment {
    this.#budget.borrow(COMMENT_BYTES);
    return { parentNode: null };
  }

  createTextNode(value: string): Text {
    this.#budget.borrow(TEXT_BYTES + overheadOf(value));
    return this.#grow({ value, parentNode: null });
  }

  appendChild(parent: Element, node: Node): void {
    node.parentNode = parent;
    if (parent.childNodes !== NO_CHILDREN) return void parent.childNodes.push(node);
    this.#budget.borrow(LIST_BYTES);
    parent.childNodes = [node];
  }

  insertBefore(parent: Element, node: Node, next: Node): void {
    parent.childNodes.splice(this.#indexIn(parent, next), 0, node);
    node.parentNode = parent;
  }

  detachNode(node: Node): void {
    node.parentNode?.childNodes.splice(this.#indexIn(node.parentNode, node), 1);
    node.parentNode = null;
  }

  insertText(parent: Element, text: string): void {
    this.#step(this.#depth / ITEMS_A_STEP / ITEMS_A_STEP);
    if (!this.#extend(parent.childNodes.at(-1), text)) this.appendChild(parent, this.createTextNode(text));
  }

  insertTextBefore(parent: Element, text: string, next: Node): void {
    const index = this.#indexIn(parent, next);
    if (this.#extend(parent.childNodes[index - 1], text)) return;
    parent.childNodes.splice(index, 0, Object.assign(this.createTextNode(text), { parentNode: parent }));
  }

  adoptAttributes(element: Element, attrs: Token.Attribute[]): void {
    this.#step(element.attrs.length);
    const names = new Set(element.attrs.map(({ name }) => name));
    element.attrs = element.attrs.concat(attrs.filter(({ name }) => !names.has(name)));
  }

  onItemPush(): void {
    if (++this.#depth <= this.#greatestDepth) return;
    this.#greatestDepth++;
    this.#budget.borrow(LEVEL_BYTES);
  }

  onItemPop(element: Element): void {
    this.#depth--;
    // Copying an array frees the spare capacity that it got while it grew.
    const { length } = element.childNodes;
    if (length > 1 && length < ITEMS_A_STEP) element.childNodes = element.childNodes.slice();
  }

  getTagName(element: Element): string {
    this.#step(1);
    return element.tagName;
  }

  getNamespaceURI(element: Element): html.NS {
    this.#step(1);
    return element.namespaceURI;
  }

  getAttrList(element: Element): Token.Attribute[] {
    this.#step(1 + element.attrs.length);
    return element.attrs;
  }

  getParentNode(node: Node): Element | null {
    return node.parentNode;
  }

  getChildNodes(element: Element): Node[] {
    return element.childNodes;
  }

  getFirstChild(element: Element): Node | null {
    return element.childNodes[0] ?? null;
  }

  setTemplateContent(template: Element, content: Element): void {
    template.content = content;
  }

  getTemplateContent(template: Element): Element {
    return template.content!;
  }

  setDocumentType(): void {}

  setDocumentMode(_: Element, mode: html.DOCUMENT_MODE): void {
    this.#mode = mode;
  }

  getDocumentMode(): html.DOCUMENT_MODE {
    return this.#mode;
  }

  #step(count: number): void {
    this.#stepsLeft -= count;
    if (this.#stepsLeft < 0)
      throw new RangeError("The HTML exceeds the htmlNesting limit: too many of its elements stay open");
  }

  #indexIn(parent: Element, child: Node): number {
    this.#step(parent.childNodes.length / ITEMS_A_STEP);
    return parent.childNodes.indexOf(child);
  }

  /** Adds text to a node if that is a text with room, and says whether it is. */
  #extend(node: Node | undefined, text: string): boolean {
    if (!node || !("value" in node) || node.value.length >= FULL_TEXT) return false;
    this.#grow(node).value += text;
    return true;
  }

  #grow(text: Text): Text {
    if (this.#growing && this.#growing !== text) flattened(this.#growing.value);
    return (this.#growing = text);
  }
}

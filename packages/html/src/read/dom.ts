// The parts of parse5's tree that the readers look at. A hast tree is given the same shape.

export interface DomElement {
  readonly tagName: string;
  readonly namespaceURI?: string;
  readonly attrs: readonly { name: string; value: string }[];
  readonly childNodes: readonly DomNode[];
}

/** An element, a text, or something that does not show, such as a comment. */
export type DomNode = DomElement | { readonly value: string } | { readonly parentNode: unknown };

export type DomParent = Pick<DomElement, "childNodes">;

export function attributeOf(element: DomElement, name: string): string | undefined {
  return element.attrs.find((each) => each.name === name)?.value;
}

/** An attribute that starts with a whole number, as that number. */
export function numberIn(element: DomElement, name: string): number | undefined {
  const digits = /^\s*([-+]?\d{1,15})/.exec(attributeOf(element, name) ?? "")?.[1];
  return digits === undefined ? undefined : Number(digits);
}

export function childElements(parent: DomParent): DomElement[] {
  return parent.childNodes.filter((node) => "tagName" in node);
}

/** What is told of a walk through a tree. `State` is what an element passes on to its content. */
export interface Visitor<State> {
  text(value: string, state: State): void;
  /** Gives nothing if the content is to be skipped. */
  enter(element: DomElement, outer: State): State | undefined;
  leave(state: State): void;
}

/** It keeps a stack of its own, because elements can nest deeper than calls can. */
export function visit<State>(root: DomParent, first: State, visitor: Visitor<State>): void {
  const stack = [{ nodes: root.childNodes, at: 0, state: first }];
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const node = top.nodes[top.at++] as DomNode | undefined;
    if (!node) {
      stack.pop();
      visitor.leave(top.state);
    } else if ("value" in node) {
      visitor.text(node.value, top.state);
    } else if ("tagName" in node) {
      const state = visitor.enter(node, top.state);
      if (state) stack.push({ nodes: node.childNodes, at: 0, state });
    }
  }
}

/** The text in an element, down to the second level. It is for elements that hold a few words. */
export function textOf(element: DomElement): string {
  const texts = (nodes: readonly DomNode[]): string =>
    nodes.map((node) => ("value" in node ? node.value : "")).join("");
  return element.childNodes.map((node) => texts("tagName" in node ? node.childNodes : [node])).join("");
}

// HTML as text without a layout: a line for each block, and a tab between cells.
import type { TaggedString } from "@tagged-string/core";
import type { Budget } from "@tagged-string/layout/internal";
import { BLOCKS, UNSAFE } from "../elements/element-names.js";
import { type DomParent, visit } from "./dom.js";
import { TextCollector } from "./text-collector.js";
import { type ElementStyles, type Inherited, layered } from "./inline-styles.js";
import { PageAdditions } from "./page-additions.js";

interface State extends Inherited {
  isBlock: boolean;
  /** How many cells it has had. */
  cells: number;
}

export function isBlock(name: string): boolean {
  return BLOCKS.has(name) || name === "tr" || name === "caption";
}

/** Whether a fragment has a block or a line break in it. */
export function hasLayout(root: DomParent): boolean {
  const waiting = [root];
  for (let parent = waiting.pop(); parent; parent = waiting.pop()) {
    for (const node of parent.childNodes) {
      if (!("tagName" in node)) continue;
      if (isBlock(node.tagName) || node.tagName === "br") return true;
      waiting.push(node);
    }
  }
  return false;
}

export function readText(root: DomParent, styles: ElementStyles, collapse: boolean, budget: Budget): TaggedString {
  const collector = new TextCollector(budget);
  const additions = new PageAdditions();
  const first: State = { tags: {}, collapse, isBlock: false, cells: 0 };
  visit(root, first, {
    text: (value, state) => collector.text(value, state.tags, state.collapse),
    enter(element, outer) {
      const { tagName } = element;
      const css = styles.cssOf(element);
      const isUnseen = UNSAFE.has(tagName) || tagName === "head" || tagName === "title";
      if (isUnseen || css.display === "none" || additions.includes(element)) return undefined;
      if (isBlock(tagName)) collector.separate();
      else if ((tagName === "td" || tagName === "th") && ++outer.cells > 1) collector.nextCell();
      else if (tagName === "br") collector.lineBreak();
      return {
        tags: layered(outer.tags, styles.tagsOf(element, css)),
        collapse: styles.collapsesIn(element, css, outer.collapse),
        isBlock: isBlock(tagName),
        cells: 0,
      };
    },
    leave: (state) => (state.isBlock ? collector.separate() : undefined),
  });
  return collector.build();
}

// Converts between offsets in an element's text, points in its nodes and points on the screen.
import { firstIndex } from "@tagged-string/core/internal";

export type Point = [node: Node, offset: number];

/** The point at an offset of an element's text, or at the end of that. */
export function pointIn(element: Element, offset: number): Point {
  const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
  for (let node; (node = walker.nextNode() as Text | null); offset -= node.length) {
    if (offset < node.length) return [node, offset];
  }
  return [element, element.childNodes.length];
}

/** The start of the first character that lies after a point on the screen with its `share` of its width. */
function firstAfter(element: Element, x: number, y: number, share: number): number {
  const text = element.textContent;
  const characters = new Intl.Segmenter().segment(text);
  const range = document.createRange();
  return firstIndex(text.length, (offset) => {
    const { index, segment } = characters.containing(offset)!;
    const [node, start] = pointIn(element, index);
    range.setStart(node, start);
    range.setEnd(node, Math.min(start + segment.length, (node as Text).length));
    // At the start of a wrapped row, a range also has an empty box at the end of the row before.
    const box = [...range.getClientRects()].at(-1) ?? range.getBoundingClientRect();
    const reach = parseFloat(getComputedStyle(element).lineHeight) / 2;
    const middle = (box.top + box.bottom) / 2;
    return middle - reach > y + 1 || (middle + reach > y && box.left + share * box.width > x);
  });
}

/** The offset between two characters that is nearest to a point on the screen. */
export function boundaryNear(element: Element, x: number, y: number): number {
  return firstAfter(element, x, y, 0.5);
}

/** The word under a point on the screen, or the spaces or the sign there. */
export function wordNear(element: Element, x: number, y: number): [start: number, end: number] {
  const text = element.textContent;
  const offset = Math.min(firstAfter(element, x, y, 1), text.length - 1);
  const word = new Intl.Segmenter(undefined, { granularity: "word" }).segment(text).containing(offset);
  return word ? [word.index, word.index + word.segment.length] : [0, 0];
}

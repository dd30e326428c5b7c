import { contrastAdjusterFor } from "../css/min-contrast.js";
import { checkedElement, checkElementName } from "../elements/checked-element.js";
import type { Element } from "../elements/element.js";
import { BLOCKS, excludes, STRUCTURAL, VOID } from "../elements/element-names.js";
import type { HtmlOptions } from "../options.js";
import { RunMarkup } from "./run-markup.js";

function checkRunElement(spelling: string): string {
  const name = checkElementName(spelling);
  if (BLOCKS.has(name) || VOID.has(name) || STRUCTURAL.has(name) || excludes(name, name)) {
    throw new TypeError(`runElement must be an inline element that can go anywhere, not <${name}>`);
  }
  return name;
}

function wrapperOf({ element, attributes, schemes }: HtmlOptions): Element | undefined {
  if (element === undefined) return undefined;
  const wrapper = checkedElement(element, attributes, schemes);
  const { name } = wrapper;
  if (VOID.has(name) || (STRUCTURAL.has(name) && !/^(?:body|caption|td|th)$/.test(name))) {
    throw new TypeError(`The element <${name}> cannot hold styled text`);
  }
  return wrapper;
}

/** Checks options, and gives the elements for runs and for the whole. */
export function markupFor(options: HtmlOptions): { runs: RunMarkup; wrapper: Element | undefined } {
  if (options.escape && typeof options.escape !== "function") {
    throw new TypeError("escape must be a function, such as (text) => escapeHtml(text, mode)");
  }
  const wrapper = wrapperOf(options);
  const runElement = options.runElement === undefined ? undefined : checkRunElement(options.runElement);
  // No link can go inside a link.
  const schemes = wrapper?.name === "a" ? [] : options.schemes;
  return {
    runs: new RunMarkup({ ...options, runElement, schemes }, contrastAdjusterFor(options.minContrast)),
    wrapper,
  };
}

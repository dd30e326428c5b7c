// Text that replaces what a browser draws itself, such as images and form controls.
import { getOwn } from "@tagged-string/core/internal";
import { attributeOf, type DomElement, numberIn, textOf } from "../read/dom.js";

const BUTTONS: Readonly<Record<string, string>> = { submit: "Submit", reset: "Reset" };

/**
 * The text for an image, which is its description. A spacer or an ornament has none, unless it is all that a link
 * shows.
 */
export function imageText(image: DomElement, isInLink: boolean): string | undefined {
  const alt = attributeOf(image, "alt");
  const description = (alt?.trim() || attributeOf(image, "title")?.trim())?.replace(/\s+/g, " ");
  if (description) return `[${description}]`;
  const isSpeck = ["width", "height"].some((side) => (numberIn(image, side) ?? Infinity) <= 1);
  return isSpeck || (alt !== undefined && !isInLink) ? undefined : "[image]";
}

export function isCheckbox(element: DomElement): boolean {
  return element.tagName === "input" && attributeOf(element, "type")?.toLowerCase() === "checkbox";
}

export function inputText(input: DomElement): string | undefined {
  const type = attributeOf(input, "type")?.toLowerCase();
  const isChecked = attributeOf(input, "checked") !== undefined;
  if (type === "checkbox") return isChecked ? "☑" : "☐";
  if (type === "radio") return isChecked ? "◉" : "○";
  if (type === "hidden") return undefined;
  const value = type === "password" ? "" : (attributeOf(input, "value") ?? getOwn(BUTTONS, type ?? ""));
  return `[${value || attributeOf(input, "placeholder") || attributeOf(input, "alt") || "   "}]`;
}

/** What an option or a group of them shows besides its text. */
export function labelOf(element: DomElement): string {
  const label = attributeOf(element, "label");
  return label && label !== textOf(element).trim() ? `${label} ` : "";
}

/** The target of a link to a telephone or an app, unless its label says it already. Code and data are no targets. */
export function otherTarget(link: DomElement): string | undefined {
  const uri = attributeOf(link, "href")?.replace(/[\s\p{Cc}]/gu, "") ?? "";
  const [, scheme, rest] = /^([a-z][a-z\d+.-]*):(.+)/i.exec(uri) ?? [];
  if (!scheme || /^(?:javascript|vbscript|data|cid|about|blob)$/i.test(scheme)) return undefined;
  const bare = (text: string): string => text.replace(/[^\p{L}\p{N}]/gu, "");
  return bare(textOf(link)).endsWith(bare(rest)) ? undefined : uri;
}

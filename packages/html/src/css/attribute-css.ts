import { ATTRIBUTES, FAINT } from "@tagged-string/style/internal";

/** CSS values by property. */
export type Declarations = Record<string, string>;

export function faintColor(color: string): string {
  return /^#[\da-f]{6}$/i.test(color) ? `${color}bf` : `color-mix(in srgb,${color} ${100 * FAINT}%,transparent)`;
}

/** The class for an attribute's word: `curly-underline` for `curlyUnderline`. */
export function classOf(word: string): string {
  return word.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

/** One value of an attribute, as HTML shows it. */
export interface AttributeClass {
  className: string;
  name: string;
  value: unknown;
  css: string;
}

/** Every value of every attribute, in the order in which their CSS applies. */
export const ATTRIBUTE_CLASSES: readonly AttributeClass[] = /* @__PURE__ */ ATTRIBUTES.flatMap(
  ({ name, values, words, css }) =>
    values.map((value, index) => ({ className: classOf(words[index]), name, value, css: css[index] })),
);

export function parseDeclarations(css: string): Declarations {
  const declarations = Object.create(null) as Declarations;
  for (const part of css.split(";")) {
    const colon = part.indexOf(":");
    if (colon > 0) declarations[part.slice(0, colon).trim()] = part.slice(colon + 1).trim();
  }
  return declarations;
}

export function declarationsOf(className: string): Declarations {
  return parseDeclarations(ATTRIBUTE_CLASSES.find((each) => each.className === className)?.css ?? "");
}

export function formatDeclarations(declarations: Declarations): string {
  let css = "";
  for (const property in declarations) css += `${css && ";"}${property}:${declarations[property]}`;
  return css;
}

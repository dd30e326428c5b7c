import { ATTRIBUTES, FAINT, wordFor } from "@tagged-string/style/internal";

/** CSS values by property. */
export type Declarations = Record<string, string>;

export function faintColor(color: string): string {
  return /^#[\da-f]{6}$/i.test(color) ? `${color}bf` : `color-mix(in srgb,${color} ${100 * FAINT}%,transparent)`;
}

/** The CSS of each attribute, by class name. Faint, reverse and conceal act through the colours instead. */
const CSS: Record<string, string> = {
  bold: "font-weight:bold",
  italic: "font-style:italic",
  underline: "text-decoration:underline",
  strike: "text-decoration:line-through",
  overline: "text-decoration:overline",
  "double-underline": "text-decoration-style:double",
  "curly-underline": "text-decoration-style:wavy",
  "dotted-underline": "text-decoration-style:dotted",
  "dashed-underline": "text-decoration-style:dashed",
  blink: "animation:ansi-blink 1s step-end infinite",
  "rapid-blink": "animation:ansi-blink .4s step-end infinite",
  monospace: "font-family:monospace",
  proportional: "font-family:sans-serif",
  fraktur: "font-family:UnifrakturMaguntia,fantasy",
  framed: "outline:1px solid",
  encircled: "outline:1px solid;border-radius:1em",
  superscript: "vertical-align:super;font-size:smaller",
  subscript: "vertical-align:sub;font-size:smaller",
  "ideogram-underline": "border-bottom:1px solid",
  "ideogram-double-underline": "border-bottom:3px double",
  "ideogram-overline": "border-top:1px solid",
  "ideogram-double-overline": "border-top:3px double",
  "ideogram-stress": "text-emphasis:dot",
};
for (let font = 1; font <= 9; font++) CSS[`altfont${font}`] = `font-family:var(--ansi-font-${font})`;

export function classOf(name: string, value: unknown): string {
  return wordFor(name, value).replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

/** The class name, tag name and value of every attribute's every value, in the order in which their CSS applies. */
export function attributeClasses(): [string, string, unknown][] {
  return ATTRIBUTES.flatMap(({ name, values }) =>
    values.map((value): [string, string, unknown] => [classOf(name, value), name, value]),
  );
}

export function parseDeclarations(css: string): Declarations {
  const declarations = Object.create(null) as Declarations;
  for (const part of css.split(";")) {
    const colon = part.indexOf(":");
    if (colon > 0) declarations[part.slice(0, colon).trim()] = part.slice(colon + 1).trim();
  }
  return declarations;
}

export function declarationsOf(className: string): Declarations {
  return parseDeclarations(CSS[className] ?? "");
}

export function formatDeclarations(declarations: Declarations): string {
  let css = "";
  for (const property in declarations) css += `${css && ";"}${property}:${declarations[property]}`;
  return css;
}

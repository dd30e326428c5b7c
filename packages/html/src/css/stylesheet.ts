import { hexOf, type Scheme, schemesOf, xtermRgb } from "@tagged-string/style/internal";
import type { StylesheetOptions } from "../options.js";
import {
  ATTRIBUTE_CLASSES,
  type Declarations,
  faintColor,
  formatDeclarations,
  parseDeclarations,
} from "./attribute-css.js";
import { CELL_CSS, FILL_CSS, LINE_HEIGHT, SPACED_CSS, WIDEST_CELL } from "./grid.js";
import { classPrefixOf, adjustedPrefix } from "./styler.js";

const LINES: Record<string, string> = { underline: "underline", strike: "line-through", overline: "overline" };
const COMBINED_LINES = [["underline", "strike"], ["underline", "overline"], ["strike", "overline"], Object.keys(LINES)];
const INDEXES = Array.from({ length: 256 }, (_, index) => index);

function variablesOf(scheme: Scheme, standIns: readonly number[]): string {
  const variables: Declarations = { "--ansi-fg": hexOf(scheme.foreground), "--ansi-bg": hexOf(scheme.background) };
  for (const [index, rgb] of scheme.palette.entries()) variables[`--ansi-${index}`] = hexOf(rgb);
  for (const index of standIns) variables[`--ansi-text-${index}`] = hexOf(scheme.onBackground[index]);
  return formatDeclarations(variables);
}

/** The shorthand would undo the style and colour of an underline that a class before it has set. */
function asLonghands({ "text-decoration": line, ...others }: Declarations): Declarations {
  return line ? { "text-decoration-line": line, ...others } : others;
}

function colorOf(index: number): string {
  return index < 16 ? `var(--ansi-${index})` : hexOf(xtermRgb(index));
}

function gridRules(): [name: string, css: string][] {
  return [
    ["log", `line-height:${LINE_HEIGHT};overflow-x:clip`],
    ["cell", CELL_CSS],
    ["spaced", SPACED_CSS],
    // HTML that an earlier release wrote has these for a lone symbol.
    ["symbol1", `${CELL_CSS};width:1ch`],
    ["symbol2", `${CELL_CSS};width:2ch`],
    ["fill", FILL_CSS],
    ...INDEXES.slice(0, WIDEST_CELL + 1).map((columns): [string, string] => [`w${columns}`, `width:${columns}ch`]),
  ];
}

/**
 * The CSS for `classes: true`. The theme's colours are the variables `--ansi-fg`, `--ansi-bg` and `--ansi-0` to
 * `--ansi-15`. The class `ansi-log` gives a container the theme's text and background colours, and keeps its lines.
 */
export function stylesheet(options?: StylesheetOptions): string {
  options ??= {};
  const { selectorPrefix = "", styles = {} } = options;
  const prefix = classPrefixOf(options);
  const schemes = schemesOf(options.theme ?? "dark");
  const rule = (name: string, own: Declarations, condition: string = ""): string => {
    const declarations = { ...own, ...styles[name] };
    // Faint text needs to know the colour that it weakens.
    if (/fg-\d|^reverse$/.test(name)) declarations["--ansi-ink"] = declarations.color;
    return `${selectorPrefix}.${prefix}${name}${condition}{${formatDeclarations(declarations)}}`;
  };
  const inScheme = (index: number, css: string): string =>
    schemes.length === 1 ? css : `@media ${index === 0 ? "not all and " : ""}(prefers-color-scheme:dark){${css}}`;

  const scope = `:where(${selectorPrefix.replace(/[\s>+~]+$/, "") || ":root"})`;
  const standIns = INDEXES.filter((index) =>
    schemes.some((scheme) => scheme.onBackground[index] !== scheme.palette[index]),
  );
  const onBackground = `:where(:not(.${prefix}reverse,[class*="${prefix}bg-"],[style*="background"]))`;
  const adjustedInks = [...(options.grid ? [0, 15] : []), ...((options.minContrast ?? 1) > 1 ? INDEXES.slice(16) : [])];
  // All rules have one specificity, or set a property of their own, so their order decides.
  const rules = [
    ...schemes.map((scheme, index) => inScheme(index, `${scope}{${variablesOf(scheme, standIns)}}`)),
    rule("log", { color: "var(--ansi-fg)", "background-color": "var(--ansi-bg)", "white-space": "pre-wrap" }),
    `${selectorPrefix}.${prefix}log :where(a){color:inherit}`,
    ...ATTRIBUTE_CLASSES.flatMap(({ className, css }) =>
      css ? rule(className, asLonghands(parseDeclarations(css))) : [],
    ),
    ...COMBINED_LINES.map((names) =>
      rule(names.join(`.${prefix}`), { "text-decoration-line": names.map((name) => LINES[name]).join(" ") }),
    ),
    rule("reverse", { color: "var(--ansi-bg)", "background-color": "var(--ansi-fg)" }),
    ...INDEXES.map((index) => rule(`fg-${index}`, { color: colorOf(index) })),
    ...standIns.map((index) => rule(`fg-${index}`, { color: `var(--ansi-text-${index})` }, onBackground)),
    ...INDEXES.map((index) => rule(`bg-${index}`, { "background-color": colorOf(index) })),
    ...INDEXES.map((index) => rule(`ul-${index}`, { "text-decoration-color": colorOf(index) })),
    ...(adjustedInks.length > 0 ? schemes : []).map((_, scheme) => {
      const start = adjustedPrefix(scheme, schemes.length);
      return inScheme(scheme, adjustedInks.map((index) => rule(start + index, { color: colorOf(index) })).join(""));
    }),
    ...(options.grid ? gridRules() : []).map(([name, css]) => rule(name, parseDeclarations(css))),
    // Forced colours take backgrounds away, and would leave a bar in the colour of text.
    ...(options.grid ? [`@media (forced-colors:active){${rule("fill", { "border-image": "none" })}}`] : []),
    rule("faint", { color: faintColor("var(--ansi-ink,currentColor)") }),
    rule("conceal", { color: "transparent" }),
    "@media (prefers-reduced-motion:no-preference){@keyframes ansi-blink{50%{opacity:0}}}",
  ];
  // No option can end a <style> element that this is put in.
  return `${rules.join("\n").replaceAll("<", "\\3c ")}\n`;
}

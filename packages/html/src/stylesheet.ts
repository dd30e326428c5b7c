import { hexOf, type Scheme, schemesOf, xtermRgb } from "@tagged-string/style/internal";
import {
  attributeClasses,
  type Declarations,
  declarationsOf,
  faintColor,
  formatDeclarations,
} from "./attribute-css.js";
import type { StylesheetOptions } from "./options.js";
import { classPrefixOf, SCHEME_NAMES } from "./styler.js";

const LINES: Record<string, string> = { underline: "underline", strike: "line-through", overline: "overline" };
const COMBINED_LINES = [["underline", "strike"], ["underline", "overline"], ["strike", "overline"], Object.keys(LINES)];
const INDEXES = Array.from({ length: 256 }, (_, index) => index);

function variablesOf(scheme: Scheme, standIns: readonly number[]): string {
  const variables: Declarations = { "--ansi-fg": hexOf(scheme.foreground), "--ansi-bg": hexOf(scheme.background) };
  scheme.palette.forEach((rgb, index) => (variables[`--ansi-${index}`] = hexOf(rgb)));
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

/**
 * The CSS for `classes: true`. The theme's colours are the variables `--ansi-fg`, `--ansi-bg` and `--ansi-0` to
 * `--ansi-15`. The class `ansi-log` gives a container the theme's text and background colours, and keeps its lines.
 */
export function stylesheet(options: StylesheetOptions = {}): string {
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
  const throughColors = ["faint", "reverse", "conceal"];
  // All rules have one specificity, or set a property of their own, so their order decides.
  const rules = [
    ...schemes.map((scheme, index) => inScheme(index, `${scope}{${variablesOf(scheme, standIns)}}`)),
    rule("log", { color: "var(--ansi-fg)", "background-color": "var(--ansi-bg)", "white-space": "pre-wrap" }),
    `${selectorPrefix}.${prefix}log :where(a){color:inherit}`,
    ...attributeClasses().flatMap(([name]) =>
      throughColors.includes(name) ? [] : rule(name, asLonghands(declarationsOf(name))),
    ),
    ...COMBINED_LINES.map((names) =>
      rule(names.join(`.${prefix}`), { "text-decoration-line": names.map((name) => LINES[name]).join(" ") }),
    ),
    rule("reverse", { color: "var(--ansi-bg)", "background-color": "var(--ansi-fg)" }),
    ...INDEXES.map((index) => rule(`fg-${index}`, { color: colorOf(index) })),
    ...standIns.map((index) => rule(`fg-${index}`, { color: `var(--ansi-text-${index})` }, onBackground)),
    ...INDEXES.map((index) => rule(`bg-${index}`, { "background-color": colorOf(index) })),
    ...INDEXES.map((index) => rule(`ul-${index}`, { "text-decoration-color": colorOf(index) })),
    ...((options.minContrast ?? 1) > 1 ? schemes : []).map((_, scheme) => {
      const kind = schemes.length > 1 ? SCHEME_NAMES[scheme] : "mended";
      return inScheme(
        scheme,
        INDEXES.slice(16)
          .map((index) => rule(`${kind}-fg-${index}`, { color: colorOf(index) }))
          .join(""),
      );
    }),
    rule("faint", { color: faintColor("var(--ansi-ink,currentColor)") }),
    rule("conceal", { color: "transparent" }),
    "@media (prefers-reduced-motion:no-preference){@keyframes ansi-blink{50%{opacity:0}}}",
  ];
  // No option can end a <style> element that this is put in.
  return `${rules.join("\n").replaceAll("<", "\\3c ")}\n`;
}

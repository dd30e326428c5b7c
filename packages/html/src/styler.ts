import { quote } from "@tagged-string/core/internal";
import {
  attributeNamed,
  ATTRIBUTES,
  DEFAULT_COLOR,
  hexOf,
  type Pen,
  type Scheme,
  schemesOf,
  TRUE_COLOR,
  valueIndex,
  xtermRgb,
} from "@tagged-string/style/internal";
import { classOf, type Declarations, declarationsOf, faintColor, formatDeclarations } from "./attribute-css.js";
import type { Attribute } from "./element.js";
import type { Mender } from "./mender.js";
import type { StyleOptions } from "./options.js";

export const SCHEME_NAMES = ["light", "dark"];

const [BOLD, FAINT_TEXT, REVERSE, CONCEAL] = ["bold", "faint", "reverse", "conceal"].map(
  (name) => attributeNamed(name)!.mask,
);

export function classPrefixOf({ classPrefix = "ansi-" }: StyleOptions): string {
  if (/^(?:[a-z_][\w-]*)?$/i.test(classPrefix)) return classPrefix;
  throw new RangeError(`The class prefix ${quote(classPrefix)} cannot start a class name`);
}

function rgbIn(palette: readonly number[], color: number): number {
  return palette[color] ?? xtermRgb(color);
}

/** The CSS for a colour, given for each scheme. */
function cssColor(rgbs: readonly number[]): string {
  return rgbs[0] === rgbs.at(-1) ? hexOf(rgbs[0]) : `light-dark(${hexOf(rgbs[0])},${hexOf(rgbs[1])})`;
}

/** The colours that a pen shows: its ink and paper are its two colours, swapped if it is reversed. */
interface Colors {
  ink: number;
  paper: number;
  reversed: boolean;
  faint: boolean;
  concealed: boolean;
}

/** Works out the class and style attributes that show a pen. */
export class Styler {
  readonly #options: StyleOptions;
  readonly #classes: boolean;
  readonly #prefix: string;
  readonly #schemes: Scheme[];

  readonly #mend: Mender | undefined;

  constructor(options: StyleOptions, classes: boolean, mend: Mender | undefined) {
    this.#mend = mend;
    this.#options = options;
    this.#classes = classes;
    this.#prefix = classPrefixOf(options);
    this.#schemes = schemesOf(options.theme ?? "dark");
  }

  attributesOf(pen: Pen): Attribute[] {
    const has = (mask: number): boolean => (pen.flags & mask) !== 0;
    const fg = this.#options.boldAsBright && has(BOLD) && pen.fg >= 0 && pen.fg < 8 ? pen.fg + 8 : pen.fg;
    const reversed = has(REVERSE);
    const [ink, paper] = reversed ? [pen.bg, fg] : [fg, pen.bg];
    const colors: Colors = { ink, paper, reversed, faint: has(FAINT_TEXT), concealed: has(CONCEAL) };

    const names: string[] = [];
    for (const attribute of ATTRIBUTES) {
      const index = valueIndex(attribute, pen.flags);
      if (index > 0 && attribute.name === "underline") names.push("underline");
      if (index >= 0) names.push(classOf(attribute.name, attribute.values[index]));
    }
    for (const [role, color] of [
      ["fg", ink],
      ["bg", paper],
      ["ul", pen.underlineColor],
    ] as const) {
      if (color >= 0 && color < TRUE_COLOR) names.push(`${role}-${color}`);
    }

    const style: Declarations = {};
    if (!this.#classes) this.#addAttributes(style, names);
    this.#addColors(style, names, colors, pen.underlineColor);
    const attributes: Attribute[] = [];
    if (this.#classes && names.length > 0)
      attributes.push(["class", names.map((name) => this.#prefix + name).join(" ")]);
    if (Object.keys(style).length > 0) attributes.push(["style", formatDeclarations(style)]);
    return attributes;
  }

  #addAttributes(style: Declarations, names: readonly string[]): void {
    for (const name of names) {
      for (const [property, value] of Object.entries({ ...declarationsOf(name), ...this.#options.styles?.[name] })) {
        style[property] = property === "text-decoration" && style[property] ? `${style[property]} ${value}` : value;
      }
    }
  }

  /** Adds the colours that no class shows and no override has set. In class mode, a mended ink may add a class. */
  #addColors(style: Declarations, names: string[], colors: Colors, underlineColor: number): void {
    const { ink, paper, reversed } = colors;
    const inline = (color: number): boolean => color >= (this.#classes ? TRUE_COLOR : 0);
    const papers = this.#schemes.map((scheme) =>
      paper >= 0 ? rgbIn(scheme.palette, paper) : reversed ? scheme.foreground : scheme.background,
    );
    let mended = false;
    const inks = this.#schemes.map((scheme, index) => {
      const palette = paper === DEFAULT_COLOR && !reversed ? scheme.onBackground : scheme.palette;
      const rgb = ink >= 0 ? rgbIn(palette, ink) : reversed ? scheme.background : scheme.foreground;
      const byClass = this.#classes && ink < TRUE_COLOR;
      const better = this.#mend?.(rgb, papers[index], colors.faint, byClass);
      if (better === undefined) return rgb;
      if (byClass) names.push(`${this.#schemes.length > 1 ? SCHEME_NAMES[index] : "mended"}-fg-${better}`);
      else mended = true;
      return xtermRgb(better);
    });

    const swapsDefaults = reversed && !this.#classes;
    if (inline(ink) || swapsDefaults || mended) style.color ??= cssColor(inks);
    if (colors.faint && (style.color || !this.#classes)) style.color = faintColor(style.color ?? "currentColor");
    if (colors.concealed && (style.color || !this.#classes)) style.color = "transparent";
    if (inline(paper) || swapsDefaults) style["background-color"] ??= cssColor(papers);
    if (inline(underlineColor)) {
      style["text-decoration-color"] ??= cssColor(this.#schemes.map(({ palette }) => rgbIn(palette, underlineColor)));
    }
  }
}

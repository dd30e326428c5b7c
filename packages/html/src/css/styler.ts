import { quote } from "@tagged-string/core/internal";
import {
  ATTRIBUTES,
  type Colors,
  colorsOf,
  DEFAULT_COLOR,
  hexOf,
  inkIn,
  paperIn,
  type Pen,
  rgbIn,
  type Scheme,
  schemesOf,
  TRUE_COLOR,
  valueIndex,
} from "@tagged-string/style/internal";
import type { Attribute } from "../elements/element.js";
import type { StyleOptions } from "../options.js";
import { classOf, type Declarations, declarationsOf, faintColor, formatDeclarations } from "./attribute-css.js";
import { type Cell, CELL_CSS, FILL_CSS, SPACED_CSS } from "./grid.js";
import type { ContrastAdjuster } from "./min-contrast.js";

const THEME_COLORS = 16;

/** The prefix of the classes for a text colour that was adjusted for contrast, in one of the colour schemes. */
export function adjustedPrefix(index: number, count: number): string {
  return `${count > 1 ? ["light", "dark"][index] : "mended"}-fg-`;
}

export function classPrefixOf({ classPrefix = "ansi-" }: StyleOptions): string {
  if (/^(?:[a-z_][\w-]*)?$/i.test(classPrefix)) return classPrefix;
  throw new RangeError(`The class prefix ${quote(classPrefix)} cannot start a class name`);
}

/** The CSS for a colour, given for each scheme. */
function cssColor(rgbs: readonly number[]): string {
  return rgbs[0] === rgbs.at(-1) ? hexOf(rgbs[0]) : `light-dark(${hexOf(rgbs[0])},${hexOf(rgbs[1])})`;
}

/** Works out the class and style attributes that show a pen. */
export class Styler {
  readonly #options: StyleOptions;
  readonly #classes: boolean;
  readonly #prefix: string;
  readonly #schemes: Scheme[];

  readonly #adjust: ContrastAdjuster | undefined;

  constructor(options: StyleOptions, classes: boolean, adjust: ContrastAdjuster | undefined) {
    this.#adjust = adjust;
    this.#options = options;
    this.#classes = classes;
    this.#prefix = classPrefixOf(options);
    this.#schemes = schemesOf(options.theme ?? "dark");
  }

  attributesOf(pen: Pen): Attribute[] {
    const colors = colorsOf(pen, this.#options.boldAsBright);
    const { ink, paper } = colors;

    const names: string[] = [];
    for (const attribute of ATTRIBUTES) {
      const index = valueIndex(attribute, pen.flags);
      if (index > 0 && attribute.name === "underline") names.push("underline");
      if (index >= 0) names.push(classOf(attribute.words[index]));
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

  /** The attributes of a box around some columns of text. */
  cellAttributes({ columns, kind }: Cell): Attribute[] {
    const prefix = this.#prefix;
    const isSpaced = kind === "spaced";
    if (this.#classes) return [["class", `${prefix}cell ${prefix}w${columns}${isSpaced ? ` ${prefix}spaced` : ""}`]];
    return [["style", `${CELL_CSS};width:${columns}ch${isSpaced ? `;${SPACED_CSS}` : ""}`]];
  }

  /** The attributes of a bar in a packed colour. */
  fillAttributes(color: number): Attribute[] {
    const prefix = this.#prefix;
    if (this.#classes && color < TRUE_COLOR)
      return [["class", `${prefix}fill ${prefix}fg-${color} ${prefix}bg-${color}`]];
    const css = `color:${cssColor(this.#schemes.map(({ palette }) => rgbIn(palette, color)))}`;
    return this.#classes
      ? [
          ["class", `${prefix}fill`],
          ["style", css],
        ]
      : [["style", `${FILL_CSS};${css}`]];
  }

  /**
   * Adds the colours that no class shows and no override has set. In class mode, a text colour that was adjusted for
   * contrast may add a class.
   */
  #addColors(style: Declarations, names: string[], colors: Colors, underlineColor: number): void {
    const { ink, paper, reversed } = colors;
    const inline = (color: number): boolean => color >= (this.#classes ? TRUE_COLOR : 0);
    const papers = this.#schemes.map((scheme) => paperIn(scheme, colors));
    const byClass = this.#classes && ink < TRUE_COLOR;
    const isSpared = this.#options.sparesTheme && (ink < THEME_COLORS || paper !== DEFAULT_COLOR || reversed);
    const adjust = isSpared ? undefined : this.#adjust;
    let isAdjusted = false;
    const inks = this.#schemes.map((scheme, index) => {
      const standIn = this.#options.grid ? scheme.onColor(ink, paper, reversed) : undefined;
      const rgb = standIn === undefined ? inkIn(scheme, colors) : scheme.palette[standIn];
      const better = adjust?.(rgb, papers[index], colors.faint, byClass) ?? standIn;
      if (better === undefined) return rgb;
      if (byClass) names.push(adjustedPrefix(index, this.#schemes.length) + better);
      else isAdjusted = true;
      return rgbIn(scheme.palette, better);
    });

    const swapsDefaults = reversed && !this.#classes;
    if (inline(ink) || swapsDefaults || isAdjusted) style.color ??= cssColor(inks);
    if (colors.faint && (style.color || !this.#classes)) style.color = faintColor(style.color ?? "currentColor");
    if (colors.concealed && (style.color || !this.#classes)) style.color = "transparent";
    if (inline(paper) || swapsDefaults) style["background-color"] ??= cssColor(papers);
    if (inline(underlineColor)) {
      style["text-decoration-color"] ??= cssColor(this.#schemes.map(({ palette }) => rgbIn(palette, underlineColor)));
    }
  }
}

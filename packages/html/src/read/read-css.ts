import type { Tags } from "@tagged-string/core";
import { getOwn } from "@tagged-string/core/internal";
import type { Color } from "@tagged-string/style";
import { hexOf, packColor, rgbOf, type Scheme, TRUE_COLOR } from "@tagged-string/style/internal";
import colorNames from "color-name";
import { ATTRIBUTE_CLASSES, type Declarations, parseDeclarations } from "../css/attribute-css.js";

function hslToRgb(hue: number, saturation: number, lightness: number): number[] {
  const chroma = saturation * Math.min(lightness, 1 - lightness);
  return [0, 8, 4].map((turn) => {
    const angle = (((turn + hue / 30) % 12) + 12) % 12;
    return 255 * (lightness - chroma * Math.max(-1, Math.min(angle - 3, 9 - angle, 1)));
  });
}

const DEGREES_A_UNIT: Readonly<Record<string, number>> = { turn: 360, grad: 0.9, rad: 180 / Math.PI };

function degreesOf(angle: string): number {
  return parseFloat(angle) * (DEGREES_A_UNIT[/turn$|g?rad$/.exec(angle)?.[0] ?? ""] ?? 1);
}

/** The inherited properties that we read, and their tags. */
const INHERITED = { "font-weight": "bold", "font-style": "italic", "font-family": "monospace", color: "fg" } as const;

/** A CSS colour as 0xrrggbb, if it is a plain one, and whether it is partly or wholly transparent. */
function readColor(css: string): { rgb?: number; alpha: number } {
  const mixed = /^color-mix\(in srgb, ?(.*) (\d+)%, ?transparent\)$/.exec(css);
  if (mixed) return { rgb: readColor(mixed[1].replace(/^color-mix.*/, "")).rgb, alpha: Number(mixed[2]) / 100 };
  const pair = /^light-dark\([^,]*, ?(#\w+)\)$/.exec(css);
  if (pair) return readColor(pair[1]);
  const hex = /^(#[\da-f]{6})([\da-f]{2})?$|^(#[\da-f]{3})([\da-f])?$/.exec(css);
  if (hex)
    return {
      rgb: packColor(hex[1] ?? hex[3]) - TRUE_COLOR,
      alpha: parseInt(hex[2] ?? (hex[4] ?? "f").repeat(2), 16) / 255,
    };

  const call = /^(rgb|hsl)a?\(([^()]*)\)$/.exec(css);
  const parts = call?.[2].trim().split(/[\s,/]+/) ?? [];
  const share = (index: number, whole: number): number =>
    parseFloat(parts[index]) * (parts[index]?.endsWith("%") ? whole / 100 : 1);
  let channels: readonly number[] | undefined = getOwn(colorNames, css);
  if (call?.[1] === "rgb") channels = [0, 1, 2].map((index) => share(index, 255));
  if (call?.[1] === "hsl") channels = hslToRgb(degreesOf(parts[0]), share(1, 100) / 100, share(2, 100) / 100);
  const alpha = css === "transparent" ? 0 : parts.length > 3 ? share(3, 1) : 1;
  if (!channels?.every(Number.isFinite)) return { alpha };
  const [red, green, blue] = channels.map((value) => Math.round(Math.max(0, Math.min(255, value))));
  return { rgb: rgbOf(red, green, blue), alpha };
}

/** Reads the styles that `toHtml` writes, and their usual spellings elsewhere, as tags. */
export class CssReader {
  readonly #prefix: string;
  readonly #scheme: Scheme;
  readonly #classes = ATTRIBUTE_CLASSES.map(({ className, name, value, css }) => ({
    className,
    name,
    value,
    css: Object.entries(parseDeclarations(css)),
  }));

  constructor(prefix: string, scheme: Scheme) {
    this.#prefix = prefix;
    this.#scheme = scheme;
  }

  tagsOf(classNames: readonly string[], style: Declarations): Tags {
    const tags: Tags = {};
    const own = classNames
      .filter((name) => name.startsWith(this.#prefix))
      .map((name) => name.slice(this.#prefix.length));
    this.#readCommon(tags, style);
    for (const { className, name, value, css } of this.#classes) {
      const inline = css.length > 0 && css.every(([property, wanted]) => style[property] === wanted.toLowerCase());
      if (own.includes(className) || (inline && (name !== "underline" || tags.underline))) tags[name] = value;
    }
    for (const name of own) {
      const [, role, index] = /^(fg|bg|ul)-(\d{1,3})$/.exec(name) ?? [];
      if (Number(index) < 256) tags[role === "ul" ? "underlineColor" : role] = Number(index);
    }
    this.#readColors(tags, style);
    // The renderer has swapped the two colours.
    if (tags.reverse) [tags.fg, tags.bg] = [tags.bg, tags.fg];
    return tags;
  }

  #readCommon(tags: Tags, style: Declarations): void {
    const { "font-weight": weight, "font-style": slant, "vertical-align": align, "font-family": family = "" } = style;
    if (weight && !weight.startsWith("revert")) tags.bold = weight.startsWith("bold") || Number(weight) >= 600;
    if (slant && !slant.startsWith("revert")) tags.italic = /^(?:italic|oblique)/.test(slant);
    // A value of `undefined` removes the tag that the element's name gave, so that the inherited tag shows.
    for (const [property, name] of Object.entries(INHERITED)) {
      if (style[property] === "inherit" || style[property] === "unset") tags[name] = undefined;
      else if (style[property] === "initial") tags[name] = false;
    }
    if (align === "super" || align === "sub") tags.sizepos = align;
    if (/\bmonospace$/.test(family)) tags.monospace = true;
    if (parseFloat(style.opacity) < 1) tags.faint = true;
    if (style.visibility === "hidden") tags.conceal = true;
    const lines = `${style["text-decoration"] ?? ""} ${style["text-decoration-line"] ?? ""}`;
    const shape = /double|wavy|dotted|dashed/.exec(lines)?.[0].replace("wavy", "curly") as Tags["underline"];
    if (/none|inherit|initial|unset/.test(lines)) Object.assign(tags, { underline: undefined, strike: undefined });
    if (lines.includes("underline")) tags.underline = shape ?? true;
    if (lines.includes("line-through")) tags.strike = true;
    if (lines.includes("overline")) tags.overline = true;
  }

  #readColors(tags: Tags, style: Declarations): void {
    const { foreground, background, palette } = this.#scheme;
    const ink = readColor(style.color ?? "");
    const paper = readColor(style["background-color"] ?? style.background ?? "");
    const line = readColor(style["text-decoration-color"] ?? "");
    if (ink.alpha === 0) tags.conceal = true;
    else if (ink.alpha < 1) tags.faint = true;
    if (paper.alpha === 0) paper.rgb = undefined;
    // With inline styles, reverse video can be recognised only where a default colour is on the wrong side, and the
    // other colour is also the theme's.
    const themed = (rgb: number | undefined): boolean => rgb !== undefined && palette.includes(rgb);
    const inkSwapped = ink.rgb === background && !themed(background);
    const paperSwapped = paper.rgb === foreground && !themed(foreground);
    const bothSwapped = ink.rgb === background && paper.rgb === foreground;
    if (!tags.reverse && (bothSwapped || (inkSwapped && themed(paper.rgb)) || (paperSwapped && themed(ink.rgb)))) {
      tags.reverse = true;
      if (paper.rgb === foreground) paper.rgb = undefined;
      if (ink.rgb === background) ink.rgb = undefined;
    }
    if (ink.rgb !== undefined) tags.fg = this.#colorOf(ink.rgb);
    if (paper.rgb !== undefined) tags.bg = this.#colorOf(paper.rgb);
    if (line.rgb !== undefined) tags.underlineColor = this.#colorOf(line.rgb);
  }

  #colorOf(rgb: number): Color {
    const { palette, onBackground } = this.#scheme;
    const index = palette.includes(rgb) ? palette.indexOf(rgb) : onBackground.indexOf(rgb);
    return index >= 0 ? index : hexOf(rgb);
  }
}

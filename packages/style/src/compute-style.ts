import type { Tags } from "@tagged-string/core";
import { kindsOf } from "@tagged-string/core/internal";
import { DEFAULT_COLOR, hexOf, mix, rgbIn } from "./colors.js";
import { type Pen, penOf } from "./pen.js";
import { type Scheme, schemesOf, type Theme, type ThemeName } from "./themes.js";
import { attributeNamed, ATTRIBUTES, type Link, type StyleTags, valueIndex } from "./vocabulary.js";

/** How much of its colour faint text keeps. */
export const FAINT = 0.75;

const [BOLD, FAINT_TEXT, REVERSE, CONCEAL] = /* @__PURE__ */ ["bold", "faint", "reverse", "conceal"].map(
  (name) => attributeNamed(name)!.mask,
);
const DARK_COLORS = 8;

/** The packed colours that a pen shows: its ink and paper are its two colours, swapped if it is reversed. */
export interface Colors {
  ink: number;
  paper: number;
  reversed: boolean;
  faint: boolean;
  concealed: boolean;
}

export function colorsOf({ flags, fg, bg }: Pen, boldAsBright: boolean = false): Colors {
  const brightens = boldAsBright && (flags & BOLD) !== 0 && fg >= 0 && fg < DARK_COLORS;
  const shown = brightens ? fg + DARK_COLORS : fg;
  const reversed = (flags & REVERSE) !== 0;
  const [ink, paper] = reversed ? [bg, shown] : [shown, bg];
  return { ink, paper, reversed, faint: (flags & FAINT_TEXT) !== 0, concealed: (flags & CONCEAL) !== 0 };
}

/** The 0xrrggbb behind a run. */
export function paperIn(scheme: Scheme, { paper, reversed }: Colors): number {
  if (paper !== DEFAULT_COLOR) return rgbIn(scheme.palette, paper);
  return reversed ? scheme.foreground : scheme.background;
}

/** The 0xrrggbb of a run's text, before faint weakens it. */
export function inkIn(scheme: Scheme, { ink, paper, reversed }: Colors): number {
  if (ink === DEFAULT_COLOR) return reversed ? scheme.background : scheme.foreground;
  return rgbIn(paper === DEFAULT_COLOR && !reversed ? scheme.onBackground : scheme.palette, ink);
}

type Attributes = Omit<StyleTags, "fg" | "bg" | "underlineColor" | "link">;

/** What a run looks like. An attribute that is off is absent. */
export interface ComputedStyle extends Attributes {
  /** The colour of the text as `"#rrggbb"`, after reverse, faint and conceal. */
  fg: string;
  /** The colour behind it, after reverse. Without one of its own, that is the theme's background. */
  bg: string;
  underlineColor?: string;
  link?: Link;
}

export interface ComputeStyleOptions {
  /** The default is `"dark"`. */
  theme?: ThemeName | Theme;
  /** Shows bold text in the colours 0 to 7 in their bright counterparts. */
  boldAsBright?: boolean;
  /** Keeps default, white and black text readable on coloured backgrounds, as a page does. */
  grid?: boolean;
}

/** Works out what a run's tags look like in a theme, as `toHtml` shows them. Other tags are passed over. */
export function computeStyle(tags: Tags, options?: ComputeStyleOptions): ComputedStyle {
  options ??= {};
  const scheme = schemesOf(options.theme ?? "dark").at(-1)!;
  const pen = penOf(kindsOf(tags));
  const colors = colorsOf(pen, options.boldAsBright);
  const paper = paperIn(scheme, colors);
  const standIn = options.grid ? scheme.onColor(colors.ink, colors.paper, colors.reversed) : undefined;
  const full = standIn === undefined ? inkIn(scheme, colors) : scheme.palette[standIn];
  const ink = colors.concealed ? paper : mix(paper, full, colors.faint ? FAINT : 1);
  const attributes = ATTRIBUTES.filter(({ mask }) => pen.flags & mask).map((attribute) => [
    attribute.name,
    attribute.values[valueIndex(attribute, pen.flags)],
  ]);
  const computed: ComputedStyle = {
    fg: hexOf(ink),
    bg: hexOf(paper),
    ...(Object.fromEntries(attributes) as Attributes),
  };
  if (pen.underlineColor !== DEFAULT_COLOR) computed.underlineColor = hexOf(rgbIn(scheme.palette, pen.underlineColor));
  if (pen.link) computed.link = pen.link;
  return computed;
}

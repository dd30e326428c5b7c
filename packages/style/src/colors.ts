import { quote } from "@tagged-string/core/internal";

export const COLOR_NAMES = [
  "black",
  "red",
  "green",
  "yellow",
  "blue",
  "magenta",
  "cyan",
  "white",
  "brightBlack",
  "brightRed",
  "brightGreen",
  "brightYellow",
  "brightBlue",
  "brightMagenta",
  "brightCyan",
  "brightWhite",
] as const;

/** A name for each of the palette's first 16 colours. */
export type ColorName = (typeof COLOR_NAMES)[number];

/** A palette index from 0 to 255 (fractions round down), `"#rrggbb"`, `"#rgb"`, a name, or `"default"`. */
export type Color = number | `#${string}` | ColorName | "default";

/** How many colours a terminal shows: 0 no styles at all, 1 sixteen, 2 the 256 of the palette, 3 true colour. */
export type ColorLevel = 0 | 1 | 2 | 3;

export const LEVELS: readonly ColorLevel[] = [0, 1, 2, 3];

// A packed colour is DEFAULT_COLOR, a palette index, or TRUE_COLOR + 0xrrggbb.
export const DEFAULT_COLOR = -1;
export const TRUE_COLOR = 0x1000000;

export function rgbOf(red: number, green: number, blue: number): number {
  return (red << 16) | (green << 8) | blue;
}

export function channelsOf(rgb: number): [number, number, number] {
  return [(rgb >> 16) & 255, (rgb >> 8) & 255, rgb & 255];
}

export function hexOf(rgb: number): `#${string}` {
  return `#${(rgb | TRUE_COLOR).toString(16).slice(1)}`;
}

/** The 0xrrggbb of `"#rrggbb"` or `"#rgb"`. */
export function parseHex(color: string): number | undefined {
  if (!/^#(?:[\da-f]{3}){1,2}$/i.test(color)) return undefined;
  return parseInt(color.length === 4 ? color.slice(1).replace(/./g, "$&$&") : color.slice(1), 16);
}

/** Packs a colour. Throws if it is none. */
export function packColor(color: unknown): number {
  const packed = packIfColor(color);
  if (packed !== undefined) return packed;
  throw new RangeError(
    `Unknown colour ${quote(color)}: expected 0 to 255, "#rrggbb", a name such as "red", or "default"`,
  );
}

/** The same, or nothing for a value that is no colour. */
export function packIfColor(color: unknown): number | undefined {
  if (typeof color === "number" && color >= 0 && color < 256) return Math.floor(color);
  if (color === "default" || color === false || color === null) return DEFAULT_COLOR;
  if (typeof color === "string") {
    const rgb = parseHex(color);
    if (rgb !== undefined) return TRUE_COLOR + rgb;
    const index = COLOR_NAMES.indexOf(color as ColorName);
    if (index >= 0) return index;
  }
  return undefined;
}

/** The tag value of a packed colour. */
export function unpackColor(color: number): Color {
  return color < 0 ? "default" : color < TRUE_COLOR ? color : hexOf(color);
}

/** The 0xrrggbb of a true colour, or of a palette index from 16 on. Themes give the first 16. */
export function xtermRgb(color: number): number {
  if (color >= TRUE_COLOR) return color - TRUE_COLOR;
  if (color >= 232) return 0x010101 * (8 + 10 * (color - 232));
  const level = (place: number): number => {
    const step = Math.floor((color - 16) / place) % 6;
    return step && 55 + 40 * step;
  };
  return rgbOf(level(36), level(6), level(1));
}

function luminance(rgb: number): number {
  const [red, green, blue] = channelsOf(rgb).map((value) =>
    value <= 10 ? value / 255 / 12.92 : ((value / 255 + 0.055) / 1.055) ** 2.4,
  );
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

/** The WCAG 2 contrast ratio of two 0xrrggbb colours, from 1 to 21. */
export function contrast(a: number, b: number): number {
  const ratio = (luminance(a) + 0.05) / (luminance(b) + 0.05);
  return Math.max(ratio, 1 / ratio);
}

/** The 0xrrggbb colour that lies a share of the way from `a` to `b`. */
export function mix(a: number, b: number, share: number): number {
  const to = channelsOf(b);
  const [red, green, blue] = channelsOf(a).map((value, i) => Math.round(value + (to[i] - value) * share));
  return rgbOf(red, green, blue);
}

/** The 0xrrggbb of a packed colour that is not the default, given the first 16. */
export function rgbIn(palette: readonly number[], color: number): number {
  return palette[color] ?? xtermRgb(color);
}

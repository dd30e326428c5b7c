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

// A packed colour is DEFAULT_COLOR, a palette index, or TRUE_COLOR + 0xrrggbb.
export const DEFAULT_COLOR = -1;
export const TRUE_COLOR = 0x1000000;

export const XTERM_16: readonly number[] = [
  0x000000, 0xcd0000, 0x00cd00, 0xcdcd00, 0x0000ee, 0xcd00cd, 0x00cdcd, 0xe5e5e5, 0x7f7f7f, 0xff0000, 0x00ff00,
  0xffff00, 0x5c5cff, 0xff00ff, 0x00ffff, 0xffffff,
];

export function rgbOf(red: number, green: number, blue: number): number {
  return (red << 16) | (green << 8) | blue;
}

export function channelsOf(rgb: number): [number, number, number] {
  return [(rgb >> 16) & 255, (rgb >> 8) & 255, rgb & 255];
}

export function hexOf(rgb: number): `#${string}` {
  return `#${(rgb | TRUE_COLOR).toString(16).slice(1)}`;
}

/** Packs a colour. Throws if it is none. */
export function packColor(color: unknown): number {
  if (typeof color === "number" && color >= 0 && color < 256) return Math.floor(color);
  if (color === "default" || color === false || color === null) return DEFAULT_COLOR;
  if (typeof color === "string") {
    if (/^#[\da-f]{6}$/i.test(color)) return TRUE_COLOR + parseInt(color.slice(1), 16);
    if (/^#[\da-f]{3}$/i.test(color)) return packColor(color.replace(/\w/g, "$&$&"));
    const index = COLOR_NAMES.indexOf(color as ColorName);
    if (index >= 0) return index;
  }
  throw new RangeError(
    `Unknown colour ${quote(color)}: expected 0 to 255, "#rrggbb", a name such as "red", or "default"`,
  );
}

/** The tag value of a packed colour. */
export function unpackColor(color: number): Color {
  return color < 0 ? "default" : color < TRUE_COLOR ? color : hexOf(color);
}

/** The 0xrrggbb of a packed colour other than the default, in xterm's palette. */
export function xtermRgb(color: number): number {
  if (color >= TRUE_COLOR) return color - TRUE_COLOR;
  if (color < 16) return XTERM_16[color];
  if (color >= 232) return 0x010101 * (8 + 10 * (color - 232));
  const level = (place: number): number => {
    const step = Math.floor((color - 16) / place) % 6;
    return step && 55 + 40 * step;
  };
  return rgbOf(level(36), level(6), level(1));
}

function nearest(rgb: number, candidates: Iterable<number>): number {
  const [red, green, blue] = channelsOf(rgb);
  let best = 0;
  let least = Infinity;
  for (const index of candidates) {
    const [r, g, b] = channelsOf(xtermRgb(index));
    const distance = (r - red) ** 2 + (g - green) ** 2 + (b - blue) ** 2;
    if (distance < least) [best, least] = [index, distance];
  }
  return best;
}

/** The nearest packed colour that a level has. Level 2 avoids the first 16, which each terminal redefines. */
export function downgradeColor(color: number, level: ColorLevel): number {
  if (level === 0) return DEFAULT_COLOR;
  if (level === 3 || color < (level === 1 ? 16 : 256)) return color;
  const rgb = xtermRgb(color);
  if (level === 1) return nearest(rgb, XTERM_16.keys());
  const [red, green, blue] = channelsOf(rgb);
  const step = (value: number): number => (value < 48 ? 0 : Math.max(1, Math.round((value - 55) / 40)));
  const gray = Math.min(23, Math.max(0, Math.round(((red + green + blue) / 3 - 8) / 10)));
  return nearest(rgb, [16 + 36 * step(red) + 6 * step(green) + step(blue), 232 + gray]);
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

import { channelsOf, type ColorLevel, DEFAULT_COLOR, xtermRgb } from "./colors.js";
import { Pen } from "./pen.js";
import { schemesOf } from "./themes.js";

function rgbOfColor(color: number): number {
  return color < 16 ? schemesOf("xterm")[0].palette[color] : xtermRgb(color);
}

function nearest(rgb: number, candidates: Iterable<number>): number {
  const [red, green, blue] = channelsOf(rgb);
  let best = 0;
  let least = Infinity;
  for (const index of candidates) {
    const [r, g, b] = channelsOf(rgbOfColor(index));
    const distance = (r - red) ** 2 + (g - green) ** 2 + (b - blue) ** 2;
    if (distance >= least) continue;
    best = index;
    least = distance;
  }
  return best;
}

/** A colour whose channels lie closer together than this is a grey. */
const LEAST_CHROMA = 40;

/**
 * Of the 16 basic colours, those with the same hue as a colour. By distance alone, a soft red and a soft green would
 * both become grey.
 */
function sameHue(rgb: number): number[] {
  const channels = channelsOf(rgb);
  const [least, most] = [Math.min(...channels), Math.max(...channels)];
  if (most - least < LEAST_CHROMA) return [0, 7, 8, 15];
  const hue = channels.reduce((bits, value, place) => bits | (Number(2 * value > least + most) << place), 0);
  return [hue, hue + 8];
}

/** The nearest packed colour that a level has. Level 2 avoids the first 16, which each terminal redefines. */
export function downgradeColor(color: number, level: ColorLevel): number {
  if (level === 0) return DEFAULT_COLOR;
  if (level === 3 || color < (level === 1 ? 16 : 256)) return color;
  const rgb = rgbOfColor(color);
  if (level === 1) return nearest(rgb, sameHue(rgb));
  const [red, green, blue] = channelsOf(rgb);
  const step = (value: number): number => (value < 48 ? 0 : Math.max(1, Math.round((value - 55) / 40)));
  const gray = Math.min(23, Math.max(0, Math.round(((red + green + blue) / 3 - 8) / 10)));
  return nearest(rgb, [16 + 36 * step(red) + 6 * step(green) + step(blue), 232 + gray]);
}

/** A pen as far as a level can show it. */
export function downgradePen(pen: Pen, { level, noColor }: { level: ColorLevel; noColor: boolean }): Pen {
  if (level === 0) return Pen.plain;
  const colors = noColor ? 0 : level;
  if (colors === 3) return pen;
  // No SGR code gives an underline one of the sixteen colours.
  const underlineColor = colors === 1 ? DEFAULT_COLOR : downgradeColor(pen.underlineColor, colors);
  return Pen.of(pen.flags, downgradeColor(pen.fg, colors), downgradeColor(pen.bg, colors), underlineColor).withLink(
    pen.link,
  );
}

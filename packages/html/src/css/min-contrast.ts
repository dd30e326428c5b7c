import { quote } from "@tagged-string/core/internal";
import { contrast, downgradeColor, FAINT, mix, TRUE_COLOR, xtermRgb } from "@tagged-string/style/internal";

/**
 * Gives the packed colour that is nearest to a text colour and has enough contrast with a background, or nothing if the
 * text colour has enough.
 */
export type ContrastAdjuster = (ink: number, paper: number, faint: boolean, fromPalette: boolean) => number | undefined;

const STEPS = 32;

export function contrastAdjusterFor(minContrast: number | undefined): ContrastAdjuster | undefined {
  if (minContrast === undefined) return undefined;
  if (!(minContrast >= 1 && minContrast <= 21))
    throw new RangeError(`minContrast must be from 1 to 21, not ${quote(minContrast)}`);
  return (ink, paper, faint, fromPalette) => {
    const passes = (rgb: number): boolean => contrast(faint ? mix(paper, rgb, FAINT) : rgb, paper) >= minContrast;
    if (passes(ink)) return undefined;
    const extreme = contrast(0, paper) > contrast(0xffffff, paper) ? 0 : 0xffffff;
    for (let step = 1; ; step++) {
      const color = downgradeColor(TRUE_COLOR + mix(ink, extreme, step / STEPS), fromPalette ? 2 : 3);
      if (step === STEPS || passes(xtermRgb(color))) return color;
    }
  };
}

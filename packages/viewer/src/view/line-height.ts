/** Characters that reach far up or down. */
const TALL = "_gjpqy,;()[]{}ÅÉ";

/**
 * The least line height at which no row covers a glyph of another. That is the font's `normal` one, unless its glyphs
 * reach beyond it: DejaVu Sans Mono draws its underscore below its own descent, once that is rounded.
 */
export function lineHeightOf(font: string, normal: number): number {
  const context = document.createElement("canvas").getContext("2d")!;
  context.font = font;
  const metrics = context.measureText(TALL);
  const [ascent, descent] = [metrics.fontBoundingBoxAscent, metrics.fontBoundingBoxDescent].map(Math.round);
  const overTop = Math.ceil(metrics.actualBoundingBoxAscent) - ascent;
  const overBottom = Math.ceil(metrics.actualBoundingBoxDescent) - descent;
  // Browsers share out the spare pixels evenly, and put an odd one below.
  return Math.max(Math.ceil(normal), ascent + descent + Math.max(2 * overTop, 2 * overBottom - 1));
}

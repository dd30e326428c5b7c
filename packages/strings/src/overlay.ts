import { ATTRIBUTES, DEFAULT_COLOR, Pen } from "@tagged-string/style/internal";

/** One pen over another. What it leaves at the default shows the other's. */
export function overlay(under: Pen, over: Pen): Pen {
  if (under === Pen.plain) return over;
  if (over === Pen.plain) return under;
  let flags = under.flags;
  if (flags !== 0 && over.flags !== 0) for (const { mask } of ATTRIBUTES) if (over.flags & mask) flags &= ~mask;
  const top = (below: number, above: number): number => (above === DEFAULT_COLOR ? below : above);
  const underlineColor = top(under.underlineColor, over.underlineColor);
  const pen = Pen.of(flags | over.flags, top(under.fg, over.fg), top(under.bg, over.bg), underlineColor);
  return pen.withLink(over.link ?? under.link);
}

import type { TextLike } from "@tagged-string/core";
import { asText } from "@tagged-string/core/internal";
import { Ruler, type WidthOptions } from "./ruler.js";

export interface MeasureOptions extends WidthOptions {
  /** string-width's name for the opposite of `ambiguousAsWide`. */
  ambiguousIsNarrow?: boolean;
}

export function rulerFor(options: MeasureOptions): Ruler {
  return Ruler.of(options.ambiguousIsNarrow === false ? { ambiguousAsWide: true, ...options } : options);
}

/** The terminal columns that a text takes, or that its widest line does. Control characters take none. */
export function width(text: TextLike, options?: MeasureOptions): number {
  options ??= {};
  return rulerFor(options).measure(typeof text === "string" ? text : String(asText(text)));
}

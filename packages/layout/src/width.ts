import type { TextLike } from "@tagged-string/core";
import { Ruler, type WidthOptions } from "./ruler.js";

/** The terminal columns that a text takes, or that its widest line does. Control characters take none. */
export function width(text: TextLike, options: WidthOptions = {}): number {
  return Ruler.of(options).measure(String(text));
}

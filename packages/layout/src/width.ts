import type { TextLike } from "@tagged-string/core";
import { asText } from "@tagged-string/core/internal";
import { Ruler, type WidthOptions } from "./ruler.js";

/** The terminal columns that a text takes, or that its widest line does. Control characters take none. */
export function width(text: TextLike, options?: WidthOptions): number {
  options ??= {};
  return Ruler.of(options).measure(typeof text === "string" ? text : String(asText(text)));
}

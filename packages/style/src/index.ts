export { type Style, style } from "./style.js";
export { applyStyles, type TagStyles } from "./apply-styles.js";
export { looksLike } from "./looks-like.js";
export type { Color, ColorLevel, ColorName } from "./colors.js";
export { getTheme, type Theme, type ThemeName, type ThemeOption } from "./themes.js";
export type { Link, StyleTags } from "./vocabulary.js";
export { type ComputedStyle, computeStyle, type ComputeStyleOptions } from "./compute-style.js";
export { escapeMarkup, type ParseMarkupOptions, parseMarkup } from "./markup.js";

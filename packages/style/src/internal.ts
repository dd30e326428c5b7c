// For the other packages of the same version only. Nothing here is public API.
export { type Chain, createChain, isTemplate, offCodesOf } from "./chain.js";
export * from "./colors.js";
export { type Colors, colorsOf, FAINT, inkIn, paperIn } from "./compute-style.js";
export * from "./downgrade.js";
export * from "./pen.js";
export * from "./read-sgr.js";
export * from "./themes.js";
export * from "./vocabulary.js";
export * from "./write-sgr.js";
export { wordFor } from "./words.js";
export { linksIn, withLinksAsText } from "./link-text.js";

// For the other packages of the same version only. Nothing here is public API.
export { type Chain, createChain, isTemplate, offCodesOf } from "./chain.js";
export {
  contrast,
  DEFAULT_COLOR,
  hexOf,
  LEVELS,
  mix,
  packColor,
  packIfColor,
  rgbIn,
  rgbOf,
  TRUE_COLOR,
  unpackColor,
  xtermRgb,
} from "./colors.js";
export { type Colors, colorsOf, FAINT, inkIn, paperIn } from "./compute-style.js";
export { downgradeColor, downgradePen } from "./downgrade.js";
export { linksIn, targetAfter, withLinksAsText } from "./link-text.js";
export { isStyleName, kindsOfPen, Pen, PenCache, penOf, PenState, sameLink } from "./pen.js";
export {
  applyLink,
  applySgr,
  applySpelling,
  endsStyles,
  isKeptName,
  MAX_PARAMETER,
  MAX_PARAMETERS,
  SUB,
} from "./read-sgr.js";
export { type Scheme, schemesOf, THEME_NAMES } from "./themes.js";
export { attributeNamed, ATTRIBUTES, CHALK_ALIASES, valueIndex } from "./vocabulary.js";
export { changeCodes, linkSequence, sgr } from "./write-sgr.js";

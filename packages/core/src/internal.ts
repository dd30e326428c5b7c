// For the other packages of the same version only. Nothing here is public API.
export { graphemeEnd } from "./graphemes.js";
export { checkEnvelope, checkLength, damaged, decodePart, encodePart, FORMAT, VERSION } from "./json.js";
export { Nester } from "./nest.js";
export { show } from "./notation.js";
export {
  between,
  betweenLineEnds,
  everyMatch,
  findAll,
  isRegExp,
  lazyPattern,
  lineEnds,
  literalSource,
} from "./search.js";
export { Sweep, withoutHidden } from "./sweep.js";
export { kindsOf, type TagKind, TagTable } from "./tag-table.js";
export { TextJoiner } from "./text-joiner.js";
export { asText, covered, coverOf, fromTable, piecesOf, shownTableOf, tableOf } from "./tagged-string.js";
export {
  checkChoice,
  checkInteger,
  firstIndex,
  getOwn,
  isPlainObject,
  nameSet,
  quote,
  sameValue,
  setOwn,
} from "./values.js";
export { CONTROLS, pictureOf } from "./controls.js";
export { WholeLines } from "./whole-lines.js";
export { withPictures } from "./with-pictures.js";

// For the other packages of the same version only. Nothing here is public API.
export { CONTROLS, pictureOf } from "./controls.js";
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
export { kindsOf, recordOf, type TagKind, tagKind, TagTable } from "./tag-table.js";
export { asText, covered, coverOf, cutterOf, fromTable, piecesOf, shownTableOf, tableOf } from "./tagged-string.js";
export { flattened, replaceEach, TextJoiner } from "./text-joiner.js";
export {
  checkChoice,
  checkInteger,
  firstIndex,
  getOwn,
  isPlainObject,
  nameSet,
  quote,
  required,
  sameValue,
  setOwn,
} from "./values.js";
export { WholeLines } from "./whole-lines.js";
export { withPictures } from "./with-pictures.js";

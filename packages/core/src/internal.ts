// For the other packages of the same version only. Nothing here is public API.
export { JsonReader, JsonRenderer } from "./json/stream.js";
export { show } from "./notation.js";
export { asText, covered, coverOf, cutterOf, fromTable, piecesOf, shownTableOf, tableOf } from "./tagged-string.js";
export { Nester } from "./tags/nest.js";
export { firstPieces } from "./tags/stacks.js";
export { Sweep, withoutHidden } from "./tags/sweep.js";
export { kindsOf, recordOf, type TagKind, tagKind, TagTable } from "./tags/tag-table.js";
export { CONTROLS, pictureOf } from "./text/controls.js";
export { graphemeEnd, mayJoin } from "./text/graphemes.js";
export {
  between,
  betweenLineEnds,
  everyMatch,
  findAll,
  isRegExp,
  lazyPattern,
  lineEnds,
  lineRanges,
  literalSource,
} from "./text/search.js";
export { flattened, ownCopy, TextJoiner } from "./text/text-joiner.js";
export { WholeLines } from "./text/whole-lines.js";
export { withPictures } from "./text/with-pictures.js";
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

// For the other packages of the same version only. Nothing here is public API.
export {
  checkDocumentOptions,
  type DocumentOptions,
  type Finish,
  layOutDocument,
  type Reading,
} from "./document/document.js";
export { dropsFirstNewline, isElementName } from "./element-names.js";
export type { Element } from "./element.js";
export { escapeLines, escapeText, referenceFor } from "./escape.js";
export { cellsIn } from "./grid.js";
export { inertMarkup } from "./inert.js";
export { markupFor } from "./markup.js";
export { PageLayout } from "./page/layout.js";
export { markLines } from "./page/marking.js";
export { PageRenderer } from "./page/page.js";
export type { FoundProblems } from "./page/problems.js";
export { clockOf, durationText } from "./page/times.js";
export { NAMED_STYLES } from "./read/inline-styles.js";
export { readHtml } from "./read/parse-html.js";
export { parseFragment } from "./read/parse-tree.js";
export { RunMarkup, type Spans } from "./run-markup.js";
export { walk } from "./walk.js";

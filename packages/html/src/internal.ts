// For the other packages of the same version only. Nothing here is public API.
export {
  checkDocumentOptions,
  type DocumentOptions,
  type Finish,
  layOutDocument,
  type Reading,
} from "./document/document.js";
export { dropsFirstNewline, isElementName } from "./elements/element-names.js";
export type { Element } from "./elements/element.js";
export { escapeLines, escapeText } from "./elements/escape.js";
export { inertMarkup } from "./elements/inert.js";
export { FragmentWriter } from "./fragment/fragment-writer.js";
export { markupFor } from "./fragment/markup.js";
export { walk } from "./fragment/walk.js";
export { markLines } from "./page/marking.js";
export { PageWriter } from "./page/page-writer.js";
export { PageRenderer } from "./page/page.js";
export type { FoundProblems } from "./page/problems.js";
export { clockOf, durationText } from "./page/times.js";
export { NAMED_STYLES } from "./read/inline-styles.js";
export { readHtml } from "./read/parse-html.js";
export { parseFragment } from "./read/parse-tree.js";

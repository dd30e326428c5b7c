// For the other packages of the same version only. Nothing here is public API.
export { layOutDocument } from "./document/document.js";
export { checkDocumentOptions, type DocumentOptions, type Finish, type Reading } from "./document/options.js";
export { isElementName } from "./elements/element-names.js";
export { inertMarkup } from "./elements/inert.js";
export { FragmentWriter } from "./fragment/fragment-writer.js";
export { markupFor } from "./fragment/markup.js";
export { StringRunWriter } from "./fragment/string-run-writer.js";
export { walk } from "./fragment/walk.js";
export { PageWriter } from "./page/page-writer.js";
export { clockOf, durationText } from "./page/times.js";
export { NAMED_STYLES } from "./read/inline-styles.js";
export { readHtml } from "./read/parse-html.js";
export { parseFragment } from "./read/parse-tree.js";
export { escapeText } from "./elements/escape.js";

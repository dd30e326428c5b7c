// For the other packages of the same version only. Nothing here is public API, and nothing loads he or parse5.
export type { Element } from "./element.js";
export { dropsFirstNewline } from "./element-names.js";
export { referenceFor } from "./escape.js";
export { markupFor } from "./markup.js";
export { RunMarkup, type Spans } from "./run-markup.js";
export { clockOf, PageRenderer } from "./page.js";
export { stylesheet } from "./stylesheet.js";
export { toHtml } from "./to-html.js";
export { walk } from "./walk.js";

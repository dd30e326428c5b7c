export { escapeHtml, type EscapeMode, unescapeHtml } from "./elements/entities.js";
export type {
  Attributes,
  ElementChoice,
  HtmlOptions,
  PageOptions,
  StyleOptions,
  StylesheetOptions,
  TagElementMap,
} from "./options.js";
export { toHtmlPage } from "./page/to-html-page.js";
export { fromHast } from "./read/from-hast.js";
export type { FromHastOptions } from "./read/hast-styles.js";
export { parseHtml, type ParseHtmlOptions } from "./read/parse-html.js";
export { stylesheet } from "./css/stylesheet.js";
export { toHast } from "./fragment/to-hast.js";
export { rawHtml, toHtml } from "./fragment/to-html.js";
export { HtmlWriter, type HtmlWriterOptions, type Newlines } from "./elements/html-writer.js";

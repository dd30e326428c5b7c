export type { ParseMarkdownOptions } from "./read/document.js";
export { MarkdownParser } from "./read/markdown-parser.js";
export { parseMarkdown } from "./read/parse-markdown.js";
export { toMarkdown, type ToMarkdownOptions } from "./to-markdown.js";

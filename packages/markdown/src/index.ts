export { MarkdownParser } from "./read/markdown-parser.js";
export type { ParseMarkdownOptions } from "./read/options.js";
export { parseMarkdown } from "./read/parse-markdown.js";
export { toMarkdown, type ToMarkdownOptions } from "./to-markdown.js";

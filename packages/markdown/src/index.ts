export { parseMarkdown, type ParseMarkdownOptions } from "./parse-markdown.js";
export { toMarkdown, type ToMarkdownOptions } from "./to-markdown.js";

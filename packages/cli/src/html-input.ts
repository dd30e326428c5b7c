// Loaded only for --from html, because parse5 takes longer to load than most logs take to convert.
export { parseHtml } from "@tagged-string/html";

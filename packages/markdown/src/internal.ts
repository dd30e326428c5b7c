// For the other packages of the same version only. Nothing here is public API.
export { layOutMarkdown } from "./parse-markdown.js";

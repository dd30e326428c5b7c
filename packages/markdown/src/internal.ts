// For the other packages of the same version only. Nothing here is public API.
export { MarkdownStream } from "./read/stream.js";
export { readMarkdown } from "./read/whole.js";
export { isLog } from "./to-markdown.js";
export { writeLog } from "./write-log.js";
export { jobsHeading } from "./problem-list.js";

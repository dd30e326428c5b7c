// For the other packages of the same version only. Nothing here is public API.
export { Digester } from "./digest.js";
export { Finder } from "./finder.js";
export { isRed, type LogLine, logLinesOf } from "./log-line.js";
export type { Passage } from "./passages.js";

export type { Input } from "./decoder.js";
export type { ParseOptions } from "./options.js";
export { AnsiParser, parseAnsi, stripAnsi } from "./parse.js";
export type { LogSection } from "./sections.js";

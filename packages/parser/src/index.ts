export type { Input } from "./input/decoder.js";
export type { ParseOptions } from "./options.js";
export { AnsiParser, parseAnsi, stripAnsi } from "./parse.js";
export type { LogSection } from "./formats/sections.js";

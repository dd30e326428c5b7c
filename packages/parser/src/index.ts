export type { Input } from "./input/decoder.js";
export type { FormatDescription } from "./formats/description.js";
export type { FormatName } from "./formats/table.js";
export type { ParseOptions } from "./options.js";
export { AnsiParser, parseAnsi, stripAnsi } from "./parse.js";
export type { LogDuration, LogMessage, LogSection } from "@tagged-string/log";
export type { ParseWarning } from "./warnings.js";

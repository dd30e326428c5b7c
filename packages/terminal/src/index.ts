export * as control from "./control.js";
export { detectColor, type OutputStream } from "./detect.js";
export type { AnsiOptions } from "./painter.js";
export { ansi, AnsiWriter, print, printLine } from "./print.js";
export { toAnsi, type ToAnsiOptions } from "./to-ansi.js";

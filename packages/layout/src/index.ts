export { expandTabs, pad, type PadOptions, sliceColumns, truncate, type TruncateOptions } from "./columns.js";
export { type TabOptions, width } from "./width.js";
export { wrap, type WrapOptions } from "./wrap.js";

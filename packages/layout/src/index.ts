export { box, type BoxOptions } from "./box.js";
export type { VerticalAlign } from "./cell.js";
export {
  type Align,
  expandTabs,
  pad,
  type PadOptions,
  sliceColumns,
  type SliceColumnsOptions,
  truncate,
  type TruncateOptions,
} from "./columns.js";
export type { Border } from "./frame.js";
export type { Spacing } from "./spacing.js";
export type { TableCell } from "./table-cell.js";
export { table, type TableOptions } from "./table.js";
export type { TabOptions, WidthOptions } from "./ruler.js";
export { width } from "./width.js";
export { wrap, type WrapOptions } from "./wrap.js";

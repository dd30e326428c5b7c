export type {
  Align,
  Border,
  SliceColumnsOptions,
  Spacing,
  TableCell,
  TableOptions,
  VerticalAlign,
  WidthOptions,
} from "@tagged-string/layout";
export type { ColorLevel } from "@tagged-string/style";
export { pad, slice, type StringPadOptions, type StringWidthOptions, width } from "./columns.js";
export { box, type StringBoxOptions, table } from "./frames.js";
export { createHtmlConverter, type StringHtmlOptions, toHtml } from "./html.js";
export { strip } from "./scanner.js";
export { createStyle, type CreateStyleOptions, type StringStyle, style } from "./style.js";
export { type StringTruncateOptions, truncate } from "./truncate.js";
export { type StringWrapOptions, wrap } from "./wrap.js";

// For the other packages of the same version only. Nothing here is public API.
export { Block, Marked, Rule, Stack, TableBlock, type TableCell, TextBlock } from "./blocks.js";
export type { WithExactPadding } from "./box.js";
export { Budget, bytesOf, TAG_BYTES } from "./budget.js";
export { codePointWidth, nextTabStop, TAB_SIZE } from "./code-point-width.js";
export {
  alignOf,
  type Blank,
  blanksAcross,
  blanksForTabs,
  columnsBefore,
  edgeOf,
  rangeIn,
  widthOfFill,
} from "./cuts.js";
export { Tally } from "./limits.js";
export { omissionOf, positionOf } from "./omission.js";
export { indentOf, linesOf, rulesOf, type WrappedLine } from "./paragraph.js";
export { LineJoiner, type TakeLine } from "./parts.js";
export { isPrintableAscii, Ruler } from "./ruler.js";
export { type MeasureOptions, rulerFor } from "./width.js";
export { describedCell } from "./table-cell.js";
export { withControlsShown, withoutTabs } from "./without-controls.js";

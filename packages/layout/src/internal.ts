// For the other packages of the same version only. Nothing here is public API.
export { codePointWidth, nextTabStop, TAB_SIZE } from "./code-point-width.js";
export * from "./cuts.js";
export * from "./paragraph.js";
export { isPrintableAscii, Ruler } from "./ruler.js";
export { type Block, Marked, Rule, Stack, TableBlock, type TableCell, TextBlock } from "./blocks.js";
export type { WithExactPadding } from "./box.js";
export { describedCell } from "./table-cell.js";
export { Tally } from "./limits.js";
export { Budget, bytesOf, TAG_BYTES } from "./budget.js";
export { LineJoiner, type TakeLine } from "./parts.js";
export { withControlsShown, withoutTabs } from "./without-controls.js";

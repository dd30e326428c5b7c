export { type ApplyOptions, Changes } from "./changes.js";
export type { DiffOptions } from "./diff/between.js";
export type { Change, ChangeInit } from "./edit-list.js";
export type { ChangesJSON } from "./json.js";
export { showDiff } from "./show-diff.js";

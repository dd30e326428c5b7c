export { tagged, TaggedStringBuilder } from "./builder.js";
export type { TranslateOptions } from "./characters.js";
export type { TaggedStringJSON } from "./json.js";
export type { Replacement, TaggedMatch } from "./matches.js";
export { type Edit, TaggedString, type TextLike } from "./tagged-string.js";
export type { Grow, Run, Tag, TagInit, TagQuery, Tags, TagsLike, TagTypes, TagValue, TextRange } from "./types.js";

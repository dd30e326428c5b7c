export { tagged, TaggedStringBuilder } from "./builder.js";
export type { TranslateOptions } from "./text/characters.js";
export type { TaggedStringJSON } from "./json/parts.js";
export { type Edit, type Replacement, type TaggedMatch, TaggedString, type TextLike } from "./tagged-string.js";
export type {
  Grow,
  KnownTag,
  NestEvent,
  NestOptions,
  OffsetUnit,
  Run,
  StackedRun,
  Tag,
  TagInit,
  TagNamed,
  TagQuery,
  Tags,
  TagsLike,
  TagTypes,
  TagValue,
  TextRange,
} from "./types.js";
export { isTag } from "./values.js";

/**
 * The value type of each known tag name. Add your own names by augmenting this interface:
 *
 *     declare module "tagged-string" { interface TagTypes { severity: "warning" | "error" } }
 */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- filled by augmentation
export interface TagTypes {}

/** The type of a tag's value: what {@link TagTypes} says for a known name, and anything for another. */
export type TagValue<Name extends string> = Name extends keyof TagTypes ? TagTypes[Name] : unknown;

/** Tag values by name. */
export type Tags = { [Name in keyof TagTypes]?: TagTypes[Name] } & { [name: string]: unknown };

/** Tags, or a function that carries some, as a style does. */
export type TagsLike = Tags | { (value: never): unknown; readonly tags: Readonly<Tags> };

/**
 * What a tag does with new text. `"start"`, `"end"` and `"both"` take in text inserted at that edge.
 * `"never"` splits around any new text. Without it, a tag takes in only text that it strictly encloses.
 */
export type Grow = "start" | "end" | "both" | "never";

/** The UTF-16 code units from `start` up to, but not including, `end`. */
export interface TextRange {
  start: number;
  end: number;
}

/** A name and a value over a range. A tag of length zero is a marker. */
export interface Tag<Name extends string = string> extends TextRange {
  name: Name;
  value: TagValue<Name>;
  grow?: Grow;
}

/** A tag with one of some names. A test of its name tells the type of its value. */
export type TagNamed<Name extends string> = Name extends unknown ? Tag<Name> : never;

/** Each name, if its tag means something with the default value `true`, and otherwise `never`. */
export type FlagNames = { [Name in keyof TagTypes]-?: true extends TagTypes[Name] ? string : never } & {
  [name: string]: string;
};

/** What offsets count: UTF-16 code units, as JavaScript does, bytes of UTF-8, or code points. */
export type OffsetUnit = "utf16" | "utf8" | "codePoint";

/** A tag to apply. Its value defaults to `true`. */
export type TagInit = Omit<Tag, "value"> & { value?: unknown };

/** A maximal stretch of text with the same tags in effect. */
export interface Run extends TextRange {
  text: string;
  tags: Tags;
}

/** Narrows an iteration to a range, to some names, or both. */
export interface TagQuery<Name extends string = string> extends Partial<TextRange> {
  names?: Iterable<Name>;
  /** What the offsets count, in the query and in its results. The default is `"utf16"`. */
  unit?: OffsetUnit;
}

export interface NestOptions {
  /** The tags to nest. The default is all. */
  names?: Iterable<string>;
  /** Names whose every tag counts, also where a later one of that name hides it. */
  stack?: Iterable<string>;
  /** What the offsets of the text count. The default is `"utf16"`. */
  unit?: OffsetUnit;
}

/** A step through a text. Each `close` ends the latest `open` that has not ended. */
export type NestEvent =
  { type: "open" | "close"; name: string; value: unknown } | { type: "text"; text: string; start: number; end: number };

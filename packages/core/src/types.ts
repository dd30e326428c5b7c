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

/** Resolves to `unknown`, which changes nothing in an intersection, unless the tag is the `StandIn` below. */
type Shown<Role> = Role extends "standIn" ? never : unknown;

/** A name and a value over a range. A tag of length zero is a marker. Leave `Role` out: it is for `tags()` alone. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- see FoundTag
export interface Tag<Name extends string = string, out Role = any> extends TextRange {
  name: Name & Shown<Role>;
  value: TagValue<Name> & Shown<Role>;
  grow?: Grow;
}

/** A tag with one of some names. A test of its name tells the type of its value. */
export type TagNamed<Name extends string> = Name extends unknown ? Tag<Name> : never;

/**
 * Any `Tag` can be assigned to this, since TypeScript compares two of them by their arguments. Its name and value read
 * as `never`, and so add nothing to those of a union.
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- `any` is assignable both ways, and a subtype in neither
type StandIn = Tag<any, "standIn">;

/** Lets any name and value be written to a union of tags, and an object among its values be cast to a record. */
type Rewritable<Value> = {
  get name(): never;
  set name(name: string);
  get value(): Value extends object ? Value & Record<string, unknown> : never;
  set value(value: unknown);
  start: number;
  end: number;
  grow?: Grow;
};

/**
 * What `tags()` gives for some names. It reads as a `TagNamed`, which 2ffeb16 promised, and can be written to and
 * replaced as the plain `Tag` of 8b9028b could. docs/upgrading.md lists what no type can give to both.
 */
export type FoundTag<Name extends string> = Name extends unknown
  ? string extends Name
    ? Tag<Name>
    : Tag<Name> | StandIn | Rewritable<TagValue<Name>>
  : never;

/** Each name, if its tag means something with the default value `true`, and otherwise `never`. */
export type FlagNames = { [Name in keyof TagTypes]-?: true extends TagTypes[Name] ? string : never } & {
  [name: string]: string;
};

/** What offsets count: UTF-16 code units, as JavaScript does, bytes of UTF-8, or code points. */
export type OffsetUnit = "utf16" | "utf8" | "codePoint";

/** A tag to apply. Its value defaults to `true`. */
export type TagInit = Omit<Tag, "value"> & { value?: unknown };

/**
 * A tag to apply whose name is declared in {@link TagTypes}, with a value of that name's type. `TaggedString.from` takes
 * any tags, so write `[…] satisfies KnownTag[]` to have them checked.
 */
export type KnownTag = {
  [Name in keyof TagTypes]-?: TextRange & { name: Name; grow?: Grow } & (true extends TagTypes[Name]
      ? { value?: TagTypes[Name] }
      : { value: TagTypes[Name] });
}[keyof TagTypes];

/** A maximal stretch of text with the same tags in effect. */
export interface Run extends TextRange {
  text: string;
  tags: Tags;
}

/** A run in which some names are stacked. Each of those has the list of its values, lowest precedence first. */
export interface StackedRun<Name extends string = string> extends TextRange {
  text: string;
  tags: string extends Name
    ? Tags
    : Omit<{ [Each in keyof TagTypes]?: TagTypes[Each] }, Name> & { [Each in Name]?: TagValue<Each>[] } & {
        [name: string]: unknown;
      };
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
  /** Names whose tags stay in one piece. A tag that crosses one of them is split instead. */
  unsplit?: Iterable<string>;
  /** What the offsets of the text count. The default is `"utf16"`. */
  unit?: OffsetUnit;
}

/** A step through a text. Each `close` ends the latest `open` that has not ended. */
export type NestEvent =
  { type: "open" | "close"; name: string; value: unknown } | { type: "text"; text: string; start: number; end: number };

import {
  checkEnvelope,
  checkLength,
  decodePart,
  encodePart,
  FORMAT,
  type TaggedStringJSON,
  VERSION,
} from "./json/parts.js";
import { show } from "./notation.js";
import { cutTags } from "./tags/cut.js";
import { type EditOptions, orderSplices, type Splice, spliceTags, spliceText } from "./tags/edit.js";
import { extentAt } from "./tags/extent.js";
import { nest } from "./tags/nest.js";
import { stackedRuns } from "./tags/stacks.js";
import { Sweep } from "./tags/sweep.js";
import { clearTags, haveSameEffect, mergeTags, remapTags, selectTags, spreadTags } from "./tags/tag-operations.js";
import { TagStore } from "./tags/tag-store.js";
import { kindsOf, recordOf, type TagKind, tagKind, TagTable } from "./tags/tag-table.js";
import {
  changeCase,
  mapCharacters,
  reverseGraphemes,
  type Rewrite,
  titleCase,
  translate,
  type TranslateOptions,
} from "./text/characters.js";
import { graphemeEnd } from "./text/graphemes.js";
import { Matches, type MatchOf } from "./text/matches.js";
import { fillFields } from "./text/printf.js";
import { concatRopes, indexInRope, type Rope, sliceRope, textOf } from "./text/rope.js";
import {
  between,
  everyMatch,
  findAll,
  findSeparators,
  type Found,
  isRegExp,
  lineRanges,
  matchesOf,
} from "./text/search.js";
import { TextJoiner } from "./text/text-joiner.js";
import { Offsets } from "./text/units.js";
import type {
  FlagNames,
  FoundTag,
  Grow,
  NestEvent,
  NestOptions,
  OffsetUnit,
  Run,
  StackedRun,
  Tag,
  TagInit,
  TagQuery,
  Tags,
  TagsLike,
  TagValue,
  TextRange,
} from "./types.js";
import { checkInteger, checkRange, nameSet, quote, sameValue } from "./values.js";

/** Text with or without tags. A plain string is never searched for escape sequences. */
export type TextLike = string | TaggedString;

/** A range and the text to put in its place. */
export interface Edit extends TextRange {
  text: TextLike;
}

/** A match and its groups, as from `String.prototype.match`, but as tagged slices and always with `indices`. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- an interface keeps its name in messages
export interface TaggedMatch extends MatchOf<TaggedString> {}

/** Text in which `$1`, `$<name>` and `$&` are filled in, or a function with `String`'s arguments, as slices. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- the groups vary with the pattern, as on String
export type Replacement = TextLike | ((match: TaggedString, ...rest: any[]) => TextLike);

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- the groups vary with the pattern, as on String
type TagChooser = (match: TaggedString, ...rest: any[]) => TagsLike | undefined;

const NO_KINDS: readonly TagKind[] = [];

/** Wraps text in tags, as `TaggedString.of` does. The array of kinds is kept, and must not be changed. */
export let covered: (text: TextLike, kinds: readonly TagKind[]) => TaggedString;
/**
 * The tags of a plain string that was only wrapped in a style, so that a renderer needs no table. It gives nothing for
 * any other string.
 */
export let coverOf: (s: TaggedString) => readonly TagKind[] | undefined;
/** Makes a string from a table that is known to fit it. The table is not copied. */
export let fromTable: (text: string, table: TagTable) => TaggedString;
/** All tags of a string. The table must not be changed. */
export let tableOf: (s: TaggedString) => TagTable;
/**
 * Tags with the same runs and markers as a string has. For a piece that was cut from under very many tags, they are only
 * those that show, unless `isEnough` rejects these.
 */
export let shownTableOf: (s: TaggedString, isEnough?: (shown: TagTable) => boolean) => TagTable;
/** Makes a function for cutting many slices. Each slice has the markers in `[markersFrom, markersTo)`. */
export let cutterOf: (
  s: TaggedString,
) => (start: number, end: number, markersFrom: number, markersTo: number) => TaggedString;

/** Slices at ordered, disjoint ranges. A marker in a gap goes to the slice before it, so none is lost. */
export function piecesOf(s: TaggedString, ranges: readonly TextRange[]): TaggedString[] {
  const cut = cutterOf(s);
  return ranges.map(({ start, end }, index) =>
    cut(start, end, index > 0 ? start : 0, ranges[index + 1]?.start ?? s.length + 1),
  );
}

/** What `structuredClone` and `postMessage` make of a TaggedString. */
type Clone = Pick<TaggedString, "text" | "tagList">;

function isClone(value: unknown): value is Clone {
  return typeof (value as Clone | undefined)?.text === "string" && Array.isArray((value as Clone).tagList);
}

/** A TaggedString as it is, an array with its items' tags, and any other value as a string. */
export function asText(value: unknown): TextLike {
  if (typeof value === "string" || value instanceof TaggedString) return value;
  if (isClone(value)) return TaggedString.of(value);
  if (!Array.isArray(value) || value.toString !== Array.prototype.toString) return String(value);
  return TaggedString.join(
    Array.from(value, (item) => asText(item ?? "")),
    ",",
  );
}

/** Resets a global pattern's `lastIndex`, so that it searches from the start, as in the methods of `String`. */
function rewound(pattern: string | RegExp): string | RegExp {
  if (typeof pattern !== "string" && pattern.global) pattern.lastIndex = 0;
  return pattern;
}

function clampIndex(index: number, length: number): number {
  const whole = Math.trunc(index) || 0;
  return whole < 0 ? Math.max(length + whole, 0) : Math.min(whole, length);
}

/**
 * The text of a TaggedString. Any other value is passed on as it is, for the method of `String` to accept or refuse.
 */
function plain(text: TextLike): string {
  return text instanceof TaggedString ? text.text : text;
}

function patternOf(pattern: TextLike | RegExp): string | RegExp {
  return isRegExp(pattern) ? pattern : String(pattern);
}

/**
 * Immutable text with tags over ranges of it. Offsets are UTF-16 code units, and ranges are `[start, end)`.
 * Where tags of one name overlap, the later applied wins. Methods that `String` also has give the same text
 * as there. In the costs, n is the number of tags.
 *
 * This class is the public face only: each method hands its work to the module that owns the concept.
 *
 * @example
 * const s = TaggedString.of("disk is full").withTag(0, 7, "bold").withTag(5, 12, style.red);
 * s.replace("disk", "quota").tagsAt(6); // => { bold: true, fg: 1 }
 */
export class TaggedString {
  /** The plain text. */
  readonly text: string;
  /** What `tags()` gives, as an own property, so that deep comparisons and `structuredClone` see the tags. */
  declare readonly tagList: readonly Readonly<Tag>[];
  readonly #rope: Rope;
  readonly #store: TagStore;
  #tagList: readonly Tag[] | undefined;

  /** One descriptor for all strings, which lets them share one shape. */
  static readonly #tagListProperty: PropertyDescriptor = {
    enumerable: true,
    get(this: TaggedString): readonly Tag[] {
      this.#tagList ??= Object.freeze(Array.from(this.tags(), (tag) => Object.freeze(tag)));
      return this.#tagList;
    },
  };

  static {
    fromTable = (text, table) => new TaggedString(text, TagStore.of(table));
    tableOf = (s) => s.#store.table();
    shownTableOf = (s, isEnough) => {
      const shown = s.#store.shown().table();
      return !s.#store.defersHidden || (isEnough?.(shown) ?? true) ? shown : s.#store.table();
    };
    coverOf = (s) => (s.#store.isEmpty ? NO_KINDS : s.#store.cover);
    covered = (text, kinds) => {
      const outer = TagStore.covering(kinds, text.length);
      if (typeof text === "string") return new TaggedString(text, outer);
      return new TaggedString(text.#rope, outer.under(text.#store, 0));
    };
    cutterOf = (s) => {
      const store = s.#store.forCutting(s.length);
      return (start, end, from, to) => new TaggedString(s.text.slice(start, end), cutTags(store, start, end, from, to));
    };
  }

  private constructor(rope: Rope, store: TagStore) {
    this.text = textOf(rope);
    this.#rope = rope;
    this.#store = store;
    Object.defineProperty(this, "tagList", TaggedString.#tagListProperty);
    Object.freeze(this);
  }

  /**
   * Wraps text in tags. They go underneath the tags that it has, so the inner ones win. O(log n). It also takes what
   * `structuredClone` or `postMessage` made of a TaggedString, in O(n).
   */
  static of(text: TextLike | Clone = "", tags?: TagsLike): TaggedString {
    if (typeof text !== "string" && !(text instanceof TaggedString)) {
      if (isClone(text)) return TaggedString.of(TaggedString.from(text.text, text.tagList), tags);
      throw new TypeError(`Expected a string or a TaggedString, not ${quote(text)}`);
    }
    if (tags !== undefined) return covered(text, kindsOf(tags));
    return typeof text === "string" ? new TaggedString(text, TagStore.empty) : text;
  }

  /** Applies many tags at once, in order, as `withTag` would. Their offsets may count another `unit`. */
  static from(text: TextLike, tags?: Iterable<TagInit>, options?: { unit?: OffsetUnit }): TaggedString {
    tags ??= [];
    const s = TaggedString.of(text);
    const offsets = Offsets.of(s.text, options?.unit);
    const given = offsets ? Array.from(tags, (tag) => ({ ...tag, ...offsets.toUtf16(tag) })) : tags;
    return s.#with(TagTable.from(given, s.length));
  }

  /** Joins parts, with a separator between them. The default is no separator. */
  static join(parts: Iterable<TextLike>, separator: TextLike = ""): TaggedString {
    const stores: TagStore[] = [];
    const shifts: number[] = [];
    const text = new TextJoiner();
    const append = (part: TextLike): void => {
      const s = typeof part === "string" ? undefined : TaggedString.of(part);
      if (s && !s.#store.isEmpty) {
        stores.push(s.#store);
        shifts.push(text.length);
      }
      text.add(s?.text ?? (part as string));
    };
    let first = true;
    for (const part of parts) {
      if (!first) append(separator);
      append(part);
      first = false;
    }
    return new TaggedString(text.toString(), TagStore.stacked(stores, shifts));
  }

  /** Reads what `toJSON` gave, in any release. Damaged or newer data throws, with the place and the cause. */
  static fromJSON(data: unknown): TaggedString {
    const { parts, length } = checkEnvelope(data);
    const s = TaggedString.join(Array.from(parts, (part, index) => fromTable(...decodePart(part, index))));
    checkLength(length, s.length);
    return s;
  }

  /** The length of the text in UTF-16 code units. */
  get length(): number {
    return this.text.length;
  }

  /** The plain text. */
  toString(): string {
    return this.text;
  }

  /** The stored form. A tag value that JSON cannot hold throws. */
  toJSON(): TaggedStringJSON {
    return { format: FORMAT, version: VERSION, parts: [encodePart(this.text, tableOf(this))], length: this.length };
  }

  /** @internal */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return `TaggedString ${JSON.stringify(show(this))}`;
  }

  /** As the callback of `some` or `filter`, it has no options. */
  equals(other: TextLike, index: number, others: readonly TextLike[]): boolean;
  /**
   * Whether the text and the runs are the same. Values are compared by content, and markers do not count. For the names
   * in `stack`, the values of hidden tags count too.
   */
  equals(other: TextLike, options?: Pick<NestOptions, "stack">): boolean;
  equals(other: TextLike, options?: Pick<NestOptions, "stack"> | number): boolean {
    if (this.text !== String(other)) return false;
    const that = TaggedString.of(other);
    if (!haveSameEffect(shownTableOf(this), shownTableOf(that))) return false;
    const stack = typeof options === "object" ? nameSet(options?.stack) : undefined;
    return !stack || sameValue([...this.runs({ names: stack, stack })], [...that.runs({ names: stack, stack })]);
  }

  /** Adds the tags of a style, or of a record such as `{ bold: true }`, on top. */
  withTag(start: number, end: number, tags: TagsLike, options?: { grow?: Grow }): TaggedString;
  /** Adds a tag on top. Amortized O(log n). */
  withTag<Name extends string>(
    start: number,
    end: number,
    name: Name,
    value: TagValue<Name> | undefined,
    options?: { grow?: Grow },
  ): TaggedString;
  /** The value defaults to `true`, for a tag that can have that. */
  withTag<Name extends string>(
    start: number,
    end: number,
    name: Name & FlagNames[Name],
    value?: TagValue<Name>,
    options?: { grow?: Grow },
  ): TaggedString;
  withTag(
    start: number,
    end: number,
    name: string | TagsLike,
    value?: unknown,
    options?: { grow?: Grow },
  ): TaggedString {
    checkRange(start, end, this.length);
    if (!name || (typeof name !== "object" && typeof name !== "function")) {
      return this.#with(new TagTable([tagKind(name, value, options?.grow)], [start], [end]));
    }
    const grow = (value as typeof options)?.grow;
    const kinds = kindsOf(name).map((kind) => tagKind(kind.name, kind.value, grow));
    return this.#with(spreadTags(kinds, [{ start, end }]));
  }

  /** Cuts a range out of the tags with a name, or out of all tags. O(log n), and a step for each tag there. */
  withoutTag(start: number, end: number, name?: string): TaggedString {
    checkRange(start, end, this.length);
    const store = clearTags(this.#store, { start, end }, this.length, name);
    return store ? new TaggedString(this.#rope, store) : this;
  }

  /** Keeps the tags that pass a test, and deletes the others whole. */
  filterTags(keep: (tag: Tag) => boolean): TaggedString {
    return TaggedString.from(
      this.text,
      [...this.tags()].filter((tag) => keep(tag)),
    );
  }

  /** Replaces each tag by the tag or tags that a function returns for it. */
  mapTags(convert: (tag: Tag) => TagInit | readonly TagInit[]): TaggedString {
    return TaggedString.from(
      this.text,
      [...this.tags()].flatMap((tag) => convert(tag)),
    );
  }

  /** Joins equal tags that touch or overlap, and drops hidden parts of tags. Runs, markers and `stack` names stay. */
  mergeTags(options?: Pick<NestOptions, "stack">): TaggedString {
    return fromTable(this.text, mergeTags(tableOf(this), nameSet(options?.stack)));
  }

  /** Adds the tags that a function chooses for each match. It gets the arguments that `replace` passes to a function. */
  highlight(pattern: TextLike | RegExp, choose: TagChooser): TaggedString;
  /** Adds tags on top of every match of a string or a pattern. */
  highlight(pattern: TextLike | RegExp, tags: TagsLike): TaggedString;
  highlight(pattern: TextLike | RegExp, tags: TagsLike | TagChooser): TaggedString {
    const search = isRegExp(pattern) ? everyMatch(pattern) : String(pattern);
    if (typeof tags === "function" && !("tags" in tags)) return this.#highlightEach(search, tags);
    const matches = findAll(this.text, search);
    return this.#with(
      spreadTags(
        kindsOf(tags),
        matches.filter(({ start, end }) => start < end),
      ),
    );
  }

  /** The tags in effect at an offset. Outside the text there are none. O(log n). */
  tagsAt(offset: number): Tags {
    return recordOf(this.#store.shown().at(checkInteger("An offset", offset, 0)));
  }

  /** The value of one tag at an offset, or `undefined`. O(log n). */
  tagAt<Name extends string>(offset: number, name: Name): TagValue<Name> | undefined {
    const kind = this.#store
      .shown()
      .at(checkInteger("An offset", offset, 0))
      .findLast((each) => each.name === name);
    return kind?.value as TagValue<Name> | undefined;
  }

  /** The widest range around an offset over which a tag keeps its value, or stays absent. O(log n) after the first, also after an edit. */
  extentAt(offset: number, name: string): TextRange {
    return extentAt(this.#store.shown(), checkInteger("An offset", offset, 0, this.length), name, this.length);
  }

  /** The tags as applied, lowest precedence first. Those that reach out of the queried range are given whole. */
  *tags<Name extends string = string>(query?: TagQuery<Name>): IterableIterator<FoundTag<Name>> {
    query ??= {};
    const offsets = Offsets.of(this.text, query.unit);
    const table = selectTags(this.#store, this.#rangeOf(query, offsets), this.length, query.names);
    for (let row = 0; row < table.size; row++) {
      const tag = table.tag(row);
      yield (offsets ? { ...tag, ...offsets.fromUtf16(tag) } : tag) as FoundTag<Name>;
    }
  }

  /** Runs in which each name in `stack` has the list of all its values, and not only the one in effect. */
  runs<Name extends string>(query: TagQuery & { stack: Iterable<Name> }): IterableIterator<StackedRun<Name>>;
  /** The maximal stretches with the same tags in effect, cut to the queried range. O(n log n). */
  runs(query?: TagQuery): IterableIterator<Run>;
  *runs(query?: TagQuery & Pick<NestOptions, "stack">): IterableIterator<Run | StackedRun> {
    query ??= {};
    const offsets = Offsets.of(this.text, query.unit);
    const range = this.#rangeOf(query, offsets);
    const stack = nameSet(query.stack ?? undefined);
    const table = selectTags(stack ? this.#store : this.#store.shown(), range, this.length, query.names);
    const text = sliceRope(this.#rope, range.start, range.end);
    const runOf = (run: TextRange, tags: Tags): Run => {
      const { start, end } = offsets?.fromUtf16(run) ?? run;
      return { text: text.slice(run.start - range.start, run.end - range.start), start, end, tags };
    };
    if (stack) {
      for (const run of stackedRuns(table, range, stack)) yield runOf(run, run.tags);
    } else {
      for (const run = new Sweep(table, range.start, range.end); run.next();) yield runOf(run, recordOf(run.winners));
    }
  }

  /**
   * The text and the tags in effect, as events that nest. Where two tags overlap, one is closed and opened again. Of
   * those that open together, the longest lasting goes outside. A marker opens and closes at once.
   */
  nest(options?: NestOptions): IterableIterator<NestEvent> {
    options ??= {};
    return nest(this.text, selectTags(this.#store, this.#rangeOf({}), this.length, options.names), options);
  }

  /**
   * A part of the string, with its tags. A marker goes with the text after it, and one at the very end with the
   * text before it. O(log n) for each tag in the part.
   */
  slice(start: number = 0, end?: number): TaggedString {
    const from = clampIndex(start, this.length);
    const to = end === undefined ? this.length : Math.max(from, clampIndex(end, this.length));
    if (from === 0 && to === this.length && (to > 0 || end === undefined)) return this;
    return this.#cut(from, to, from, from < to && to === this.length ? to + 1 : to);
  }

  substring(start: number, end: number = this.length): TaggedString {
    const [a, b] = [Math.max(start || 0, 0), Math.max(end || 0, 0)];
    return this.slice(Math.min(a, b), Math.max(a, b));
  }

  at(index: number): TaggedString | undefined {
    if (Math.trunc(index) >= this.length || Math.trunc(index) < -this.length || this.length === 0) return undefined;
    const start = clampIndex(index, this.length);
    return this.slice(start, start + 1);
  }

  /** Appends text. No tag grows over it. Amortized O(log n). */
  concat(...parts: TextLike[]): TaggedString {
    let rope = this.#rope;
    let store = this.#store;
    for (const part of parts) {
      if (part instanceof TaggedString) store = store.under(part.#store, textOf(rope).length);
      rope = concatRopes(rope, part instanceof TaggedString ? part.#rope : String(part));
    }
    return textOf(rope).length === this.length && store === this.#store ? this : new TaggedString(rope, store);
  }

  /**
   * Replaces a range. Tags after it shift, tags that reach into it are cut, tags inside it are dropped, and tags
   * that strictly enclose it stretch; a tag's `grow` changes that. O(log n), and a step for each tag there.
   */
  replaceRange(start: number, end: number, text: TextLike): TaggedString {
    return this.edit([{ start, end, text }]);
  }

  /** Inserts text, as `replaceRange` of an empty range does. */
  insert(offset: number, text: TextLike): TaggedString {
    return this.replaceRange(offset, offset, text);
  }

  /** Makes many `replaceRange` edits in one pass. They are given in this string's offsets, and may not overlap. */
  edit(edits: Iterable<Edit>, options?: EditOptions): TaggedString {
    const splices: Splice[] = [];
    for (const { start, end, text } of edits) splices.push(TaggedString.#splice(start, end, text));
    return this.#apply(orderSplices(splices, this.length), options ?? {});
  }

  includes(search: TextLike, position?: number): boolean {
    return this.text.includes(plain(search), position);
  }

  startsWith(search: TextLike, position?: number): boolean {
    return this.text.startsWith(plain(search), position);
  }

  endsWith(search: TextLike, end?: number): boolean {
    return this.text.endsWith(plain(search), end);
  }

  indexOf(search: TextLike, position?: number): number {
    return indexInRope(this.#rope, String(search), position);
  }

  lastIndexOf(search: TextLike, position?: number): number {
    return this.text.lastIndexOf(String(search), position);
  }

  search(pattern: string | RegExp): number {
    return this.text.search(pattern);
  }

  /** The first match and its groups or, for a global pattern, every match. */
  match(pattern: string | RegExp): TaggedMatch | null {
    const regExp = isRegExp(pattern) ? pattern : new RegExp(pattern);
    const [first, ...others] = matchesOf(this.text, rewound(regExp), false);
    if (!first) return null;
    return this.#matches().matchOf(regExp.global ? { ...first, captures: others, named: undefined } : first);
  }

  /** Every match of a global pattern, with its groups. */
  matchAll(pattern: string | RegExp): IterableIterator<TaggedMatch> {
    const regExp = isRegExp(pattern) ? pattern : new RegExp(pattern, "g");
    if (!regExp.global) throw new TypeError(`matchAll needs a global pattern, not ${String(regExp)}`);
    const matches = this.#matches();
    return Array.from(matchesOf(this.text, regExp, true, regExp.lastIndex), (found) => matches.matchOf(found)).values();
  }

  /** Replaces a match. The new text gets the tags of the first character replaced, underneath its own. */
  replace(pattern: TextLike | RegExp, replacement: Replacement): TaggedString {
    return this.#replace(matchesOf(this.text, rewound(patternOf(pattern)), false), replacement);
  }

  /** Replaces every match, as `replace` does one. O(n log n). */
  replaceAll(pattern: TextLike | RegExp, replacement: Replacement): TaggedString {
    if (isRegExp(pattern) && !pattern.global)
      throw new TypeError(`replaceAll needs a global pattern, not ${String(pattern)}`);
    return this.#replace(matchesOf(this.text, rewound(patternOf(pattern)), true), replacement);
  }

  /** Fills this printf-style format. Each value keeps its tags, over those of its placeholder. */
  format(...args: unknown[]): TaggedString {
    const edits = fillFields(this.text, args).map(({ start, end, before, text, after, argument, verbatim }): Edit => {
      let value: TextLike = text;
      if (argument instanceof TaggedString) {
        value = verbatim ? argument.slice(0, text.length) : TaggedString.of(text, argument.tagsAt(0));
      }
      return { start, end, text: TaggedString.join([before, value, after]) };
    });
    return this.edit(edits, { inherit: true });
  }

  /** Splits at a separator. A group that took no part in a match gives an empty string. O(n log n). */
  split(separator?: TextLike | RegExp, limit?: number): TaggedString[] {
    const most = limit === undefined ? Infinity : limit >>> 0;
    if (separator === undefined) return [this].slice(0, most);
    if (this.length === 0) return this.text.split(patternOf(separator), limit).map(() => this);
    const separators = findSeparators(this.text, patternOf(separator));
    const parts: TaggedString[] = [];
    piecesOf(this, between(separators, this.length)).forEach((piece, index) => {
      parts.push(piece);
      for (const group of separators[index]?.captures ?? [])
        parts.push(this.#cut(group?.start ?? 0, group?.end ?? 0, 0, 0));
    });
    return parts.length > most ? parts.slice(0, most) : parts;
  }

  /** The lines, without their LF or CRLF unless `keepEnds` is set. A final line end starts no further line. */
  lines(options?: { keepEnds?: boolean }): TaggedString[] {
    const ranges = this.lineRanges();
    if (options?.keepEnds) ranges.forEach((range, index) => (range.end = ranges[index + 1]?.start ?? this.length));
    return piecesOf(this, ranges);
  }

  /** Where each of `lines()` starts and ends in this string. */
  lineRanges(): TextRange[] {
    return lineRanges(this.text);
  }

  /** Pieces of `size` graphemes each. The last may be shorter. */
  chunks(size: number): TaggedString[] {
    checkInteger("The chunk size", size, 1);
    const ranges: TextRange[] = [];
    for (let start = 0, end = 0; end < this.length; start = end) {
      for (let count = 0; count < size && end < this.length; count++) end = graphemeEnd(this.text, end);
      ranges.push({ start, end });
    }
    return piecesOf(this, ranges);
  }

  trim(): TaggedString {
    return this.trimEnd().trimStart();
  }

  trimStart(): TaggedString {
    return this.#keep(this.length - this.text.trimStart().length, this.length);
  }

  trimEnd(): TaggedString {
    return this.#keep(0, this.text.trimEnd().length);
  }

  /** Trims, and turns each inner stretch of white space into one space. */
  collapse(): TaggedString {
    return this.trim().replaceAll(/\s{2,}|[^\S ]/g, " ");
  }

  /** Removes one final LF or CRLF. */
  chomp(): TaggedString {
    return this.removeSuffix(this.endsWith("\r\n") ? "\r\n" : "\n");
  }

  /** Removes a prefix, if the text starts with it. */
  removePrefix(prefix: TextLike): TaggedString {
    return this.startsWith(prefix) ? this.#keep(prefix.length, this.length) : this;
  }

  /** Removes a suffix, if the text ends with it. */
  removeSuffix(suffix: TextLike): TaggedString {
    return this.endsWith(suffix) ? this.#keep(0, this.length - suffix.length) : this;
  }

  /** Pads to a length in code units. `pad` counts terminal columns instead. */
  padStart(length: number, fill: TextLike = " "): TaggedString {
    return this.#padding(length, fill).concat(this);
  }

  /** Pads to a length in code units. `pad` counts terminal columns instead. */
  padEnd(length: number, fill: TextLike = " "): TaggedString {
    return this.concat(this.#padding(length, fill));
  }

  /** Repeats the string, with a separator between the copies. */
  repeat(count: number, separator: TextLike = ""): TaggedString {
    const text = this.text.repeat(count);
    if (this.#store.isEmpty && separator === "") return TaggedString.of(text);
    return TaggedString.join(new Array<TextLike>(Math.trunc(count) || 0).fill(this), separator);
  }

  /** Puts a prefix, or a number of spaces, before every line. The prefix takes no tags from the text. */
  indent(prefix: TextLike | number = 4): TaggedString {
    const text = typeof prefix === "number" ? " ".repeat(checkInteger("An indent", prefix, 0)) : prefix;
    const lines = this.lines({ keepEnds: true });
    return lines.length > 0 ? TaggedString.join(lines.flatMap((line) => [text, line])) : this;
  }

  /** Reverses the order of the graphemes. */
  reverse(): TaggedString {
    return this.#rewrite(reverseGraphemes(this.text));
  }

  toUpperCase(): TaggedString {
    return this.#rewrite(changeCase(this.text, (text) => text.toUpperCase()));
  }

  toLowerCase(): TaggedString {
    return this.#rewrite(changeCase(this.text, (text) => text.toLowerCase()));
  }

  /** Puts the first character in upper case. */
  capitalize(): TaggedString {
    return this.#rewrite(mapCharacters(this.text, (text, offset) => (offset === 0 ? text.toUpperCase() : text)));
  }

  /** Puts the first character in lower case. */
  uncapitalize(): TaggedString {
    return this.#rewrite(mapCharacters(this.text, (text, offset) => (offset === 0 ? text.toLowerCase() : text)));
  }

  /**
   * Capitalizes each word. Addresses, words that have a capital already, and minor words inside a sentence stay.
   * The minor words default to English articles, conjunctions and short prepositions.
   */
  toTitleCase(options?: { minorWords?: Iterable<string> }): TaggedString {
    return this.#rewrite(titleCase(this.text, options?.minorWords));
  }

  /**
   * Turns each character in `from` into the one at its place in `to`, as `tr` does. `a-z` is a range. A short
   * `to` repeats its last character, and an empty one deletes.
   */
  translate(from: string, to: string, options?: TranslateOptions): TaggedString {
    options ??= {};
    return this.#rewrite(translate(this.text, from, to, options));
  }

  #with(table: TagTable): TaggedString {
    return table.size === 0 ? this : new TaggedString(this.#rope, this.#store.under(TagStore.of(table), 0));
  }

  static #splice(start: number, end: number, text: TextLike): Splice {
    if (typeof text === "string") return { start, end, text, table: undefined };
    const s = TaggedString.of(text);
    return { start, end, text: s.text, table: s.#store.isEmpty ? undefined : tableOf(s) };
  }

  #apply(ordered: readonly Splice[], options: EditOptions): TaggedString {
    if (ordered.length === 0) return this;
    return new TaggedString(spliceText(this.#rope, ordered), spliceTags(this.#store, ordered, options));
  }

  #rangeOf({ start = 0, end: given }: TagQuery, offsets?: Offsets): TextRange {
    const end = given ?? (offsets ?? this).length;
    if (offsets) return offsets.toUtf16({ start, end });
    checkRange(start, end, this.length);
    return { start, end };
  }

  #cut(start: number, end: number, markersFrom: number, markersTo: number): TaggedString {
    return new TaggedString(
      sliceRope(this.#rope, start, end),
      cutTags(this.#store, start, end, markersFrom, markersTo),
    );
  }

  /** A slice that also has the markers of the text cut away. */
  #keep(start: number, end: number): TaggedString {
    return end - start === this.length ? this : this.#cut(start, end, 0, this.length + 1);
  }

  #rewrite({ text, offsets }: Rewrite): TaggedString {
    return fromTable(text, remapTags(tableOf(this), offsets));
  }

  #padding(length: number, fill: TextLike): TaggedString {
    const missing = Math.trunc(length) - this.length;
    if (!(missing > 0) || fill.length === 0) return TaggedString.of();
    return TaggedString.of(fill)
      .repeat(Math.ceil(missing / fill.length))
      .slice(0, missing);
  }

  #matches(): Matches<TaggedString> {
    // Markers at the edges of a match are left out, because they outlive its replacement.
    return new Matches<TaggedString>(this, ({ start, end }) => this.#cut(start, end, start + 1, end));
  }

  #highlightEach(search: string | RegExp, choose: TagChooser): TaggedString {
    const matches = this.#matches();
    const table = new TagTable();
    for (const found of matchesOf(this.text, search, true)) {
      const tags = found.start < found.end && (matches.call(choose, found) as TagsLike | undefined);
      if (tags) for (const kind of kindsOf(tags)) table.add(kind, found.start, found.end);
    }
    return this.#with(table);
  }

  #replace(founds: Iterable<Found>, replacement: Replacement): TaggedString {
    const matches = this.#matches();
    const given = typeof replacement === "function" ? replacement : TaggedString.of(asText(replacement));
    const splices = Array.from(founds, (found) => {
      const text = typeof given === "function" ? asText(matches.call(given, found)) : matches.fill(given, found);
      return TaggedString.#splice(found.start, found.end, text);
    });
    return this.#apply(splices, { inherit: true });
  }
}

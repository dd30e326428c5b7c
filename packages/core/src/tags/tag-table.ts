import type { Grow, Tag, TagInit, Tags, TagsLike } from "../types.js";
import { checkChoice, checkRange, quote, setOwn } from "../values.js";

/** A tag without its range. Many rows can share one. */
export interface TagKind {
  readonly name: string;
  readonly value: unknown;
  readonly grow: Grow | undefined;
  /** Set for a piece that was cut from a longer tag: that tag's kind, and a bit for each edge that is a cut. */
  readonly piece?: { readonly of: TagKind; readonly edges: number };
}

export const GROWTHS: readonly Grow[] = ["start", "end", "both", "never"];

/**
 * Kinds with a short name and value are shared through this cache, since a kind for each tag would be most of a tag's
 * memory.
 */
const sharedKinds = new Map<string, Map<unknown, TagKind>>();
let sharedCount = 0;
const SHARED_KINDS = 1024;
/** From this length on, V8 makes a slice point into its source, which a shared kind would then keep alive. */
const SHORTEST_SLICE = 13;

function isShort(value: unknown): boolean {
  return typeof value === "string"
    ? value.length < SHORTEST_SLICE
    : typeof value === "boolean" || typeof value === "number";
}

/** Makes a kind from a caller's arguments, and throws if they are bad. */
export function tagKind(name: string, value: unknown = true, grow?: Grow): TagKind {
  if (typeof name !== "string") throw new TypeError(`A tag name must be a string, not ${quote(name)}`);
  if (grow !== undefined) return { name, value, grow: checkChoice("grow", grow, GROWTHS) };
  if (!isShort(value) || !isShort(name)) return { name, value, grow };
  const shared = sharedKinds.get(name)?.get(value);
  // A Map treats -0 as 0, so that value is not shared.
  if (shared && Object.is(shared.value, value)) return shared;
  if (sharedCount++ % SHARED_KINDS === 0) sharedKinds.clear();
  const kind = { name, value, grow };
  sharedKinds.set(name, (sharedKinds.get(name) ?? new Map<unknown, TagKind>()).set(value, kind));
  return kind;
}

/** The kinds in a record of tags. An `undefined` value is no tag. */
export function kindsOf(given: TagsLike): TagKind[] {
  const tags = typeof given === "function" ? given.tags : given;
  if (typeof tags !== "object" || tags === null) {
    throw new TypeError(`Tags must be an object such as { bold: true }, not ${quote(given)}`);
  }
  const kinds: TagKind[] = [];
  for (const name of Object.keys(tags)) if (tags[name] !== undefined) kinds.push(tagKind(name, tags[name]));
  return kinds;
}

/** The record of some kinds. Of those with one name, the last wins. */
export function recordOf(kinds: readonly TagKind[]): Tags {
  const tags: Tags = {};
  for (const kind of kinds) setOwn(tags, kind.name, kind.value);
  return tags;
}

/** A table that others may share, and how far its rows are moved here. */
export interface Layer {
  readonly table: TagTable;
  readonly shift: number;
}

/** Up to this many rows, a scan is quicker than an index. It is also the number of rows in a leaf of the index. */
const LEAF_ROWS = 16;

/** Is called with each range that a tag has after a change. */
export type Put = (start: number, end: number) => void;

/** What an edit does to tags. */
export interface TagChange {
  /**
   * The distance by which the change moves every tag within `[low, high]`, or nothing if it may also cut or stretch
   * one.
   */
  shiftOf(low: number, high: number): number | undefined;
  /** Calls `put` with each range that one tag has after the change, from left to right. There may be none. */
  move(kind: TagKind, start: number, end: number, put: Put): void;
}

/**
 * Tags in order of precedence: a later row wins over an earlier one of the same name. The columns are
 * parallel arrays, which take a third of the memory of an object a tag. A table is filled, then only read.
 */
export class TagTable {
  /** Row numbers by start, or null if the rows are in that order. */
  #order: number[] | null | undefined;
  /** A binary tree over `#order`, laid out as a heap, of the greatest end below each node. */
  #greatestEnds: Int32Array | undefined;

  constructor(
    readonly kinds: TagKind[] = [],
    readonly starts: number[] = [],
    readonly ends: number[] = [],
  ) {}

  /** The table of a caller's tags, checked against the length of their text. */
  static from(tags: Iterable<TagInit>, length: number): TagTable {
    const table = new TagTable();
    for (const { name, value, start, end, grow } of tags) {
      checkRange(start, end, length);
      table.add(tagKind(name, value, grow), start, end);
    }
    return table;
  }

  /** One table with the rows of some layers, the first at the bottom. */
  static stacked(layers: readonly Layer[]): TagTable {
    let size = 0;
    for (const { table } of layers) size += table.size;
    const kinds = new Array<TagKind>(size);
    const starts = new Array<number>(size);
    const ends = new Array<number>(size);
    let at = 0;
    for (const { table, shift } of layers) {
      for (let row = 0; row < table.size; row++, at++) {
        kinds[at] = table.kinds[row];
        starts[at] = table.starts[row] + shift;
        ends[at] = table.ends[row] + shift;
      }
    }
    return new TagTable(kinds, starts, ends);
  }

  /** A copy without the spare capacity that growing leaves, which in a small table is most of its memory. */
  compacted(): TagTable {
    return new TagTable(this.kinds.slice(), this.starts.slice(), this.ends.slice());
  }

  get size(): number {
    return this.kinds.length;
  }

  /** Adds a row on top, and returns its number. */
  add(kind: TagKind, start: number, end: number): number {
    this.starts.push(start);
    this.ends.push(end);
    this.kinds.push(kind);
    return this.kinds.length - 1;
  }

  /** Adds all rows of another table on top, moved by `shift`. */
  addAll(other: TagTable, shift: number): void {
    const { kinds, starts, ends } = other;
    for (let row = 0; row < kinds.length; row++) this.add(kinds[row], starts[row] + shift, ends[row] + shift);
  }

  tag(row: number): Tag {
    const { name, value, grow } = this.kinds[row];
    const tag: Tag = { name, value, start: this.starts[row], end: this.ends[row] };
    if (grow) tag.grow = grow;
    return tag;
  }

  /** These tags after a change. O(n). */
  changed(change: TagChange): TagTable {
    // It starts as a copy, since most edits leave as many tags as they find.
    const result = this.compacted();
    const { kinds, starts, ends } = result;
    let size = 0;
    let row = 0;
    const put: Put = (start, end) => {
      kinds[size] = this.kinds[row];
      starts[size] = start;
      ends[size++] = end;
    };
    for (; row < this.size; row++) change.move(this.kinds[row], this.starts[row], this.ends[row], put);
    if (kinds.length > size) for (const column of [kinds, starts, ends]) column.length = size;
    return result;
  }

  /** The row numbers in order of start, or nothing if the rows are in that order already. */
  orderByStart(): readonly number[] | undefined {
    const { starts } = this;
    if (this.#order === undefined) {
      let row = 1;
      while (row < starts.length && starts[row] >= starts[row - 1]) row++;
      this.#order = row < starts.length ? starts.map((_, index) => index).sort((a, b) => starts[a] - starts[b]) : null;
    }
    return this.#order ?? undefined;
  }

  /** The rows that overlap or touch `[from, to]`, in order of precedence. O(log n) for each. */
  touching(from: number, to: number): number[] {
    const { starts, ends, size } = this;
    const rows: number[] = [];
    if (size <= LEAF_ROWS) {
      for (let row = 0; row < size; row++) if (starts[row] <= to && ends[row] >= from) rows.push(row);
      return rows;
    }
    const order = this.orderByStart();
    this.#greatestEnds ??= this.#buildTree(order);
    const tree = this.#greatestEnds;
    const leaves = tree.length >> 1;
    // Walks the tree in order without a stack, stepping over subtrees that end before `from`.
    walk: for (let node = 1; ; node++) {
      while (node < leaves && tree[node] >= from) node *= 2;
      if (tree[node] >= from) {
        for (let at = (node - leaves) * LEAF_ROWS, end = Math.min(size, at + LEAF_ROWS); at < end; at++) {
          const row = order ? order[at] : at;
          if (starts[row] > to) break walk;
          if (ends[row] >= from) rows.push(row);
        }
      }
      while (node & 1) node >>= 1;
      if (node === 0) break;
    }
    return order ? rows.sort((a, b) => a - b) : rows;
  }

  #buildTree(order: readonly number[] | undefined): Int32Array {
    const leaves = 2 ** Math.ceil(Math.log2(this.size / LEAF_ROWS));
    const tree = new Int32Array(2 * leaves).fill(-(2 ** 31));
    for (let at = 0; at < this.size; at++) {
      const leaf = leaves + Math.floor(at / LEAF_ROWS);
      tree[leaf] = Math.max(tree[leaf], this.ends[order ? order[at] : at]);
    }
    for (let node = leaves - 1; node > 0; node--) tree[node] = Math.max(tree[2 * node], tree[2 * node + 1]);
    return tree;
  }
}

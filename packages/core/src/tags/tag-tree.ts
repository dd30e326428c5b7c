import { groupOfTag, type GroupSearch, moved, type TagGroup, united } from "./tag-group.js";
import { type Put, type TagChange, type TagKind, TagTable } from "./tag-table.js";

/** Up to this many tags, a scan is quicker than a tree. */
export const LEAF_TAGS = 48;
/** A node is split at this many offsets, which are picked from a sample of its tags. */
const PIVOTS = 7;
const SAMPLES_A_PIVOT = 4;
/** A number above any offset, which V8 still stores as a small integer. */
const BEYOND = 2 ** 31 - 1;

/** Three numbers a tag: its row in the table that the tree was made from, which is its precedence, its start and its end. */
type Triples = number[];

/**
 * A node of the tree: a leaf that holds tags, or a branch whose children are each moved by a shift. An edit never moves
 * a tag to another node; it only keeps each node's bounds right. A node's tags never change, so versions of a string
 * can share it.
 */
class Node {
  /** No tag reaches outside these. */
  readonly low: number;
  readonly high: number;
  readonly size: number;
  /** How many more tags the cuts below this node may create before it is rebuilt. That keeps the tree shallow. */
  spare: number;
  /** For each name that has been searched for, the summary of this node's tags of that name. */
  #groups: Map<string, TagGroup | undefined> | undefined;

  constructor(
    public triples: Triples | undefined,
    public children: readonly Node[],
    public shifts: readonly number[],
    /** Whether it is a leaf whose tags all overlap one offset, so that splitting it would not help. */
    readonly isPile: boolean,
  ) {
    let low = BEYOND;
    let high = -BEYOND;
    for (let at = 0; triples && at < triples.length; at += 3) {
      low = Math.min(low, triples[at + 1]);
      high = Math.max(high, triples[at + 2]);
    }
    let size = triples ? triples.length / 3 : 0;
    for (let index = 0; index < children.length; index++) {
      low = Math.min(low, children[index].low + shifts[index]);
      high = Math.max(high, children[index].high + shifts[index]);
      size += children[index].size;
    }
    this.low = low;
    this.high = high;
    this.size = size;
    this.spare = size + LEAF_TAGS;
  }

  /** Splits a large leaf in place. That waits until something looks into it, so one edit or query sorts nothing. */
  open(): void {
    const { triples, size } = this;
    if (!triples || size <= LEAF_TAGS || this.isPile) return;
    const pivots = pivotsOf(triples);
    // The parts are the tags before the first pivot, those over it, those before the second, and so on.
    const partAt = (at: number): number => {
      let pivot = 0;
      while (pivot < PIVOTS && pivots[pivot] < triples[at + 1]) pivot++;
      return pivot < PIVOTS && triples[at + 2] >= pivots[pivot] ? 2 * pivot + 1 : 2 * pivot;
    };
    const lengths = new Array<number>(2 * PIVOTS + 1).fill(0);
    for (let at = 0; at < triples.length; at += 3) lengths[partAt(at)] += 3;
    const parts = lengths.map((length) => new Array<number>(length));
    for (let at = triples.length - 3; at >= 0; at -= 3) {
      const part = partAt(at);
      lengths[part] -= 3;
      for (let column = 0; column < 3; column++) parts[part][lengths[part] + column] = triples[at + column];
    }
    this.children = parts.flatMap((part, index) => (part.length > 0 ? leafOf(part, index % 2 === 1) : []));
    this.shifts = this.children.map(() => 0);
    this.triples = undefined;
  }

  /** Adds the tags that overlap or touch `[from, to]` to a list, moved by `shift`. */
  collect(from: number, to: number, shift: number, found: Triples): Triples {
    if (this.low + shift > to || this.high + shift < from) return found;
    if (this.low + shift < from || this.high + shift > to) this.open();
    const { triples, children, shifts } = this;
    for (let at = 0; triples && at < triples.length; at += 3) {
      const start = triples[at + 1] + shift;
      const end = triples[at + 2] + shift;
      if (start <= to && end >= from) found.push(triples[at], start, end);
    }
    for (let index = 0; index < children.length; index++)
      children[index].collect(from, to, shift + shifts[index], found);
    return found;
  }

  /**
   * Shows a search the summary of this node's tags of one name, and then its children or tags if the search asks for
   * them.
   */
  search(search: GroupSearch, kinds: readonly TagKind[], shift: number, rank: number): void {
    search.steps++;
    const group = this.#groupOf(search, kinds);
    if (!group || !search.visit(moved(group, shift, rank))) return;
    for (const tag of this.#ownTags(search, kinds, shift, rank)) search.visit(tag);
    const { children, shifts } = this;
    for (let count = 0; count < children.length; count++) {
      const index = search.isFromEnd ? children.length - 1 - count : count;
      children[index].search(search, kinds, shift + shifts[index], rank);
    }
  }

  #groupOf(search: GroupSearch, kinds: readonly TagKind[]): TagGroup | undefined {
    if (this.#groups?.has(search.name)) return this.#groups.get(search.name);
    this.open();
    const parts = this.#ownTags(search, kinds, 0, 0);
    this.children.forEach((child, index) => {
      const part = child.#groupOf(search, kinds);
      if (part) parts.push(moved(part, this.shifts[index], 0));
    });
    const group = united(parts);
    // A small leaf is scanned again for a name that it lacks, so that rare names take little memory.
    if (group || this.size > LEAF_TAGS) (this.#groups ??= new Map()).set(search.name, group);
    return group;
  }

  /** A leaf's tags of the name that is searched for, without the markers. A branch has none. */
  #ownTags(search: GroupSearch, kinds: readonly TagKind[], shift: number, rank: number): TagGroup[] {
    const { triples } = this;
    const tags: TagGroup[] = [];
    for (let at = 0; triples && at < triples.length; at += 3, search.steps++) {
      const kind = kinds[triples[at]];
      if (kind.name !== search.name || triples[at + 1] === triples[at + 2]) continue;
      tags.push(groupOfTag(kind, triples[at + 1] + shift, triples[at + 2] + shift, triples[at] + rank));
    }
    return tags;
  }

  forEachLeaf(shift: number, visit: (triples: Triples, shift: number) => void): void {
    if (this.triples) visit(this.triples, shift);
    this.children.forEach((child, index) => child.forEachLeaf(shift + this.shifts[index], visit));
  }

  /** This node after a change, or nothing if no tag is left. `shift` is applied first, so the result needs none. */
  changed(change: TagChange, kinds: readonly TagKind[], shift: number): Node | undefined {
    this.open();
    const node = this.triples ? this.#changedLeaf(change, kinds, shift) : this.#changedBranch(change, kinds, shift);
    node.spare = this.spare - Math.max(0, node.size - this.size);
    if (node.spare < 0) return leafOf(node.collect(node.low, node.high, 0, []), false);
    return node.size > 0 ? node : undefined;
  }

  #changedLeaf(change: TagChange, kinds: readonly TagKind[], shift: number): Node {
    const old = this.triples!;
    const triples = old.slice();
    let length = 0;
    let row = 0;
    const put: Put = (start, end) => {
      triples[length++] = row;
      triples[length++] = start;
      triples[length++] = end;
    };
    for (let at = 0; at < old.length; at += 3) {
      row = old[at];
      change.move(kinds[row], old[at + 1] + shift, old[at + 2] + shift, put);
    }
    if (length < triples.length) triples.length = length;
    return leafOf(triples, this.isPile);
  }

  #changedBranch(change: TagChange, kinds: readonly TagKind[], shift: number): Node {
    const children = this.children.slice();
    const shifts = this.shifts.slice();
    for (let index = children.length - 1; index >= 0; index--) {
      const before = shift + shifts[index];
      const moved = change.shiftOf(children[index].low + before, children[index].high + before);
      const child = moved === undefined ? children[index].changed(change, kinds, before) : children[index];
      shifts[index] = moved === undefined ? 0 : before + moved;
      if (child) children[index] = child;
      else for (const list of [children, shifts]) list.splice(index, 1);
    }
    return new Node(undefined, children, shifts, false);
  }
}

const NONE: readonly never[] = [];

function leafOf(triples: Triples, isPile: boolean): Node {
  return new Node(triples, NONE, NONE, isPile);
}

/** Offsets that divide tags into parts of about equal size. Each is the start of a tag, so no part has all the tags. */
function pivotsOf(triples: Triples): number[] {
  const sample = new Int32Array((PIVOTS + 1) * SAMPLES_A_PIVOT);
  const step = triples.length / 3 / sample.length;
  for (let index = 0; index < sample.length; index++) sample[index] = triples[3 * Math.floor(index * step) + 1];
  sample.sort();
  const pivots: number[] = [];
  for (let index = 1; index <= PIVOTS; index++) pivots.push(sample[index * SAMPLES_A_PIVOT]);
  return pivots;
}

/** Sorts the ranges of some rows that have one kind. */
function sortRanges({ starts, ends }: TagTable, from: number, to: number): void {
  const ranges = starts.slice(from, to).map((start, index) => [start, ends[from + index]]);
  ranges.sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  ranges.forEach(([start, end], index) => {
    starts[from + index] = start;
    ends[from + index] = end;
  });
}

/** The tags of a table by their place in the text. A query or a change costs O(log n), and a step for each tag there. */
export class TagTree {
  readonly #kinds: readonly TagKind[];
  readonly #root: Node;

  private constructor(kinds: readonly TagKind[], root: Node) {
    this.#kinds = kinds;
    this.#root = root;
  }

  static of({ kinds, starts, ends }: TagTable): TagTree {
    const triples = new Array<number>(3 * kinds.length);
    for (let row = 0; row < kinds.length; row++) {
      triples[3 * row] = row;
      triples[3 * row + 1] = starts[row];
      triples[3 * row + 2] = ends[row];
    }
    return new TagTree(kinds, leafOf(triples, false));
  }

  get size(): number {
    return this.#root.size;
  }

  /** Visits the tags that overlap or touch `[from, to]` when they are moved by `shift`, in order of precedence. */
  touching(from: number, to: number, shift: number, visit: (kind: TagKind, start: number, end: number) => void): void {
    const found = this.#root.collect(from, to, shift, []);
    const order: number[] = [];
    for (let at = 0; at < found.length; at += 3) order.push(at);
    order.sort((a, b) => found[a] - found[b] || found[a + 1] - found[b + 1] || found[a + 2] - found[b + 2]);
    for (const at of order) visit(this.#kinds[found[at]], found[at + 1], found[at + 2]);
  }

  /** Runs a search on these tags, as if they were moved by `shift` and their precedence were raised by `rank`. */
  search(search: GroupSearch, shift: number, rank: number): void {
    this.#root.search(search, this.#kinds, shift, rank);
  }

  /** All tags in order of precedence. The parts of a tag that was cut have one row, and go from left to right. */
  toTable(): TagTable {
    const { size } = this;
    /** Where the next tag of each row goes. */
    const places = new Int32Array(this.#kinds.length + 1);
    this.#root.forEachLeaf(0, (triples) => {
      for (let at = 0; at < triples.length; at += 3) places[triples[at] + 1]++;
    });
    for (let row = 1; row < places.length; row++) places[row] += places[row - 1];
    const firsts = places.slice();
    const table = new TagTable(new Array<TagKind>(size), new Array<number>(size), new Array<number>(size));
    const { kinds, starts, ends } = table;
    this.#root.forEachLeaf(0, (triples, shift) => {
      for (let at = 0; at < triples.length; at += 3) {
        const place = places[triples[at]]++;
        kinds[place] = this.#kinds[triples[at]];
        starts[place] = triples[at + 1] + shift;
        ends[place] = triples[at + 2] + shift;
      }
    });
    for (let row = 0; row < this.#kinds.length; row++) {
      if (places[row] - firsts[row] > 1) sortRanges(table, firsts[row], places[row]);
    }
    return table;
  }

  /**
   * The distance by which a change moves all these tags, which are already moved by `shift`. It gives nothing if the
   * change may also cut or stretch one.
   */
  shiftUnder(change: TagChange, shift: number): number | undefined {
    return change.shiftOf(this.#root.low + shift, this.#root.high + shift);
  }

  /** These tags moved by `shift` and then changed, if any is left. */
  changed(change: TagChange, shift: number): TagTree | undefined {
    const root = this.#root.changed(change, this.#kinds, shift);
    return root && new TagTree(this.#kinds, root);
  }
}

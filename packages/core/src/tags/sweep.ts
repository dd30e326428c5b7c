import type { TextRange } from "../types.js";
import { sameValue } from "../values.js";
import { type TagKind, TagTable } from "./tag-table.js";

export interface SweepOptions {
  /** Which names count. The others cost nothing for each run. */
  only?: (name: string) => boolean;
  /** Names whose every tag is in effect, and not only the last applied. */
  stack?: ReadonlySet<string>;
  /** Whether two tags of one name go on with one run. By default their values decide. */
  same?: (a: TagKind, b: TagKind) => boolean;
}

/**
 * The tags of one name that have started, as a max-heap of their rows, so that the one in effect is first. A tag that
 * has ended is removed when it comes first.
 */
class OpenTagHeap {
  /** Kept apart from the array's length, because V8 reallocates an array each time that it is emptied. */
  size = 0;
  readonly heap: number[] = [0];
  shown: TagKind | undefined = undefined;

  constructor(readonly name: string) {}

  push(row: number): void {
    const { heap } = this;
    let at = this.size;
    this.size++;
    if (at === heap.length) heap.push(row);
    for (; at > 0 && heap[(at - 1) >> 1] < row; at = (at - 1) >> 1) heap[at] = heap[(at - 1) >> 1];
    heap[at] = row;
  }

  pop(): void {
    const { heap } = this;
    this.size--;
    const { size } = this;
    const row = heap[size];
    let at = 0;
    for (let child = 1; child < size; at = child, child = 2 * at + 1) {
      if (child + 1 < size && heap[child + 1] > heap[child]) child++;
      if (heap[child] < row) break;
      heap[at] = heap[child];
    }
    heap[at] = row;
  }
}

/** Most strings use so few names that a list finds them sooner than a map. */
const LISTED_NAMES = 8;

class OpenTagHeaps {
  readonly #listed: OpenTagHeap[] = [];
  #mapped: Map<string, OpenTagHeap> | undefined;

  of(name: string): OpenTagHeap {
    for (const listed of this.#listed) if (listed.name === name) return listed;
    let named = this.#mapped?.get(name);
    if (named) return named;
    named = new OpenTagHeap(name);
    if (this.#listed.length < LISTED_NAMES) {
      this.#listed.push(named);
    } else {
      this.#mapped ??= new Map();
      this.#mapped.set(name, named);
    }
    return named;
  }
}

const NO_WINNERS: readonly never[] = [];

function winnersOf(open: readonly OpenTagHeap[], count: number, kinds: readonly TagKind[]): readonly TagKind[] {
  if (count === 0) return NO_WINNERS;
  const winners = new Array<TagKind>(count);
  for (let i = 0; i < count; i++) winners[i] = kinds[open[i].heap[0]];
  return winners;
}

const sameKindValue = (a: TagKind, b: TagKind): boolean => a === b || sameValue(a.value, b.value);
const sameKind = (a: TagKind, b: TagKind): boolean => a.grow === b.grow && sameKindValue(a, b);

/** Goes through the runs of `[from, to)` in order. O(log n) a tag, plus the names in effect for each run. */
export class Sweep {
  /** The run that `next` has reached, and the tags in effect over it, lowest precedence first. */
  start: number;
  end: number;
  winners: readonly TagKind[] = NO_WINNERS;
  /** The row of each winner. It is kept only with `stack`. */
  rows: readonly number[] = NO_WINNERS;
  readonly #only: SweepOptions["only"];
  readonly #stack: SweepOptions["stack"];
  readonly #table: TagTable;
  readonly #order: readonly number[] | undefined;
  readonly #to: number;
  readonly #same: (a: TagKind, b: TagKind) => boolean;
  readonly #heaps = new OpenTagHeaps();
  /** The first `#count` entries are the names that have an open tag, lowest precedence first. */
  readonly #open: OpenTagHeap[] = [];
  #count = 0;
  /** The first row, in order of start, that has not been entered, and the next offset where a winner may change. */
  #waiting = 0;
  #boundary = 0;

  constructor(table: TagTable, from: number, to: number, { only, stack, same = sameKindValue }: SweepOptions = {}) {
    this.start = from;
    this.end = from;
    this.#only = only;
    this.#stack = stack;
    this.#table = table;
    this.#order = table.orderByStart();
    this.#to = to;
    this.#same = same;
    this.#moveTo(from);
  }

  /** Moves on to the next run, and says whether there is one. */
  next(): boolean {
    if (this.end >= this.#to) return false;
    this.start = this.end;
    this.winners = winnersOf(this.#open, this.#count, this.#table.kinds);
    if (this.#stack) this.rows = this.#open.slice(0, this.#count).map(({ heap }) => heap[0]);
    do this.end = this.#boundary;
    while (this.end < this.#to && !this.#moveTo(this.end));
    return true;
  }

  /** Finds the winners at an offset, and says whether they differ from those before it. */
  #moveTo(at: number): boolean {
    const { kinds, starts, ends, size } = this.#table;
    const open = this.#open;
    let count = this.#count;
    let boundary = this.#to;
    for (; this.#waiting < size; this.#waiting++) {
      const row = this.#order ? this.#order[this.#waiting] : this.#waiting;
      if (starts[row] > at) {
        boundary = Math.min(boundary, starts[row]);
        break;
      }
      const { name } = kinds[row];
      if (ends[row] <= at || this.#only?.(name) === false) continue;
      const named = this.#stack?.has(name) ? new OpenTagHeap(name) : this.#heaps.of(name);
      if (named.size === 0) {
        open[count] = named;
        count++;
      }
      named.push(row);
    }

    let changed = false;
    let kept = 0;
    for (let i = 0; i < count; i++) {
      const named = open[i];
      const { heap, shown } = named;
      while (named.size > 0 && ends[heap[0]] <= at) named.pop();
      const winner = named.size > 0 ? kinds[heap[0]] : undefined;
      named.shown = winner;
      changed ||= !winner || !shown || !this.#same(winner, shown);
      if (!winner) continue;
      boundary = Math.min(boundary, ends[heap[0]]);
      let place = kept++;
      for (; place > 0 && open[place - 1].heap[0] > heap[0]; place--) open[place] = open[place - 1];
      open[place] = named;
    }
    this.#count = kept;
    this.#boundary = boundary;
    return changed;
  }
}

const resolved = new WeakMap<TagTable, Map<string, TagTable>>();

/** For each name, the stretches where it is in effect: in order, disjoint, with equal neighbours joined. */
export function stretchesByName(table: TagTable): ReadonlyMap<string, TagTable> {
  let byName = resolved.get(table);
  if (byName) return byName;
  byName = new Map();
  for (let row = 0; row < table.size; row++) {
    const kind = table.kinds[row];
    if (!byName.has(kind.name)) byName.set(kind.name, new TagTable());
    byName.get(kind.name)!.add(kind, table.starts[row], table.ends[row]);
  }
  for (const [name, rows] of byName) {
    const stretches = new TagTable();
    const last = rows.ends.reduce((a, b) => Math.max(a, b));
    for (const run = new Sweep(rows, 0, last, { same: sameKind }); run.next();) {
      if (run.winners.length > 0) stretches.add(run.winners[0], run.start, run.end);
    }
    byName.set(name, stretches);
  }
  resolved.set(table, byName);
  return byName;
}

/** Tags lie very deep if they cover their text more than this many times over. Real logs have at most 5 at any offset. */
export const DEEP = 16;

/** Whether tags lie very deep. If they do not, cutting their text into pieces of any size takes linear time. */
export function isDeep({ starts, ends }: TagTable, length: number): boolean {
  return ends.reduce((sum, end, row) => sum + end - starts[row], 0) > DEEP * length;
}

/**
 * Removes the parts of tags that are hidden under later tags of their names, if the tags lie very deep. The result
 * renders the same.
 */
export function withoutHidden(table: TagTable, length: number, { only, stack = new Set() }: SweepOptions): TagTable {
  const { kinds, starts, ends } = table;
  if (!isDeep(table, length)) return table;
  const parts = kinds.map((): TextRange[] => []);
  const byName = new Map<string, number[]>();
  kinds.forEach(({ name }, row) => {
    if (starts[row] === ends[row] || (stack.has(name) && only?.(name) !== false)) {
      parts[row].push({ start: starts[row], end: ends[row] });
    } else if (only?.(name) !== false) {
      if (!byName.has(name)) byName.set(name, []);
      byName.get(name)!.push(row);
    }
  });
  for (const rows of byName.values()) {
    const own = new TagTable();
    for (const row of rows) own.add(kinds[row], starts[row], ends[row]);
    for (const run = new Sweep(own, 0, length, { stack, same: () => false }); run.next();) {
      const ranges = run.rows.length > 0 ? parts[rows[run.rows[0]]] : [];
      const last = ranges.at(-1);
      if (last?.end === run.start) last.end = run.end;
      else ranges.push({ start: run.start, end: run.end });
    }
  }
  const shown = new TagTable();
  parts.forEach((ranges, row) => ranges.forEach(({ start, end }) => shown.add(kinds[row], start, end)));
  return shown;
}

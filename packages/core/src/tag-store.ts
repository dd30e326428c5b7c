import { stretchesByName } from "./sweep.js";
import { type Layer, type TagKind, TagTable } from "./tag-table.js";
import { firstIndex } from "./values.js";

/** With more tags than this over one offset, point queries stop looking at the hidden ones. */
const CROWD = 64;
const crowded = new WeakSet<TagTable>();

/** Layers are merged only after this many have been added, because merging costs more than looking at a few. */
const LOOSE_LAYERS = 8;

/** A merge of more rows than this waits until they are read. Adding alone then copies no row again and again. */
const EAGER_ROWS = 256;

/** Tags that other stores may share, and how far they are moved in this one. */
interface SharedLayer {
  readonly rows: Rows;
  readonly shift: number;
}

/** Tags that are put in a table only if they are read. There is at least one. */
export interface Deferred {
  toTable(): TagTable;
}

/** Tags that all cover a whole text, as a style's do. */
export class Cover implements Deferred {
  constructor(
    readonly kinds: readonly TagKind[],
    readonly length: number,
  ) {}

  toTable(): TagTable {
    const { kinds, length } = this;
    return new TagTable(
      kinds.slice(),
      kinds.map(() => 0),
      kinds.map(() => length),
    );
  }
}

/** A table, or the layers that will be merged into one when it is first read. */
class Rows {
  readonly size: number;
  #content: TagTable | readonly SharedLayer[];

  constructor(content: TagTable | readonly SharedLayer[]) {
    this.#content = content;
    this.size = content instanceof TagTable ? content.size : content.reduce((sum, { rows }) => sum + rows.size, 0);
    if (this.size <= EAGER_ROWS) this.table();
  }

  table(): TagTable {
    if (!(this.#content instanceof TagTable)) this.#content = TagTable.stacked(this.#collect([], 0));
    return this.#content;
  }

  #collect(layers: Layer[], shift: number): Layer[] {
    if (this.#content instanceof TagTable) layers.push({ table: this.#content, shift });
    else for (const layer of this.#content) layer.rows.#collect(layers, shift + layer.shift);
    return layers;
  }
}

function merged(layers: readonly SharedLayer[]): SharedLayer {
  return { rows: new Rows(layers), shift: 0 };
}

const NO_LAYERS: readonly SharedLayer[] = [];

/** How many times larger a layer must be than its neighbour to stay apart from it. */
const GROWTH = 3;

/** Merges neighbours until sizes grow geometrically towards one peak, which leaves O(log n) layers. */
function balanced(layers: readonly SharedLayer[]): SharedLayer[] {
  // Groups are formed first and copied last, so that a carry through many layers copies each row once.
  const groups: { first: number; size: number }[] = [];
  layers.forEach(({ rows }, first) => {
    groups.push({ first, size: rows.size });
    while (groups.length > 1) {
      const top = groups.length - 1;
      const right = groups[top].size;
      const middle = groups[top - 1].size;
      const left = top > 1 ? groups[top - 2].size : 0;
      const valley = middle < left && middle < right;
      if (!valley && (middle > GROWTH * right || right > GROWTH * middle)) break;
      const at = valley && left < right ? top - 2 : top - 1;
      groups[at].size += groups.splice(at + 1, 1)[0].size;
    }
  });
  return groups.map(({ first }, index) => {
    const end = groups[index + 1]?.first ?? layers.length;
    return end === first + 1 ? layers[first] : merged(layers.slice(first, end));
  });
}

/**
 * The tags of one string, as a short stack of shared tables, lowest precedence first. Adding to either end
 * copies only the stack, and small tables merge like the digits of a counter, so additions and queries can
 * alternate at an amortized O(log n) each.
 */
export class TagStore {
  static readonly empty: TagStore = new TagStore(NO_LAYERS);

  /**
   * Regrouped in place, which changes nothing that can be seen, so that no merge is paid for twice. A lone table
   * stands for itself, since the many small strings of a split or a wrap never need more.
   */
  #content: TagTable | readonly SharedLayer[];

  /** How many layers have been added since they were last balanced. */
  #loose: number;

  /** While this is set, it has the tags, and the content is empty. */
  #deferred: Deferred | undefined;

  private constructor(content: TagTable | readonly SharedLayer[], loose: number = 0, deferred?: Deferred) {
    this.#content = content;
    this.#deferred = deferred;
    this.#loose = loose;
  }

  static of(table: TagTable): TagStore {
    return table.size === 0 ? TagStore.empty : new TagStore(table);
  }

  static deferring(deferred: Deferred): TagStore {
    return new TagStore(NO_LAYERS, 0, deferred);
  }

  get isEmpty(): boolean {
    return this.#content === NO_LAYERS && this.#deferred === undefined;
  }

  /** The kinds, if it is known at no cost that all of them cover the whole text. */
  get cover(): readonly TagKind[] | undefined {
    return this.#deferred instanceof Cover ? this.#deferred.kinds : undefined;
  }

  get #layers(): readonly SharedLayer[] {
    if (this.#deferred) this.table();
    if (this.#content instanceof TagTable) this.#content = [{ rows: new Rows(this.#content), shift: 0 }];
    return this.#content;
  }

  /** These tags with another store's on top, moved by `shift`. */
  under(other: TagStore, shift: number): TagStore {
    if (other.isEmpty) return this;
    const layers = this.#balance().slice();
    for (const layer of other.#balance()) layers.push({ rows: layer.rows, shift: layer.shift + shift });
    return new TagStore(layers, this.#loose + other.#loose + Math.min(this.#layers.length, other.#layers.length));
  }

  /** All tags in one table. O(n) the first time. */
  table(): TagTable {
    if (this.#deferred) this.#content = this.#deferred.toTable();
    this.#deferred = undefined;
    if (this.#content instanceof TagTable) return this.#content;
    if (this.isEmpty) return new TagTable();
    const [first, second] = this.#content;
    this.#loose = 0;
    const rows = second || first.shift !== 0 ? new Rows(this.#content) : first.rows;
    this.#content = rows.table();
    return this.#content;
  }

  /** Visits the tags that overlap or touch `[from, to]`, in order of precedence. */
  touching(from: number, to: number, visit: (kind: TagKind, start: number, end: number) => void): void {
    for (const { rows: part, shift } of this.#layers) {
      const table = part.table();
      for (const row of table.touching(from - shift, to - shift)) {
        visit(table.kinds[row], table.starts[row] + shift, table.ends[row] + shift);
      }
    }
  }

  /** Tags over the code unit at an offset. Each name's winner is among them, after the others of that name. */
  at(offset: number): TagKind[] {
    const kinds: TagKind[] = [];
    for (const { rows: part, shift } of this.#layers) {
      const table = part.table();
      const at = offset - shift;
      if (table.size > CROWD && crowded.has(table)) {
        for (const stretches of stretchesByName(table).values()) {
          const row = firstIndex(stretches.size, (index) => stretches.ends[index] > at);
          if (row < stretches.size && stretches.starts[row] <= at) kinds.push(stretches.kinds[row]);
        }
        continue;
      }
      const rows = table.touching(at, at);
      for (const row of rows) if (table.ends[row] > at) kinds.push(table.kinds[row]);
      if (rows.length > CROWD && stretchesByName(table).size < rows.length) crowded.add(table);
    }
    return kinds;
  }

  #balance(): readonly SharedLayer[] {
    if (this.#loose >= LOOSE_LAYERS) {
      this.#content = balanced(this.#layers);
      this.#loose = 0;
    }
    return this.#layers;
  }
}

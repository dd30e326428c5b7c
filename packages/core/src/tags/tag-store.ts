import { balanced, Rows, type SharedLayer } from "./layers.js";
import type { GroupSearch } from "./tag-group.js";
import { type TagChange, type TagKind, TagTable } from "./tag-table.js";

/** Layers are merged only after this many have been added, because merging costs more than looking at a few. */
const LOOSE_LAYERS = 8;

/** More than the rows of any layer, so that all tags of a layer rank above those of the layer before. */
const RANKS_A_LAYER = 2 ** 32;

/** No more steps than this wait on each other, or a long loop would end in as deep a recursion. */
const DEEPEST = 32;

/** Tags that all cover a whole text, as a style's do. They are put in a table only if they are read. */
export class Cover {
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

/**
 * Tags that come from under a crowd. Each line of a text under thousands of long tags has them all, though most are
 * hidden. So they are worked out only for who asks for each tag, and those that show are worked out apart.
 */
export class Crowded {
  #shown: TagStore | undefined;

  constructor(
    readonly findAll: () => TagStore,
    readonly findShown: () => TagStore,
    /** How many such steps it waits on. */
    readonly depth: number,
  ) {}

  get shown(): TagStore {
    this.#shown ??= this.findShown();
    return this.#shown;
  }
}

type Deferred = Cover | Crowded;

const NO_LAYERS: readonly SharedLayer[] = [];

/**
 * The tags of one string, as a short stack of shared layers, lowest precedence first. Adding to either end
 * copies only the stack, and small layers merge like the digits of a counter, so additions and queries can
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

  /** What a step makes of some stores. It must hide no tag that showed, and show none that was hidden. */
  static derived(sources: readonly TagStore[], derive: (stores: readonly TagStore[]) => TagStore): TagStore {
    if (!sources.some((source) => source.isCrowded)) return derive(sources);
    const crowds = sources.map((source) => source.#crowd);
    const depth = crowds.reduce((most, crowd) => Math.max(most, crowd?.depth ?? 0), 0);
    const findAll = (): TagStore => derive(sources.map((source) => source.#settled()));
    const findShown = (): TagStore => derive(sources.map((source, index) => crowds[index]?.shown ?? source));
    return depth < DEEPEST ? TagStore.deferring(new Crowded(findAll, findShown, depth + 1)) : findAll();
  }

  /** The tags of some stores in one table, each moved by its shift, the first at the bottom. */
  static stacked(stores: readonly TagStore[], shifts: readonly number[]): TagStore {
    return TagStore.derived(stores, (all) =>
      TagStore.of(TagTable.stacked(all.map((store, index) => ({ table: store.table(), shift: shifts[index] })))),
    );
  }

  /** Whether it is known at no cost that there are no tags. */
  get isEmpty(): boolean {
    return this.#content === NO_LAYERS && this.#deferred === undefined;
  }

  get isCrowded(): boolean {
    return this.#deferred instanceof Crowded;
  }

  /** Whether `table` costs nothing. */
  get isOneTable(): boolean {
    const content = this.#settled().#content;
    if (content instanceof TagTable || content.length === 0) return true;
    return content.length === 1 && content[0].shift === 0 && content[0].rows.hasTable;
  }

  get size(): number {
    const content = this.#settled().#content;
    if (content instanceof TagTable) return content.size;
    let size = 0;
    for (const { rows } of content) size += rows.size;
    return size;
  }

  /** The kinds, if it is known at no cost that all of them cover the whole text. */
  get cover(): readonly TagKind[] | undefined {
    return this.#deferred instanceof Cover ? this.#deferred.kinds : undefined;
  }

  get #crowd(): Crowded | undefined {
    return this.#deferred instanceof Crowded ? this.#deferred : undefined;
  }

  get #layers(): readonly SharedLayer[] {
    this.#settled();
    if (this.#content instanceof TagTable) this.#content = [{ rows: new Rows(this.#content), shift: 0 }];
    return this.#content;
  }

  /** Works out the tags that were deferred. */
  #settled(): this {
    const deferred = this.#deferred;
    if (deferred)
      this.#content = deferred instanceof Cover ? deferred.toTable() : deferred.findAll().#settled().#content;
    this.#deferred = undefined;
    return this;
  }

  /** Tags with the same runs and markers, without the hidden ones of a crowd. */
  shown(): TagStore {
    return this.#crowd?.shown ?? this;
  }

  /** These tags with another store's on top, moved by `shift`. */
  under(other: TagStore, shift: number): TagStore {
    if (other.isEmpty) return this;
    if (this.isCrowded || other.isCrowded) return TagStore.derived([this, other], ([a, b]) => a.under(b, shift));
    const layers = this.#balance().slice();
    for (const layer of other.#balance()) layers.push({ rows: layer.rows, shift: layer.shift + shift });
    return new TagStore(layers, this.#loose + other.#loose + Math.min(this.#layers.length, other.#layers.length));
  }

  /** These tags after a change. It shares all that the change does not touch. */
  changed(change: TagChange): TagStore {
    const layers: SharedLayer[] = [];
    for (const { rows, shift } of this.#balance()) {
      const layer = rows.changed(change, shift);
      if (layer) layers.push(layer);
    }
    return layers.length === 0 ? TagStore.empty : new TagStore(layers, this.#loose);
  }

  /** All tags in one table. O(n) the first time. */
  table(): TagTable {
    const content = this.#settled().#content;
    if (content instanceof TagTable) return content;
    if (content.length === 0) return new TagTable();
    if (content.length > 1 || content[0].shift !== 0) this.#content = [{ rows: new Rows(content), shift: 0 }];
    this.#loose = 0;
    return this.#layers[0].rows.table();
  }

  /** Visits the tags that overlap or touch `[from, to]`, in order of precedence. */
  touching(from: number, to: number, visit: (kind: TagKind, start: number, end: number) => void): void {
    for (const { rows, shift } of this.#layers) rows.touching(from, to, shift, visit);
  }

  /** Tags over the code unit at an offset. Each name's winner is among them, after the others of that name. */
  at(offset: number): TagKind[] {
    const kinds: TagKind[] = [];
    for (const { rows, shift } of this.#layers) rows.at(offset - shift, kinds);
    return kinds;
  }

  /** Takes a search through all layers. */
  search(search: GroupSearch): void {
    this.#layers.forEach(({ rows, shift }, index) => rows.search(search, shift, index * RANKS_A_LAYER));
  }

  #balance(): readonly SharedLayer[] {
    if (this.#loose >= LOOSE_LAYERS) {
      this.#content = balanced(this.#layers);
      this.#loose = 0;
    }
    return this.#layers;
  }
}

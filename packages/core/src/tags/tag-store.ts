import { balanced, LayerTags, type SharedLayer } from "./layers.js";
import { DEEP, isDeep, withoutHidden } from "./sweep.js";
import type { GroupSearch } from "./tag-group.js";
import { type TagChange, type TagKind, TagTable } from "./tag-table.js";

/** Layers are merged only after this many have been added, because merging costs more than looking at a few. */
const LOOSE_LAYERS = 8;

/**
 * A layer's precedences are raised by this times its index. It exceeds the rows of any layer, so later layers always
 * win.
 */
const RANKS_A_LAYER = 2 ** 32;

/**
 * A chain of deferred stores is computed at once when it gets longer than this, since reading it recurses that deep.
 */
const DEEPEST = 32;

/** Tags that are computed only when they are first read. */
interface Deferred {
  compute(): TagStore;
  /** The kinds, if all of them cover the whole text, as a style's do. A renderer then needs no table. */
  cover?: readonly TagKind[];
  /**
   * Set if most of the tags are hidden under later ones of their names. It computes only those that show, which is all
   * that runs and renderers need. Without it, each line of a text under thousands of long tags would cost them all.
   */
  computeShown?: () => TagStore;
  /** The result of `computeShown`, once that has run. */
  shown?: TagStore;
  /** How many deferred stores it is computed from, one after the other. */
  depth: number;
}

function shownOf(deferred: Deferred | undefined): TagStore | undefined {
  return deferred && (deferred.shown ??= deferred.computeShown?.());
}

const NO_LAYERS: readonly SharedLayer[] = [];

/**
 * The tags of one string, as a short stack of shared layers, lowest precedence first. Adding to either end
 * copies only the stack, and small layers merge like the digits of a counter, so additions and queries can
 * alternate at an amortized O(log n) each.
 */
export class TagStore {
  static readonly empty: TagStore = new TagStore(NO_LAYERS);

  /**
   * The layers. They are merged in place, which changes no result, so that no merge is paid for twice. A single table
   * is stored without a list, since that is all that the many small strings of a split or a wrap need.
   */
  #content: TagTable | readonly SharedLayer[];

  /** How many layers have been added since they were last balanced. */
  #loose: number;

  /** While this is set, the tags are yet to be computed, and the content is empty. */
  #deferred: Deferred | undefined;

  private constructor(content: TagTable | readonly SharedLayer[], loose: number = 0, deferred?: Deferred) {
    this.#content = content;
    this.#deferred = deferred;
    this.#loose = loose;
  }

  static of(table: TagTable): TagStore {
    return table.size === 0 ? TagStore.empty : new TagStore(table);
  }

  /** Tags that all cover a whole text. */
  static covering(kinds: readonly TagKind[], length: number): TagStore {
    const compute = (): TagStore =>
      TagStore.of(
        new TagTable(
          kinds.slice(),
          kinds.map(() => 0),
          kinds.map(() => length),
        ),
      );
    return kinds.length === 0 ? TagStore.empty : new TagStore(NO_LAYERS, 0, { compute, cover: kinds, depth: 1 });
  }

  /**
   * The tags that a function computes from other stores. If one of those `defersHidden`, so does the result, and the
   * function runs when it is read. It must hide no tag that showed, and show none that was hidden.
   */
  static derived(sources: readonly TagStore[], derive: (stores: readonly TagStore[]) => TagStore): TagStore {
    if (!sources.some((source) => source.defersHidden)) return derive(sources);
    const depth = 1 + sources.reduce((most, source) => Math.max(most, source.#deferred?.depth ?? 0), 0);
    const compute = (): TagStore => derive(sources.map((source) => source.#settled()));
    // They are taken now, because a source drops its `Deferred` once all of its tags are read.
    const deferrals = sources.map((source) => source.#deferred);
    const computeShown = (): TagStore => derive(sources.map((source, index) => shownOf(deferrals[index]) ?? source));
    return depth > DEEPEST ? compute() : new TagStore(NO_LAYERS, 0, { compute, computeShown, depth });
  }

  /** The tags of some stores in one table, each moved by its shift, the first at the bottom. */
  static stacked(stores: readonly TagStore[], shifts: readonly number[]): TagStore {
    return TagStore.derived(stores, (all) =>
      TagStore.of(TagTable.stacked(all.map((store, index) => ({ table: store.table(), shift: shifts[index] })))),
    );
  }

  /** True if there are no tags. It is false for deferred tags, which would have to be computed to tell. */
  get isEmpty(): boolean {
    return this.#content === NO_LAYERS && this.#deferred === undefined;
  }

  /** Whether `shown` is far cheaper than reading all tags. */
  get defersHidden(): boolean {
    return this.#deferred?.computeShown !== undefined;
  }

  /** Whether the tags are already in one table, so that `table()` takes no time. */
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
    return this.#deferred?.cover;
  }

  get #layers(): readonly SharedLayer[] {
    this.#settled();
    if (this.#content instanceof TagTable) this.#content = [{ rows: new LayerTags(this.#content), shift: 0 }];
    return this.#content;
  }

  /** Works out the tags that were deferred. */
  #settled(): this {
    if (this.#deferred) this.#content = this.#deferred.compute().#settled().#content;
    this.#deferred = undefined;
    return this;
  }

  /** Tags with the same runs and markers. If the store `defersHidden`, they are only those that show. */
  shown(): TagStore {
    return shownOf(this.#deferred) ?? this;
  }

  /** The same tags, ready to be cut into many pieces: if they lie very deep, the result `defersHidden`. */
  forCutting(length: number): TagStore {
    if (this.defersHidden || this.size <= DEEP || !isDeep(this.table(), length)) return this;
    const computeShown = (): TagStore => TagStore.of(withoutHidden(this.table(), length, {}));
    return new TagStore(NO_LAYERS, 0, { compute: () => this, computeShown, depth: 1 });
  }

  /** These tags with another store's on top, moved by `shift`. */
  under(other: TagStore, shift: number): TagStore {
    if (other.isEmpty) return this;
    if (this.defersHidden || other.defersHidden) return TagStore.derived([this, other], ([a, b]) => a.under(b, shift));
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
    if (content.length > 1 || content[0].shift !== 0) this.#content = [{ rows: new LayerTags(content), shift: 0 }];
    this.#loose = 0;
    return this.#layers[0].rows.table();
  }

  /** Visits the tags that overlap or touch `[from, to]`, in order of precedence. */
  touching(from: number, to: number, visit: (kind: TagKind, start: number, end: number) => void): void {
    for (const { rows, shift } of this.#layers) rows.touching(from, to, shift, visit);
  }

  /**
   * The tags over the code unit at an offset. For each name, the tag in effect comes last, and hidden ones may be left
   * out.
   */
  at(offset: number): TagKind[] {
    const kinds: TagKind[] = [];
    for (const { rows, shift } of this.#layers) rows.at(offset - shift, kinds);
    return kinds;
  }

  /** Runs a search on all layers. */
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

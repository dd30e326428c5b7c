import { firstIndex } from "../values.js";
import { stretchesByName } from "./sweep.js";
import type { GroupSearch } from "./tag-group.js";
import { type Layer, type TagChange, type TagKind, TagTable } from "./tag-table.js";
import { TagTree } from "./tag-tree.js";

/** If a query at one offset meets more tags than this, an index of only the tags that show is built. */
const MANY_TAGS = 64;

/**
 * Layers with more rows than this together are merged only when they are read, so that adding tags does not copy the
 * same rows again and again.
 */
const EAGER_ROWS = 256;

/** How many times larger a layer must be than its neighbour to stay apart from it. */
const GROWTH = 3;

/** Tags that other stores may share, and how far they are moved in this one. */
export interface SharedLayer {
  readonly rows: LayerTags;
  readonly shift: number;
}

/**
 * The tags of one layer. They are held as a table, which is quickest to read, or as a tree, which edits can share. Each
 * form is made when it is first needed.
 */
export class LayerTags {
  readonly size: number;
  /** The layers that are still to be merged. */
  #parts: readonly SharedLayer[] | undefined;
  #table: TagTable | undefined;
  #tree: TagTree | undefined;
  /** Set once a point query has met very many tags, some of them hidden. Later ones then look only at those that show. */
  #skipsHidden = false;

  constructor(content: TagTable | TagTree | readonly SharedLayer[]) {
    if (content instanceof TagTable) this.#table = content;
    else if (content instanceof TagTree) this.#tree = content;
    else this.#parts = content;
    this.size = "size" in content ? content.size : content.reduce((sum, { rows }) => sum + rows.size, 0);
    if (this.#parts && this.size <= EAGER_ROWS) this.table();
  }

  get hasTable(): boolean {
    return this.#table !== undefined;
  }

  table(): TagTable {
    this.#table ??= this.#tree?.toTable() ?? TagTable.stacked(this.#collect([], 0));
    this.#parts = undefined;
    return this.#table;
  }

  #collect(layers: Layer[], shift: number): Layer[] {
    if (!this.#parts) layers.push({ table: this.table(), shift });
    else for (const layer of this.#parts) layer.rows.#collect(layers, shift + layer.shift);
    return layers;
  }

  #asTree(): TagTree {
    this.#tree ??= TagTree.of(this.table());
    return this.#tree;
  }

  /** Visits the tags that overlap or touch `[from, to]` when they are moved by `shift`, in order of precedence. */
  touching(from: number, to: number, shift: number, visit: (kind: TagKind, start: number, end: number) => void): void {
    if (this.#tree && !this.#table) return this.#tree.touching(from, to, shift, visit);
    const table = this.table();
    for (const row of table.touching(from - shift, to - shift)) {
      visit(table.kinds[row], table.starts[row] + shift, table.ends[row] + shift);
    }
  }

  /**
   * Adds the tags over one code unit to a list. For each name, the tag in effect comes last, and hidden ones may be
   * left out.
   */
  at(offset: number, kinds: TagKind[]): void {
    if (this.#tree && !this.#table) {
      return this.#tree.touching(offset, offset, 0, (kind, _, end) => end > offset && kinds.push(kind));
    }
    const table = this.table();
    if (this.#skipsHidden) {
      for (const stretches of stretchesByName(table).values()) {
        const row = firstIndex(stretches.size, (index) => stretches.ends[index] > offset);
        if (row < stretches.size && stretches.starts[row] <= offset) kinds.push(stretches.kinds[row]);
      }
      return;
    }
    const rows = table.touching(offset, offset);
    for (const row of rows) if (table.ends[row] > offset) kinds.push(table.kinds[row]);
    this.#skipsHidden = rows.length > MANY_TAGS && stretchesByName(table).size < rows.length;
  }

  /** Runs a search on these tags, as if they were moved by `shift` and their precedence were raised by `rank`. */
  search(search: GroupSearch, shift: number, rank: number): void {
    this.#asTree().search(search, shift, rank);
  }

  /** These tags moved by `shift` and then changed, if any is left. */
  changed(change: TagChange, shift: number): SharedLayer | undefined {
    const moved = this.#asTree().shiftUnder(change, shift);
    if (moved !== undefined) return { rows: this, shift: shift + moved };
    const tree = this.#asTree().changed(change, shift);
    return tree && { rows: new LayerTags(tree), shift: 0 };
  }
}

/** Merges neighbours until sizes grow geometrically towards one peak, which leaves O(log n) layers. */
export function balanced(layers: readonly SharedLayer[]): SharedLayer[] {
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
    return end === first + 1 ? layers[first] : { rows: new LayerTags(layers.slice(first, end)), shift: 0 };
  });
}

// The one layout of documents. A reader says what the blocks are, and this turns them into lines.
import { TaggedString, type TextLike } from "@tagged-string/core";
import { fromTable, shownTableOf, tableOf, type TagKind, TagTable } from "@tagged-string/core/internal";
import { Budget } from "./budget.js";
import type { CellContent, GridCell } from "./cell.js";
import { Grid, type GridOptions } from "./grid.js";
import type { Tally } from "./limits.js";
import { LineQueue, type Lines } from "./line-queue.js";
import { joined, type TakeLine } from "./parts.js";
import { cellRowsOf, Placement } from "./placement.js";
import { Records } from "./records.js";
import { settled, TextContent } from "./text-content.js";
import { width } from "./width.js";
import { wrapEach } from "./wrap.js";

/** The columns of a horizontal rule, if the document has no width. */
const RULE_WIDTH = 40;
const FAINT = { faint: true };
/** Up to this many tags, a block stores them in a list, which saves some 300 bytes. */
const LISTED_TAGS = 16;

/** The columns that a block is laid out in. */
export interface Room {
  columns: number;
  /** Set in a table's cell, where no line may be wider than `columns`. Elsewhere, code and long words may stick out. */
  isFirm: boolean;
  budget: Budget;
}

export abstract class Block {
  /** Whether an empty line parts it from the block before it. */
  isSpaced = false;
  /** The columns that it takes unwrapped. */
  abstract get natural(): number;
  /** The fewest columns in which no word is broken. */
  abstract wordWidth(): number;
  abstract leastWidth(): number;
  /** Gives its lines one at a time, so that they need not all be held. */
  abstract layOut(room: Room, take: TakeLine): void;
}

function widest(blocks: readonly Block[], measure: (block: Block) => number): number {
  return blocks.reduce((most, block) => Math.max(most, measure(block)), 0);
}

/** Blocks, one under the other. */
export class Stack extends Block implements CellContent {
  readonly blocks: readonly Block[];

  constructor(blocks: readonly Block[]) {
    super();
    // A copy has none of the spare room of a list that has grown.
    this.blocks = blocks.slice();
  }

  get natural(): number {
    return widest(this.blocks, (block) => block.natural);
  }

  wordWidth(): number {
    return widest(this.blocks, (block) => block.wordWidth());
  }

  leastWidth(): number {
    return widest(this.blocks, (block) => block.leastWidth());
  }

  layOut(room: Room, take: TakeLine): void {
    if (this.blocks.length === 1) return this.blocks[0].layOut(room, take);
    let hasLines = false;
    const pass: TakeLine = (line) => {
      hasLines = true;
      take(line);
    };
    for (const block of this.blocks) {
      if (block.isSpaced && hasLines) take([]);
      block.layOut(room, pass);
    }
  }

  linesFor(columns: number, budget: Budget): Lines {
    const lines = new LineQueue(budget);
    this.layOut({ columns: Math.max(1, columns), isFirm: true, budget }, (line) => lines.add(joined(line)));
    return lines;
  }
}

/**
 * A block of text without tabs or control characters. `keeps` says what wrapping must not damage: `"words"` and
 * `"lines"` stay whole except in a table's cell, and with `"lines"` or `"spaces"` no space is dropped at a break.
 */
export class TextBlock extends Block {
  readonly #text: TextLike;
  /** The kind, the start and the end of each tag, if `#text` is a string that lacks them. */
  readonly #tags: readonly (TagKind | number)[] | undefined;

  constructor(
    text: TaggedString,
    readonly keeps?: "words" | "lines" | "spaces",
  ) {
    super();
    const table = shownTableOf(text).size <= LISTED_TAGS ? tableOf(text) : undefined;
    this.#text = table ? text.text : text;
    if (!table || table.size === 0) return;
    const tags = new Array<TagKind | number>(3 * table.size);
    table.kinds.forEach((kind, row) => {
      tags[3 * row] = kind;
      tags[3 * row + 1] = table.starts[row];
      tags[3 * row + 2] = table.ends[row];
    });
    this.#tags = tags;
  }

  get natural(): number {
    return width(this.#text);
  }

  wordWidth(): number {
    return this.keeps === "lines" ? this.natural : this.#measured().wordWidth();
  }

  leastWidth(): number {
    return this.#measured().leastWidth();
  }

  layOut({ columns, isFirm }: Room, take: TakeLine): void {
    const { keeps } = this;
    const options = keeps === "lines" || keeps === "spaces" ? { trim: false } : { breakWords: isFirm || !keeps };
    wrapEach(this.#tagged(), keeps === "lines" && !isFirm ? Infinity : columns, options, (line) => take([line]));
  }

  #measured(): TextContent {
    return new TextContent(settled(String(this.#text), {}, new Budget()));
  }

  #tagged(): TextLike {
    const tags = this.#tags;
    if (!tags) return this.#text;
    const table = new TagTable();
    for (let at = 0; at < tags.length; at += 3)
      table.add(tags[at] as TagKind, tags[at + 1] as number, tags[at + 2] as number);
    return fromTable(String(this.#text), table.compacted());
  }
}

export class Rule extends Block {
  get natural(): number {
    return 1;
  }

  wordWidth(): number {
    return 1;
  }

  leastWidth(): number {
    return 1;
  }

  layOut({ columns }: Room, take: TakeLine): void {
    take([TaggedString.of("─".repeat(columns === Infinity ? RULE_WIDTH : columns), FAINT)]);
  }
}

/** A block behind a marker and a space. The marker stands on the first line, or on each if it `repeats`. */
export class Marked extends Block {
  readonly #indent: number;

  constructor(
    readonly marker: TextLike,
    readonly inner: Block,
    readonly repeats: boolean = false,
  ) {
    super();
    this.#indent = width(marker) + 1;
  }

  get natural(): number {
    return this.#indent + this.inner.natural;
  }

  wordWidth(): number {
    return this.#indent + this.inner.wordWidth();
  }

  leastWidth(): number {
    return this.#indent + this.inner.leastWidth();
  }

  layOut({ columns, isFirm, budget }: Room, take: TakeLine): void {
    const blank = " ".repeat(this.#indent - 1);
    let isFirst = true;
    const mark: TakeLine = (line) => {
      const marker = isFirst || this.repeats ? this.marker : blank;
      isFirst = false;
      if (line.every((part) => part.length === 0)) return take([marker.trimEnd()]);
      line.unshift(marker, " ");
      take(line);
    };
    this.inner.layOut({ columns: Math.max(1, columns - this.#indent), isFirm, budget }, mark);
    if (isFirst) mark([]);
  }
}

export interface TableCell extends GridCell {
  content: Stack;
}

/**
 * A table in a document. A table without borders that has one row, or at most two columns, is taken to be page layout:
 * its cells are stacked if their words do not fit side by side.
 */
export class TableBlock extends Block {
  readonly #grid: Grid;
  readonly #stacked: Stack | undefined;
  readonly #records: Records | undefined;
  readonly #rowCount: number;
  readonly #tally: Tally;

  constructor(
    rows: readonly (readonly TableCell[])[],
    options: Pick<GridOptions, "border" | "headerRows" | "rowRules"> & { hasRecords?: boolean },
    tally: Tally,
  ) {
    super();
    this.#grid = new Grid(cellRowsOf(rows), { ...options, borderStyle: FAINT });
    this.#records = options.hasRecords
      ? new Records(new Placement(cellRowsOf(rows)), options.headerRows ?? 0, tally)
      : undefined;
    this.#rowCount = rows.length;
    this.#tally = tally;
    tally.add("tableCells", rows.length * this.#grid.columnCount);
    // A larger table is never stacked, since the reader could not tell which cells belong together.
    if (options.border !== "none" || (rows.length > 1 && rows.some((row) => row.length > 2))) return;
    this.#stacked = new Stack(rows.flat().map(({ content }) => content));
  }

  get natural(): number {
    return this.#grid.natural;
  }

  wordWidth(): number {
    return this.#grid.wordWidth();
  }

  leastWidth(): number {
    return (this.#stacked ?? this.#grid).leastWidth();
  }

  layOut(room: Room, take: TakeLine): void {
    const isTooWide = this.natural > room.columns && this.#stacked && this.wordWidth() > room.columns;
    if (isTooWide) return this.#stacked!.layOut(room, take);
    if (this.#records && this.natural > room.columns) {
      const needed = Math.max(this.wordWidth(), this.#records.legibleWidth() + this.#grid.overhead);
      if (needed > room.columns) return this.#records.layOut(room, take);
    }
    let count = 0;
    for (const line of this.#grid.draw(room.columns, room.budget).lines) {
      if (++count > this.#rowCount) this.#tally.add("tableCells", this.#grid.columnCount);
      this.#tally.add(
        "frameSize",
        line.reduce((length, part) => length + part.length, 0),
      );
      take(line);
    }
  }
}

// The one layout of documents. A reader says what the blocks are, and this turns them into lines.
import { TaggedString, type TextLike } from "@tagged-string/core";
import { type CellContent, Grid, type GridCell, type GridOptions } from "./grid.js";
import type { Tally } from "./limits.js";
import { TextContent } from "./text-content.js";
import { width } from "./width.js";
import { wrap } from "./wrap.js";

/** What a rule takes if there is no width to fill. */
const RULE_WIDTH = 40;
const FAINT = { faint: true };
const NOTHING = /* @__PURE__ */ TaggedString.of();

/** The columns that a block is laid out in. */
export interface Room {
  columns: number;
  /** In a table, nothing may be wider. Elsewhere, what is no use in pieces stays whole. */
  isFirm: boolean;
}

export abstract class Block {
  /** Whether an empty line parts it from the block before it. */
  isSpaced = false;
  /** The columns that it takes unwrapped. */
  abstract get natural(): number;
  /** The fewest columns in which no word is broken. */
  abstract wordWidth(): number;
  abstract leastWidth(): number;
  abstract linesIn(room: Room): readonly TaggedString[];
}

function widest(blocks: readonly Block[], measure: (block: Block) => number): number {
  return blocks.reduce((most, block) => Math.max(most, measure(block)), 0);
}

/** Blocks, one under the other. */
export class Stack extends Block implements CellContent {
  constructor(readonly blocks: readonly Block[]) {
    super();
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

  linesIn(room: Room): readonly TaggedString[] {
    if (this.blocks.length === 1) return this.blocks[0].linesIn(room);
    const lines: TaggedString[] = [];
    for (const block of this.blocks) {
      if (block.isSpaced && lines.length > 0) lines.push(NOTHING);
      for (const line of block.linesIn(room)) lines.push(line);
    }
    return lines;
  }

  linesFor(columns: number): readonly TaggedString[] {
    return this.linesIn({ columns: Math.max(1, columns), isFirm: true });
  }
}

/**
 * Text without tabs or control characters. If it `keeps` its words or its lines, they stay whole unless the room is
 * firm. If it keeps its lines or its spaces, no space is dropped at a break.
 */
export class TextBlock extends Block {
  constructor(
    readonly text: TaggedString,
    readonly keeps?: "words" | "lines" | "spaces",
  ) {
    super();
  }

  get natural(): number {
    return width(this.text);
  }

  wordWidth(): number {
    return this.keeps === "lines" ? this.natural : new TextContent(this.text).wordWidth();
  }

  leastWidth(): number {
    return new TextContent(this.text).leastWidth();
  }

  linesIn({ columns, isFirm }: Room): readonly TaggedString[] {
    if (this.keeps === "lines" && !isFirm) return wrap(this.text, Infinity, { trim: false });
    if (this.keeps === "lines" || this.keeps === "spaces") return wrap(this.text, columns, { trim: false });
    return wrap(this.text, columns, { breakWords: isFirm || this.keeps !== "words" });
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

  linesIn({ columns }: Room): readonly TaggedString[] {
    return [TaggedString.of("─".repeat(columns === Infinity ? RULE_WIDTH : columns), FAINT)];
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

  linesIn({ columns, isFirm }: Room): readonly TaggedString[] {
    const lines = this.inner.linesIn({ columns: Math.max(1, columns - this.#indent), isFirm });
    const blank = " ".repeat(this.#indent - 1);
    return (lines.length > 0 ? lines : [NOTHING]).map((line, index) => {
      const marker = index === 0 || this.repeats ? this.marker : blank;
      return line.length === 0 ? TaggedString.of(marker).trimEnd() : TaggedString.join([marker, " ", line]);
    });
  }
}

export interface TableCell extends GridCell {
  content: Stack;
}

/**
 * Cells in columns. A row or two columns without borders only arrange their cells, so those go under each other where
 * their words do not fit side by side.
 */
export class TableBlock extends Block {
  readonly #grid: Grid;
  readonly #stacked: Stack | undefined;
  readonly #rowCount: number;
  readonly #tally: Tally;

  constructor(
    rows: readonly (readonly TableCell[])[],
    options: Pick<GridOptions, "border" | "headerRows" | "rowRules">,
    tally: Tally,
  ) {
    super();
    this.#grid = new Grid(rows, { ...options, borderStyle: FAINT });
    this.#rowCount = rows.length;
    this.#tally = tally;
    tally.add("tableCells", rows.length * this.#grid.columnCount);
    // Under each other, the cells of many rows and columns could no longer be matched.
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

  linesIn(room: Room): readonly TaggedString[] {
    const isTooWide = this.natural > room.columns && this.#stacked && this.wordWidth() > room.columns;
    if (isTooWide) return this.#stacked!.linesIn(room);
    const lines = this.#grid.linesFor(room.columns);
    this.#tally.add("tableCells", Math.max(0, lines.length - this.#rowCount) * this.#grid.columnCount);
    for (const line of lines) this.#tally.add("frameSize", line.length);
    return lines;
  }
}

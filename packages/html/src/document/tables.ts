// A table either holds data, and is drawn, or only arranges a page, as in mail, and is not.
import type { Align } from "@tagged-string/layout";
import { type Block, Stack, TableBlock, type TableCell, type Tally, TextBlock } from "@tagged-string/layout/internal";
import type { Declarations } from "../css/attribute-css.js";
import { attributeOf, childElements, type DomElement, numberIn } from "../read/dom.js";
import { hasBorder } from "./display.js";

/** The largest spans that the HTML standard allows. */
const MAX_COLUMN_SPAN = 1000;
const MAX_ROW_SPAN = 65_534;
/** Borders within more borders would leave no room for text. */
const MAX_DRAWN_LEVELS = 3;

type Row = (TableCell & { isData: boolean })[];

export function alignOf(element: DomElement, css: Declarations): Align | undefined {
  return /left|center|right/.exec(css["text-align"] ?? attributeOf(element, "align")?.toLowerCase())?.[0] as Align;
}

const isEmpty = ({ content }: TableCell): boolean => content.blocks.length === 0;
const hasSpan = ({ colSpan = 1, rowSpan = 1 }: TableCell): boolean => colSpan > 1 || rowSpan > 1;

/** Rows without the columns that only make room. */
function withoutSpacers(rows: readonly Row[]): readonly Row[] {
  if (rows.some((row) => row.some(hasSpan))) return rows;
  const used = new Set(rows.flatMap((row) => row.flatMap((cell, at) => (isEmpty(cell) ? [] : at))));
  return rows.map((row) => row.filter((_, at) => used.has(at)));
}

/**
 * Lays out a table that only arranges a page. A row of one cell takes the whole width, and the rows between two such
 * rows share their columns.
 */
function arranged(rows: readonly Row[], tally: Tally): Block[] {
  if (rows.some((row) => row.some(({ rowSpan = 1 }) => rowSpan > 1)))
    return [new TableBlock(rows, { border: "none" }, tally)];
  const groups: Row[][] = [];
  for (const row of rows.filter((cells) => !cells.every(isEmpty))) {
    if (row.length > 1 && groups.length > 0 && groups.at(-1)![0].length > 1) groups.at(-1)!.push(row);
    else groups.push([row]);
  }
  const blocks = groups.map(withoutSpacers).flatMap((group): Block[] => {
    if (group.every((row) => row.length === 1)) return group.map(([{ content }]) => content);
    return [new TableBlock(group, { border: "none" }, tally)];
  });
  for (const block of blocks) block.isSpaced = true;
  return blocks;
}

/** Collects the cells of a table. */
export class Table {
  readonly #element: DomElement;
  readonly #outer: Table | undefined;
  /** The rows of the head, of the bodies and of the foot, which show in this order wherever they are written. */
  readonly #parts: Record<"thead" | "tbody" | "tfoot", Row[]> = { thead: [], tbody: [], tfoot: [] };
  #rows = this.#parts.tbody;
  /** How many rows are left in the present group. No cell spans beyond it. */
  #rowsLeft = Infinity;
  #hasHeadings = false;
  /** How many more cells have a border under them than have none. Word draws a table so. */
  #ruledCells = 0;
  /** The levels of tables within it. */
  #levels = 0;

  constructor(element: DomElement, outer: Table | undefined) {
    this.#element = element;
    this.#outer = outer;
  }

  startGroup(group: DomElement): void {
    this.#rows = this.#parts[group.tagName as "thead" | "tbody" | "tfoot"];
    this.#rowsLeft = childElements(group).length + 1;
  }

  startRow(): void {
    // Copying an array frees the spare capacity that it got while it grew.
    if (this.#rows.length > 0) this.#rows.push(this.#rows.pop()!.slice());
    this.#rows.push([]);
    this.#rowsLeft--;
  }

  addCell(cell: DomElement, css: Declarations, blocks: readonly Block[], align: Align | undefined): void {
    if (this.#rows.length === 0) this.startRow();
    const row = this.#rows.at(-1)!;
    const rowSpan = numberIn(cell, "rowspan") ?? 1;
    row.push({
      isData: cell.tagName !== "th" && blocks.length > 0,
      content: new Stack(blocks),
      colSpan: Math.min(Math.max(numberIn(cell, "colspan") ?? 1, 1), MAX_COLUMN_SPAN),
      rowSpan: Math.max(1, Math.min(rowSpan === 0 ? Infinity : rowSpan, this.#rowsLeft, MAX_ROW_SPAN)),
      // A cell that holds a list or a table is not aligned, since that would move each of its lines separately.
      align: blocks.every((block) => block instanceof TextBlock) ? align : undefined,
    });
    this.#ruledCells += hasBorder(css, "bottom") ? 1 : -1;
    if (cell.tagName === "th") this.#hasHeadings = true;
  }

  /** The blocks that show it. With `hasRecords`, a table of data shows as records where it has too little room. */
  build(tally: Tally, hasRecords: boolean): Block[] {
    if (this.#outer) this.#outer.#levels = Math.max(this.#outer.#levels, this.#levels + 1);
    const { thead, tbody, tfoot } = this.#parts;
    const rows = [...thead, ...tbody, ...tfoot];
    if (rows.every((row) => row.length === 0)) return [];
    if (!this.#holdsData(rows)) return arranged(rows, tally);
    const leading = this.#hasHeadings ? rows.findIndex((row) => row.some(({ isData }) => isData)) : 0;
    // Without rules, nothing would show where a cell of several paragraphs or rows ends.
    const rowRules = rows.some((row) => row.some((cell) => hasSpan(cell) || cell.content.blocks.length > 1));
    return [new TableBlock(rows, { headerRows: thead.length || Math.max(0, leading), rowRules, hasRecords }, tally)];
  }

  #holdsData(rows: readonly Row[]): boolean {
    if (/^(?:presentation|none)$/i.test(attributeOf(this.#element, "role") ?? "")) return false;
    if (this.#levels >= MAX_DRAWN_LEVELS) return false;
    const border = numberIn(this.#element, "border");
    if (this.#hasHeadings || (border ?? 0) > 0) return true;
    if (this.#ruledCells > 0 && this.#levels === 0 && rows.some((row) => row.length > 1)) return true;
    const isSetUp = border === 0 || numberIn(this.#element, "cellspacing") === 0;
    return !isSetUp && this.#levels === 0 && rows.some((row) => row.length > 1);
  }
}

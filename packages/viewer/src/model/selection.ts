import type { LogPosition, LogRange } from "./log-model.js";

/** Lines that follow each other, counted from 0. Both ends belong to them. */
export interface LineSelection {
  first: number;
  last: number;
}

/** The end at which a selection was started, and the one that moves when it is extended. */
export interface Ends<Position> {
  readonly anchor: Position;
  readonly head: Position;
}

export function isBefore(a: LogPosition, b: LogPosition): boolean {
  return a.line < b.line || (a.line === b.line && a.offset < b.offset);
}

export function inOrder({ anchor, head }: Ends<LogPosition>): LogRange {
  return isBefore(head, anchor) ? { start: head, end: anchor } : { start: anchor, end: head };
}

export function rangeOfLines({ first, last }: LineSelection): LogRange {
  return { start: { line: first, offset: 0 }, end: { line: last + 1, offset: 0 } };
}

/** What the reader has selected: text, and whole lines by their numbers. The browser's selection only shows the text. */
export class LogSelection {
  /** After a plain click, both ends are the same. */
  text: Ends<LogPosition> | undefined;
  #lineEnds: Ends<number> | undefined;
  #lines: LineSelection | undefined;

  /** The selected text, if that is not empty. */
  get range(): LogRange | undefined {
    const range = this.text && inOrder(this.text);
    return range && isBefore(range.start, range.end) ? structuredClone(range) : undefined;
  }

  get lines(): LineSelection | undefined {
    return this.#lines;
  }

  get lineEnds(): Ends<number> | undefined {
    return this.#lineEnds;
  }

  /** Selects lines in place of any text, or none, and says whether they are others than before. */
  selectLines(ends: Ends<number> | undefined): boolean {
    const [first, last] = ends ? [ends.anchor, ends.head].sort((a, b) => a - b) : [];
    if (first === this.#lines?.first && last === this.#lines?.last) return false;
    this.#lineEnds = ends;
    this.#lines = ends && Object.freeze({ first, last });
    this.text = undefined;
    return true;
  }

  selectAll(lineCount: number): void {
    this.text = { anchor: { line: 0, offset: 0 }, head: { line: lineCount, offset: 0 } };
  }

  clear(): void {
    this.selectLines(undefined);
    this.text = undefined;
  }
}

// Before each prompt, zsh and fish write a mark and one space fewer than the terminal has columns, return, and blank
// the mark. After a whole line that fills the row exactly. After a partial one it wraps, and the line stays.
import { decodeUtf8, type Line, sequenceLength, SPACE } from "@tagged-string/log";
import { Pen } from "@tagged-string/style/internal";
import { MAX_COUNT } from "../limits.js";
import { AT_END } from "../screen/display.js";
import type { Terminal } from "../screen/terminal.js";

const LEAST_COLUMNS = 10;
const MARK = /^[%#⏎¶]$/;
const MARK_BYTES = 3;
/** What the shells write after the return. */
const AFTER_RETURN = /^[ ⏎¶]/;
/** A width that only one prompt has shown holds for this many lines. */
const TRIAL_LINES = 100;

/** The terminal's width, if a line ends in such padding. */
function paddedWidth({ text, pens, ends, runCount }: Line): number | undefined {
  if (runCount < 2 || text.bytes[text.length - 1] !== SPACE || pens[runCount - 1] !== Pen.plain) return undefined;
  const start = ends[runCount - 2];
  const markStart = runCount > 2 ? ends[runCount - 3] : 0;
  const spaces = text.length - start;
  if (spaces < LEAST_COLUMNS - 1 || start - markStart > MARK_BYTES || pens[runCount - 2].flags === 0) return undefined;
  const isPadding = spaces < MAX_COUNT && text.bytes.subarray(start, text.length).every((byte) => byte === SPACE);
  return isPadding && MARK.test(decodeUtf8(text.bytes, markStart, start)) ? spaces + 1 : undefined;
}

/** Learns a terminal's width from the prompts of one input. */
export class PromptWidth {
  /** The padding that the last carriage return came after: the width that it shows, and the column of its end. */
  padding: { columns: number; end: number } | undefined = undefined;
  readonly #terminal: Terminal;
  /** The lines until the width lapses. */
  #linesLeft = Infinity;

  constructor(terminal: Terminal) {
    this.#terminal = terminal;
  }

  /** Looks at the row, before a carriage return. Under a width, padding that ends short of it shows a smaller one. */
  beforeReturn(): void {
    const { display } = this.#terminal;
    const { columns, x, isSized, row } = display;
    const endsRow = x === AT_END || (columns <= MAX_COUNT && !isSized && x === row.width());
    const shown = endsRow ? paddedWidth(row.toLine(false)) : undefined;
    this.padding = shown === undefined ? undefined : { columns: shown, end: display.column() };
  }

  /** Takes the text that follows padding, and applies the width if that text is a shell's too. */
  beforeText(bytes: Uint8Array, start: number): void {
    const { display, printer } = this.#terminal;
    const { columns, end } = this.padding!;
    const first = decodeUtf8(bytes, start, start + sequenceLength(bytes[start]));
    this.padding = undefined;
    if (display.x !== 0 || display.row.width() !== end || !AFTER_RETURN.test(first)) return;
    this.#linesLeft = display.columns === Infinity ? TRIAL_LINES : Infinity;
    display.setWidth(columns);
    printer.update();
    if (end <= columns) return;
    display.row.eraseToEnd(end - columns + 1, Pen.plain);
    display.lineFeed();
  }

  afterFeed(): void {
    this.padding = undefined;
    if (this.#linesLeft === Infinity) return;
    this.#linesLeft--;
    if (this.#linesLeft > 0) return;
    const { display, printer } = this.#terminal;
    this.#linesLeft = Infinity;
    if (!display.isSized) display.columns = Infinity;
    printer.update();
  }
}

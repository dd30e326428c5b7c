import { codePointWidth, nextTabStop } from "@tagged-string/layout/internal";
import { attributeNamed, Pen } from "@tagged-string/style/internal";
import { codePointAt, sequenceLength } from "../byte-buffer.js";
import { AT_END, type Display } from "./display.js";
import { MAX_COUNT } from "../limits.js";

/** What the DEC Special Graphics set shows for the characters from ` to ~. */
const LINE_DRAWING = "◆▒␉␌␍␊°±␤␋┘┐┌└┼⎺⎻─⎼⎽├┤┴┬│≤≥π≠£·";
const BOLD = attributeNamed("bold")!;
const UNDERLINE = attributeNamed("underline")!;
/** A repeat copies at most this many code units of a character and its marks. */
const REPEATED_UNITS = 16;

/** Puts characters on a display. */
export class Printer {
  /** Whether the line-drawing set is in use. */
  #drawsLines = false;
  #inserts = false;
  /** Whether none of the modes is on that need each character placed by itself. */
  #simple: boolean;
  /** The backspaces since the last character, or -1 if anything else came between. */
  #backspaces = -1;
  /** The column after that character. */
  #struckEnd = 0;
  readonly #display: Display;

  constructor(display: Display) {
    this.#display = display;
    this.#simple = display.columns === Infinity;
  }

  setModes(drawsLines: boolean, inserts: boolean): void {
    this.#drawsLines = drawsLines;
    this.#inserts = inserts;
    this.#simple = !drawsLines && !inserts && this.#display.columns === Infinity;
    if (!this.#simple) this.#display.column();
  }

  /** Notes that something other than a character or a backspace came. */
  interrupt(): void {
    this.#backspaces = -1;
  }

  print(bytes: Uint8Array, view: DataView, start: number, end: number, ascii: boolean, pen: Pen): void {
    const display = this.#display;
    if (display.x === AT_END || this.#canAppend()) display.row.line.append(view, start, end, ascii, pen);
    else this.#overwrite(bytes, start, end, ascii, pen);
    this.#backspaces = 0;
  }

  backspace(): void {
    const display = this.#display;
    if (this.#backspaces === 0) this.#struckEnd = display.column();
    if (this.#backspaces >= 0) this.#backspaces++;
    display.x = Math.max(0, display.restingColumn() - 1);
  }

  /** A tab after the end of the line stays in the text. Within the line, it only moves the cursor. */
  tab(pen: Pen): void {
    const display = this.#display;
    if (display.x === AT_END || this.#canAppend()) return display.row.line.appendCodePoint(9, pen);
    const { x, row } = display;
    const stop = nextTabStop(x);
    if (x >= row.width() && stop < display.columns && row.toCells().fill === Pen.plain) {
      display.touch();
      row.toCells().putTab(x, pen);
    }
    display.moveByTabs(1);
  }

  /** Repeats the character that was just printed, if nothing came between. */
  repeat(count: number, pen: Pen): void {
    if (this.#backspaces !== 0) return;
    const x = this.#display.column();
    const cells = this.#display.row.toCells();
    const characters = Array.from(cells.textAt(cells.startOf(x - 1)).slice(0, REPEATED_UNITS), (part) =>
      part.codePointAt(0)!,
    );
    for (let left = Math.min(count, MAX_COUNT); left > 0; left--) {
      for (const codePoint of characters) if (codePoint < 0xd800 || codePoint > 0xdfff) this.#put(codePoint, pen);
    }
  }

  /** Whether the cursor stands at the end of a line that is not in cells. If so, it starts to follow the end. */
  #canAppend(): boolean {
    const display = this.#display;
    if (!this.#simple || !display.row.endsAt(display.x)) return false;
    display.touch();
    display.x = AT_END;
    return true;
  }

  #overwrite(bytes: Uint8Array, at: number, end: number, ascii: boolean, pen: Pen): void {
    const display = this.#display;
    display.touch();
    if (this.#backspaces > 0) {
      const codePoint = codePointAt(bytes, at);
      this.#put(codePoint, this.#overstrike(codePoint, pen));
      at += sequenceLength(bytes[at]);
    }
    while (at < end) {
      let stop = at;
      if (this.#simple && ascii) stop = end;
      else if (this.#simple) while (stop < end && bytes[stop] < 0x80) stop++;
      if (stop > at) {
        display.row.toCells().putAscii(display.x, bytes, at, stop, pen);
        display.x += stop - at;
        at = stop;
      } else {
        this.#put(codePointAt(bytes, at), pen);
        at += sequenceLength(bytes[at]);
      }
    }
  }

  /** The pen for a character that follows backspaces: bold over itself and underlined over `_`, as in a pager. */
  #overstrike(codePoint: number, pen: Pen): Pen {
    const display = this.#display;
    const cells = display.row.toCells();
    const struck = cells.startOf(this.#struckEnd - 1);
    if (this.#backspaces > this.#struckEnd - struck || codePoint === 0x20) return pen;
    const old = cells.textAt(struck).codePointAt(0);
    if (old !== codePoint && old !== 0x5f) return pen;
    display.x = struck;
    let flags = pen.flags | (1 << (old === codePoint ? BOLD : UNDERLINE).shift);
    flags |= cells.penAt(struck).flags & (BOLD.mask | (flags & UNDERLINE.mask ? 0 : UNDERLINE.mask));
    if (pen.flags & UNDERLINE.mask) flags = (flags & ~UNDERLINE.mask) | (pen.flags & UNDERLINE.mask);
    return Pen.of(flags, pen.fg, pen.bg, pen.underlineColor).withLink(pen.link);
  }

  #put(codePoint: number, pen: Pen): void {
    const display = this.#display;
    if (!this.#simple) {
      if (this.#drawsLines && codePoint >= 0x60 && codePoint < 0x7f)
        codePoint = LINE_DRAWING.charCodeAt(codePoint - 0x60);
      const width = codePointWidth(codePoint);
      if (display.x + width > display.columns && display.x > 0) {
        display.row.eraseToEnd(display.x, Pen.plain);
        const { time } = display.row.line;
        display.lineFeed();
        if (!Number.isNaN(time)) display.row.line.time = time;
      }
      if (this.#inserts && width > 0) display.row.toCells().insert(display.x, width, pen, display.columns);
    }
    display.x = display.row.toCells().put(display.x, codePoint, pen);
  }
}

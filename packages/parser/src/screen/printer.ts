import { codePointWidth, nextTabStop } from "@tagged-string/layout/internal";
import { byteOf, codePointAt, DEL, sequenceLength, SPACE, TAB } from "@tagged-string/log";
import { attributeNamed, Pen } from "@tagged-string/style/internal";
import { MAX_COUNT } from "../limits.js";
import type { Warn } from "../warnings.js";
import { AT_END, type Display } from "./display.js";
import { TabStops } from "./tab-stops.js";

/** What the DEC Special Graphics set shows for the characters from ` to ~. */
const LINE_DRAWING = "◆▒␉␌␍␊°±␤␋┘┐┌└┼⎺⎻─⎼⎽├┤┴┬│≤≥π≠£·";
const FIRST_DRAWN = /* @__PURE__ */ byteOf("`");
const BOLD = attributeNamed("bold")!;
const UNDERLINE = attributeNamed("underline")!;
const INTERRUPTED = -1;

/** Puts characters on a display. */
export class Printer {
  readonly tabStops = new TabStops();
  /** Whether the line-drawing set is in use. */
  drawsLines: boolean = false;
  /** A bit for each of G0 to G3 that holds the line-drawing set, and which of them is in use. */
  #lineSets = 0;
  #activeSet = 0;
  #inserts = false;
  #wraps = true;
  /** Whether neither a mode nor a margin needs each character placed by itself. */
  #simple: boolean;
  /** The backspaces since the last character, unless anything else came between. */
  #backspaces = INTERRUPTED;
  /** The column after that character. */
  #struckEnd = 0;
  readonly #display: Display;
  readonly #warn: Warn;

  constructor(display: Display, warn: Warn) {
    this.#display = display;
    this.#warn = warn;
    this.#simple = display.columns === Infinity;
  }

  get isSimple(): boolean {
    return this.#simple;
  }

  /** Says what one of G0 to G3 holds, by default the one in use. */
  designate(set: number = this.#activeSet, drawsLines: boolean): void {
    this.#lineSets = drawsLines ? this.#lineSets | (1 << set) : this.#lineSets & ~(1 << set);
    this.update();
  }

  useSet(set: number): void {
    this.#activeSet = set;
    this.update();
  }

  setInserting(on: boolean): void {
    this.#inserts = on;
    this.update();
  }

  /** Without wrapping, text is lost at the margin. That is so only on a terminal whose size is known. */
  setWrapping(on: boolean): void {
    this.#wraps = on || !this.#display.isSized;
  }

  reset(): void {
    this.#lineSets = 0;
    this.#inserts = false;
    this.#wraps = true;
    this.useSet(0);
  }

  /** Takes note of a change to the modes or to the display's width. */
  update(): void {
    this.drawsLines = (this.#lineSets & (1 << this.#activeSet)) !== 0;
    this.#simple = !this.drawsLines && !this.#inserts && this.#display.columns === Infinity;
    if (!this.#simple) this.#display.column();
  }

  /** Notes that something other than a character or a backspace came. */
  interrupt(): void {
    this.#backspaces = INTERRUPTED;
  }

  print(bytes: Uint8Array, view: DataView, start: number, end: number, ascii: boolean, pen: Pen): void {
    const display = this.#display;
    if (display.x === AT_END || this.#canAppend()) display.row.line.append(view, start, end, ascii, pen);
    else if (ascii && this.#fitsAtEnd(end - start)) this.#appendAscii(view, start, end, pen);
    else if (ascii && this.#isOverFlatRow(pen)) this.#overwriteFlat(view, start, end);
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
    if (display.x === AT_END || this.#canAppend()) return display.row.line.appendCodePoint(TAB, pen);
    const { x, row } = display;
    const staysTab = this.tabStops.areUsual && x >= row.width() && nextTabStop(x) < display.columns;
    if (staysTab && row.toCells().fill === Pen.plain) {
      display.touch();
      row.toCells().putTab(x, pen);
    }
    this.moveByTabs(1);
  }

  /** Moves a number of tab stops forward or, if it is negative, back. */
  moveByTabs(count: number): void {
    const display = this.#display;
    const x = display.column();
    if (x < display.columns) display.moveTo(display.y, this.tabStops.from(x, count));
  }

  /** Repeats the character that was just printed, with its marks, if nothing came between. */
  repeat(count: number, pen: Pen): void {
    if (this.#backspaces !== 0) return;
    const x = this.#display.column();
    const cells = this.#display.row.toCells();
    const column = cells.startOf(x - 1);
    const base = cells.baseAt(column);
    if (base === undefined) return;
    const marks = cells.marksAt(column);
    const allowed = Math.floor(MAX_COUNT / (1 + marks.length));
    if (count > allowed) this.#warn("longRepeat", `a repeat was cut short at ${MAX_COUNT} characters and marks`);
    for (let left = Math.min(count, allowed); left > 0; left--) {
      this.#put(base, pen);
      for (const mark of marks) this.#put(mark.codePointAt(0)!, pen);
    }
  }

  /** Whether some ASCII goes between the end of a line that is not in cells and the margin. */
  #fitsAtEnd(length: number): boolean {
    const { x, columns, row } = this.#display;
    return x + length <= columns && !this.drawsLines && this.#backspaces <= 0 && row.endsAt(x);
  }

  #appendAscii(view: DataView, start: number, end: number, pen: Pen): void {
    const display = this.#display;
    display.touch();
    display.row.line.append(view, start, end, true, pen);
    display.x += end - start;
  }

  #isOverFlatRow(pen: Pen): boolean {
    return this.#simple && this.#backspaces <= 0 && this.#display.row.isFlatUpTo(this.#display.x, pen);
  }

  #overwriteFlat(view: DataView, start: number, end: number): void {
    const display = this.#display;
    display.row.line.overwrite(display.x, view, start, end);
    display.x += end - start;
  }

  /**
   * Whether text can be appended, because the cursor stands at the end of a line that is not in cells. If so, it sets
   * the cursor to AT_END.
   */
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
    if (this.#backspaces > this.#struckEnd - struck || codePoint === SPACE) return pen;
    const old = cells.baseAt(struck);
    if (old !== codePoint && old !== byteOf("_")) return pen;
    display.x = struck;
    let flags = pen.flags | (1 << (old === codePoint ? BOLD : UNDERLINE).shift);
    flags |= cells.penAt(struck).flags & (BOLD.mask | (flags & UNDERLINE.mask ? 0 : UNDERLINE.mask));
    if (pen.flags & UNDERLINE.mask) flags = (flags & ~UNDERLINE.mask) | (pen.flags & UNDERLINE.mask);
    return Pen.of(flags, pen.fg, pen.bg, pen.underlineColor).withLink(pen.link);
  }

  #put(codePoint: number, pen: Pen): void {
    const display = this.#display;
    if (!this.#simple) {
      if (this.drawsLines && codePoint >= FIRST_DRAWN && codePoint < DEL) {
        codePoint = LINE_DRAWING.charCodeAt(codePoint - FIRST_DRAWN);
      }
      const width = codePointWidth(codePoint);
      if (width > 0 && display.x + width > display.columns && display.x > 0) {
        if (this.#wraps) display.wrap();
        else display.x = display.columns - 1;
        if (width > 1 && !this.#wraps) return;
      }
      if (this.#inserts && width > 0) display.row.toCells().insert(display.x, width, pen, display.columns);
    }
    display.x = display.row.toCells().put(display.x, codePoint, pen);
  }
}

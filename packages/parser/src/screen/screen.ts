import { checkInteger } from "@tagged-string/core/internal";
import { applyLink, applySgr, DEFAULT_COLOR, Pen, PenState, SUB } from "@tagged-string/style/internal";
import { type ByteBuffer, encodeUtf8, viewOf } from "../byte-buffer.js";
import type { Fact } from "../facts.js";
import { Clock, type Listener, noteFact } from "./notes.js";
import { AT_END, Display } from "./display.js";
import { MAX_COUNT, MAX_SCREEN_SIZE } from "../limits.js";
import type { Line, Writer, LineSource } from "../lines/line.js";
import type { ParseOptions } from "../options.js";
import { Printer } from "./printer.js";
import { BYTE, OSC, type TokenHandler } from "../tokenizer/tokenizer.js";

const USUAL_HEIGHT = 24;
const JUMP_WARNING =
  "it moves the cursor to numbered rows, which may have erased other lines than on its own terminal; give that terminal's height with `window`";
const SGR = 0x6d;
const PRIVATE = 0x3f * BYTE * BYTE;

interface SavedCursor {
  /** Counted from the first line of the input. */
  line: number;
  x: number;
  pen: Pen;
  drawsLines: boolean;
}

const HOME: SavedCursor = { line: 0, x: 0, pen: Pen.plain, drawsLines: false };

/** Applies tokens as a terminal would. docs/sequences.md lists them, and where this departs from xterm.js. */
export class Screen implements TokenHandler, LineSource {
  readonly #listener: Listener;
  readonly #clock = new Clock();
  readonly #display: Display;
  readonly #printer: Printer;
  readonly #style = new PenState();
  /** The pen for `#style`. It is looked up when text arrives, since sequences often come several in a row. */
  #pen: Pen | undefined = Pen.plain;
  /** A bit for each of G0 to G3 that holds the line-drawing set, and which of them is in use. */
  #lineSets = 0;
  #activeSet = 0;
  #inserts = false;
  #saved = HOME;
  /** The main screen's saved cursor, and where its cursor was, while the alternate screen is shown. */
  #savedOnMain = HOME;
  #leftAt = HOME;
  /** Whether the last move was to the top left by position. Erasing from there clears the screen. */
  #homed = false;

  constructor({ window = 100, columns }: ParseOptions, writer: Writer, listener: Listener) {
    this.#listener = listener;
    const width = columns === undefined ? Infinity : checkInteger("columns", columns, 1, MAX_SCREEN_SIZE);
    this.#display = new Display(checkInteger("window", window, 1, MAX_SCREEN_SIZE), width, writer);
    this.#printer = new Printer(this.#display);
  }

  fact(fact: Fact): void {
    if (fact.type === "time") this.#clock.set(fact.time, fact.lasting);
    else if (fact.type === "marker") this.#takeBack(fact.length);
    else if (fact.type === "label") this.#printLabel(fact.text, fact.uri);
    else if (fact.type !== "size") noteFact(this.#line, fact);
  }

  #takeBack(length: number): void {
    const display = this.#display;
    display.x = Math.max(0, display.column() - length);
    display.row.eraseToEnd(display.x, Pen.plain);
    if (display.x > 0) display.lineFeed();
  }

  #printLabel(text: string, uri: string | undefined): void {
    const bytes = encodeUtf8(text);
    const pen = this.#currentPen();
    this.#pen = uri === undefined ? pen : pen.withLink(Object.freeze({ uri }));
    if (bytes.length > 0) this.text(bytes, viewOf(bytes), 0, bytes.length, false);
    this.#pen = pen;
  }

  get #line(): Line {
    this.#display.touch();
    return this.#display.row.line;
  }

  text(bytes: Uint8Array, view: DataView, start: number, end: number, ascii: boolean): void {
    this.#homed = false;
    if (this.#clock.isSet) this.#line.time = this.#clock.time;
    this.#printer.print(bytes, view, start, end, ascii, (this.#pen ??= this.#style.pen()));
  }

  control(code: number): void {
    if (code === 8) return this.#printer.backspace();
    this.#printer.interrupt();
    if (code === 10 && this.#clock.isSet) this.#clock.endLine(this.#line);
    if (code >= 10 && code <= 12) this.#display.lineFeed();
    else if (code === 13) this.#display.x = 0;
    else if (code === 9) this.#printer.tab(this.#currentPen());
    else if (code === 14 || code === 15) this.#useSet(15 - code);
  }

  escape(id: number): void {
    const display = this.#display;
    this.#printer.interrupt();
    const set = "()*+".indexOf(String.fromCharCode(id >> 8));
    if (set >= 0) return this.#designate(set, id % BYTE === 0x30);
    switch (String.fromCharCode(id)) {
      case "7":
        this.#saved = this.#cursor();
        return;
      case "8":
        return this.#restore(this.#saved);
      case "D": {
        const x = display.restingColumn();
        display.lineFeed();
        return display.moveTo(display.y, x);
      }
      case "E":
        return display.lineFeed();
      case "M":
        return display.reverseLineFeed(this.#erasePen());
      case "c":
        this.#setAlternate(false, false);
        display.clear();
        display.setRegion(0, Infinity);
        return this.#reset();
      case "n":
      case "o":
        return this.#useSet(id - 0x6c);
    }
  }

  csi(id: number, parameters: Int32Array, count: number): void {
    if (id === SGR) {
      applySgr(this.#style, parameters, count);
      this.#pen = undefined;
    } else if (id < BYTE || id - (id % BYTE) === PRIVATE) {
      this.#command(id, parameters, count);
    }
    this.#printer.interrupt();
  }

  string(kind: number, payload: ByteBuffer): void {
    this.#printer.interrupt();
    if (kind === OSC && payload.bytes[0] === 0x38) {
      if (applyLink(this.#style, payload.takeText())) this.#pen = undefined;
    } else {
      const fact = this.#listener.readString(kind, payload);
      if (fact) this.fact(fact);
    }
  }

  preview(writer: Writer): void {
    this.#display.preview(writer);
  }

  end(): void {
    this.#display.end();
    this.#clock.set(NaN, false);
    this.#printer.interrupt();
    this.#reset();
  }

  #command(id: number, parameters: Int32Array, count: number): void {
    const final = String.fromCharCode(id % BYTE);
    const first = parameters[0];
    if (final === "K") this.#eraseLine(first);
    else if (final === "J") this.#eraseScreen(first);
    else if (final === "h" || final === "l") {
      for (let at = 0; at < count; at++) this.#setMode(id >= PRIVATE ? -parameters[at] : parameters[at], final === "h");
    } else if (id < BYTE) {
      let at = 1;
      while (at < count && parameters[at] >= SUB) at++;
      const second = at < count ? parameters[at] : 0;
      if (this.#move(final, first || 1, second || 1)) this.#homed = /[Hf]/.test(final) && first <= 1 && second <= 1;
      else this.#edit(final, first || 1, second);
    }
  }

  /** Applies a cursor move, and says whether it was one. */
  #move(final: string, count: number, second: number): boolean {
    const display = this.#display;
    switch (final) {
      case "A":
      case "B":
        display.moveBy(final === "A" ? -count : count, display.restingColumn());
        return true;
      case "C":
      case "a":
      case "D":
        display.moveTo(display.y, display.restingColumn() + (final === "D" ? -count : count));
        return true;
      case "E":
      case "F":
        display.moveBy(final === "F" ? -count : count, 0);
        return true;
      case "G":
      case "`":
        display.moveTo(display.y, count - 1);
        return true;
      case "H":
      case "f":
        if (count > 1 && Math.max(count, USUAL_HEIGHT) <= display.y && !display.isAlternate) {
          this.#listener.warn("unknownHeight", JUMP_WARNING);
        }
        display.moveTo(count - 1, second - 1);
        return true;
      case "d":
      case "e":
        display.moveTo(final === "d" ? count - 1 : display.y + count, display.restingColumn());
        return true;
      case "I":
      case "Z":
        display.moveByTabs(final === "Z" ? -count : count);
        return true;
      case "u":
        this.#restore(this.#saved);
        return true;
      default:
        return false;
    }
  }

  #edit(final: string, count: number, second: number): void {
    const display = this.#display;
    const pen = this.#erasePen();
    switch (final) {
      case "@":
      case "P":
      case "X": {
        const x = (display.x = display.restingColumn());
        const cells = display.row.toCells();
        display.touch();
        if (final === "@") cells.insert(x, Math.min(count, MAX_COUNT), pen, display.columns);
        else if (final === "P") cells.delete(x, count, pen);
        else cells.erase(x, Math.min(x + count, Math.max(cells.length, x + MAX_COUNT)), pen);
        return;
      }
      case "L":
      case "M":
        return display.spliceRows(final === "M" ? -count : Math.min(count, MAX_COUNT), pen);
      case "S":
      case "T":
        return display.scroll(final === "T" ? -Math.min(count, MAX_COUNT) : count);
      case "b":
        return this.#printer.repeat(count, this.#currentPen());
      case "r":
        return display.setRegion(count - 1, second === 0 ? Infinity : second - 1);
      case "s":
        this.#saved = this.#cursor();
    }
  }

  #eraseLine(part: number): void {
    const display = this.#display;
    const pen = this.#erasePen();
    // Compilers and grep erase after every change of colour, where there is nothing to erase.
    if (part > 2 || (part === 0 && display.x === AT_END && pen === Pen.plain)) return;
    const x = display.column();
    if (pen !== Pen.plain) display.touch();
    if (part !== 1) display.row.eraseToEnd(part === 0 ? x : 0, pen);
    else if (display.y < display.rows.used) display.row.toCells().erase(0, x + 1, pen);
  }

  #eraseScreen(part: number): void {
    const display = this.#display;
    const { rows, y } = display;
    if (part === 2 || (part === 0 && this.#homed && y === 0)) return display.clear();
    if (part > 2) return;
    this.#eraseLine(part);
    if (part === 0) rows.truncate(y + 1);
    else for (let row = 0; row < Math.min(y, rows.used); row++) rows.erase(row, this.#erasePen());
  }

  /** Private modes are negative. */
  #setMode(mode: number, on: boolean): void {
    if (mode === 4) {
      this.#inserts = on;
      this.#useSet(this.#activeSet);
    } else if (mode === -1048) {
      if (on) this.#saved = this.#cursor();
      else this.#restore(this.#saved);
    } else if (mode === -47 || mode === -1047 || mode === -1049) {
      this.#setAlternate(on, mode === -1049);
    }
  }

  #setAlternate(on: boolean, restoresPen: boolean): void {
    const display = this.#display;
    if (on === display.isAlternate) return;
    if (on) {
      this.#leftAt = this.#cursor();
      this.#savedOnMain = restoresPen ? this.#leftAt : this.#saved;
      this.#saved = HOME;
      display.enterAlternate();
    } else {
      display.leaveAlternate();
      this.#saved = this.#savedOnMain;
      this.#restore(restoresPen ? this.#leftAt : { ...this.#leftAt, pen: this.#currentPen() });
    }
  }

  #cursor(): SavedCursor {
    const display = this.#display;
    const drawsLines = (this.#lineSets & (1 << this.#activeSet)) !== 0;
    return { line: display.rows.gone + display.y, x: display.column(), pen: this.#currentPen(), drawsLines };
  }

  #restore({ line, x, pen, drawsLines }: SavedCursor): void {
    this.#display.moveTo(line - this.#display.rows.gone, x);
    this.#style.restyle(pen);
    this.#pen = undefined;
    this.#homed = false;
    this.#designate(this.#activeSet, drawsLines);
  }

  #designate(set: number, drawsLines: boolean): void {
    this.#lineSets = drawsLines ? this.#lineSets | (1 << set) : this.#lineSets & ~(1 << set);
    this.#useSet(this.#activeSet);
  }

  #useSet(set: number): void {
    this.#activeSet = set;
    this.#printer.setModes((this.#lineSets & (1 << set)) !== 0, this.#inserts);
  }

  #currentPen(): Pen {
    return (this.#pen ??= this.#style.pen());
  }

  /** Erased cells keep the current background colour, and nothing else. */
  #erasePen(): Pen {
    return Pen.of(0, DEFAULT_COLOR, this.#style.bg, DEFAULT_COLOR);
  }

  #reset(): void {
    this.#style.restyle(Pen.plain).link = undefined;
    this.#pen = Pen.plain;
    this.#saved = HOME;
    this.#lineSets = 0;
    this.#inserts = this.#homed = false;
    this.#useSet(0);
  }
}

import {
  BS,
  type ByteBuffer,
  byteOf,
  CR,
  encodeUtf8,
  FF,
  LF,
  type Line,
  SHIFT_IN,
  SHIFT_OUT,
  TAB,
  viewOf,
  VT,
  type Writer,
} from "@tagged-string/log";
import { applyLink, applySgr, Pen, SUB } from "@tagged-string/style/internal";
import { type Fact, isLineFact } from "../facts.js";
import { LineFeeds } from "../guesses/line-feeds.js";
import { PromptWidth } from "../guesses/prompt-width.js";
import { BYTE, idOf, OSC, type TokenHandler } from "../tokenizer/tokenizer.js";
import type { Display, DisplayOptions } from "./display.js";
import type { LineSource } from "./line-source.js";
import { Clock, type Listener, noteFact } from "./notes.js";
import type { Printer } from "./printer.js";
import { CONTROL_SEQUENCES, ESCAPE_SEQUENCES, MODES, PRIVATE_MODES } from "./sequences.js";
import { Sources } from "./sources.js";
import { Terminal } from "./terminal.js";

const SGR = /* @__PURE__ */ idOf("m");
const ERASE_IN_LINE = /* @__PURE__ */ idOf("K");
const SET_MODE = /* @__PURE__ */ idOf("h");
const RESET_MODE = /* @__PURE__ */ idOf("l");
const PRIVATE = /* @__PURE__ */ idOf("?h") - SET_MODE;
/** The intermediates that designate the character sets G0 to G3. */
const SET_DESIGNATORS = "()*+";

/** Applies tokens as a terminal would. docs/sequences.md lists them, and where this departs from xterm.js. */
export class Screen implements TokenHandler, LineSource {
  readonly #listener: Listener;
  readonly #clock = new Clock();
  readonly #terminal: Terminal;
  readonly #display: Display;
  readonly #printer: Printer;
  readonly #sources: Sources;
  /** Nothing if an option gives the width. */
  #promptWidth: PromptWidth | undefined;
  /** Nothing unless the input is a recording. */
  #lineFeeds: LineFeeds | undefined;

  constructor(options: DisplayOptions, writer: Writer, listener: Listener) {
    this.#listener = listener;
    this.#terminal = new Terminal(options, writer, listener.warn);
    this.#display = this.#terminal.display;
    this.#printer = this.#terminal.printer;
    this.#sources = new Sources(this.#terminal, listener.warn);
    if (options.columns === undefined) this.#promptWidth = new PromptWidth(this.#terminal);
  }

  text(bytes: Uint8Array, view: DataView, start: number, end: number, ascii: boolean): void {
    const terminal = this.#terminal;
    if (this.#promptWidth?.padding) this.#promptWidth.beforeText(bytes, start);
    terminal.leaveHome();
    if (this.#clock.isSet) this.#line.time = this.#clock.time;
    this.#printer.print(bytes, view, start, end, ascii, terminal.pen);
  }

  /** Whether a line of only text and tabs would now come out just as it is. */
  get keepsPlainLines(): boolean {
    const terminal = this.#terminal;
    if (!this.#display.isAtFreshEnd || !this.#printer.isSimple || terminal.pen !== Pen.plain) return false;
    return !terminal.isAtHome && !this.#promptWidth?.padding && !this.#sources.isInside;
  }

  plainLines(bytes: Uint8Array, view: DataView, start: number, end: number): number {
    if (this.#display.rows.height === 1 || !this.keepsPlainLines) return start;
    const next = this.#display.addPlainLines(bytes, view, start, end, this.#clock);
    if (next > start) this.#printer.interrupt();
    return next;
  }

  control(code: number): void {
    const printer = this.#printer;
    if (code === BS) {
      this.#lineFeeds?.noteMove();
      if (this.#sources.isInside && this.#display.column() <= this.#sources.margin) return;
      return printer.backspace();
    }
    printer.interrupt();
    if (code === LF) this.#lineFeed();
    else if (code === CR) this.#carriageReturn();
    else if (code === TAB) printer.tab(this.#terminal.pen);
    else if (code === VT || code === FF) this.#verticalTab();
    else if (code === SHIFT_OUT) printer.useSet(1);
    else if (code === SHIFT_IN) printer.useSet(0);
  }

  escape(id: number): void {
    this.#printer.interrupt();
    if (this.#sources.isInside && this.#sources.takesEscape(id)) return;
    const set = SET_DESIGNATORS.indexOf(String.fromCharCode(Math.floor(id / BYTE)));
    if (set >= 0) this.#printer.designate(set, id % BYTE === byteOf("0"));
    else ESCAPE_SEQUENCES.get(id)?.(this.#terminal, 0, 0, 0);
  }

  csi(id: number, parameters: Int32Array, count: number): void {
    const terminal = this.#terminal;
    if (id === SGR) {
      applySgr(terminal.style, parameters, count);
      terminal.knownPen = undefined;
    } else if (id === ERASE_IN_LINE) {
      if (this.#sources.isInside) this.#sources.eraseLine(parameters[0]);
      else terminal.eraseLine(parameters[0]);
    } else if (!this.#sources.isInside || !this.#sources.takesControl(id, parameters[0])) {
      this.#command(id, parameters, count);
    }
    this.#printer.interrupt();
  }

  string(kind: number, payload: ByteBuffer): void {
    this.#printer.interrupt();
    if (kind === OSC && payload.bytes[0] === byteOf("8")) {
      if (applyLink(this.#terminal.style, payload.takeText())) this.#terminal.knownPen = undefined;
    } else {
      const fact = this.#listener.readString(kind, payload);
      if (fact) this.fact(fact);
    }
  }

  fact(fact: Fact): void {
    if (fact.type === "prefix") this.#sources.startPrefix();
    if (fact.type === "time") this.#clock.set(fact.time, fact.lasting);
    else if (fact.type === "source") this.#sources.enter(fact.name);
    else if (fact.type === "marker") this.#takeBack(fact.length);
    else if (fact.type === "label") this.#printLabel(fact.text, fact.uri);
    else if (fact.type === "size") this.#resizeRecording(fact.columns, fact.rows);
    else if (isLineFact(fact)) noteFact(this.#line, fact);
  }

  preview(writer: Writer): void {
    this.#display.preview(writer);
  }

  flush(): void {
    this.#display.rows.sendGathered();
  }

  end(): void {
    this.#terminal.end();
    this.#sources.end();
    this.#clock.set(NaN, false);
    this.#printer.interrupt();
    this.#promptWidth &&= new PromptWidth(this.#terminal);
    this.#lineFeeds = undefined;
  }

  get #line(): Line {
    this.#display.touch();
    return this.#display.row.line;
  }

  #lineFeed(): void {
    const display = this.#display;
    if (this.#clock.isSet) this.#clock.endLine(this.#line);
    if (this.#lineFeeds?.keepsColumn(display.column())) this.#terminal.index();
    else display.lineFeed();
    this.#promptWidth?.afterFeed();
    this.#sources.leave();
  }

  #verticalTab(): void {
    if (this.#display.isSized) this.#terminal.index();
    else this.#display.lineFeed();
  }

  #carriageReturn(): void {
    this.#promptWidth?.beforeReturn();
    this.#lineFeeds?.noteReturn();
    this.#display.x = this.#sources.margin;
  }

  #command(id: number, parameters: Int32Array, count: number): void {
    const isPrivate = id === PRIVATE + SET_MODE || id === PRIVATE + RESET_MODE;
    // The modes of one source, such as the alternate screen, would hold for all.
    if (isPrivate && this.#sources.isInside) return;
    if (isPrivate || id === SET_MODE || id === RESET_MODE) {
      const modes = isPrivate ? PRIVATE_MODES : MODES;
      for (let at = 0; at < count; at++) modes.get(parameters[at])?.(this.#terminal, id % BYTE === SET_MODE);
      return;
    }
    this.#lineFeeds?.noteMove();
    let at = 1;
    while (at < count && parameters[at] >= SUB) at++;
    const second = at < count ? parameters[at] : 0;
    const third = at + 1 < count ? parameters[at + 1] % SUB : 0;
    CONTROL_SEQUENCES.get(id)?.(this.#terminal, parameters[0], second, third);
  }

  #resizeRecording(columns: number, rows: number): void {
    // What came before the recording, such as its header, was not on its screen.
    if (!this.#lineFeeds) this.#terminal.clear();
    this.#lineFeeds ??= new LineFeeds(this.#listener.warn);
    this.#terminal.setSize(columns, rows);
  }

  #takeBack(length: number): void {
    const display = this.#display;
    display.x = Math.max(0, display.column() - length);
    display.row.eraseToEnd(display.x, Pen.plain);
    if (display.x > 0) display.lineFeed();
  }

  #printLabel(text: string, uri: string | undefined): void {
    const terminal = this.#terminal;
    const bytes = encodeUtf8(text);
    const { pen } = terminal;
    terminal.knownPen = uri === undefined ? pen : pen.withLink(Object.freeze({ uri }));
    if (bytes.length > 0) this.text(bytes, viewOf(bytes), 0, bytes.length, false);
    terminal.knownPen = pen;
  }
}

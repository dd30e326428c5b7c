// Several programs can share a log, each line behind a prefix that names its source. None of them knew of the prefix or
// of the others. So each has a style of its own, its columns count from the prefix, and it cannot leave its line.
import { Pen } from "@tagged-string/style/internal";
import { MAX_SOURCES } from "../limits.js";
import { idOf } from "../tokenizer/tokenizer.js";
import type { Warn } from "../warnings.js";
import type { Terminal } from "./terminal.js";

/** What a sequence does in a source's line, where that is not what it does elsewhere. */
type Effect = "toColumn" | "back" | "save" | "restore" | "none";

function tableOf(rows: Partial<Record<Effect, string>>): ReadonlyMap<number, Effect> {
  const entries = Object.entries(rows) as [Effect, string][];
  return new Map(entries.flatMap(([effect, all]) => all.split(" ").map((spelling) => [idOf(spelling), effect])));
}

const CONTROL_EFFECTS = /* @__PURE__ */ tableOf({
  toColumn: "G `",
  back: "D",
  save: "s",
  restore: "u",
  none: "A B E F H f d e J ?J L M S T Z r",
});
const ESCAPE_EFFECTS = /* @__PURE__ */ tableOf({ save: "7", restore: "8", none: "D E M c" });
const ERASE_TO_START = 1;
const ERASE_ALL = 2;

/** Keeps the sources of one screen apart. */
export class Sources {
  /** Whether the cursor is in a source's line, after the prefix. */
  isInside: boolean = false;
  readonly #terminal: Terminal;
  readonly #warn: Warn;
  /** The styles that sources have left open. */
  readonly #pens = new Map<string, Pen>();
  /** The style of the lines without a prefix, while another is written. */
  #outerPen: Pen | undefined;
  #name = "";
  /** Where the prefix ends, and the column that was saved since. */
  #line = 0;
  #column = 0;
  #saved: number | undefined;

  constructor(terminal: Terminal, warn: Warn) {
    this.#terminal = terminal;
    this.#warn = warn;
  }

  /** The first column that the cursor can reach. */
  get margin(): number {
    return this.isInside && this.#terminal.display.line === this.#line ? this.#column : 0;
  }

  startPrefix(): void {
    this.leave();
    this.#outerPen = this.#terminal.pen;
    this.#use(Pen.plain);
  }

  enter(name: string): void {
    const { display, pen } = this.#terminal;
    this.#outerPen ??= pen;
    this.isInside = true;
    this.#name = name;
    this.#line = display.line;
    this.#column = display.column();
    this.#saved = undefined;
    this.#use(this.#pens.get(name) ?? Pen.plain);
  }

  /** Ends a source's line. */
  leave(): void {
    if (!this.isInside) return;
    const { pen } = this.#terminal;
    const pens = this.#pens;
    pens.delete(this.#name);
    if (pen !== Pen.plain) pens.set(this.#name, pen);
    if (pens.size > MAX_SOURCES) pens.delete(pens.keys().next().value!);
    this.#use(this.#outerPen ?? Pen.plain);
    this.#outerPen = undefined;
    this.isInside = false;
  }

  /** Applies a control sequence, or says that it has its usual effect. */
  takesControl(id: number, count: number): boolean {
    return this.#apply(CONTROL_EFFECTS.get(id), count || 1);
  }

  takesEscape(id: number): boolean {
    return this.#apply(ESCAPE_EFFECTS.get(id), 1);
  }

  /** Erases a part of the line, and spares the prefix. */
  eraseLine(part: number): void {
    const { display, erasePen } = this.#terminal;
    const { margin } = this;
    if (margin === 0 || (part !== ERASE_TO_START && part !== ERASE_ALL)) return this.#terminal.eraseLine(part);
    const x = display.column();
    if (part === ERASE_ALL) display.row.eraseToEnd(margin, erasePen);
    else display.row.toCells().erase(margin, x + 1, erasePen);
  }

  /** Ends the input, and is then ready for another. */
  end(): void {
    this.#pens.clear();
    this.#outerPen = undefined;
    this.isInside = false;
  }

  #apply(effect: Effect | undefined, count: number): boolean {
    if (effect === undefined) return false;
    const { display } = this.#terminal;
    const { margin } = this;
    const moveTo = (x: number): void => display.moveTo(display.y, Math.max(margin, x));
    if (effect === "toColumn") moveTo(margin + count - 1);
    else if (effect === "back") moveTo(display.restingColumn() - count);
    else if (effect === "save") this.#saved = display.column();
    else if (effect === "restore" && this.#saved !== undefined) moveTo(this.#saved);
    else
      this.#warn("sharedScreen", "a program behind a prefix was kept in its line, so what it redrew shows each time");
    return true;
  }

  #use(pen: Pen): void {
    const terminal = this.#terminal;
    terminal.style.restyle(pen).link = pen.link;
    terminal.knownPen = pen;
  }
}

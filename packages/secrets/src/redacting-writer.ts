import type { TextRange } from "@tagged-string/core";
import { decodeUtf8, encodeUtf8, Line, viewOf, type Writer } from "@tagged-string/log";
import type { Pen } from "@tagged-string/style/internal";
import type { Redactor } from "./redactor.js";

/**
 * Redacts finished lines: their links, sections and messages and, if a screen has put it together, their text. Rows
 * that the margin broke are searched as one line.
 */
export class RedactingWriter implements Writer {
  readonly #redactor: Redactor;
  readonly #isScreen: boolean;
  readonly #isActive: () => boolean;
  readonly #writer: Writer;
  readonly #edited = new Line();
  /** The rows so far of a line that goes on. */
  #rows: Line[] = [];
  /** Each value is cleaned once, so that the lines which shared it still do. */
  readonly #cleaned = new WeakMap<object, unknown>();

  /** Until `isActive` says that there are secrets, lines pass as they are. */
  constructor(redactor: Redactor, isScreen: boolean, isActive: () => boolean, writer: Writer) {
    this.#redactor = redactor;
    this.#isScreen = isScreen;
    this.#isActive = isActive;
    this.#writer = writer;
  }

  line(line: Line, newline: boolean): void {
    if (!this.#isActive()) return this.#writer.line(line, newline);
    if (!this.#isScreen) return this.#write(line, newline, "", []);
    if (line.wraps && newline) {
      this.#rows.push(line.copy());
      return;
    }
    const rows = [...this.#rows, line];
    const texts = rows.map(({ text }) => decodeUtf8(text.bytes, 0, text.length));
    const whole = texts.join("");
    const { finder } = this.#redactor;
    const secrets = finder.isIn(whole) ? finder.find(whole).reverse() : [];
    let offset = 0;
    this.#rows = [];
    rows.forEach((row, index) => {
      const end = offset + texts[index].length;
      const own: TextRange[] = [];
      for (let secret = secrets.at(-1); secret && secret.start < end; secret = secrets.at(-1)) {
        own.push({ start: secret.start - offset, end: Math.min(secret.end, end) - offset });
        if (secret.end > end) break;
        secrets.pop();
      }
      this.#write(row, row !== line || newline, texts[index], own);
      offset = end;
    });
  }

  get takesJoinedLines(): boolean {
    return !this.#isActive() && this.#writer.takesJoinedLines === true;
  }

  /** Writes a row without some ranges of its text. One that starts before the row has had its replacement. */
  #write(line: Line, newline: boolean, text: string, secrets: readonly TextRange[]): void {
    const hasValues = line.sections.length > 0 || line.message !== undefined || hasLink(line);
    if (!hasValues && secrets.length === 0) return this.#writer.line(line, newline);

    const edited = this.#edited;
    edited.clearText();
    edited.copyDetails(line);
    edited.sections = this.#once(line.sections, () => line.sections.map((kind) => this.#clean(kind, "value")));
    edited.message = line.message && this.#clean(line.message);
    let [offset, byte, run] = [0, 0, 0];
    for (const { start, end } of secrets) {
      const from = byte + line.bytesOf(text.slice(offset, Math.max(start, 0)));
      edited.appendPart(line, byte, from, this.#cleanPen);
      while (line.ends[run] <= from) run++;
      const replacement = encodeUtf8(this.#redactor.replacement);
      if (start >= 0) edited.append(viewOf(replacement), 0, replacement.length, false, this.#cleanPen(line.pens[run]));
      byte = from + line.bytesOf(text.slice(Math.max(start, 0), end));
      offset = end;
    }
    edited.appendPart(line, byte, line.text.length, this.#cleanPen);
    // The only markers in a screen's line stand at its two ends.
    if (this.#isScreen) edited.markers = line.markers?.map(({ at, kind }) => ({ at: at && edited.text.length, kind }));
    this.#writer.line(edited, newline);
  }

  readonly #cleanPen = (pen: Pen): Pen => (pen.link ? pen.withLink(this.#clean(pen.link)) : pen);

  /** A copy of a value without secrets. With `key`, only that property is cleaned. */
  #clean<T extends object>(value: T, key?: keyof T): T {
    const redactor = this.#redactor;
    return this.#once(value, () =>
      key ? { ...value, [key]: redactor.cleanValue(value[key]) } : (redactor.cleanValue(value) as T),
    );
  }

  #once<T extends object>(value: T, clean: () => T): T {
    if (!this.#cleaned.has(value)) this.#cleaned.set(value, clean());
    return this.#cleaned.get(value) as T;
  }
}

function hasLink({ pens, runCount }: Line): boolean {
  for (let run = 0; run < runCount; run++) if (pens[run].link !== undefined) return true;
  return false;
}

import { WholeLines } from "@tagged-string/core/internal";
import { decodeUtf8, encodeUtf8, Line, viewOf, type Writer } from "@tagged-string/parser/internal";
import type { Pen } from "@tagged-string/style/internal";
import { type AnsiRenderer as Renderer, createAnsiRenderer } from "@tagged-string/terminal/internal";
import { LEFTOVER, leftoverCheck } from "./leftovers.js";
import type { Redactor } from "./redact.js";

/** Redacts what a renderer is given. A line that one piece leaves unfinished waits for the next. */
export function redactingRenderer(redactor: Redactor, renderer: Renderer): Renderer {
  const pieces = new WholeLines();
  return {
    render(s) {
      const lines = pieces.add(s);
      return lines ? renderer.render(redactor.redact(lines)) : "";
    },
    end: () => renderer.render(redactor.redact(pieces.rest)) + renderer.end(),
  };
}

/** Throws if a redacted lossless log still shows a secret when it is played. */
export function checkingRenderer({ finder, replacement }: Redactor, renderer: Renderer): Renderer {
  const replay = createAnsiRenderer({ verbatim: true });
  const check = leftoverCheck(finder, replacement, () => {
    throw new Error(LEFTOVER);
  });
  return {
    render(s) {
      check.write(replay.render(s));
      return renderer.render(s);
    },
    end() {
      check.end();
      return renderer.end();
    },
  };
}

/** Redacts finished lines that have no kept sequences: their text, links, sections and messages. */
export class RedactingWriter implements Writer {
  readonly #redactor: Redactor;
  readonly #writer: Writer;
  readonly #edited = new Line();
  /** Each value is cleaned once, so that the lines which shared it still do. */
  readonly #cleaned = new WeakMap<object, unknown>();

  readonly #hasControls: boolean;

  /** Lines can have control characters unless they come from the screen. */
  constructor(redactor: Redactor, writer: Writer, hasControls: boolean) {
    this.#hasControls = hasControls;
    this.#redactor = redactor;
    this.#writer = writer;
  }

  line(line: Line, newline: boolean): void {
    const text = decodeUtf8(line.text.bytes, 0, line.text.length);
    const hasValues = line.sections.length > 0 || line.message !== undefined || hasLink(line);
    const mayHideSecret = this.#hasControls && /\p{Cc}/u.test(text);
    if (!hasValues && !mayHideSecret && !this.#redactor.finder.isIn(text)) return this.#writer.line(line, newline);

    const edited = this.#edited;
    edited.clearText();
    edited.copyDetails(line);
    edited.sections = this.#once(line.sections, () => line.sections.map((kind) => this.#clean(kind, "value")));
    edited.message = line.message && this.#clean(line.message);
    let [offset, byte, run] = [0, 0, 0];
    for (const { start, end } of this.#redactor.finder.find(text)) {
      const from = byte + line.bytesOf(text.slice(offset, start));
      edited.appendPart(line, byte, from, this.#cleanPen);
      while (line.ends[run] <= from) run++;
      const replacement = encodeUtf8(this.#redactor.replacement);
      edited.append(viewOf(replacement), 0, replacement.length, false, this.#cleanPen(line.pens[run]));
      byte = from + line.bytesOf(text.slice(start, end));
      offset = end;
    }
    edited.appendPart(line, byte, line.text.length, this.#cleanPen);
    edited.markers = line.markers?.map(({ at, kind }) => ({ at: at === 0 ? 0 : edited.text.length, kind }));
    this.#writer.line(edited, newline);
  }

  flush(): void {
    this.#writer.flush?.();
  }

  end(): void {
    this.#writer.end?.();
  }

  readonly #cleanPen = (pen: Pen): Pen => (pen.link ? pen.withLink(this.#clean(pen.link)) : pen);

  /** A value without secrets, or an object with one of its properties so. */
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

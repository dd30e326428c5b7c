import { quote, type TagKind } from "@tagged-string/core/internal";
import { type ByteBuffer, countUnits, CR, LF, Line, type Writer } from "@tagged-string/log";
import { applySpelling, Pen, PenState } from "@tagged-string/style/internal";
import { type Fact, isLineFact } from "../facts.js";
import type { SpellingHandler } from "../tokenizer/speller.js";
import type { TokenHandler } from "../tokenizer/tokenizer.js";
import type { LineSource } from "./line-source.js";
import { Clock, type Listener, noteFact } from "./notes.js";

/** How many spellings share their tags before the table starts afresh. */
const SHARED_KINDS = 1024;

/** A sequence without the data that it may hold, since that may be a secret: no payload, and no long numbers. */
function shapeOf(spelling: string): string {
  // eslint-disable-next-line no-control-regex -- it is about control characters
  const start = /^(?:\x1b[\]PX^_]|[\x90\x98\x9d-\x9f])(?:\d{1,4};)?/.exec(spelling)?.[0];
  return start === undefined ? spelling.replace(/[ -?]{9,}|\d{5,}/g, "…") : `${start}…`;
}

/**
 * Records tokens in order without moving a cursor. Control characters stay in the text. In lossless mode each
 * sequence is kept as a marker, and in strict mode one that is not SGR or OSC 8 throws.
 */
export class Tape implements TokenHandler, SpellingHandler, LineSource {
  readonly #listener: Listener;
  readonly #clock = new Clock();
  readonly line = new Line();
  readonly #strict: boolean;
  readonly #writer: Writer;
  readonly #style = new PenState();
  #pen = Pen.plain;
  readonly #kinds = new Map<string, TagKind>();
  /** For errors in strict mode: the code units read so far. */
  #offset = 0;

  constructor(strict: boolean, writer: Writer, listener: Listener) {
    this.#listener = listener;
    this.#strict = strict;
    this.#writer = writer;
  }

  text(bytes: Uint8Array, view: DataView, start: number, end: number, ascii: boolean): void {
    if (this.#clock.isSet) this.line.time = this.#clock.time;
    this.line.append(view, start, end, ascii, this.#pen);
    if (this.#strict) this.#offset += ascii ? end - start : countUnits(bytes, start, end);
  }

  control(code: number): void {
    this.#offset++;
    if (code !== LF) return this.line.appendCodePoint(code, code === CR ? Pen.plain : this.#pen);
    this.#clock.endLine(this.line);
    this.#finishLine(true);
  }

  // Sequences are read from their spelling.
  escape(): void {}
  csi(): void {}

  string(kind: number, payload: ByteBuffer): void {
    const fact = this.#listener.readString(kind, payload);
    if (fact) this.fact(fact);
  }

  /** The tape changes no text, so only the facts about lines count. */
  fact(fact: Fact): void {
    if (fact.type === "time") this.#clock.set(fact.time, fact.lasting);
    else if (isLineFact(fact)) noteFact(this.line, fact);
  }

  spelling(text: string, whole: boolean): void {
    const known = whole && applySpelling(this.#style, text);
    this.#pen = this.#style.pen();
    if (!this.#strict) {
      this.line.markers ??= [];
      this.line.markers.push({ at: this.line.text.length, kind: this.#kindOf(text, whole) });
    } else if (!known && text !== "\ufeff") {
      throw new SyntaxError(
        `Strict mode allows only SGR and OSC 8, but found ${quote(shapeOf(text))} at offset ${this.#offset}`,
      );
    }
    this.#offset += text.length;
  }

  preview(writer: Writer): void {
    writer.line(this.line, false);
  }

  end(): void {
    this.#finishLine(false);
    this.#clock.set(NaN, false);
    this.#style.reset();
    this.#pen = Pen.plain;
    this.#offset = 0;
  }

  #finishLine(newline: boolean): void {
    this.#writer.line(this.line, newline);
    this.line.clear();
  }

  #kindOf(value: string, whole: boolean): TagKind {
    if (!whole || value.length > 64) return { name: whole ? "escape" : "partialEscape", value, grow: undefined };
    let kind = this.#kinds.get(value);
    if (!kind) {
      if (this.#kinds.size >= SHARED_KINDS) this.#kinds.clear();
      kind = { name: "escape", value, grow: undefined };
      this.#kinds.set(value, kind);
    }
    return kind;
  }
}

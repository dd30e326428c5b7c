import type { TextRange } from "@tagged-string/core";
import { width } from "@tagged-string/layout";
import { parseAnsi } from "@tagged-string/parser";
import { CR, decodeUtf8, type Fact, LF, type Stage, writeText } from "@tagged-string/parser/internal";
import { cutAtSequences, keptIn } from "./redact.js";
import type { SecretFinder } from "./secret-finder.js";

/** Stands for one column of a secret on its way through the screen. Unicode reserves it for such internal use. */
export const MASK = "\ufdd0";

/** A longer line is searched in pieces, which end before a carriage return or, failing that, any control. */
const PIECE = 2 ** 16;
const LONGEST_PIECE = 2 ** 18;

/* eslint-disable no-control-regex -- these patterns are about control characters */
/** Sequences that neither move the cursor nor hold data. */
const HARMLESS = /\x1b\[(?:[\d;:]*m|0?K)/g;
const BARE_START = /\x1b\[(?=[mK])/g;
const CONTROL = /[\0-\x08\x0b-\x1f\x7f-\x9f\ufeff]/;
const STARTS_REDRAW = /[\x08\r\x1b]/g;
/* eslint-enable no-control-regex */

/**
 * Masks the secrets in a raw log, before the screen can write over a part of one. A mask is as wide as its secret, so
 * that it covers what the secret covered, and later cursor moves land where they did.
 */
export class MaskingStage implements Stage {
  readonly #finder: SecretFinder;
  readonly #next: Stage;
  /** Whether a secret can start with the letter that ends a sequence. */
  readonly #mayStraddle: boolean;
  /** The line so far, and the facts within it. */
  #held = "";
  #facts: { at: number; fact: Fact }[] = [];
  /** What is masked and not yet handed on. */
  #ready = "";

  constructor(finder: SecretFinder, next: Stage) {
    this.#finder = finder;
    this.#next = next;
    this.#mayStraddle = finder.mayStartWith("m") || finder.mayStartWith("K");
  }

  write(bytes: Uint8Array, _view: DataView, start: number, end: number): void {
    const text = decodeUtf8(bytes, start, end);
    for (let at = 0, lineEnd = 0; at < text.length;) {
      if (lineEnd <= at) lineEnd = text.indexOf("\n", at) + 1 || text.length;
      const cut = this.#held.length + lineEnd - at > PIECE ? this.#cutIn(text, at, lineEnd) : undefined;
      this.#held += text.slice(at, cut ?? lineEnd);
      if (cut !== undefined || text[lineEnd - 1] === "\n") this.#release();
      at = cut ?? lineEnd;
    }
    this.#handOn();
  }

  fact(fact: Fact): void {
    if (this.#held === "") this.#next.fact(fact);
    else this.#facts.push({ at: this.#held.length, fact });
  }

  end(): void {
    this.#release();
    this.#handOn();
    this.#next.end();
  }

  /** Where in a chunk the present piece has to end, if that is before a limit. */
  #cutIn(text: string, at: number, limit: number): number | undefined {
    const after = (length: number): number => at + Math.max(0, length - this.#held.length);
    STARTS_REDRAW.lastIndex = after(PIECE);
    for (let match = STARTS_REDRAW.exec(text); match && match.index < limit; match = STARTS_REDRAW.exec(text)) {
      if (match[0] === "\r" || match.index >= after(LONGEST_PIECE)) return match.index;
    }
    return undefined;
  }

  #release(): void {
    const raw = this.#held;
    const isClean = this.#isClean(raw);
    this.#held = "";
    if (isClean && this.#facts.length === 0) this.#ready += raw;
    else this.#mask(raw, isClean ? [] : this.#secretsIn(raw));
  }

  /** Masks a line, and hands the facts in it on at their places. */
  #mask(raw: string, secrets: TextRange[]): void {
    let copied = 0;
    secrets.reverse();
    for (const { at, fact } of [...this.#facts, { at: raw.length, fact: undefined }]) {
      while (copied < at) {
        const secret = secrets.at(-1);
        const isInSecret = secret !== undefined && secret.start <= copied;
        const stop = Math.min(at, (isInSecret ? secret.end : secret?.start) ?? at);
        this.#ready += isInSecret ? maskOf(raw.slice(copied, stop)) : raw.slice(copied, stop);
        if (stop === secret?.end) secrets.pop();
        copied = stop;
      }
      if (!fact) break;
      this.#handOn();
      this.#next.fact(fact);
    }
    this.#facts = [];
  }

  #handOn(): void {
    if (this.#ready !== "") writeText(this.#next, this.#ready);
    this.#ready = "";
  }

  /** Most lines have only styles, and no secret. They need no parse. */
  #isClean(raw: string): boolean {
    let end = raw.length;
    while (end > 0 && isLineEnd(raw.charCodeAt(end - 1))) end--;
    const line = raw.slice(0, end);
    const hasControl = CONTROL.test(line);
    const text = hasControl ? line.replace(HARMLESS, "") : line;
    if ((hasControl && CONTROL.test(text)) || this.#finder.isIn(text)) return false;
    return !this.#mayStraddle || !this.#finder.isIn(line.replace(BARE_START, "\n").replace(HARMLESS, ""));
  }

  /** The parts of secrets between the sequences of a raw line, in order. */
  #secretsIn(raw: string): TextRange[] {
    const s = parseAnsi(raw, { mode: "lossless" });
    const kept = keptIn(s);
    let next = 0;
    let shift = 0;
    return cutAtSequences(this.#finder.find(s.text, kept), kept).map(({ start, end }) => {
      for (; next < kept.length && kept[next].at <= start; next++) shift += kept[next].spelling.length;
      return { start: start + shift, end: end + shift };
    });
  }
}

function isLineEnd(unit: number): boolean {
  return unit === LF || unit === CR;
}

function maskOf(secret: string): string {
  return secret.replace(/\P{Cc}+/gu, (text) => MASK.repeat(width(text)));
}

import type { TextRange } from "@tagged-string/core";
import { width } from "@tagged-string/layout";
import { decodeUtf8 } from "@tagged-string/log";
import { type Fact, type Stage, writeText } from "@tagged-string/parser/internal";
import { isClean, secretsIn } from "./raw-lines.js";
import type { Redactor } from "./redactor.js";

/** Stands for one column of a secret on its way through the screen. Unicode reserves it for such internal use. */
export const MASK = "\ufdd0";

/** A longer line is searched in pieces, which end before a carriage return or, failing that, any control. */
const PIECE = 2 ** 16;
const LONGEST_PIECE = 2 ** 18;

// eslint-disable-next-line no-control-regex -- it is about control characters
const STARTS_REDRAW = /[\x08\r\x1b]/g;

/**
 * Takes the secrets out of a raw log, before the screen can write over a part of one. For the screen, each becomes a
 * mask as wide as itself, so that it covers what the secret covered, and later cursor moves land where they did.
 * Otherwise it is replaced at once, also in the sequences, which are then kept.
 */
export class MaskingStage implements Stage {
  readonly #redactor: Redactor;
  readonly #isScreen: boolean;
  readonly #isActive: () => boolean;
  readonly #next: Stage;
  /** The line so far, and the facts within it. */
  #held = "";
  #facts: { at: number; fact: Fact }[] = [];
  /** What is masked and not yet handed on. */
  #ready = "";

  /** Until `isActive` says that there are secrets, all passes as it comes. */
  constructor(redactor: Redactor, isScreen: boolean, isActive: () => boolean, next: Stage) {
    this.#redactor = redactor;
    this.#isScreen = isScreen;
    this.#isActive = isActive;
    this.#next = next;
  }

  write(bytes: Uint8Array, view: DataView, start: number, end: number): void {
    if (!this.#isActive()) return this.#next.write(bytes, view, start, end);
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
    // Without a screen, a fact is about the line as a whole.
    if (this.#held === "" || !this.#isScreen) this.#next.fact(fact);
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
    const { finder } = this.#redactor;
    this.#held = "";
    if (this.#isScreen) this.#mask(raw, secretsIn(finder, raw).flat());
    else this.#ready += isClean(finder, raw) ? raw : this.#redactor.redactLog(raw);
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
}

function maskOf(secret: string): string {
  return secret.replace(/\P{Cc}+/gu, (text) => MASK.repeat(width(text)));
}

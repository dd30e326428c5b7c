import { decodeUtf8 } from "@tagged-string/log";
import { type Fact, type Stage, writeText } from "../facts.js";

/** A change to one input before it is tokenized. */
export interface Rule {
  /** Global. It finds what may have to change. */
  pattern: RegExp;
  /** Global. Matches, at the end of a text, what more input could turn into a match or make `replace` see otherwise. */
  undecided: RegExp;
  /** What a match becomes, and how many code units after it go too. */
  replace(match: RegExpExecArray): [replacement: string, further?: number];
  /** The offset before which nothing has to change. Those bytes are handed on without being decoded. */
  skip?(bytes: Uint8Array, view: DataView, start: number, end: number): number;
}

/** No rule is undecided about more code units than this. */
const LOOKAHEAD = 80;
/** About this many bytes are decoded at a time. */
const PIECE = 8192;

/** Applies a rule to the matches that start before an offset, and gives the result and the text that is left. */
function rewriteUpTo(text: string, decided: number, rule: Rule): [output: string, rest: string] {
  const { pattern } = rule;
  let output = "";
  let copied = 0;
  pattern.lastIndex = 0;
  for (let match = pattern.exec(text); match && match.index < decided; match = pattern.exec(text)) {
    const [replacement, further = 0] = rule.replace(match);
    output += text.slice(copied, match.index) + replacement;
    pattern.lastIndex += further;
    copied = pattern.lastIndex;
  }
  return [output + text.slice(copied, decided), text.slice(Math.max(copied, decided))];
}

/** Applies a rule to a whole text. */
export function rewritten(text: string, rule: Rule): string {
  return rewriteUpTo(text, text.length, rule)[0];
}

/** Applies a rule to a stream, with the same result wherever that is cut. */
export class RewritingStage implements Stage {
  readonly #rule: Rule;
  readonly #next: Stage;
  #held = "";

  constructor(rule: Rule, next: Stage) {
    this.#rule = rule;
    this.#next = next;
  }

  write(bytes: Uint8Array, view: DataView, start: number, end: number): void {
    const rule = this.#rule;
    for (let at = start, stop; at < end; at = stop) {
      const from = this.#held === "" && rule.skip ? rule.skip(bytes, view, at, end) : at;
      if (from > at) this.#next.write(bytes, view, at, from);
      if (from === end) return;
      stop = Math.min(from + PIECE, end);
      while (stop < end && (bytes[stop] & 0xc0) === 0x80) stop++;
      const text = this.#held + decodeUtf8(bytes, from, stop);
      rule.undecided.lastIndex = Math.max(0, text.length - LOOKAHEAD);
      this.#passOn(text, rule.undecided.exec(text)?.index ?? text.length);
    }
  }

  /**
   * A fact here marks the start of a record, which can cut a spelling in two. So it is sent at once, before the text
   * that is held.
   */
  fact(fact: Fact): void {
    this.#next.fact(fact);
  }

  end(): void {
    this.#passOn(this.#held, this.#held.length);
    this.#next.end();
  }

  #passOn(text: string, decided: number): void {
    const [output, rest] = rewriteUpTo(text, decided, this.#rule);
    this.#held = rest;
    writeText(this.#next, output);
  }
}

import { decodeUtf8 } from "../byte-buffer.js";
import { type Fact, type Stage, writeText } from "../facts.js";

/** A change to one input before it is tokenized. */
export interface Rule {
  /** Global. It finds what may have to change. */
  pattern: RegExp;
  /** Global. Matches, at the end of a text, what more input could turn into a match or make `replace` see otherwise. */
  undecided: RegExp;
  /** What a match becomes, and how many code units after it go too. */
  replace(match: RegExpExecArray): [replacement: string, further?: number];
}

/** No rule is undecided about more code units than this. */
const LOOKAHEAD = 48;

/** Applies a rule to a stream, with the same result wherever that is cut. */
export class RewritingStage implements Stage {
  readonly #rule: Rule;
  readonly #next: Stage;
  #held = "";

  constructor(rule: Rule, next: Stage) {
    this.#rule = rule;
    this.#next = next;
  }

  write(bytes: Uint8Array, _view: DataView, start: number, end: number): void {
    const text = this.#held + decodeUtf8(bytes, start, end);
    const { undecided } = this.#rule;
    undecided.lastIndex = Math.max(0, text.length - LOOKAHEAD);
    this.#passOn(text, undecided.exec(text)?.index ?? text.length);
  }

  /** Only records have facts this early, and one may cut a spelling in two. So the fact goes before the held part. */
  fact(fact: Fact): void {
    this.#next.fact(fact);
  }

  end(): void {
    this.#passOn(this.#held, this.#held.length);
    this.#next.end();
  }

  #passOn(text: string, decided: number): void {
    const { pattern } = this.#rule;
    let output = "";
    let copied = 0;
    pattern.lastIndex = 0;
    for (let match = pattern.exec(text); match && match.index < decided; match = pattern.exec(text)) {
      const [replacement, further = 0] = this.#rule.replace(match);
      output += text.slice(copied, match.index) + replacement;
      pattern.lastIndex += further;
      copied = pattern.lastIndex;
    }
    this.#held = text.slice(Math.max(copied, decided));
    writeText(this.#next, output + text.slice(copied, decided));
  }
}

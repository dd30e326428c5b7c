import { ByteBuffer, decodeUtf8 } from "../byte-buffer.js";
import type { Fact, Stage } from "../facts.js";

/** A change to the input before it is tokenized. */
export interface Rule {
  /** Global. It may look one character back. */
  pattern: RegExp;
  /** Global. Matches, at the end of a text, what more input could turn into a match or a longer one. */
  undecided: RegExp;
  replace(match: RegExpExecArray): string;
  /** Forgets the input that has ended. */
  reset?(): void;
}

/** No rule is undecided about more code units than this. */
const LOOKAHEAD = 48;

/** Applies a rule to a stream, with the same result wherever that is cut. */
export class Rewriter implements Stage {
  readonly #rule: Rule;
  readonly #next: Stage;
  /** The last character that was passed on, and those after it that are undecided. */
  #held = "\n";
  readonly #output = new ByteBuffer(4096);

  constructor(rule: Rule, next: Stage) {
    this.#rule = rule;
    this.#next = next;
  }

  write(bytes: Uint8Array, _view: DataView, start: number, end: number): void {
    const text = this.#held + decodeUtf8(bytes, start, end);
    const { undecided } = this.#rule;
    undecided.lastIndex = Math.max(1, text.length - LOOKAHEAD);
    this.#passOn(text, undecided.exec(text)?.index ?? text.length);
  }

  fact(fact: Fact): void {
    this.#next.fact(fact);
  }

  end(): void {
    this.#passOn(this.#held, this.#held.length);
    this.#held = "\n";
    this.#rule.reset?.();
    this.#next.end();
  }

  #passOn(text: string, decided: number): void {
    const { pattern } = this.#rule;
    let output = "";
    let copied = (pattern.lastIndex = 1);
    for (let match; (match = pattern.exec(text)) && match.index < decided; copied = pattern.lastIndex) {
      output += text.slice(copied, match.index) + this.#rule.replace(match);
    }
    this.#held = text.slice(Math.max(copied, decided) - 1);
    this.#output.clear();
    this.#output.appendText(output + text.slice(copied, decided));
    this.#next.write(this.#output.bytes, this.#output.view, 0, this.#output.length);
  }
}

export function crNewlinesRule(): Rule {
  return { pattern: /\r\n?/g, undecided: /\r$/g, replace: () => "\n" };
}

// A spelling counts only before what starts a sequence. The short ones also occur in paths, patterns and numbers
// ("C:\etc", "^[[:alpha:]]", "#0337"), so for them it must be a common one.
const SURE_ESC = String.raw`(?:\\x1[bB]|\\u001[bB]|\\u\{1[bB]\}|\\033|␛)(?=[[\]()_78=>Mc])`;
const LIKELY_ESC = String.raw`(?:\\[eE]|#033|\^\[)(?=\[[\d;?>mKJHsuA-DG]|\]\d|[()][B0]|_bk;|[78=>M](?:\\[eE]|#033|\^\[|[\r\n]))`;
const ANY_ESC = String.raw`(?:\\x1[bB]|\\u001[bB]|\\033|\\[eE]|#033|\^\[|␛)`;
// After a spelled-out ESC, the backslash of a terminator may be doubled.
const TERMINATOR = String.raw`${ANY_ESC}\\(?:(?!${ANY_ESC})\\)?`;
const BEL = String.raw`\\x07|\\u0007|\\007|\\a|#007|\^G|␇`;

/** How `cat -v` and rsyslog spell the other controls that a screen applies. */
const OTHER_CONTROLS: Record<string, string> = { "^M": "\r", "^H": "\b", "#015": "\r", "#010": "\b", "#011": "\t" };

/** Finds a spelled-out ESC that starts a style, an erase, a move or a link. */
export const SPELLED_SEQUENCE: RegExp = /* @__PURE__ */ new RegExp(String.raw`${ANY_ESC}(?:\[[\d;:?]*[mKJAGhl]|\]8;)`);

/** Turns a spelled-out ESC back into one, and with it the spelled-out end of a control string. */
export function unescapeRule(): Rule {
  let inString = false;
  /** The first character of the last spelled-out ESC. Other controls count if they are spelled in the same way. */
  let notation = "";
  return {
    pattern: new RegExp(String.raw`(${TERMINATOR})|(${SURE_ESC}|${LIKELY_ESC})|(${BEL})|\^[MH]|#01[015]|\n`, "g"),
    undecided: /[\\#^␛][^\n]{0,15}$/g,
    replace({ 0: spelling, 1: terminator, 2: escape, 3: bell, index, input }) {
      const ends = inString;
      const next = input[index + spelling.length];
      inString = escape !== undefined && (next === "]" || next === "_");
      if (escape) {
        notation = escape[0];
        return "\x1b";
      }
      if (terminator || bell) return !ends ? spelling : bell ? "\x07" : "\x1b\\";
      const control = OTHER_CONTROLS[spelling];
      return control && (spelling[0] === notation || (control === "\r" && next === "\n")) ? control : spelling;
    },
    reset: () => void ([inString, notation] = [false, ""]),
  };
}

/** The timestamp that starts each line of a GitHub Actions log. */
export const GITHUB_TIME: string = String.raw`(\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(?:\.\d{1,9})?Z) `;

/** Turns GitHub's timestamps into control strings like Buildkite's, before a carriage return can write over them. */
export function githubTimeRule(): Rule {
  return {
    pattern: new RegExp(String.raw`(?<=[\n\ufeff])${GITHUB_TIME}`, "g"),
    undecided: /(?<=[\n\ufeff])\d[\dTZ:.-]*$/g,
    replace: ([stamp, time]) => (Date.parse(time) >= 0 ? `\x1b_gh;t=${Date.parse(time)}\x07` : stamp),
  };
}

// Where a line may break: UAX #14, tailored for the code, paths and flags that terminal text is full of.
//
// - Within a word of ASCII, only a hyphen between two parts is a place to break. The standard's other places, such as
//   after a slash, serve for a word that fits no line.
// - So do all places in a URL, a flag such as `--dry-run`, and an assignment such as `x=-15`.
// - A space between ASCII always is one, unless it parts a lone bracket or punctuation mark from its word.
//
// Between ASCII the library is therefore asked only about words that are too long.
import type { TextRange } from "@tagged-string/core";
import { LineBreaker } from "linebreak";
import { markDictionaryWords } from "./dictionary-words.js";
import { isPrintableAscii, SOFT_HYPHEN, SPACE, TAB } from "./ruler.js";

const HYPHEN_MINUS = 0x2d;
const HYPHEN = 0x2010;
/** From here on lie general punctuation, symbols and the scripts that put no spaces around a word. */
const END_OF_ALPHABETS = 0x2000;

const OTHER_SPACE = /[\u1680\u2000-\u2006\u2008-\u200a\u205f\u3000]/;
const LONE_CLOSER = /[!),./:;?\]}]{1,3}(?![^ \t])/y;
const LONE_OPENER = /(?<![^ \t])[([{]/y;
const PARTING_HYPHEN = /(?<=[A-Za-z\d\xc0-\u1fff\u3040-\ud7ff])-[A-Za-z]/y;
/**
 * Chinese, Japanese or Korean text that is part of a path, or the value of a parameter. Other such text after a URL is
 * prose.
 */
const WIDE_PART = /(?<=[/=#_])[\u3040-\ud7af]+/g;
const CODE_OR_ADDRESS = /^["'`([<]*(?:-|www\.)|:\/\/|=/;

export function isSpace(unit: number): boolean {
  return unit === SPACE || unit === TAB || (unit >= 0x1680 && OTHER_SPACE.test(String.fromCharCode(unit)));
}

function matchesAt(pattern: RegExp, text: string, at: number): boolean {
  pattern.lastIndex = at;
  return pattern.test(text);
}

/** The places to break in one paragraph. Each is the offset where the next line would start. */
export class Breaks {
  readonly #text: string;
  readonly #atHyphens: boolean;
  #standard: Uint8Array | undefined;
  /** The text with Latin letters in place of each `WIDE_PART`, so that it is not broken as prose. */
  #spelled: string | undefined;
  #word: TextRange & { isWhole: boolean } = { start: 0, end: 0, isWhole: false };

  constructor(paragraph: string, atHyphens: boolean) {
    this.#text = paragraph;
    this.#atHyphens = atHyphens;
  }

  isGood(at: number): boolean {
    const text = this.#text;
    const before = text.charCodeAt(at - 1);
    const after = text.charCodeAt(at);
    if (isSpace(after)) return false;
    if (before === SPACE || before === TAB) return this.#isGoodAfterSpace(at);
    if (isPrintableAscii(before) && isPrintableAscii(after)) {
      if (before !== HYPHEN_MINUS || !this.#atHyphens) return false;
      return matchesAt(PARTING_HYPHEN, text, at - 1) && !this.#staysWhole(at);
    }
    if (!this.#atHyphens && (before === HYPHEN_MINUS || before === HYPHEN || before === SOFT_HYPHEN)) return false;
    return this.#isStandard(at) && !this.#staysWhole(at);
  }

  /** Whether this is a second-best place to break, for a word that fits no line. */
  isBearable(at: number): boolean {
    const text = this.#text;
    if (isSpace(text.charCodeAt(at))) return false;
    if (!this.#atHyphens && /[-\u2010\xad]/.test(text[at - 1])) return false;
    return this.#isStandard(at) || (text[at - 1] === " " && isPrintableAscii(text.charCodeAt(at)));
  }

  #isGoodAfterSpace(at: number): boolean {
    const text = this.#text;
    let last = at - 1;
    while (last > 0 && isSpace(text.charCodeAt(last))) last--;
    const isAscii = isPrintableAscii(text.charCodeAt(last)) && isPrintableAscii(text.charCodeAt(at));
    if (!isAscii && this.#isStandard(at)) return true;
    if (!isAscii && !/[./]\w/y.test(text.slice(at, at + 2))) return false;
    return !matchesAt(LONE_CLOSER, text, at) && !matchesAt(LONE_OPENER, text, last);
  }

  #isStandard(at: number): boolean {
    if (!this.#standard) {
      this.#standard = new Uint8Array(this.#text.length + 1);
      const breaker = new LineBreaker(this.#text);
      for (let found = breaker.nextBreak(); found; found = breaker.nextBreak()) this.#standard[found.position] = 1;
      markDictionaryWords(this.#text, this.#standard);
    }
    return this.#standard[at] === 1;
  }

  #staysWhole(at: number): boolean {
    this.#spelled ??= this.#text.replace(WIDE_PART, (part) => "x".repeat(part.length));
    const text = this.#spelled;
    const isInWord = (offset: number): boolean =>
      text.charCodeAt(offset) > SPACE && text.charCodeAt(offset) < END_OF_ALPHABETS;
    if (!isInWord(at - 1) || !isInWord(at)) return false;
    if (at <= this.#word.start || at >= this.#word.end) {
      let [start, end] = [at, at];
      while (isInWord(start - 1)) start--;
      while (isInWord(end)) end++;
      this.#word = { start, end, isWhole: CODE_OR_ADDRESS.test(text.slice(start, end)) };
    }
    return this.#word.isWhole;
  }
}

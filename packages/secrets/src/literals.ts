// A secret that is given as text is looked for in the forms in which programs print one.
import type { TextRange } from "@tagged-string/core";
import { literalSource } from "@tagged-string/core/internal";
import { DECODINGS, originsOf, SIGNS } from "./decodings.js";
import { overlappingMatches } from "./overlaps.js";

/**
 * A text to search for. It is a part of a longer text, and starts `before` code units into that. A match is widened by
 * as much of the longer text as stands around it.
 */
interface Needle {
  text: string;
  whole: string;
  before: number;
  isBase64: boolean;
}

const NO_NEEDLES: readonly Needle[] = [];

/** Needles are found by this many of their first code units. */
const KEY_LENGTH = 3;
const KEYS = 2 ** 16;
/**
 * A needle is compared by this many of its first code units, its head. A longer needle is then searched for in full,
 * once, from the first place where its head is.
 */
const LONGEST_HEAD = 64;
/** Less Base64 than this is found everywhere by chance. */
const LEAST_BASE64 = 4;
/** Base64 is often wrapped, so it is looked for in pieces of this length, or else in halves of at least half that. */
const BASE64_PIECE = 12;
/** How often a text may have been encoded, as a URL in JSON is twice. */
const MOST_ENCODINGS = 2;

const WRAPPING = /[\s"'`‘’“”]/;
const SIGN = /* @__PURE__ */ new RegExp(`[${literalSource(SIGNS)}]`);

function keyAt(text: string, at: number): number {
  return ((text.charCodeAt(at) << 10) ^ (text.charCodeAt(at + 1) << 5) ^ text.charCodeAt(at + 2)) % KEYS;
}

/**
 * The Base64 of a text, for each of the three alignments that it can have in a longer one, without the characters that
 * its neighbours would change.
 */
function base64Cores(text: string): string[] {
  const binary = Array.from(new TextEncoder().encode(text), (byte) => String.fromCharCode(byte)).join("");
  return [0, 1, 2].flatMap((shift) => {
    const encoded = btoa("\0".repeat(shift) + binary);
    const core = encoded.slice(Math.ceil((4 * shift) / 3), Math.floor((4 * (shift + binary.length)) / 3));
    return core.length < LEAST_BASE64 ? [] : [core, core.replaceAll("+", "-").replaceAll("/", "_")];
  });
}

function base64Needles(whole: string): Needle[] {
  const size = whole.length < BASE64_PIECE ? whole.length : Math.min(BASE64_PIECE, whole.length >> 1);
  return Array.from({ length: Math.ceil(whole.length / size) }, (_, index) => {
    const before = Math.min(index * size, whole.length - size);
    return { text: whole.slice(before, before + size), whole, before, isBase64: true };
  });
}

/** The range to remove for a needle that is found at an offset. */
function rangeOf(text: string, at: number, needle: Needle): TextRange {
  const origin = at - needle.before;
  let [start, end] = [at, at + needle.text.length];
  if (!needle.isBase64) return { start, end };
  while (start > Math.max(origin, 0) && text[start - 1] === needle.whole[start - 1 - origin]) start--;
  while (end < text.length && text[end] === needle.whole[end - origin]) end++;
  // The characters at the two ends hold some bits of the secret too.
  if (/[\w+/-]/.test(text.charAt(start - 1))) start--;
  return { start, end: end + /^[\w+/-]?={0,2}/.exec(text.slice(end, end + 3))![0].length };
}

/** A text without the blanks and quotation marks around it, which often come from how it was stored. */
function bare(text: string): string {
  let [start, end] = [0, text.length];
  while (start < end && WRAPPING.test(text[start])) start++;
  while (start < end && WRAPPING.test(text[end - 1])) end--;
  return text.slice(start, end);
}

/**
 * The parts of a secret that are also searched for by themselves: its lines, and each line without blanks and quotes
 * around it. A line of only punctuation is left out.
 */
function partsOf(secret: string): string[] {
  const lines = secret.split(/\r\n?|\n/).flatMap((line) => [line.trim(), bare(line)]);
  return lines.filter((line) => /[A-Za-z\d\x80-\uffff]/.test(line));
}

function withoutLineEnds(secret: string): string {
  let end = secret.length;
  while (secret[end - 1] === "\n" || secret[end - 1] === "\r") end--;
  return secret.slice(0, end).replace(/^[\r\n]+/, "");
}

/** Finds literal secrets: also overlapping, line by line, in each of the decodings, and in Base64. */
export class Literals {
  /** Patterns for the whole of each secret that has several lines, with any carriage returns that a terminal added. */
  readonly patterns: RegExp[] = [];
  /** The needles by their heads, and the lengths of the heads that each key starts. Tokens often share a prefix. */
  readonly #byHead = new Map<string, Needle[]>();
  readonly #lengthsByKey = new Map<number, Set<number>>();
  readonly #hasKey = new Uint8Array(KEYS);
  readonly #short: string[] = [];
  /** What a secret starts with, in any of its forms. */
  readonly #firsts = new Set(SIGNS);
  /** The texts and the Base64 that are looked for. */
  readonly #known = new Set<string>();

  get isEmpty(): boolean {
    return this.#known.size === 0;
  }

  add(given: string): void {
    const secret = withoutLineEnds(given);
    if (secret === "") return;
    const core = bare(secret) || secret;
    const isNew = (text: string): boolean => this.#known.size < this.#known.add(text).size;
    const forms = [secret, core, ...partsOf(secret)].flatMap((text) => [text, text.replaceAll(" ", "+")]);
    for (const text of forms.filter(isNew)) this.#add({ text, whole: text, before: 0, isBase64: false });
    for (const needle of [secret, core].flatMap(base64Cores).filter(isNew).flatMap(base64Needles)) this.#add(needle);
    if (secret.includes("\n") && secret.length < KEYS / 8) {
      this.patterns.push(new RegExp(literalSource(secret).replace(/\r?\n/g, "\\r{0,2}\\n"), "g"));
    }
  }

  mayStartWith(character: string): boolean {
    return !this.isEmpty && this.#firsts.has(character);
  }

  /** All places, in any order. They may overlap. */
  find(text: string, encodings: number = MOST_ENCODINGS): TextRange[] {
    if (this.isEmpty) return [];
    const ranges = this.#findPlain(text);
    for (const decoding of encodings > 0 && SIGN.test(text) ? DECODINGS : []) {
      const decoded = text.replace(...decoding);
      const found = decoded === text ? [] : this.find(decoded, encodings - 1);
      const origins = found.length > 0 ? originsOf(text, decoding) : [];
      for (const { start, end } of found) ranges.push({ start: origins[start], end: origins[end] });
    }
    return ranges;
  }

  #add(needle: Needle): void {
    const { text } = needle;
    this.#firsts.add(text[0]);
    if (text.length < KEY_LENGTH) {
      this.#short.push(text);
      return;
    }
    const key = keyAt(text, 0);
    this.#hasKey[key] = 1;
    const head = text.slice(0, LONGEST_HEAD);
    if (!this.#lengthsByKey.has(key)) this.#lengthsByKey.set(key, new Set());
    this.#lengthsByKey.get(key)!.add(head.length);
    if (!this.#byHead.has(head)) this.#byHead.set(head, []);
    this.#byHead.get(head)!.push(needle);
  }

  /** The needles whose heads stand at an offset. */
  #needlesAt(text: string, at: number, key: number): readonly Needle[] {
    let found = NO_NEEDLES;
    for (const length of this.#lengthsByKey.get(key)!) {
      const needles = at + length <= text.length ? this.#byHead.get(text.slice(at, at + length)) : undefined;
      if (needles) found = found.concat(needles);
    }
    return found;
  }

  #findPlain(text: string): TextRange[] {
    const ranges: TextRange[] = [];
    const add = (range: TextRange): void => {
      const last = ranges.at(-1);
      if (last && range.start >= last.start && range.start < last.end) last.end = Math.max(last.end, range.end);
      else ranges.push(range);
    };
    let searched: Set<Needle> | undefined;
    for (let at = 0; at + KEY_LENGTH <= text.length; at++) {
      const key = keyAt(text, at);
      if (this.#hasKey[key] === 0) continue;
      for (const needle of this.#needlesAt(text, at, key)) {
        if (needle.text.length <= LONGEST_HEAD) {
          add(rangeOf(text, at, needle));
        } else if (!searched?.has(needle)) {
          searched ??= new Set();
          searched.add(needle);
          for (const range of overlappingMatches(text, needle.text, at)) ranges.push(range);
        }
      }
    }
    for (const short of this.#short) for (const range of overlappingMatches(text, short, 0)) ranges.push(range);
    return ranges;
  }
}

import { quote, required } from "../values.js";
import { graphemeEnd } from "./graphemes.js";
import { lazyPattern } from "./search.js";

/** A rewritten text, and the new place of each old offset. */
export interface Rewrite {
  text: string;
  offsets: ArrayLike<number>;
}

/** Rewrites a text one code point at a time. */
export function mapCharacters(text: string, change: (character: string, offset: number) => string): Rewrite {
  const offsets = new Int32Array(text.length + 1);
  let result = "";
  let at = 0;
  for (const character of text) {
    const changed = change(character, at);
    if (character.length === 2) offsets[at + 1] = result.length + Math.min(1, changed.length);
    result += changed;
    at += character.length;
    offsets[at] = result.length;
  }
  return { text: result, offsets };
}

/** Changes the case of a whole text. Context decides between σ and ς, but never a length. */
export function changeCase(text: string, change: (text: string) => string): Rewrite {
  return { text: change(text), offsets: mapCharacters(text, change).offsets };
}

/** Reverses the graphemes. An offset inside one moves to its end, so each takes the tags of its start. */
export function reverseGraphemes(text: string): Rewrite {
  const offsets = new Int32Array(text.length + 1).fill(text.length);
  const graphemes: string[] = [];
  for (let start = 0, end; start < text.length; start = end) {
    end = graphemeEnd(text, start);
    offsets.fill(text.length - end, start + 1, end + 1);
    graphemes.push(text.slice(start, end));
  }
  return { text: graphemes.reverse().join(""), offsets };
}

const MINOR_WORDS = "a an and as at but by en for if in nor of on or per the to v via vs".split(" ");
// A word takes in inner dots, slashes and the like, so that a file name or an address is one word.
const WORD = /* @__PURE__ */ lazyPattern(
  String.raw`[\p{L}\p{N}][\p{L}\p{N}\p{M}]*(?:(?:['’.@_/\\]|:\/\/)[\p{L}\p{N}\p{M}]+)*`,
  "gu",
);

/** Capitalizes each word, but for minor words inside a sentence, names like `iPhone`, and addresses. */
export function titleCase(text: string, minorWords: Iterable<string> = MINOR_WORDS): Rewrite {
  const minor = new Set(minorWords);
  const words = [...text.matchAll(WORD())];
  const raised = new Set<number>();
  let previousEnd = 0;
  words.forEach(({ 0: word, index }, place) => {
    const atEdge = place === 0 || place === words.length - 1 || /[:.?!\n]/.test(text.slice(previousEnd, index));
    if (word === word.toLowerCase() && !/[.@_/\\]/.test(word) && (atEdge || !minor.has(word))) raised.add(index);
    previousEnd = index + word.length;
  });
  return mapCharacters(text, (character, offset) => (raised.has(offset) ? character.toUpperCase() : character));
}

/** Spells out a list of characters in which `a-z` is a range and `\-` a hyphen. */
function expandList(list: string): string[] {
  const characters: string[] = [];
  for (const [, first, last] of list.matchAll(/\\?(.)(?:-\\?(.))?/gsu)) {
    const from = first.codePointAt(0)!;
    const to = (last ?? first).codePointAt(0)!;
    if (to < from) throw new RangeError(`Reversed character range ${quote(`${first}-${last}`)}`);
    for (let code = from; code <= to; code++) characters.push(String.fromCodePoint(code));
  }
  return characters;
}

export interface TranslateOptions {
  /** Translates the characters that are not in the list, all to the last character of the target. */
  complement?: boolean;
  /** Writes a row of characters that translate to the same one only once. */
  squeeze?: boolean;
}

/** Translates characters as `tr` does. */
export function translate(text: string, from: string, to: string, options: TranslateOptions): Rewrite {
  const targets = expandList(required("the characters to translate to", to));
  const last = targets.at(-1) ?? "";
  const table = new Map<string, string>();
  expandList(required("the characters to translate", from)).forEach((character, index) => {
    if (!table.has(character)) table.set(character, targets[index] ?? last);
  });
  let previous: string | undefined;
  return mapCharacters(text, (character) => {
    const target = options.complement ? (table.has(character) ? undefined : last) : table.get(character);
    const repeated = options.squeeze && target !== undefined && target === previous;
    previous = target;
    return repeated ? "" : (target ?? character);
  });
}

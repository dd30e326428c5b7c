import { TaggedString, type TextLike, type TextRange } from "@tagged-string/core";
import type { Change } from "../edit-list.js";
import { Aligner, anchorsAmong, type Hunk } from "./align.js";
import { Sentences, sharedSentences } from "./sentences.js";
import { pushJoined, tidy } from "./tidy.js";
import { Tokens, type Unit } from "./tokens.js";

export interface DiffOptions {
  /** The smallest thing that is replaced. The default is `"word"`. */
  by?: "character" | "word" | "line";
  /** Gets each range of the old text that differs too much to be searched in time, and so is replaced as a whole. */
  onCoarse?: (range: TextRange) => void;
}

const UNITS: readonly unknown[] = ["character", "word", "line"];

/** A hunk in code units, without the white space that both of its sides start or end with. */
function inOffsets(hunk: Hunk, old: Tokens, revised: Tokens, unit: Unit): Hunk {
  let [from, to] = old.around(hunk.from, hunk.to);
  let [newFrom, newTo] = revised.around(hunk.newFrom, hunk.newTo);
  const space = unit === "line" ? /[\r\n]/ : /\s/;
  const isSameSpace = (at: number, newAt: number): boolean =>
    from < to && newFrom < newTo && old.text[at] === revised.text[newAt] && space.test(old.text[at]);
  for (; isSameSpace(from, newFrom); from++) newFrom++;
  for (; old.inside[from] || revised.inside[newFrom]; from--) newFrom--;
  for (; isSameSpace(to - 1, newTo - 1); to--) newTo--;
  for (; old.inside[to] || revised.inside[newTo]; to++) newTo++;
  return { from, to, newFrom, newTo };
}

/** The hunks, and one without tokens wherever only the white space between two equal tokens differs. */
function* withSpacing(hunks: readonly Hunk[], old: Tokens, revised: Tokens): Generator<Hunk> {
  const spaceBefore = (tokens: Tokens, index: number): string => tokens.text.slice(...tokens.around(index, index));
  let [at, newAt] = [0, 0];
  const end = { from: old.count + 1, to: 0, newFrom: 0, newTo: 0 };
  for (const hunk of [...hunks, end]) {
    for (; at < hunk.from; at++, newAt++) {
      if (spaceBefore(old, at) !== spaceBefore(revised, newAt))
        yield { from: at, to: at, newFrom: newAt, newTo: newAt };
    }
    if (hunk !== end) yield hunk;
    [at, newAt] = [hunk.to + 1, hunk.newTo + 1];
  }
}

const sizeOf = (hunk: Hunk): number => Math.max(hunk.to - hunk.from, hunk.newTo - hunk.newFrom);

/** Narrows a replacement of words to the characters that differ. Words that share less than half are left whole. */
function byCharacter(hunk: Hunk, a: string, b: string, aligner: Aligner, onCoarse: (hunk: Hunk) => void): Hunk[] {
  if (hunk.from === hunk.to || hunk.newFrom === hunk.newTo) return [hunk];
  const vocabulary = new Map<string, number>();
  const old = new Tokens(a.slice(hunk.from, hunk.to), "character", vocabulary);
  const revised = new Tokens(b.slice(hunk.newFrom, hunk.newTo), "character", vocabulary);
  const inWhole = ({ from, to, newFrom, newTo }: Hunk): Hunk => {
    const [[start, end], [newStart, newEnd]] = [old.around(from, to), revised.around(newFrom, newTo)];
    return {
      from: hunk.from + start,
      to: hunk.from + end,
      newFrom: hunk.newFrom + newStart,
      newTo: hunk.newFrom + newEnd,
    };
  };
  const parts: Hunk[] = [];
  for (const part of aligner.align(old.ids, revised.ids, [], (coarse) => onCoarse(inWhole(coarse)))) {
    pushJoined(parts, part, (before, after) => after.from - before.to < Math.min(sizeOf(before), sizeOf(after)));
  }
  const kept = parts.reduce((count, { from, to }) => count - (to - from), old.count);
  return 2 * kept >= Math.max(old.count, revised.count) ? parts.map(inWhole) : [hunk];
}

/** The edits from one text to another. A diff by character also starts with words, so that letters stay in theirs. */
export function editsBetween(a: TextLike, b: TextLike, { by, onCoarse }: DiffOptions): Change[] {
  if (!UNITS.includes(by ?? "word")) throw new RangeError(`by must be "character", "word" or "line", not ${by}`);
  const unit = by === "line" ? "line" : "word";
  const vocabulary = new Map<string, number>();
  const [old, revised] = [a, b].map((text) => new Tokens(TaggedString.of(text).text, unit, vocabulary));
  const aligner = new Aligner();
  const coarse: Hunk[] = [];
  const sentences = [old, revised].map((tokens) => new Sentences(tokens));
  const fixed = anchorsAmong(sharedSentences(sentences[0], sentences[1]), old.ids, revised.ids);
  const found = aligner.align(old.ids, revised.ids, fixed, (hunk) => coarse.push(inOffsets(hunk, old, revised, unit)));
  const tidied: Hunk[] = [];
  for (const hunk of tidy(found, sentences, [...vocabulary.keys()], fixed)) {
    pushJoined(tidied, hunk, (before, after) => before.to === after.from);
  }
  let hunks = Array.from(withSpacing(tidied, old, revised), (hunk) => inOffsets(hunk, old, revised, unit));
  if (by === "character") {
    // What was too costly by words would cost even more by characters.
    const costly = coarse.slice();
    hunks = hunks.flatMap((hunk) =>
      costly.some(({ from, to }) => from < hunk.to && to > hunk.from)
        ? hunk
        : byCharacter(hunk, old.text, revised.text, aligner, (part) => coarse.push(part)),
    );
  }
  for (const { from, to } of coarse.sort((x, y) => x.from - y.from)) onCoarse?.({ start: from, end: to });
  return hunks.map(({ from, to, newFrom, newTo }) => ({
    start: from,
    end: to,
    insert: newFrom === newTo ? "" : b.slice(newFrom, newTo),
  }));
}

import type { TextRange } from "@tagged-string/core";
import { between, everyMatch, findAll, firstIndex, isRegExp, lineEnds, quote } from "@tagged-string/core/internal";
import { CARET_SEQUENCE } from "@tagged-string/parser/internal";
import { Literals } from "./literals.js";

/** A secret as literal text or as a pattern, or several. */
export type Secrets = string | RegExp | readonly (string | RegExp)[];

/** A sequence that lossless mode kept, and its offset in the text. */
export interface Kept {
  at: number;
  spelling: string;
}

/* eslint-disable no-control-regex -- these patterns are about control characters */
/** A control that leaves no trace in a line, or a sequence as `gh` spells it. */
const INVISIBLE = new RegExp(String.raw`[\0-\x08\x0e-\x1f\x7f]|${CARET_SEQUENCE.source}`, "g");
/** A sequence after which text starts afresh: it erases the line or the screen, or goes to the start of a line. */
const FRAME_STARTS = [
  /^(?:\x1b\[|\x9b)(?:[12]K|\d*J)$/,
  /^(?:\x1b\[|\x9b)(?:\d*[AEFu]|[01]?[G`]|\d*(?:;[01]?)?[Hf]|\d\d+D)$/,
  /^\x1b[8EMc]$/,
];
/** Any other move of the cursor. */
const MOVES = /^(?:\x1b\[|\x9b)[\d;]*[B-DGH`adef]$/;
/** A sequence so short that its last character may be the first of a secret that followed a cut-off one. */
const BARE = /^(?:\x1b\[?|\x9b)[0-~]$/;
/** A sequence that was ended properly. Any other may have taken in the start of a secret. */
const WHOLE = /^(?:\x1b\[|\x9b)[ -?]*[@-~]$|(?:\x07|\x9c|\x1b\\)$/;
/* eslint-enable no-control-regex */

/** This many code units of a cut-off sequence, and of the text after it, are searched together. */
const STRADDLE = 1024;

/** The first character of every match of a pattern, if its source plainly tells. */
function firstCharacterOf({ source, ignoreCase }: RegExp): string | undefined {
  return ignoreCase || source.includes("|") ? undefined : /^(?:\\b|\^)?([\w\ufdd0])(?![?*{])/.exec(source)?.[1];
}

/** Sorts ranges, and joins those that overlap. */
function joined(ranges: TextRange[]): TextRange[] {
  const result: TextRange[] = [];
  for (const { start, end } of ranges.sort((a, b) => a.start - b.start)) {
    const last = result.at(-1);
    if (last && start < last.end) last.end = Math.max(last.end, end);
    else result.push({ start, end });
  }
  return result;
}

/**
 * The offsets of the code units that still show in a text, once its invisible characters are left out and each of
 * `erasers` has removed the character before it.
 */
function shownOffsets(text: string, erasers: readonly string[]): number[] {
  const offsets: number[] = [];
  for (const { start, end } of between(findAll(text, INVISIBLE), text.length)) {
    for (let at = start; at < end; at++) offsets.push(at);
    if (!erasers.includes(text[end]) || text[offsets.at(-1)!] === "\n") continue;
    offsets.pop();
    if (text.codePointAt(offsets.at(-1) ?? end)! > 0xffff) offsets.pop();
  }
  return offsets;
}

/** Finds where secrets lie in a text. */
export class SecretFinder {
  /** A copy of each pattern that finds all matches, and the pattern as it was given. */
  readonly #patterns: readonly (readonly [copy: RegExp, given: RegExp])[];
  /** The first character of each pattern's matches, or nothing where that may be any. */
  readonly #firsts: readonly (string | undefined)[];
  readonly #literals: Literals;
  readonly #byLine: boolean;
  readonly #matched = new Set<RegExp>();

  /** With `byLine`, no match reaches over a line feed, so the result does not depend on how a log is cut into lines. */
  constructor(secrets: Secrets, byLine: boolean, literals: Literals = new Literals()) {
    const all = [secrets].flat();
    const other = all.findIndex((secret) => typeof secret !== "string" && !isRegExp(secret));
    if (other >= 0) throw new TypeError(`A secret must be a string or a RegExp, not ${quote(all[other])}`);
    this.#literals = literals;
    for (const secret of all) if (typeof secret === "string") this.learn(secret);
    const patterns = [...all.filter(isRegExp), ...(byLine ? [] : literals.patterns)];
    this.#patterns = patterns.map((pattern) => [everyMatch(pattern), pattern]);
    this.#firsts = patterns.map(firstCharacterOf);
    this.#byLine = byLine;
  }

  /**
   * A finder for some patterns and for this one's literals, also those that it learns later. Its matches are left out
   * of this one's `hasMatched`.
   */
  uncounted(patterns: readonly RegExp[]): SecretFinder {
    return new SecretFinder(patterns, this.#byLine, this.#literals);
  }

  /** Adds a literal. */
  learn(secret: string): void {
    this.#literals.add(secret);
    // In a GitHub log, a part of the secret that looks like a sequence is read as one.
    const shown = secret.replace(CARET_SEQUENCE, "");
    if (shown !== secret && shown !== "") this.#literals.add(shown);
  }

  hasMatched(pattern: RegExp): boolean {
    return this.#matched.has(pattern);
  }

  hasLiteralIn(text: string): boolean {
    return this.#literals.find(text).length > 0;
  }

  mayStartWith(character: string): boolean {
    return this.#firsts.some((first) => (first ?? character) === character) || this.#literals.mayStartWith(character);
  }

  /** Whether `find` may find anything in one line that has no controls but tabs. It is far quicker. */
  isIn(line: string): boolean {
    return this.#hasMatchIn(line) || (line.includes("^[") && this.#hasMatchIn(line.replace(CARET_SEQUENCE, "")));
  }

  #hasMatchIn(line: string): boolean {
    for (const { 0: pattern } of this.#patterns) {
      pattern.lastIndex = 0;
      if (pattern.test(line)) return true;
    }
    return this.hasLiteralIn(line);
  }

  /**
   * The secrets in a text, in order and disjoint. Each frame of a redrawn line is searched by itself, since it starts a
   * new line and a new word. A match that spans frames counts too, unless it is only a match within one frame that runs
   * on into the next.
   */
  find(text: string, kept: readonly Kept[] = []): TextRange[] {
    const gapsAt = (...patterns: RegExp[]): TextRange[] =>
      kept
        .filter(({ spelling }) => patterns.some((pattern) => pattern.test(spelling)))
        .map(({ at }) => ({ start: at, end: at }));
    const lines = this.#byLine ? lineEnds(text) : [];
    const whole = this.#search(text, lines);
    const redraws = [...findAll(text, /\r(?![\r\n])/g), ...gapsAt(...FRAME_STARTS)].sort((a, b) => a.start - b.start);
    const moves = gapsAt(MOVES);
    const framed = redraws.length > 0 ? this.#search(text, [...lines, ...redraws]) : [];
    const moved = moves.length > 0 ? this.#search(text, [...lines, ...redraws, ...moves]) : [];
    const dragsOn = ({ start, end }: TextRange): boolean =>
      redraws[firstIndex(redraws.length, (index) => redraws[index].start > start)]?.start < end &&
      framed[firstIndex(framed.length, (index) => framed[index].start >= start)]?.start === start;
    return joined([...whole.filter((range) => !dragsOn(range)), ...framed, ...moved, ...this.#straddling(text, kept)]);
  }

  /** The matches in the text between some gaps: in that text as it is, and without its invisible characters. */
  #search(text: string, gaps: TextRange[]): TextRange[] {
    const ranges: TextRange[] = [];
    for (const part of between(joined(gaps), text.length)) {
      const piece = text.slice(part.start, part.end);
      for (const { start, end } of [...this.#matches(piece), ...this.#shownMatches(piece)]) {
        ranges.push({ start: part.start + start, end: part.start + end });
      }
    }
    return joined(ranges);
  }

  /** Empty matches do not count. */
  #matches(text: string): TextRange[] {
    const ranges = this.#literals.find(text);
    for (const [pattern, given] of this.#patterns) {
      for (const { start, end } of text.search(pattern) < 0 ? [] : findAll(text, pattern)) {
        if (start === end) continue;
        this.#matched.add(given);
        ranges.push({ start, end });
      }
    }
    return ranges;
  }

  /** The matches once the invisible characters are left out. A terminal ignores a DEL, but a prompt erases with it. */
  #shownMatches(text: string): TextRange[] {
    if (text.search(INVISIBLE) < 0) return [];
    const readings = text.includes("\x7f") ? [["\b"], ["\b", "\x7f"]] : [["\b"]];
    return readings.flatMap((erasers) => this.#matchesAt(text, shownOffsets(text, erasers)));
  }

  /** The matches in the text that the code units at some offsets make. */
  #matchesAt(text: string, origins: readonly number[]): TextRange[] {
    return this.#matches(origins.map((at) => text[at]).join("")).map(({ start, end }) => {
      let from = origins[start];
      // The first character's own overstrike goes too.
      while (from >= 2 && text[from - 1] === "\b") from -= 2;
      return { start: from, end: origins[end - 1] + 1 };
    });
  }

  /** The ranges of text that finish a secret whose first characters were read as part of a sequence. */
  #straddling(text: string, kept: readonly Kept[]): TextRange[] {
    return kept.flatMap(({ at, spelling }) => {
      // A broad pattern would match the numbers of any sequence, so in a whole one only literals count.
      const isWhole = WHOLE.test(spelling) && !BARE.test(spelling);
      const literals = this.#literals;
      if (isWhole && !Array.from(spelling.slice(-STRADDLE)).some((each) => literals.mayStartWith(each))) return [];
      const tail = BARE.test(spelling) ? spelling.slice(-1) : spelling.slice(-STRADDLE);
      const line = tail + /^.*/.exec(text.slice(at, at + STRADDLE))![0];
      return (isWhole ? literals.find(line) : this.#matches(line)).flatMap(({ start, end }) =>
        start < tail.length && end > tail.length ? { start: at, end: at + end - tail.length } : [],
      );
    });
  }
}

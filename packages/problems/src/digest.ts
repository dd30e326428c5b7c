import { TaggedString, type TextLike } from "@tagged-string/core";
import type { FindProblemsOptions } from "./find-problems.js";
import { Finder } from "./finder.js";
import { logLinesOf, ownCopy } from "./log-line.js";
import { CONTEXT, SEQUEL, wishesOf } from "./wishes.js";

export interface DigestOptions extends FindProblemsOptions {
  /** The most lines, those for the gaps included. The default is 50. */
  maxLines?: number;
  /** The most UTF-16 code units. By default there is no such limit. */
  maxChars?: number;
}

const USUAL_LINES = 50;
/** In a log that does not fit, no line is longer than this. */
const LONGEST_LINE = 1000;
const MOST_PASSAGES = 100;
/** Lines are held in bulk until there are this many, or this many code units. */
const SPARE_LINES = 4000;
const SPARE_UNITS = 2 ** 22;
const RECENT_COMMANDS = 200;
const GAP_TAGS = { faint: true };

/** A line as a range of a text, with its line end. */
interface Held {
  source: TaggedString;
  start: number;
  end: number;
  /** Its text without that, as far as it can be shown, and how many code units are beyond. */
  text: string;
  beyond: number;
}

function checkBudget(name: string, value: number): number {
  if (value === Infinity || (Number.isInteger(value) && value >= 1)) return value;
  throw new RangeError(`${name} must be a whole number of at least 1, not ${String(value)}`);
}

/** How many of some numbers in order are below one. */
function placeIn(sorted: readonly number[], number: number): number {
  let place = 0;
  for (let step = 2 ** (32 - Math.clz32(sorted.length)); step >= 1; step /= 2) {
    if (sorted[place + step - 1] < number) place += step;
  }
  return place;
}

function gapText(count: number): string {
  return `… ${count} line${count === 1 ? "" : "s"} left out`;
}

/** Makes the digest of a log that comes in pieces, and holds only the lines that it may need. */
export class Digester {
  readonly #maxLines: number;
  readonly #maxChars: number;
  /** No more lines than this fit. */
  readonly #reach: number;
  readonly #longestLine: number;
  readonly #finder: Finder;
  readonly #lines = new Map<number, Held>();
  /** All pieces, for as long as they fit. */
  #whole: TaggedString[] | undefined = [];
  #rest = TaggedString.of();
  #length = 0;
  #commands: number[] = [];
  #nextSweep = { lines: SPARE_LINES, length: SPARE_UNITS };

  constructor({ maxLines = USUAL_LINES, maxChars = Infinity, matchers }: DigestOptions) {
    this.#maxLines = checkBudget("maxLines", maxLines);
    this.#maxChars = checkBudget("maxChars", maxChars);
    this.#reach = Math.min(maxLines, maxChars);
    this.#longestLine = Math.min(LONGEST_LINE, Math.ceil(maxChars / 4));
    this.#finder = new Finder(matchers, MOST_PASSAGES);
  }

  write(piece: TaggedString): void {
    this.#whole?.push(piece);
    const cut = piece.lastIndexOf("\n") + 1;
    if (cut > 0) this.#read(this.#rest.concat(piece.slice(0, cut)));
    this.#rest = cut > 0 ? piece.slice(cut) : this.#rest.concat(piece);
  }

  /** The digest. It can be asked for again with fewer characters. */
  end(maxChars: number = this.#maxChars): TaggedString {
    this.#read(this.#rest);
    this.#rest = TaggedString.of();
    if (this.#whole && this.#length <= maxChars) return TaggedString.join(this.#whole);
    const parts: TaggedString[] = [];
    let next = 0;
    for (const index of [...this.#choose(maxChars), this.#finder.lineCount]) {
      if (index > next) parts.push(TaggedString.of(gapText(index - next), GAP_TAGS).concat("\n"));
      if (index < this.#finder.lineCount) parts.push(this.#show(this.#lines.get(index)!));
      next = index + 1;
    }
    // A budget can be too small even for the words of one gap.
    return TaggedString.join(parts).slice(0, maxChars);
  }

  #read(source: TaggedString): void {
    const finder = this.#finder;
    let start = 0;
    for (const line of logLinesOf(source)) {
      const text = line.text.slice(0, this.#longestLine).replace(/[\ud800-\udbff]$/, "");
      const index = finder.lineCount;
      this.#lines.set(index, { source, start, end: start + line.length, text, beyond: line.text.length - text.length });
      finder.read(line);
      if (finder.stepStart === index || text.startsWith("$ "))
        this.#commands = [...this.#commands.slice(-RECENT_COMMANDS), index];
      start += line.length;
      this.#length += line.length;
      if (this.#lines.size >= this.#nextSweep.lines || this.#length >= this.#nextSweep.length) this.#sweep();
    }
    if (finder.lineCount > this.#maxLines || this.#length > this.#maxChars) this.#whole = undefined;
  }

  /** Forgets the lines that no digest can want any more, and parts the others from their pieces. */
  #sweep(): void {
    const { candidates, failures, lineCount } = this.#finder;
    const reach = this.#reach;
    const ranges = [
      [0, reach],
      [lineCount - reach - CONTEXT, lineCount],
      ...this.#commands.map((index) => [index, index + CONTEXT]),
      ...failures.flatMap(({ first, last }) => [
        [first, first + CONTEXT],
        [last - reach, last],
      ]),
      ...candidates.flatMap(({ first, last, key, command }) => [
        [command, command],
        [first - CONTEXT, Math.min(last, first + reach)],
        [key, key],
        [last, last + SEQUEL],
      ]),
    ].sort((a, b) => b[0] - a[0]);
    let keptTo = -1;
    for (const [index, held] of this.#lines) {
      while (ranges.length > 0 && ranges.at(-1)![0] <= index) keptTo = Math.max(keptTo, ranges.pop()![1]);
      if (index > keptTo) this.#lines.delete(index);
      else if (held.source.length > held.text.length + 1) this.#lines.set(index, detached(held));
    }
    this.#nextSweep = {
      lines: 2 * this.#lines.size + SPARE_LINES,
      length: this.#length + SPARE_UNITS + this.#lines.size * LONGEST_LINE,
    };
  }

  #show(held: Held): TaggedString {
    const { source, text } = detached(held);
    const tail = tailOf(held);
    return tail === ""
      ? source
      : source.slice(0, text.length).concat(TaggedString.of(tail, GAP_TAGS), source.slice(text.length));
  }

  /** The lines to show, in order. Each is taken if it still fits, with the gaps that it leaves. */
  #choose(maxChars: number): number[] {
    const { lineCount } = this.#finder;
    const chosen: number[] = [];
    const gapLength = (count: number): number => (count > 0 ? gapText(count).length + 1 : 0);
    let [lines, length] = [1, gapLength(lineCount)];
    const take = (index: number, held: Held): void => {
      const place = placeIn(chosen, index);
      const [before, after] = [index - (chosen[place - 1] ?? -1) - 1, (chosen[place] ?? lineCount) - index - 1];
      const moreLines = Math.sign(before) + Math.sign(after);
      const moreLength =
        held.text.length +
        tailOf(held).length +
        1 +
        gapLength(before) +
        gapLength(after) -
        gapLength(before + after + 1);
      if (chosen[place] === index || lines + moreLines > this.#maxLines || length + moreLength > maxChars) return;
      chosen.splice(place, 0, index);
      lines += moreLines;
      length += moreLength;
    };
    const wishes = wishesOf(this.#finder, this.#reach).filter((index) => this.#lines.has(index));
    for (const index of wishes) {
      const held = this.#lines.get(index)!;
      const isRepeat = this.#lines.get(index - 1)?.text === held.text;
      if (!isRepeat && held.text.trim() !== "") take(index, held);
    }
    // A gap of one line takes as much room as the line, and a blank one between others may still fit.
    for (const index of wishes) {
      const isBetween = [index - 1, index + 1].every(
        (each) => each < 0 || each === lineCount || chosen[placeIn(chosen, each)] === each,
      );
      if (isBetween) take(index, this.#lines.get(index)!);
    }
    return chosen;
  }
}

function tailOf({ beyond }: Held): string {
  return beyond > 0 ? `… ${beyond} more characters` : "";
}

/** The part of a line that shows and a line feed, as a text of its own. A part of a section is no section. */
function detached({ source, start, end, text, beyond }: Held): Held {
  const copy = ownCopy(text);
  const feed = source.text[end - 1] === "\n" ? source.slice(end - 1, end) : "\n";
  const { tagList } = source.slice(start, start + text.length).concat(feed);
  const own = TaggedString.from(
    `${copy}\n`,
    tagList.filter((tag) => tag.start < tag.end && tag.name !== "logSection"),
  );
  return { source: own, start: 0, end: own.length, text: copy, beyond };
}

/**
 * Cuts a parsed log to a budget. It keeps the problems with their context, the failing command and the end, in order and
 * with their styles, and says at each gap how many lines are left out. A log that fits comes back whole.
 */
export function digest(text: TextLike, options: DigestOptions = {}): TaggedString {
  const digester = new Digester(options);
  digester.write(TaggedString.of(text));
  return digester.end();
}

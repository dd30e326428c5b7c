import { TaggedString, type TextLike } from "@tagged-string/core";
import { choose } from "./choose.js";
import type { FindProblemsOptions } from "./find-problems.js";
import { Finder } from "./finder.js";
import { detached, gapLine, type Held, shownLine } from "./held-line.js";
import { logLinesOf } from "./log-line.js";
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

function checkBudget(name: string, value: number): number {
  if (value === Infinity || (Number.isInteger(value) && value >= 1)) return value;
  throw new RangeError(`${name} must be a whole number of at least 1, not ${String(value)}`);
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
    const wishes = wishesOf(this.#finder, this.#reach);
    const chosen = choose(wishes, this.#lines, this.#finder.lineCount, { maxLines: this.#maxLines, maxChars });
    const parts: TaggedString[] = [];
    let next = 0;
    for (const index of [...chosen, this.#finder.lineCount]) {
      if (index > next) parts.push(gapLine(index - next));
      if (index < this.#finder.lineCount) parts.push(shownLine(this.#lines.get(index)!));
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
}

/**
 * Cuts a parsed log to a budget. It keeps the problems with their context, the failing command and the end, in order and
 * with their styles, and says at each gap how many lines are left out. A log that fits comes back whole.
 */
export function digest(text: TextLike, options?: DigestOptions): TaggedString {
  options ??= {};
  const digester = new Digester(options);
  digester.write(TaggedString.of(text));
  return digester.end();
}

import { TaggedString, type TextLike } from "@tagged-string/core";
import { CR, isHighSurrogate, type Line, TagWriter, writeLinesOf, type Writer } from "@tagged-string/log";
import type { FindProblemsOptions } from "../find-problems.js";
import { Finder, LONGEST_SEARCHED } from "../finder.js";
import { choose } from "./choose.js";
import { detached, gapLine, type Held, shownLine } from "./held-line.js";
import { CONTEXT, linesByCost, SEQUEL } from "./line-costs.js";

export interface DigestOptions extends FindProblemsOptions {
  /** The most lines, those for the gaps included. The default is 50. */
  maxLines?: number;
  /** The most UTF-16 code units. By default there is no such limit. */
  maxChars?: number;
}

const USUAL_LINES = 50;
/** In a log that does not fit, no line is longer than this. */
const LONGEST_LINE = 1000;
/** The lines that are no longer needed are forgotten after this many new ones, or this many new code units. */
const PRUNING_LINES = 4000;
const PRUNING_UNITS = 2 ** 22;
const RECENT_COMMANDS = 200;
const NO_TEXT = /* @__PURE__ */ TaggedString.of();

function checkBudget(name: string, value: number): number {
  if (value === Infinity || (Number.isInteger(value) && value >= 1)) return value;
  throw new RangeError(`${name} must be a whole number of at least 1, not ${String(value)}`);
}

/** Makes the digest of a log that comes line by line, and holds only the lines that it may need. */
export class Digester implements Writer {
  readonly #maxLines: number;
  readonly #maxChars: number;
  /** No more lines than this fit. */
  readonly #reach: number;
  readonly #longestLine: number;
  readonly #finder: Finder;
  readonly #lines = new Map<number, Held>();
  /** Collects the parser's lines, which have no `origin`. Those in `#uncollected` get their `source` from it. */
  readonly #tags = new TagWriter();
  readonly #uncollected: Held[] = [];
  /** The sources of all lines, for as long as those fit the budget. */
  #whole: TaggedString[] | undefined = [];
  #length = 0;
  #commands: number[] = [];
  #nextPruning = { lines: PRUNING_LINES, length: PRUNING_UNITS };

  constructor({ maxLines = USUAL_LINES, maxChars = Infinity, matchers }: DigestOptions) {
    this.#maxLines = checkBudget("maxLines", maxLines);
    this.#maxChars = checkBudget("maxChars", maxChars);
    this.#reach = Math.min(maxLines, maxChars);
    this.#longestLine = Math.min(LONGEST_LINE, Math.ceil(maxChars / 4));
    this.#finder = new Finder(matchers);
  }

  line(line: Line, newline: boolean): void {
    const finder = this.#finder;
    const text = line.read(Math.max(LONGEST_LINE, LONGEST_SEARCHED));
    const held = this.#hold(line, newline, text);
    if (held.start === held.end) return;
    const index = finder.lineCount;
    this.#lines.set(index, held);
    finder.read(line, text);
    if (finder.stepStart === index || held.text.startsWith("$ "))
      this.#commands = [...this.#commands.slice(-RECENT_COMMANDS), index];
    this.#length += held.end - held.start;
    if (finder.lineCount > this.#maxLines || this.#length > this.#maxChars) this.#whole = undefined;
    if (this.#lines.size >= this.#nextPruning.lines || this.#length >= this.#nextPruning.length) this.#prune();
  }

  /** The digest of the lines so far. It can be asked for again with fewer characters. */
  digest(maxChars: number = this.#maxChars): TaggedString {
    this.#collect();
    if (this.#whole && this.#length <= maxChars) return TaggedString.join(this.#whole);
    const byCost = linesByCost(this.#finder.report(), this.#reach);
    const chosen = choose(byCost, this.#lines, this.#finder.lineCount, { maxLines: this.#maxLines, maxChars });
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

  #hold(line: Line, newline: boolean, searched: string): Held {
    const { origin } = line;
    const start = origin?.start ?? this.#tags.length;
    if (!origin) this.#tags.line(line, newline);
    else if (start === 0) this.#whole?.push(origin.source);
    const end = origin?.end ?? this.#tags.length;
    const endsInReturn = newline && line.text.bytes[line.text.length - 1] === CR;
    const length = end - start - Number(newline) - Number(endsInReturn);
    const shown = Math.min(length, this.#longestLine);
    let text = origin ? origin.source.text.slice(start, start + shown) : searched.slice(0, shown);
    if (isHighSurrogate(text.charCodeAt(shown - 1))) text = text.slice(0, -1);
    const held = { source: origin?.source ?? NO_TEXT, start, end, text, beyond: length - text.length };
    if (!origin) this.#uncollected.push(held);
    return held;
  }

  #collect(): void {
    if (this.#uncollected.length === 0) return;
    const source = this.#tags.take();
    for (const held of this.#uncollected.splice(0)) held.source = source;
    this.#whole?.push(source);
  }

  /** Forgets the lines that no digest can need any more, and copies the others out of their sources. */
  #prune(): void {
    this.#collect();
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
    this.#nextPruning = {
      lines: 2 * this.#lines.size + PRUNING_LINES,
      length: this.#length + PRUNING_UNITS + this.#lines.size * LONGEST_LINE,
    };
  }
}

/**
 * Cuts a parsed log to a budget. It keeps the problems with their context, the failing command and the end, in order and
 * with their styles, and says at each gap how many lines are left out. A log that fits comes back whole.
 */
export function digest(text: TextLike, options?: DigestOptions): TaggedString {
  const digester = new Digester(options ?? {});
  writeLinesOf(TaggedString.of(text), digester);
  return digester.digest();
}

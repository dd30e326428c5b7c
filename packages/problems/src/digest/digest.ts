import { TaggedString, type TextLike } from "@tagged-string/core";
import {
  CR,
  isHighSurrogate,
  type JobReport,
  type Line,
  LONGEST_SEARCHED,
  type Report,
  Reporter,
  TagWriter,
  withoutRedundant,
  writeLinesOf,
  type Writer,
} from "@tagged-string/log";
import type { FindProblemsOptions } from "../find-problems.js";
import { type Finder, finderFactory } from "../finder.js";
import { type Budget, choose } from "./choose.js";
import { detached, gapLine, type Held, shownLine } from "./held-line.js";
import { COMMAND_LINES, CONTEXT, linesByCost, SEQUEL } from "./line-costs.js";
import { type DigestPart, type Excerpt, headingOf, partsOfRun } from "./parts.js";

export interface DigestOptions extends FindProblemsOptions {
  /** The most lines, those for the gaps included. The default is 50. */
  maxLines?: number;
  /** The most UTF-16 code units. By default there is no such limit. */
  maxChars?: number;
  /** Whether a gap says which lines it leaves out. In a digest of several jobs it always does. */
  lineNumbers?: boolean;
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
  readonly #isNumbered: boolean;
  readonly #reporter: Reporter;
  /** The finder of the present job, and the lines worth showing of each job that has ended. */
  #finder!: Finder;
  readonly #worthShowing = new Map<JobReport, number[]>();
  readonly #lines = new Map<number, Held>();
  /** Collects the parser's lines, which have no `origin`. Those in `#uncollected` get their `source` from it. */
  readonly #tags = new TagWriter();
  readonly #uncollected: Held[] = [];
  /** The sources of all lines, for as long as those fit the budget. */
  #whole: TaggedString[] | undefined = [];
  #length = 0;
  #commands: number[] = [];
  #nextPruning = { lines: PRUNING_LINES, length: PRUNING_UNITS };

  constructor({ maxLines = USUAL_LINES, maxChars = Infinity, lineNumbers = false, matchers }: DigestOptions) {
    this.#maxLines = checkBudget("maxLines", maxLines);
    this.#maxChars = checkBudget("maxChars", maxChars);
    this.#reach = Math.min(maxLines, maxChars);
    this.#longestLine = Math.min(LONGEST_LINE, Math.ceil(maxChars / 4));
    this.#isNumbered = lineNumbers;
    const createFinder = finderFactory(matchers);
    this.#reporter = new Reporter(() => (this.#finder = createFinder()));
  }

  startInput(name: string | undefined): void {
    this.#reporter.startInput(name);
    if (this.#reporter.ended.length > 0) this.#whole = undefined;
  }

  line(line: Line, newline: boolean): void {
    const reporter = this.#reporter;
    const text = line.read(Math.max(LONGEST_LINE, LONGEST_SEARCHED));
    const held = this.#hold(line, newline, text);
    if (held.start === held.end) return;
    const index = reporter.lineCount;
    this.#lines.set(index, held);
    reporter.line(line, newline, text);
    if (reporter.job.steps.prompt === index) this.#commands = [...this.#commands.slice(-RECENT_COMMANDS), index];
    this.#length += held.end - held.start;
    if (reporter.lineCount > this.#maxLines || this.#length > this.#maxChars) this.#whole = undefined;
    if (this.#lines.size >= this.#nextPruning.lines || this.#length >= this.#nextPruning.length) this.#prune();
  }

  /** The digest of the lines so far, job by job. It can be asked for again with fewer characters. */
  parts(maxChars: number = this.#maxChars): DigestPart[] {
    this.#collect();
    const report = this.#reporter.report();
    const budget = { maxLines: this.#maxLines, maxChars };
    if (this.#whole && this.#length <= maxChars) {
      const problems = { ...report, problems: withoutRedundant(report.problems) };
      return [{ report, jobs: [], text: TaggedString.join(this.#whole), problems }];
    }
    if (report.jobs.length > 1) return partsOfRun(report, budget, (job, share) => this.#excerpt(job, report, share));
    return [{ report, jobs: [], ...this.#excerpt(report.jobs[0], report, budget) }];
  }

  digest(): TaggedString {
    const parts = this.parts().flatMap((part) => [headingOf(part), part.text]);
    // A budget can be too small even for the words of one gap.
    return TaggedString.join(parts).slice(0, this.#maxChars);
  }

  #excerpt(job: JobReport, report: Report, budget: Budget): Excerpt {
    const isNumbered = this.#isNumbered || report.jobs.length > 1;
    const stretch = { first: job.first, last: job.last, numberedFrom: isNumbered ? job.input.first : undefined };
    const chosen = choose(linesByCost(job, this.#reach), this.#lines, stretch, budget);
    const parts: TaggedString[] = [];
    let first = job.first;
    for (const index of [...chosen, job.last + 1]) {
      if (index > first) parts.push(gapLine({ first, last: index - 1 }, stretch));
      if (index <= job.last) parts.push(shownLine(this.#lines.get(index)!));
      first = index + 1;
    }
    const shown = new Set(chosen);
    const all = withoutRedundant(job.problems);
    const problems = all.filter(({ key }) => shown.has(key));
    const more = all.filter(({ key, level }) => level === "error" && !shown.has(key)).length;
    const unlisted = { found: 0, error: more + job.unlisted.error + job.unlisted.found, warning: 0 };
    return { text: TaggedString.join(parts), problems: { found: [], problems, unlisted } };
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
    const { ended, job, lineCount } = this.#reporter;
    const reach = this.#reach;
    for (const each of ended.slice(this.#worthShowing.size)) {
      // Some of the cheapest lines are blank or too long, so more are kept than fit.
      this.#worthShowing.set(
        each,
        each.outcome.verdict === "passed" ? [] : linesByCost(each, reach).slice(0, 4 * reach),
      );
    }
    const { failures, lastOutput, outcome } = job.steps;
    const ranges = [
      ...[...this.#worthShowing.values(), [outcome.line]].flat().map((index) => [index, index]),
      [job.first, job.first + reach],
      [lastOutput - reach - CONTEXT, lastOutput],
      [lineCount - reach - CONTEXT, lineCount],
      ...this.#commands.map((index) => [index, index + COMMAND_LINES]),
      ...failures.flatMap((failure) => [
        [failure.first, failure.first + COMMAND_LINES],
        [failure.lastOutput - reach - CONTEXT, failure.lastOutput],
        [failure.last, failure.last],
      ]),
      ...this.#finder.passages.flatMap(({ first, last, key, command, lines = [] }) => [
        ...lines.slice(0, reach).map((index) => [index, index]),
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
 * Cuts a parsed log to a budget. It keeps the problems with their context, the failing command and the verdict, in order
 * and with their styles, and says at each gap how many lines are left out. A log that fits comes back whole.
 */
export function digest(text: TextLike, options?: DigestOptions): TaggedString {
  const digester = new Digester(options ?? {});
  writeLinesOf(TaggedString.of(text), digester);
  return digester.digest();
}

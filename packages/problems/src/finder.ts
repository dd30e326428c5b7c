import {
  type FoundProblem,
  type Line,
  type LineSpan,
  NO_SECTIONS,
  type ProblemFinder,
  type Report,
  type SectionKind,
  type Writer,
} from "@tagged-string/log";
import { Pen } from "@tagged-string/style/internal";
import { type Matcher, type ProblemMatchers, startMatchers } from "./matchers/matchers.js";
import { type Passage, Passages } from "./passages.js";
import { withoutPrefixes } from "./prefixes.js";
import { isSameSection, Steps } from "./steps.js";

/** Of a line, this much is searched. */
export const LONGEST_SEARCHED = 1000;
/** A matcher can go back this many lines. */
const RECENT_LINES = 16;
/**
 * A passage with at least this weight is always listed. A lighter one is listed only if there is no such passage, and
 * only if a step failed or it weighs `TELLS_OF_FAILURE`.
 */
const CONVINCING = 5;
const TELLS_OF_FAILURE = 3;
const MOST_UNCONVINCING = 3;

/**
 * The score that a passage gains each time that its lines double, up to four lines. Of two with equal scores, the
 * earlier ranks first.
 */
const DETAIL = 0.25;
/** The score that a passage loses if an earlier one has the same message, and if its step has ended without failing. */
const REPEAT = 0.5;
const EARLIER_STEP = 10;
const CLUSTER_GAP = 3;

/** A report has this many problems, unless it is asked for more. */
const MOST_FOUND = 100;
/** The palette's red and bright red, and the two pure reds of its colour cube. */
const REDS: readonly number[] = [1, 9, 160, 196];

function hasRed({ pens, runCount }: Line): boolean {
  for (let run = 0; run < runCount; run++) {
    if (pens[run] !== Pen.plain && (REDS.includes(pens[run].fg) || REDS.includes(pens[run].bg))) return true;
  }
  return false;
}

/** A problem whose lines were counted from a later line than the log's first. */
function shifted(problem: FoundProblem, by: number): FoundProblem {
  const { first, last, key, command, headings } = problem;
  return {
    ...problem,
    ...{ first: first + by, last: last + by, key: key + by, command: command < 0 ? command : command + by },
    headings: headings.map((heading) => heading + by),
  };
}

/** Finds the problems in a log that comes line by line. */
export class Finder implements ProblemFinder {
  lineCount: number = 0;
  #passages: Passage[] = [];
  readonly #most: number;
  readonly #givenMatchers: ProblemMatchers | undefined;
  readonly #matchers: Matcher[];
  readonly #reader = new Passages((passage) => this.#add(passage));
  readonly #steps = new Steps((first) => this.#dropFrom(first));
  /** The sections of the last line, and the index of each one's heading. */
  #sections = NO_SECTIONS;
  #headings: readonly number[] = [];

  /** It keeps at least the `most` likeliest passages, and never twice as many. */
  constructor(matchers?: ProblemMatchers, most: number = MOST_FOUND) {
    this.#givenMatchers = matchers;
    this.#matchers = startMatchers(matchers);
    this.#most = most;
  }

  get failures(): readonly LineSpan[] {
    return this.#steps.failures;
  }

  /** All that may yet turn out to be problems, in order. */
  get candidates(): readonly Passage[] {
    return this.#passages;
  }

  /** The line that the present step starts at. */
  get stepStart(): number {
    return this.#steps.latest;
  }

  /** Takes a line. A caller who has already read its text, as far as that is searched, can pass it. */
  read(line: Line, whole: string = line.read(LONGEST_SEARCHED)): void {
    const index = this.lineCount++;
    // Outside screen mode, a line keeps the carriage return before its line feed.
    const text =
      whole.length > LONGEST_SEARCHED
        ? whole.slice(0, LONGEST_SEARCHED)
        : whole.endsWith("\r")
          ? whole.slice(0, -1)
          : whole;
    if (line.sections !== this.#sections) this.#enter(line.sections, index);
    if (this.#steps.read(line, text, index)) this.#reader.close();
    else if (!this.#readMatchers(text, index)) {
      this.#reader.read({ index, text: withoutPrefixes(line, text), isRed: hasRed(line), mark: line.message });
    }
  }

  /** The report so far, without the messages that the CI system marked. A `Reporter` adds those. */
  report(): Report {
    const { failures, hasEnded } = this.#steps;
    const ranked = this.#ranked();
    const found = ranked.slice(0, this.#most);
    return {
      outcome: failures.length > 0 ? "failed" : hasEnded ? "passed" : "unknown",
      lineCount: this.lineCount,
      failedSteps: failures,
      found,
      problems: found,
      unlisted: { found: ranked.length - found.length, error: 0, warning: 0 },
      suspects: this.#suspects(),
    };
  }

  /**
   * The same with the problems in some further lines, which are not final and which `show` gives to a writer. A finder
   * cannot take a line back, so those go to one of their own, and the ranking is exact only once the input has ended.
   */
  reportWith(show: (writer: Writer) => void): Report {
    const recent = new Finder(this.#givenMatchers, this.#most);
    show({ line: (line, newline) => (newline || line.text.length > 0) && recent.read(line) });
    const report = this.report();
    // If a later step has started and no step has failed, the earlier problems did not stop the job.
    const earlier = recent.stepStart > 0 && report.outcome !== "failed" ? [] : report.found;
    const later = recent.#ranked().map((problem) => shifted(problem, this.lineCount));
    const found = [...earlier, ...later].slice(0, this.#most);
    return { ...report, found, problems: found };
  }

  /** The problems so far, the likeliest cause first. */
  #ranked(): Passage[] {
    const ranked = this.#rank(this.#possible());
    const convincing = ranked.filter(({ weight }) => weight >= CONVINCING);
    const warnings = ranked.filter(({ weight, level, file }) => weight < CONVINCING && level === "warning" && file);
    if (convincing.length > 0) return [...convincing, ...warnings];
    return ranked
      .filter(({ level, weight }) => this.failures.length > 0 || (level === "error" && weight >= TELLS_OF_FAILURE))
      .slice(0, MOST_UNCONVINCING);
  }

  /** All passages that may bear on a failure, also the light ones, and after them the heavy ones of the other steps. */
  #suspects(): Passage[] {
    const possible = new Set(this.#possible());
    const others = this.#passages.filter((passage) => passage.weight >= CONVINCING && !possible.has(passage));
    return [...this.#rank([...possible]), ...this.#rank(others)];
  }

  #enter(sections: readonly SectionKind[], index: number): void {
    this.#headings = sections.map((each, depth) =>
      isSameSection(each.value, this.#sections[depth]?.value) ? this.#headings[depth] : index,
    );
    this.#sections = sections;
  }

  #possible(): Passage[] {
    const { failures, hasEnded, latest, lastSuccess } = this.#steps;
    if (failures.length > 0) return this.#passages.filter((passage) => this.#failureOf(passage));
    // If no step is known to have failed, a passage is ruled out by a later step or by a later success.
    const from = Math.max(latest, this.#passages.some(({ failsTests }) => failsTests) ? 0 : lastSuccess);
    return hasEnded ? [] : this.#passages.filter(({ last }) => last >= from);
  }

  #failureOf({ first }: Passage): LineSpan | undefined {
    return this.#steps.failures.find((failure) => failure.first <= first && first <= failure.last);
  }

  #rank(passages: readonly Passage[]): Passage[] {
    const seen = new Set<string>();
    const scores = passages.map((passage) => {
      const { first, last, weight, message } = passage;
      const failure = this.#failureOf(passage);
      const gist = message.replace(/\d+/g, "");
      const loss = (seen.has(gist) ? REPEAT : 0) + (!failure && last < this.#steps.latest ? EARLIER_STEP : 0);
      seen.add(gist);
      return weight + DETAIL * Math.log2(Math.min(last - first + 1, 4)) - loss;
    });
    // Passages of one weight that follow each other closely are mostly consequences of the first, so that gets the best
    // of their scores.
    for (let index = passages.length - 2; index >= 0; index--) {
      const [passage, next] = [passages[index], passages[index + 1]];
      const isCluster = next.first - passage.last <= CLUSTER_GAP && next.weight === passage.weight;
      if (isCluster) scores[index] = Math.max(scores[index], scores[index + 1]);
    }
    return [...passages.keys()].sort((a, b) => scores[b] - scores[a]).map((index) => passages[index]);
  }

  /** Gives a line to the user's matchers, and says whether one has found something that ends there. */
  #readMatchers(text: string, last: number): boolean {
    if (this.#matchers.length === 0) return false;
    const match = this.#matchers.map((matcher) => matcher.read(text)).find(Boolean);
    if (!match) return false;
    const first = last - Math.min(match.lineCount, RECENT_LINES) + 1;
    this.#dropFrom(first);
    this.#reader.readMatch(match, { first, last }, text.search(/\S/));
    return true;
  }

  /** Forgets the passages that start at a line or after it. */
  #dropFrom(line: number): void {
    while (this.#passages.length > 0 && this.#passages.at(-1)!.first >= line) this.#passages.pop();
  }

  #add(passage: Passage): void {
    if (this.#passages.length >= 2 * this.#most) {
      const kept = this.#rank(this.#passages).slice(0, this.#most);
      this.#passages = kept.sort((a, b) => a.first - b.first);
    }
    passage.headings = this.#headings;
    passage.command = this.#steps.prompt;
    this.#passages.push(passage);
  }
}

import { isSameSection, type LogLine, type Section } from "./log-line.js";
import { type Matcher, type ProblemMatchers, startMatchers } from "./matchers.js";
import { type Passage, Passages, type Place } from "./passages.js";
import { type Failure, Steps } from "./steps.js";

/** Of a line, this much is searched. */
const LONGEST_SEARCHED = 1000;
/** A matcher can go back this many lines. */
const RECENT_LINES = 16;
/** Below this weight, a passage is listed only for want of a better one, and if it or a step tells of a failure. */
const CONVINCING = 5;
const TELLS_OF_FAILURE = 3;
const MOST_UNCONVINCING = 3;

/** What a passage gains as its lines double, up to four. Of equal ones, the earlier goes first. */
const DETAIL = 0.25;
/** What it loses if it has been said before, or in a step that is over and did not fail. */
const REPEAT = 0.5;
const EARLIER_STEP = 10;
const CLUSTER_GAP = 3;

/** Finds the problems in a log that comes line by line. */
export class Finder {
  lineCount: number = 0;
  #passages: Passage[] = [];
  readonly #most: number;
  readonly #matchers: Matcher[];
  readonly #reader = new Passages((passage) => this.#add(passage));
  readonly #steps = new Steps((first) => {
    while (this.#passages.length > 0 && this.#passages.at(-1)!.first >= first) this.#passages.pop();
  });
  readonly #recentOffsets = new Array<number>(RECENT_LINES).fill(0);
  #offset = 0;
  /** The sections of the last line, and the index of each one's heading. */
  #sections: readonly Section[] = [];
  #headings: readonly number[] = [];

  /** It keeps at least the `most` likeliest passages, and never twice as many. */
  constructor(matchers?: ProblemMatchers, most: number = Infinity) {
    this.#matchers = startMatchers(matchers);
    this.#most = most;
  }

  get failures(): readonly Failure[] {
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

  read(line: LogLine): void {
    const place: Place = { index: this.lineCount++, offset: this.#offset };
    const text = line.text.length > LONGEST_SEARCHED ? line.text.slice(0, LONGEST_SEARCHED) : line.text;
    this.#offset += line.length;
    if (line.sections !== this.#sections) this.#enter(line.sections, place.index);
    if (this.#steps.read(line, text, place.index)) this.#reader.close();
    else if (!this.#readMatchers(line, text, place)) this.#reader.read(line, text, place);
  }

  /** The problems so far, the likeliest cause first. */
  ranked(): Passage[] {
    const ranked = this.#rank(this.#possible());
    const convincing = ranked.filter(({ weight }) => weight >= CONVINCING);
    const warnings = ranked.filter(({ weight, level, file }) => weight < CONVINCING && level === "warning" && file);
    if (convincing.length > 0) return [...convincing, ...warnings];
    return ranked
      .filter(({ level, weight }) => this.failures.length > 0 || (level === "error" && weight >= TELLS_OF_FAILURE))
      .slice(0, MOST_UNCONVINCING);
  }

  /** The same with the passages that say little, and then those of steps whose outcome is not known. */
  suspects(): Passage[] {
    const possible = new Set(this.#possible());
    const others = this.#passages.filter((passage) => passage.weight >= CONVINCING && !possible.has(passage));
    return [...this.#rank([...possible]), ...this.#rank(others)];
  }

  #enter(sections: readonly Section[], index: number): void {
    this.#headings = sections.map((each, depth) =>
      isSameSection(each, this.#sections[depth]) ? this.#headings[depth] : index,
    );
    this.#sections = sections;
  }

  #possible(): Passage[] {
    const { failures, hasEnded, latest, lastSuccess } = this.#steps;
    if (failures.length > 0) return this.#passages.filter((passage) => this.#failureOf(passage));
    // Where no step is known to have failed, what a later step or a success follows has done no harm.
    const from = Math.max(latest, this.#passages.some(({ failsTests }) => failsTests) ? 0 : lastSuccess);
    return hasEnded ? [] : this.#passages.filter(({ last }) => last >= from);
  }

  #failureOf({ first }: Passage): Failure | undefined {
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
    // In a cluster of passages of one weight, the later mostly follow from the first.
    for (let index = passages.length - 2; index >= 0; index--) {
      const [passage, next] = [passages[index], passages[index + 1]];
      const isCluster = next.first - passage.last <= CLUSTER_GAP && next.weight === passage.weight;
      if (isCluster) scores[index] = Math.max(scores[index], scores[index + 1]);
    }
    return [...passages.keys()].sort((a, b) => scores[b] - scores[a]).map((index) => passages[index]);
  }

  #readMatchers(line: LogLine, text: string, place: Place): boolean {
    if (this.#matchers.length === 0) return false;
    this.#recentOffsets[place.index % RECENT_LINES] = place.offset;
    const match = this.#matchers.map((matcher) => matcher.read(text)).find(Boolean);
    if (!match) return false;
    const index = place.index - Math.min(match.lineCount, RECENT_LINES) + 1;
    while (this.#passages.length > 0 && this.#passages.at(-1)!.first >= index) this.#passages.pop();
    this.#reader.readMatch(line, match, { index, offset: this.#recentOffsets[index % RECENT_LINES] }, place);
    return true;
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

import { TaggedString, type TagInit } from "@tagged-string/core";
import { clockOf, durationText } from "@tagged-string/html/internal";
import { PROBLEM_LEVELS, type ReportedProblem } from "@tagged-string/log";
import type { RowContent } from "../view/row-view.js";
import { Filter } from "./filter.js";
import type { Lines } from "./lines.js";
import { type LogModel, type LogRange, SHOWN_LENGTH } from "./log-model.js";
import type { Reader } from "./reader.js";
import { Search } from "./search.js";

/** Which lines of a log are shown, and how. It knows nothing of the DOM. */
export class LogView {
  readonly model: LogModel;
  readonly #reader: Reader;
  #search: Search | undefined;
  #filter: Filter | undefined;
  #shown: Lines[] | undefined;
  /** The key line of the problem that the reader was last taken to. */
  visited: number | undefined;

  constructor(model: LogModel, reader: Reader) {
    this.model = model;
    this.#reader = reader;
  }

  /** It may not have counted all yet. */
  get search(): Search | undefined {
    const pattern = this.#reader.search;
    if (pattern !== this.#search?.pattern) this.#search = pattern ? new Search(this.model, pattern) : undefined;
    return this.#search;
  }

  /** It may not have read all yet. */
  get filter(): Filter | undefined {
    const wish = this.#reader.filter;
    if (wish?.pattern !== this.#filter?.pattern || wish?.context !== this.#filter?.context) {
      this.#filter = wish && new Filter(this.model, wish.pattern, wish.context);
    }
    return this.#filter;
  }

  /** The share of the work of the filter and the search that is done, from 0 to 1. */
  get searchedShare(): number {
    const scans = [this.filter, this.search].filter((scan) => scan !== undefined);
    if (scans.every(({ isDone }) => isDone)) return 1;
    return scans.reduce((lines, { lineCount }) => lines + lineCount, 0) / scans.length / this.model.lineCount;
  }

  /** The lines of which it is known whether they are shown. */
  get decidedLines(): number {
    const { filter } = this;
    return filter && !filter.isDone ? filter.lineCount - filter.context : this.model.lineCount;
  }

  /** Lets the filter and the search read on, until they are done or their time is up. */
  advance(isTimeUp?: () => boolean): void {
    if (this.filter?.advance(isTimeUp)) this.invalidate();
    this.search?.advance(isTimeUp);
  }

  /** The same array for as long as nothing has changed. */
  get shown(): readonly Lines[] {
    if (this.#shown) return this.#shown;
    const { model, filter } = this;
    const { place } = this.#reader;
    if (!filter && !place.following) model.folds.keepOpen(place.line);
    return (this.#shown = filter?.passed().stretches ?? model.folds.shown(model.lineCount));
  }

  /** Takes over what the reader has chosen in an earlier reading of the same log. */
  adopt(earlier: LogView): void {
    this.model.folds.adopt(earlier.model.folds);
    this.visited = earlier.visited;
  }

  /** The lines, the folds or the filter have changed. */
  invalidate(): void {
    this.#shown = undefined;
  }

  /** The line of the error that heads the problems: the likeliest cause, or else the first that is marked. */
  get firstError(): number | undefined {
    return this.#errorFrom(this.#cause ?? 0);
  }

  /** The problem that the reader was last taken to, if it still is one. */
  get currentProblem(): ReportedProblem | undefined {
    const { visited } = this;
    if (visited === undefined) return undefined;
    return PROBLEM_LEVELS.map((level) => this.model.problems.from(level, visited)).find(
      (each) => each?.key === visited,
    );
  }

  /**
   * The line of the next or the previous error, from the last problem if that `isInView`, and otherwise from a line.
   * The first step goes to the likeliest cause.
   */
  errorAfter(direction: 1 | -1, line: number, isInView: (line: number) => boolean): number | undefined {
    const { problems } = this.model;
    const last = this.visited;
    if (last === undefined && direction > 0) line = this.#cause ?? line;
    if (last !== undefined && isInView(last)) line = direction > 0 ? last + 1 : last;
    if (direction > 0) return this.#errorFrom(line);
    return (problems.before("error", line) ?? problems.before("error", Infinity))?.key;
  }

  contentOf(number: number): RowContent {
    const { model, filter } = this;
    const { lines } = this.#reader.selection;
    const current = this.currentProblem;
    const whole = model.line(number, SHOWN_LENGTH + 1);
    const line = whole.chomp();
    const isCut = line.length > SHOWN_LENGTH;
    const text = isCut ? line.slice(0, SHOWN_LENGTH) : line;
    const section = filter ? undefined : model.folds.headedBy(number);
    const note = section && model.problems.noteAt(number);
    const milliseconds = (note?.step ?? section)?.milliseconds ?? NaN;
    return {
      text: TaggedString.from(text, this.#marksIn(number, text.length)),
      clock: clockOf(whole.tagAt(0, "timestamp"))?.text,
      duration: Number.isNaN(milliseconds) ? undefined : durationText(milliseconds),
      level: model.problems.levelAt(number) ?? whole.tagAt(0, "logMessage")?.level,
      holds: note?.level,
      folded: section && model.folds.isFolded(section),
      isCut,
      isSelected: lines !== undefined && number >= lines.first && number <= lines.last,
      isCurrent: current?.key === number,
      isFiltered: filter !== undefined,
      isContext: filter?.matchesIn(number).length === 0,
    };
  }

  /** The text of a range. Under a filter, that is only what shows of it. */
  copyOf(range: LogRange): string {
    if (!this.filter) return this.model.read(range).text;
    this.advance();
    const parts = this.shown.filter(({ start, end }) => end > range.start.line && start <= range.end.line);
    const texts = parts.map(({ start, end }) =>
      this.model.read({
        start: start > range.start.line ? { line: start, offset: 0 } : range.start,
        end: end <= range.end.line ? { line: end, offset: 0 } : range.end,
      }),
    );
    return texts.join("");
  }

  get #cause(): number | undefined {
    const cause = this.model.problems.report.found.at(0);
    return cause?.level === "error" ? cause.key : undefined;
  }

  /** After the last error comes the first. */
  #errorFrom(line: number): number | undefined {
    const { problems } = this.model;
    return (problems.from("error", line) ?? problems.from("error", 0))?.key;
  }

  #marksIn(line: number, length: number): TagInit[] {
    const matches = (this.search ?? this.filter)?.matchesIn(line).filter(({ start }) => start < length) ?? [];
    const current = matches.length > 0 ? this.search?.currentMatch : undefined;
    return matches.map(({ start, end }) => ({
      name: "mark",
      value: current?.line === line && current.start === start ? { class: "current" } : true,
      start,
      end: Math.min(end, length),
    }));
  }
}

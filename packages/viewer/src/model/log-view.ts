import { TaggedString, type TagInit } from "@tagged-string/core";
import { clockOf, durationText } from "@tagged-string/html/internal";
import { PROBLEM_LEVELS, type ProblemLevel } from "@tagged-string/log";
import type { RowContent } from "../view/row-view.js";
import { Filter } from "./filter.js";
import type { Lines } from "./lines.js";
import { type LogModel, type LogRange, SHOWN_LENGTH } from "./log-model.js";
import { Search } from "./search.js";

/** Lines that follow each other, counted from 0. Both ends belong to them. */
export interface LineSelection {
  first: number;
  last: number;
}

/** The reader's settings, such as the search and the filter. They are kept when the log is replaced. */
export interface ViewSettings {
  search?: string | RegExp;
  filter?: { pattern: string | RegExp; context: number };
  selection?: LineSelection;
}

/** Which lines of a log are shown, and how. It knows nothing of the DOM. */
export class LogView {
  readonly model: LogModel;
  readonly #settings: ViewSettings;
  #search: Search | undefined;
  #filter: Filter | undefined;
  #shown: Lines[] | undefined;
  /** The line of the error that the reader was last taken to. */
  #error: number | undefined;

  constructor(model: LogModel, settings: ViewSettings) {
    this.model = model;
    this.#settings = settings;
  }

  /** It may not have counted all yet. */
  get search(): Search | undefined {
    const pattern = this.#settings.search;
    if (pattern !== this.#search?.pattern) this.#search = pattern ? new Search(this.model, pattern) : undefined;
    return this.#search;
  }

  /** It may not have read all yet. */
  get filter(): Filter | undefined {
    const wish = this.#settings.filter;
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
    this.#shown ??= this.filter?.passed().stretches ?? this.model.folds.shown(this.model.lineCount);
    return this.#shown;
  }

  /** The lines, the folds or the filter have changed. */
  invalidate(): void {
    this.#shown = undefined;
  }

  /** The line of the error that heads the problems: the likeliest cause, or else the first that is marked. */
  get firstError(): number | undefined {
    return this.#errorFrom(this.#cause ?? 0);
  }

  /** Notes that the reader is at an error, from which the next step goes on. */
  visitError(line: number): void {
    this.#error = line;
  }

  /**
   * The line of the next or the previous error, from the last one if that `isInView`, and otherwise from a line. The
   * first step goes to the likeliest cause.
   */
  stepError(direction: 1 | -1, line: number, isInView: (line: number) => boolean): number | undefined {
    const { problems } = this.model;
    const last = this.#error;
    if (last === undefined && direction > 0) line = this.#cause ?? line;
    if (last !== undefined && isInView(last)) line = direction > 0 ? last + 1 : last;
    this.#error =
      direction > 0 ? this.#errorFrom(line) : (problems.before("error", line) ?? problems.before("error", Infinity));
    return this.#error;
  }

  contentOf(number: number): RowContent {
    const { model, filter } = this;
    const { selection } = this.#settings;
    const whole = model.line(number, SHOWN_LENGTH + 1);
    const line = whole.chomp();
    const isCut = line.length > SHOWN_LENGTH;
    const text = isCut ? line.slice(0, SHOWN_LENGTH) : line;
    const section = filter ? undefined : model.folds.headedBy(number);
    const holds = (level: ProblemLevel): boolean => (model.problems.from(level, number) ?? Infinity) < section!.end;
    return {
      text: TaggedString.from(text, this.#marksIn(number, text.length)),
      clock: clockOf(whole.tagAt(0, "timestamp"))?.text,
      duration: section?.milliseconds === undefined ? undefined : durationText(section.milliseconds),
      level: whole.tagAt(0, "logMessage")?.level ?? model.problems.foundAt(number),
      holds: section && PROBLEM_LEVELS.find(holds),
      folded: section && model.folds.isFolded(section),
      isCut,
      isSelected: selection !== undefined && number >= selection.first && number <= selection.last,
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
    return cause?.level === "error" ? cause.first : undefined;
  }

  /** After the last error comes the first. */
  #errorFrom(line: number): number | undefined {
    const { problems } = this.model;
    return problems.from("error", line) ?? problems.from("error", 0);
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

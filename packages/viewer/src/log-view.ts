import { type TagInit, TaggedString } from "@tagged-string/core";
import { firstIndex } from "@tagged-string/core/internal";
import { clockOf, durationText } from "@tagged-string/html/internal";
import type { Lines } from "./lines.js";
import { type LogModel, type LogRange, SHOWN_LENGTH } from "./log-model.js";
import type { RowContent } from "./row-view.js";
import { Search } from "./search.js";

/** Lines that follow each other, counted from 0. Both ends belong to them. */
export interface LineSelection {
  first: number;
  last: number;
}

/** What the reader has asked for. It outlasts any one log. */
export interface Wishes {
  search?: string | RegExp;
  filter?: { pattern: string | RegExp; context: number };
  selection?: LineSelection;
}

function firstFrom(lines: readonly number[], line: number): number {
  return firstIndex(lines.length, (index) => lines[index] >= line);
}

/** Which lines of a log are shown, and how. It knows nothing of the DOM. */
export class LogView {
  readonly model: LogModel;
  readonly #wishes: Wishes;
  #search: Search | undefined;
  #filter: Search | undefined;
  #shown: Lines[] | undefined;
  /** The line of the error that the reader was last taken to. */
  #error: number | undefined;

  constructor(model: LogModel, wishes: Wishes) {
    this.model = model;
    this.#wishes = wishes;
  }

  get search(): Search | undefined {
    this.#search = this.#searchFor(this.#wishes.search, this.#search);
    return this.#search;
  }

  get filter(): Search | undefined {
    this.#filter = this.#searchFor(this.#wishes.filter?.pattern, this.#filter);
    return this.#filter;
  }

  /** The same array for as long as nothing has changed. */
  get shown(): readonly Lines[] {
    this.#shown ??= this.filter ? this.#filtered(this.filter) : this.model.folds.shown(this.model.lineCount);
    return this.#shown;
  }

  /** The lines, the folds or the filter have changed. */
  invalidate(): void {
    this.#shown = undefined;
  }

  /**
   * The line of the next or the previous error, from the last one if that `isInView`, and otherwise from a line. The
   * first step goes to the likeliest cause.
   */
  stepError(direction: 1 | -1, line: number, isInView: (line: number) => boolean): number | undefined {
    const { error: errors } = this.model.problems;
    const cause = this.#error === undefined && direction > 0 ? this.model.found[0] : undefined;
    if (cause?.level === "error") line = cause.first;
    const goesOn = this.#error !== undefined && isInView(this.#error);
    const from = firstFrom(errors, goesOn ? this.#error! : line);
    const index = direction < 0 ? from - 1 : from + Number(goesOn);
    this.#error = errors.at(index % errors.length);
    return this.#error;
  }

  contentOf(number: number): RowContent {
    const { model, filter } = this;
    const { selection } = this.#wishes;
    const whole = model.line(number, SHOWN_LENGTH + 1);
    const line = whole.chomp();
    const isCut = line.length > SHOWN_LENGTH;
    const text = isCut ? line.slice(0, SHOWN_LENGTH) : line;
    const section = filter ? undefined : model.folds.headedBy(number);
    const holds = (lines: readonly number[]): boolean => lines[firstFrom(lines, number)] < section!.end;
    return {
      text: TaggedString.from(text, this.#marksIn(number, text.length)),
      clock: clockOf(whole.tagAt(0, "timestamp"))?.text,
      duration: section?.milliseconds === undefined ? undefined : durationText(section.milliseconds),
      level: whole.tagAt(0, "logMessage")?.level ?? model.foundAt(number),
      holds: section && (["error", "warning"] as const).find((level) => holds(model.problems[level])),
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
    const parts = this.shown.filter(({ start, end }) => end > range.start.line && start <= range.end.line);
    const texts = parts.map(({ start, end }) =>
      this.model.read({
        start: start > range.start.line ? { line: start, offset: 0 } : range.start,
        end: end <= range.end.line ? { line: end, offset: 0 } : range.end,
      }),
    );
    return texts.join("");
  }

  #searchFor(pattern: string | RegExp | undefined, last: Search | undefined): Search | undefined {
    if (pattern === undefined) return undefined;
    return last?.pattern === pattern ? last : new Search(this.model, pattern);
  }

  #marksIn(line: number, length: number): TagInit[] {
    const search = this.search ?? this.filter;
    const matches = search?.matchesIn(line).filter(({ start }) => start < length) ?? [];
    return matches.map((match) => ({
      name: "mark",
      value: match === search!.currentMatch ? { class: "current" } : true,
      start: match.start,
      end: Math.min(match.end, length),
    }));
  }

  #filtered(filter: Search): Lines[] {
    const { context } = this.#wishes.filter!;
    const { lineCount } = this.model;
    const shown: Lines[] = [];
    for (const { line } of filter.matches()) {
      const last = shown.at(-1);
      const end = Math.min(lineCount, line + context + 1);
      if (last && line - context <= last.end) last.end = end;
      else shown.push({ start: Math.max(0, line - context), end });
    }
    return shown;
  }
}

import type { TaggedString } from "@tagged-string/core";
import { firstIndex, ownCopy } from "@tagged-string/core/internal";
import type { LogMessage } from "../facts.js";
import type { Line, Writer } from "../line.js";
import {
  EMPTY_REPORT,
  LONGEST_HEADLINE,
  PROBLEM_LEVELS,
  type ProblemLevel,
  type Report,
  type ReportedProblem,
} from "./report.js";
import { writeLinesOf } from "../tagged-lines.js";

/** Finds problems in the output of tools. `Finder`, in the package `problems`, implements this. */
export interface ProblemFinder {
  read(line: Line): void;
  report(): Report;
}

/** A report lists this many marked errors, and as many warnings, unless it is asked for more. */
const MOST_MARKED = 1000;

/** A stored log can have values of any type. */
function markedProblemOf({ file, line, title }: LogMessage, level: ProblemLevel, index: number): ReportedProblem {
  return {
    origin: "marked",
    level,
    first: index,
    last: index,
    message: "",
    title: typeof title === "string" ? title : undefined,
    file: typeof file === "string" ? file : undefined,
    line: typeof line === "number" ? line : undefined,
  };
}

/** Makes the report of a log that comes line by line: the messages that the CI system marked, and what a finder adds. */
export class Reporter implements Writer {
  readonly #finder: ProblemFinder | undefined;
  readonly #mostMarked: number;
  #marked: Record<ProblemLevel, ReportedProblem[]> = { error: [], warning: [] };
  #unlisted = { error: 0, warning: 0 };
  #lineCount = 0;
  /** The message of the last line, and its problem if that is listed. */
  #message: LogMessage | undefined;
  #open: ReportedProblem | undefined;

  constructor(finder?: ProblemFinder, mostMarked: number = MOST_MARKED) {
    this.#finder = finder;
    this.#mostMarked = mostMarked;
  }

  line(line: Line, newline: boolean): void {
    if (!newline && line.text.length === 0) return;
    this.#finder?.read(line);
    const index = this.#lineCount++;
    if (line.message !== this.#message) this.#start(line.message, index);
    if (!this.#open) return;
    this.#open.last = index;
    // A message's text is that of its first line that has any.
    this.#open.message ||= ownCopy(
      line
        .read()
        .trim()
        .slice(0, LONGEST_HEADLINE + 1),
    );
  }

  /** A reporter at the same place in the log, for lines that are not final. It has no finder. */
  fork(): Reporter {
    const fork = new Reporter(undefined, this.#mostMarked);
    fork.#marked = { error: [...this.#marked.error], warning: [...this.#marked.warning] };
    fork.#unlisted = { ...this.#unlisted };
    fork.#lineCount = this.#lineCount;
    fork.#message = this.#message;
    return fork;
  }

  /** The report so far. It adds the marked messages to what was found, by default by its own finder. */
  report(findings: Report = this.#finder?.report() ?? EMPTY_REPORT): Report {
    const byPlace = findings.found.toSorted((a, b) => a.first - b.first);
    const isOutside = ({ first }: ReportedProblem): boolean => {
      const before = byPlace[firstIndex(byPlace.length, (index) => byPlace[index].first > first) - 1];
      return before === undefined || before.last < first;
    };
    return {
      ...findings,
      lineCount: this.#lineCount,
      problems: [...findings.found, ...PROBLEM_LEVELS.flatMap((level) => this.#marked[level].filter(isOutside))],
      unlisted: { ...this.#unlisted, found: findings.unlisted.found },
    };
  }

  #start(message: LogMessage | undefined, index: number): void {
    this.#message = message;
    this.#open = undefined;
    if (message?.level !== "error" && message?.level !== "warning") return;
    const marked = this.#marked[message.level];
    if (marked.length >= this.#mostMarked) this.#unlisted[message.level]++;
    else marked.push((this.#open = markedProblemOf(message, message.level, index)));
  }
}

/** The report of a whole text. */
export function reportOfText(s: TaggedString, finder?: ProblemFinder): Report {
  const reporter = new Reporter(finder);
  writeLinesOf(s, reporter);
  return reporter.report();
}

// Gives each line that a digest could show a cost. The cheapest are shown. The figures were tuned with `npm run score`.
import type { Report } from "@tagged-string/log";

/** The lines before a passage that are its context. */
export const CONTEXT = 2;
/** This many lines after a passage may be shown too, since they may still belong to it. */
export const SEQUEL = 30;

/** What the first line of a stretch costs, and how much more each further one does. */
type Price = readonly [first: number, further: number];

const PASSAGE: Price = [0, 0.12];
const BEFORE_PASSAGE: Price = [5, 4];
const AFTER_PASSAGE: Price = [5, 2];
/**
 * A passage's cost rises by `RANK` each time that its rank doubles, and by `LIGHTNESS` for each point that its weight
 * is below `GOOD_WEIGHT`.
 */
const RANK = 2;
const LIGHTNESS = 1.5;
const GOOD_WEIGHT = 6;

const OUTCOME: Price = [1, 0];
const COMMAND: Price = [2, 0];
const AFTER_COMMAND: Price = [8, 2];
const BEFORE_OUTCOME: Price = [4, 0.7];
/** What each further failed step costs more. */
const LATER_FAILURE = 4;

const LAST_LINE: Price = [0.1, 0];
const END_AFTER_OUTCOME: Price = [14, 1.5];
const END_AFTER_PROBLEMS: Price = [5, 1];
const START_BEFORE_PROBLEMS: Price = [60, 1];
/** Without problems, two thirds of the lines are from the end. */
const END: Price = [1, 0.5];
const START: Price = [0.5, 1];

/** The indexes of the lines that are worth showing, the cheapest first. No stretch is longer than `mostLines`. */
export function linesByCost(report: Report, mostLines: number): number[] {
  const { lineCount, failedSteps: failures } = report;
  const costs = new Map<number, number>();
  /** Prices some lines from an index on, upwards or downwards, as far as the log has them. */
  const offer = (from: number, step: 1 | -1, count: number, [first, further]: Price, extra: number = 0): void => {
    for (
      let nth = 0, index = from;
      nth < Math.min(count, mostLines) && index >= 0 && index < lineCount;
      nth++, index += step
    ) {
      costs.set(index, Math.min(costs.get(index) ?? Infinity, extra + first + nth * further));
    }
  };
  const hasProblems = report.outcome === "failed" || report.found.length > 0;
  const passages = hasProblems ? report.suspects.slice(0, mostLines) : [];
  passages.forEach(({ first, last, key, weight }, rank) => {
    const lightness = Math.max(0, GOOD_WEIGHT - weight);
    const extra = RANK * Math.log2(1 + rank) + LIGHTNESS * lightness;
    offer(key, 1, 1, PASSAGE, extra);
    offer(first, 1, last - first + 1, PASSAGE, extra);
    offer(first - 1, -1, CONTEXT, BEFORE_PASSAGE, extra);
    offer(last + 1, 1, SEQUEL, AFTER_PASSAGE, extra + Math.min(last - first, mostLines) * PASSAGE[1]);
  });
  failures.forEach(({ first, last }, rank) => {
    offer(last, 1, 1, OUTCOME, rank * LATER_FAILURE);
    offer(first, 1, 1, COMMAND, rank * LATER_FAILURE);
    offer(first + 1, 1, Math.min(CONTEXT, last - first), AFTER_COMMAND, rank * LATER_FAILURE);
    offer(last - 1, -1, last - first - 1, BEFORE_OUTCOME, rank * LATER_FAILURE);
  });
  if (failures.length === 0 && passages.length > 0) offer(passages[0].command, 1, 1, COMMAND);
  offer(lineCount - 1, -1, 1, LAST_LINE);
  offer(lineCount - 2, -1, lineCount, failures.length > 0 ? END_AFTER_OUTCOME : hasProblems ? END_AFTER_PROBLEMS : END);
  offer(0, 1, lineCount, hasProblems ? START_BEFORE_PROBLEMS : START);
  return [...costs.keys()].sort((a, b) => costs.get(a)! - costs.get(b)! || a - b);
}

// Gives each line that a digest could show a cost. The cheapest are shown. The figures were tuned with `npm run score`.
import { type JobReport, type LineSpan, linesOf } from "@tagged-string/log";

/** The lines before a passage that are its context. */
export const CONTEXT = 12;
/** The lines after a command that may be shown with it. */
export const COMMAND_LINES = 2;
/** This many lines after a passage may be shown too, since they may still belong to it. */
export const SEQUEL = 30;

/** What the first line of a stretch costs, and how much more each further one does. */
type Price = readonly [first: number, further: number];

const PASSAGE: Price = [0, 0.06];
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
const BEFORE_OUTCOME: Price = [4, 1.5];
/** What each further failed step costs more. */
const LATER_FAILURE = 4;

const LAST_LINE: Price = [0.1, 0];
const END_AFTER_PROBLEMS: Price = [5, 1];
const START_BEFORE_PROBLEMS: Price = [60, 1];
/** Without problems, two thirds of the lines are from the end. */
const END: Price = [1, 0.5];
const START: Price = [0.5, 1];

/**
 * The indexes of a job's lines that are worth showing, the cheapest first. No stretch is longer than `mostLines`. Where
 * the failed steps are known, no other step is shown.
 */
export function linesByCost(job: JobReport, mostLines: number): number[] {
  const { failedSteps, outcome } = job;
  const costs = new Map<number, number>();
  const price = (index: number, cost: number): void => {
    if (index >= job.first && index <= job.last) costs.set(index, Math.min(costs.get(index) ?? Infinity, cost));
  };
  /** Prices the lines from one index to another, upwards or downwards. */
  const offer = (from: number, step: 1 | -1, to: number, [first, further]: Price, extra: number = 0): void => {
    const count = Math.min((to - from) * step + 1, mostLines);
    for (let nth = 0; nth < count; nth++) price(from + nth * step, extra + first + nth * further);
  };
  const outputAround = (line: number): LineSpan | undefined => {
    const step = failedSteps.find(({ first, last }) => first <= line && line <= last);
    return failedSteps.length > 0 ? step && { first: step.first, last: step.lastOutput } : job;
  };
  const hasProblems = outcome.verdict === "failed" || job.found.some(({ level }) => level === "error");
  const passages = hasProblems ? job.suspects.filter(({ first }) => outputAround(first)).slice(0, mostLines) : [];
  passages.forEach((passage, rank) => {
    const { first, last, key, weight } = passage;
    const extra = RANK * Math.log2(1 + rank) + LIGHTNESS * Math.max(0, GOOD_WEIGHT - weight);
    const around = outputAround(first)!;
    const lines = linesOf(passage).slice(0, mostLines);
    price(key, extra);
    lines.forEach((index, nth) => price(index, extra + nth * PASSAGE[1]));
    offer(first - 1, -1, Math.max(around.first, first - CONTEXT), BEFORE_PASSAGE, extra);
    offer(last + 1, 1, Math.min(around.last, last + SEQUEL), AFTER_PASSAGE, extra + (lines.length - 1) * PASSAGE[1]);
  });
  failedSteps.forEach(({ first, last, lastOutput }, rank) => {
    offer(last, 1, last, OUTCOME, rank * LATER_FAILURE);
    offer(first, 1, first, COMMAND, rank * LATER_FAILURE);
    offer(first + 1, 1, Math.min(first + COMMAND_LINES, last), AFTER_COMMAND, rank * LATER_FAILURE);
    offer(Math.min(lastOutput, last - 1), -1, first + 1, BEFORE_OUTCOME, rank * LATER_FAILURE);
  });
  price(outcome.line, LAST_LINE[0]);
  if (failedSteps.length === 0) {
    if (passages.length > 0) price(passages[0].command, COMMAND[0]);
    offer(job.last, -1, job.last, LAST_LINE);
    offer(job.last - 1, -1, job.first, hasProblems ? END_AFTER_PROBLEMS : END);
    offer(job.first, 1, job.last, hasProblems ? START_BEFORE_PROBLEMS : START);
  }
  return [...costs.keys()].sort((a, b) => costs.get(a)! - costs.get(b)! || a - b);
}

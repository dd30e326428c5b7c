// Which passages are listed as problems, and in which order.
import type { Passage } from "./passage.js";
import { CONVINCING, HEAVY, RESULT, WORD } from "./rules/rule.js";

/** The score that a light passage gains each time that its lines double, up to four lines. */
const DETAIL = 0.25;
/** The score that a passage loses if an earlier one has nearly the same message, and if its program has overcome it. */
const REPEAT = 0.5;
const OVERCOME = 3;
/** Passages at most this far apart follow each other closely. */
const CLUSTER_GAP = 3;
const MOST_UNCONVINCING = 3;

function weightOf({ weight, isOvercome }: Passage): number {
  return isOvercome ? weight - OVERCOME : weight;
}

export function isConvincing(passage: Passage): boolean {
  return weightOf(passage) >= CONVINCING;
}

export function asWarning(passage: Passage): Passage {
  return { ...passage, level: "warning" };
}

/** Sorts passages, which are in the order of the log, so that the likeliest cause is first. Equal ones keep their order. */
export function ranked(passages: readonly Passage[]): Passage[] {
  const seen = new Set<string>();
  const scores = passages.map((passage) => {
    const { first, last, weight, message, kind } = passage;
    const gist = message.replace(/\d+/g, "");
    const loss = seen.has(gist) ? REPEAT : 0;
    seen.add(gist);
    // Of a compiler's errors the first counts, however short it is.
    const lineCount = weight >= HEAVY && kind === undefined ? 4 : kind === "result" ? 1 : last - first + 1;
    return weightOf(passage) + DETAIL * Math.log2(Math.min(lineCount, 4)) - loss;
  });
  // Passages of one weight that follow each other closely are mostly consequences of the first, so that gets the best
  // of their scores.
  for (let index = passages.length - 2; index >= 0; index--) {
    const [passage, next] = [passages[index], passages[index + 1]];
    const isCluster = next.first - passage.last <= CLUSTER_GAP && weightOf(next) === weightOf(passage);
    if (isCluster) scores[index] = Math.max(scores[index], scores[index + 1]);
  }
  return [...passages.keys()].sort((a, b) => scores[b] - scores[a]).map((index) => passages[index]);
}

/** Leaves out what a tool says twice: a failed test in a list if it also reports on its tests, and an equal message. */
function withoutRepeats(passages: readonly Passage[]): Passage[] {
  const isReport = (passage: Passage): boolean =>
    (passage.kind === "test" || passage.kind === "numbered") && isConvincing(passage) && passage.last > passage.first;
  const reporting = new Set(passages.filter(isReport).map(({ writer }) => writer));
  const seen = new Set<string>();
  return passages.filter(({ origin, kind, writer, message, file, line }) => {
    if (origin === "matched") return true;
    // A runner repeats the output of a failed program without its prefix.
    const key = `${file}:${line}: ${message}`;
    if (message === "" || seen.has(`${writer}\n${key}`) || (kind === "listed" && reporting.has(writer))) return false;
    seen.add(`${writer}\n${key}`).add(`\n${key}`);
    return true;
  });
}

/** The problems among some ranked passages. The light ones are listed only for want of others. */
export function listed(passages: readonly Passage[], hasFailed: boolean): Passage[] {
  const all = withoutRepeats(passages);
  const errors = all.filter(({ level }) => level === "error");
  const convincing = errors.filter(isConvincing);
  const warnings = all.filter((each) => each.level === "warning" && (isConvincing(each) || each.file !== undefined));
  const [overcome, standing] = [true, false].map((wanted) => convincing.filter((each) => each.isOvercome === wanted));
  if (standing.length > 0) return [...standing, ...warnings, ...overcome.map(asWarning)];
  const lastOutputs = errors.filter(({ kind }) => kind === "lastOutput");
  const isApart = (passage: Passage): boolean =>
    lastOutputs.every((last) => last === passage || passage.first > last.last || passage.last < last.first);
  const light = errors.filter((passage) => isApart(passage) && weightOf(passage) >= (hasFailed ? WORD : RESULT));
  // What a tool has overcome, and what only passes on a failure, give way to all that may tell the cause.
  const telling = light.filter(({ isOvercome, kind }) => !isOvercome && kind !== "result");
  if (overcome.length > 0) {
    const later = telling.filter(({ first }) => overcome.every(({ last }) => last < first));
    return [...later.slice(0, MOST_UNCONVINCING), ...overcome, ...warnings];
  }
  return [...(telling.length > 0 ? telling : light).slice(0, MOST_UNCONVINCING), ...warnings.filter(isConvincing)];
}

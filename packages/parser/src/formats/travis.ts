// Travis CI. Folds and timers are hidden markers. A timer states its start and finish, in nanoseconds, when it ends.
import { CR } from "@tagged-string/log";
import type { Fact } from "../facts.js";
import { hasShape } from "../scan.js";
import { messageOf } from "./commands.js";
import { type Before, type Format, lastOf, type Mark } from "./format.js";
import { type HiddenMarker, HiddenMarkerStage } from "./hidden-markers.js";

const FOLD = /travis_fold:(start|end):([^\s[]+)\S*$/;
const TIMER = /travis_time:(?:start|end):\S+$/;
const RESULT = 'The command "';
/** How the line with a command's result ends. */
const RESULT_END =
  /" (?:(?:failed and )?exited with (\d+)(?: during [\w ]*)?|failed\. Retrying, \d+ of \d+|failed \d+ times)\.\s*$/;
const KILLED = /^(?:The job exceeded the maximum |No output has been received in the last )/;
const NANOSECOND_DIGITS = 6;

export function findFold(word: string): HiddenMarker | undefined {
  const match = FOLD.exec(word);
  if (!match) return undefined;
  const [{ length }, edge, name] = match;
  const fold = { group: "travis", name };
  const fact: Fact =
    edge === "end" ? { type: "endSection", ...fold } : { type: "startSection", ...fold, collapsed: true };
  return { length, name, facts: [fact] };
}

function findTimer(word: string): HiddenMarker | undefined {
  const marker = TIMER.exec(word)?.[0];
  if (marker === undefined) return undefined;
  const [start, finish] = [/[:,]start=(\d+)/, /,finish=(\d+)/].map((field) =>
    Number(field.exec(marker)?.[1].slice(0, -NANOSECOND_DIGITS)),
  );
  const facts: Fact[] = [{ type: "timer", start }];
  if (!Number.isNaN(finish)) facts.push({ type: "time", time: finish, lasting: false });
  return { length: marker.length, name: marker, facts };
}

/** The length of the markers at the start of a line, with their carriage returns. */
function prefixLength(bytes: Uint8Array, start: number, end: number): number {
  let at = start;
  while (hasShape(bytes, at, end, "travis_")) {
    while (at < end && bytes[at] !== CR) at++;
    at = Math.min(at + 1, end);
  }
  return at - start;
}

/**
 * The commands that the build script echoes, and its words for one that failed or was killed. They stay, as in Travis.
 * The result of a command of several lines quotes them all, so its last line is the error, and its first the title.
 */
function readMessage(text: string, { open }: Before): Mark | undefined {
  if (text.startsWith("$ ")) return { facts: [messageOf("command")] };
  if (KILLED.test(text)) return { facts: [messageOf("error")] };
  const starts = text.startsWith(RESULT);
  if (!starts && open === undefined && !text.startsWith('" ')) return undefined;
  const end = RESULT_END.exec(text);
  if (!end) return { facts: [], open: starts ? `${text.trimEnd()} …` : open };
  return Number(end[1]) > 0
    ? { facts: [messageOf("error", undefined, undefined, starts ? undefined : open)] }
    : undefined;
}

export const travis: Format = {
  recognises: (lines) => /(?:^|\[0K)travis_(?:fold|time):(?:start|end):/.test(lastOf(lines)),
  open: (next, reading) => new HiddenMarkerStage((word) => findFold(word) ?? findTimer(word), true, next, reading),
  prefixLength,
  marks: { starts: '$TN"', read: readMessage },
};

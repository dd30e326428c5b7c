// Travis CI. Folds and timers are hidden markers. A timer states its start and finish, in nanoseconds, when it ends.
import { CR } from "../ascii.js";
import type { Fact } from "../facts.js";
import { hasShape } from "../scan.js";
import { type Format, lastOf, type Mark } from "./format.js";
import { type HiddenMarker, HiddenMarkerStage } from "./hidden-markers.js";

const FOLD = /travis_fold:(start|end):([^\s[]+)\S*$/;
const TIMER = /travis_time:(?:start|end):\S+$/;
const NANOSECOND_DIGITS = 6;

export function findFold(word: string): HiddenMarker | undefined {
  const match = FOLD.exec(word);
  if (!match) return undefined;
  const [{ length }, edge, name] = match;
  const fold = { group: "travis", name };
  const fact: Fact =
    edge === "end" ? { type: "endSection", ...fold } : { type: "startSection", ...fold, collapsed: true };
  return { length, facts: [fact] };
}

function findTimer(word: string): HiddenMarker | undefined {
  const marker = TIMER.exec(word)?.[0];
  if (marker === undefined) return undefined;
  const [start, finish] = [/[:,]start=(\d+)/, /,finish=(\d+)/].map((field) =>
    Number(field.exec(marker)?.[1].slice(0, -NANOSECOND_DIGITS)),
  );
  const facts: Fact[] = [{ type: "timer", start }];
  if (!Number.isNaN(finish)) facts.push({ type: "time", time: finish, lasting: false });
  return { length: marker.length, facts };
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

/** The commands that the build script echoes, and its words for one that failed or was killed. They stay, as in Travis. */
function readMessage(text: string): Mark | undefined {
  if (text.startsWith("$ ")) return { facts: [{ type: "message", message: { level: "command" } }] };
  const failed = text.startsWith('The command "') && /" (?:failed and )?exited with [1-9]/.test(text);
  const killed = /^(?:The job exceeded the maximum |No output has been received in the last )/.test(text);
  return failed || killed ? { facts: [{ type: "message", message: { level: "error" } }] } : undefined;
}

export const travis: Format = {
  recognises: (lines) => /(?:^|\[0K)travis_(?:fold|time):(?:start|end):/.test(lastOf(lines)),
  open: (next) => new HiddenMarkerStage((word) => findFold(word) ?? findTimer(word), true, next),
  prefixLength,
  marks: { starts: "$TN", read: readMessage },
};

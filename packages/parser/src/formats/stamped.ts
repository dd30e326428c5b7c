// `docker logs --timestamps` and `kubectl logs --timestamps` start each line with a time and a space. Docker's has nine
// decimals and is in UTC. The kubelet's can have an offset, and older ones leave out zeros at the end of the decimals.
import { decodeUtf8 } from "@tagged-string/log";
import type { Stage } from "../facts.js";
import { type Format, lastOf, startsLike } from "./format.js";
import { type LineEnd, PrefixStage } from "./prefixes.js";
import { StampPrefix } from "./stamps.js";

const STAMP = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(?:\.(\d{1,9}))?(?:Z|[+-]\d\d:\d\d)(?: |$)/;
const NANOSECONDS = /^\S{19}\.\d{8,9}[Z+-]/;
/** How many of the latest lines are weighed. */
const RECENT = 4;

/**
 * Tells Docker's stamps from a program's own. Those have fewer decimals, always the same number of them, and are
 * written again at each redraw.
 */
function recognises(lines: readonly string[]): boolean {
  const line = lastOf(lines);
  if (!STAMP.test(line)) return false;
  if (startsLike(lines, NANOSECONDS)) return true;
  const stamps = lines.slice(-RECENT).map((each) => STAMP.exec(each));
  if (stamps.includes(null)) return false;
  if (/\r(?!\d{4}-|\r|$)/.test(line)) return true;
  const decimals = stamps.map((stamp) => stamp![1] ?? "");
  const lengths = new Set(decimals.filter(Boolean).map(({ length }) => length));
  return lengths.size > 1 && !decimals.some((digits) => digits.endsWith("0"));
}

class SpelledStamp extends StampPrefix {
  override read(bytes: Uint8Array, start: number, end: number, next: Stage): LineEnd {
    next.fact({ type: "stamp", text: decodeUtf8(bytes, start, end).trimEnd() });
    return super.read(bytes, start, end, next);
  }
}

export const stamped: Format = {
  recognises,
  yields: true,
  open: (next, reading) => new PrefixStage(new (reading.keepsStamps ? SpelledStamp : StampPrefix)(true), next, reading),
};

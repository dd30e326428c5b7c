const SECOND = 1000;
const MINUTE = 60 * SECOND;
const HOUR = 60 * MINUTE;
/** What follows the seconds in a time as JSON spells it: ".000Z". */
const FRACTION_LENGTH = 5;

/** The last second that was spelled. A log has many lines in each. */
let known = { second: NaN, clock: "", start: "" };

/** The hours, minutes and seconds of a `timestamp` tag in UTC, and all of it. Nothing if it is not a time. */
export function clockOf(timestamp: unknown): [clock: string, full: string] | undefined {
  if (typeof timestamp !== "number" || Number.isNaN(timestamp)) return undefined;
  const time = Math.trunc(timestamp);
  const second = Math.floor(time / SECOND);
  if (second !== known.second) {
    const start = (new Date(time).toJSON() as string | null)?.slice(0, -FRACTION_LENGTH);
    if (start === undefined) return undefined;
    known = { second, clock: start.slice(start.indexOf("T") + 1), start };
  }
  const milliseconds = time - second * SECOND;
  return [known.clock, `${known.start}${milliseconds < 10 ? ".00" : milliseconds < 100 ? ".0" : "."}${milliseconds}Z`];
}

/** A duration as CI systems show it: `0.4s`, `12s`, `3m 5s`, `1h 2m`. */
export function durationText(milliseconds: number): string {
  if (milliseconds < 10 * SECOND) return `${Math.round(milliseconds / 100) / 10}s`;
  const rounded = Math.round(milliseconds / SECOND) * SECOND;
  const count = (unit: number, larger: number): number => Math.floor((rounded % larger) / unit);
  if (rounded < MINUTE) return `${rounded / SECOND}s`;
  if (rounded < HOUR) return `${count(MINUTE, HOUR)}m ${count(SECOND, MINUTE)}s`;
  return `${count(HOUR, Infinity)}h ${count(MINUTE, HOUR)}m`;
}

export const SECOND = 1000;
const MINUTE = 60 * SECOND;
const HOUR = 60 * MINUTE;
/** What follows the seconds in a time as JSON spells it: ".000Z". */
const FRACTION_LENGTH = 5;

/** A time in UTC. */
export interface Clock {
  /** Its hours, minutes and seconds. */
  text: string;
  /** All of it up to the seconds, as JSON spells it. */
  second: string;
}

/** The last second that was spelled. A log has many lines in each. */
let known = { at: NaN, text: "", second: "" };

/** The time of a `timestamp` tag, or nothing if it is not a time. */
export function clockOf(timestamp: unknown): Clock | undefined {
  if (typeof timestamp !== "number" || Number.isNaN(timestamp)) return undefined;
  const time = Math.trunc(timestamp);
  const at = Math.floor(time / SECOND);
  if (at !== known.at) {
    const second = (new Date(time).toJSON() as string | null)?.slice(0, -FRACTION_LENGTH);
    if (second === undefined) return undefined;
    known = { at, text: second.slice(second.indexOf("T") + 1), second };
  }
  return known;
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

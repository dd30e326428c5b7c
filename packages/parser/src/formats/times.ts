// The times that systems put before each line, read from bytes: a log has as many of them as lines.
import { byteOf, CR, decodeUtf8, LF, SPACE } from "@tagged-string/log";
import { hasShape, isDigit, numberAt, skipDigits } from "../scan.js";

const DATE_AND_CLOCK = "0000-00-00T00:00:00";
const MINUTE_LENGTH = "0000-00-00T00:00".length;
const OFFSET = "+00:00";
const CLOCK = "00:00:00";
const DOT = 0x2e;
const UTC = 0x5a;
const MOST_DECIMALS = 9;
const MINUTE = 60_000;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;

const [HYPHEN, COLON, TIME] = /* @__PURE__ */ Array.from("-:T", byteOf);

function hasPair(bytes: Uint8Array, at: number, after: number): boolean {
  return isDigit(bytes[at]) && isDigit(bytes[at + 1]) && bytes[at + 2] === after;
}

/** `hasShape` for DATE_AND_CLOCK, written out because it runs for every line. */
function hasDateAndClock(bytes: Uint8Array, at: number): boolean {
  const hasDate = hasPair(bytes, at + 2, HYPHEN) && hasPair(bytes, at + 5, HYPHEN) && hasPair(bytes, at + 8, TIME);
  if (!hasDate || !hasPair(bytes, at + 11, COLON) || !hasPair(bytes, at + 14, COLON)) return false;
  return isDigit(bytes[at]) && isDigit(bytes[at + 1]) && isDigit(bytes[at + 17]) && isDigit(bytes[at + 18]);
}

/** The length of the RFC 3339 time at an offset, or 0. */
export function timeLength(bytes: Uint8Array, start: number, end: number): number {
  if (start + DATE_AND_CLOCK.length > end || !hasDateAndClock(bytes, start)) return 0;
  let at = start + DATE_AND_CLOCK.length;
  if (at < end && bytes[at] === DOT) {
    const decimals = at + 1;
    at = skipDigits(bytes, decimals, end);
    if (at === decimals || at - decimals > MOST_DECIMALS) return 0;
  }
  if (at < end && bytes[at] === UTC) return at + 1 - start;
  const hasOffset = hasShape(bytes, at, end, OFFSET) || hasShape(bytes, at, end, "-00:00");
  return hasOffset ? at + OFFSET.length - start : 0;
}

/** Where a line's text starts, if a field ends at an offset: after a space, or at the end of the line. Otherwise -1. */
export function afterField(bytes: Uint8Array, at: number, end: number): number {
  if (at === end || bytes[at] === LF || bytes[at] === CR) return at;
  return bytes[at] === SPACE ? at + 1 : -1;
}

/** The length of a time in UTC and the space after it, or 0. A line without text has no space. */
export function stampLength(bytes: Uint8Array, start: number, end: number): number {
  const timeEnd = start + timeLength(bytes, start, end);
  if (timeEnd === start || bytes[timeEnd - 1] !== UTC) return 0;
  return Math.max(0, afterField(bytes, timeEnd, end) - start);
}

/** Reads RFC 3339 times. It asks `Date` only when the minute changes. */
export class TimeReader {
  readonly #minuteSpelling = new Uint8Array(MINUTE_LENGTH);
  #minute = NaN;

  /** The milliseconds since 1970 of a time that `timeLength` has found, or NaN if no calendar has it. */
  read(bytes: Uint8Array, start: number): number {
    const seconds = numberAt(bytes, start + MINUTE_LENGTH + 1, start + DATE_AND_CLOCK.length);
    if (seconds >= 60) return NaN;
    let time = this.#minuteAt(bytes, start) + 1000 * seconds;
    let at = start + DATE_AND_CLOCK.length;
    if (bytes[at] === DOT) {
      const decimals = at + 1;
      at = skipDigits(bytes, decimals, bytes.length);
      const count = Math.min(at - decimals, 3);
      time += numberAt(bytes, decimals, decimals + count) * (count === 3 ? 1 : 10 ** (3 - count));
    }
    if (bytes[at] === UTC) return time;
    const offset = (60 * numberAt(bytes, at + 1, at + 3) + numberAt(bytes, at + 4, at + 6)) * MINUTE;
    return bytes[at] === byteOf("+") ? time - offset : time + offset;
  }

  #minuteAt(bytes: Uint8Array, start: number): number {
    const known = this.#minuteSpelling;
    let same = 0;
    while (same < MINUTE_LENGTH && known[same] === bytes[start + same]) same++;
    if (same < MINUTE_LENGTH) {
      known.set(bytes.subarray(start, start + MINUTE_LENGTH));
      this.#minute = Date.parse(`${decodeUtf8(known, 0, MINUTE_LENGTH)}Z`);
    }
    return this.#minute;
  }
}

/** Reads times of day that come without a date. They count from the first day of 1970, and go on past midnight. */
export class ClockReader {
  #last: number | undefined;

  read(bytes: Uint8Array, start: number): number {
    const minutes = 60 * numberAt(bytes, start, start + 2) + numberAt(bytes, start + 3, start + 5);
    const clock = minutes * MINUTE + 1000 * numberAt(bytes, start + 6, start + CLOCK.length);
    this.#last ??= clock;
    let time = this.#last - (this.#last % DAY) + clock;
    if (time < this.#last - DAY / 2) time += DAY;
    // A line that is a little late may be from before midnight, and must not move all others on by a day.
    else if (time > this.#last + DAY - HOUR) return time < DAY ? time : time - DAY;
    this.#last = time;
    return time;
  }
}

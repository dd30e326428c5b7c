// The times that a prefix's pattern can capture. None depends on the time zone of the machine that reads it.
import { encodeUtf8 } from "@tagged-string/log";
import { ClockReader } from "./times.js";

const DATED = /^(\d{4})[-/](\d\d)[-/](\d\d)[T ](\d\d:\d\d:\d\d)(?:[.,](\d+))? ?(?:Z|UTC|([+-]\d\d):?(\d\d))?$/;
const CLOCK = /^\d\d:\d\d:\d\d(?:[.,](\d+))?$/;
const SECONDS = /^(\d{10})(?:\.(\d+))?$/;
const MILLISECONDS = /^\d{13}$/;

function millisecondsOf(decimals: string = ""): number {
  return Number(decimals.padEnd(3, "0").slice(0, 3));
}

/** Reads the times of one input. */
export class WrittenTimes {
  readonly #clock = new ClockReader();

  /** Milliseconds since 1970, or NaN. A time without an offset is in UTC. */
  read(text: string): number {
    const dated = DATED.exec(text);
    if (dated) {
      const [, year, month, day, clock, decimals, hours = "+00", minutes = "00"] = dated;
      return Date.parse(`${year}-${month}-${day}T${clock}${hours}:${minutes}`) + millisecondsOf(decimals);
    }
    const clock = CLOCK.exec(text);
    if (clock) return this.#clock.read(encodeUtf8(text), 0) + millisecondsOf(clock[1]);
    const seconds = SECONDS.exec(text);
    if (seconds) return 1000 * Number(seconds[1]) + millisecondsOf(seconds[2]);
    return MILLISECONDS.test(text) ? Number(text) : NaN;
  }
}

import type { Stage } from "../facts.js";
import type { LineEnd, Prefix } from "./prefixes.js";
import { afterField, stampLength, timeLength, TimeReader } from "./times.js";

function zonedStampLength(bytes: Uint8Array, start: number, end: number): number {
  const length = timeLength(bytes, start, end);
  return length === 0 ? 0 : Math.max(0, afterField(bytes, start + length, end) - start);
}

/** A time in UTC and a space, as GitHub Actions, Azure Pipelines and `docker logs --timestamps` start a line. */
export class StampPrefix implements Prefix {
  readonly longest: number = 40;
  readonly #isZoned: boolean;
  readonly #times = new TimeReader();
  /** The time that was last measured. A prefix is read straight after that. */
  #time = NaN;

  /** If it `isZoned`, a time can also have an offset from UTC. */
  constructor(isZoned: boolean = false) {
    this.#isZoned = isZoned;
  }

  isUndecided(start: string): boolean {
    return /^\d[\dTZ:.+-]*$/.test(start);
  }

  measure(bytes: Uint8Array, start: number, end: number): number {
    const length = this.#isZoned ? zonedStampLength(bytes, start, end) : stampLength(bytes, start, end);
    if (length === 0) return 0;
    this.#time = this.#times.read(bytes, start);
    return this.#time >= 0 ? length : 0;
  }

  read(_bytes: Uint8Array, _start: number, _end: number, next: Stage): LineEnd {
    next.fact({ type: "time", time: this.#time, lasting: false });
    return "kept";
  }
}

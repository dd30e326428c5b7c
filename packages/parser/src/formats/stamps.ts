import type { Stage } from "../facts.js";
import type { LineEnd, Prefix } from "./prefixes.js";
import { stampLength, TimeReader } from "./times.js";

/** A time in UTC and a space, as GitHub Actions, Azure Pipelines and `docker logs --timestamps` start a line. */
export class StampPrefix implements Prefix {
  readonly longest: number = 32;
  readonly #times = new TimeReader();
  /** The time that was last measured. A prefix is read straight after that. */
  #time = NaN;

  isUndecided(start: string): boolean {
    return /^\d[\dTZ:.-]*$/.test(start);
  }

  measure(bytes: Uint8Array, start: number, end: number): number {
    const length = stampLength(bytes, start, end);
    if (length === 0) return 0;
    this.#time = this.#times.read(bytes, start);
    return this.#time >= 0 ? length : 0;
  }

  read(_bytes: Uint8Array, _start: number, _end: number, next: Stage): LineEnd {
    next.fact({ type: "time", time: this.#time, lasting: false });
    return "kept";
  }
}

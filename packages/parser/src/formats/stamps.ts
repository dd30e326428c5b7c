import type { Stage } from "../facts.js";
import type { LineEnd, Prefix } from "./prefixes.js";
import { stampLength, TimeReader } from "./times.js";

/** A time in UTC and a space, as GitHub Actions, Azure Pipelines and `docker logs --timestamps` start a line. */
export class StampPrefix implements Prefix {
  readonly longest: number = 32;
  readonly #times = new TimeReader();

  isUndecided(start: string): boolean {
    return /^\d[\dTZ:.-]*$/.test(start);
  }

  measure(bytes: Uint8Array, start: number, end: number): number {
    const length = stampLength(bytes, start, end);
    return length > 0 && this.#times.read(bytes, start) >= 0 ? length : 0;
  }

  read(bytes: Uint8Array, start: number, _end: number, next: Stage): LineEnd {
    next.fact({ type: "time", time: this.#times.read(bytes, start), lasting: false });
    return "kept";
  }
}

import type { ByteBuffer, Line, LineFact } from "@tagged-string/log";
import type { Fact } from "../facts.js";
import type { Warn } from "../warnings.js";

/** What the screen and the tape tell the rest of the pipeline, besides their lines. */
export interface Listener {
  readonly warn: Warn;
  /** Takes each OSC or APC string that is no link, and gives the fact that it states, if any. */
  readString(kind: number, payload: ByteBuffer): Fact | undefined;
}

/** No line keeps more facts than this. */
const FACTS_A_LINE = 256;

export function noteFact(line: Line, fact: LineFact): void {
  line.facts ??= [];
  if (line.facts.length < FACTS_A_LINE) line.facts.push(fact);
}

/** Holds the latest time, which goes to the line that is written next, wherever the cursor moves first. */
export class Clock {
  /** NaN while there is none. */
  time: number = NaN;
  #lasting = false;

  get isSet(): boolean {
    return !Number.isNaN(this.time);
  }

  set(time: number, lasting: boolean): void {
    this.time = time;
    this.#lasting = lasting;
  }

  /** Gives the time to a line that a line feed ends, if no text has given it one. */
  endLine(line: Line): void {
    const time = this.take();
    if (Number.isNaN(line.time)) line.time = time;
  }

  /** Returns the time for a line that is complete, and forgets it unless it is lasting. */
  take(): number {
    const { time } = this;
    if (!this.#lasting) this.time = NaN;
    return time;
  }
}

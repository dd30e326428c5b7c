import { CR, encodeUtf8, LF, viewOf } from "@tagged-string/log";
import type { Fact, Stage } from "../facts.js";
import { findByte } from "../scan.js";

const NOT_AFTER_RETURN = -1;

/** Drops a line's prefix where it is written again after a carriage return, since the first one is still there. */
export class RepeatedPrefixStage implements Stage {
  readonly #next: Stage;
  /** The prefix of the present line, if it has one. It is encoded only for a line with a carriage return. */
  #prefix: string | undefined;
  #bytes: Uint8Array | undefined;
  /** How much of it has come since the carriage return. */
  #matched = NOT_AFTER_RETURN;

  constructor(next: Stage) {
    this.#next = next;
  }

  /** Looks for a prefix up to the next line feed. */
  expect(prefix: string): void {
    this.#prefix = prefix;
    this.#bytes = undefined;
  }

  write(bytes: Uint8Array, view: DataView, start: number, end: number): void {
    const feed = this.#prefix ? findByte(view, LF, start, end) : start;
    let at = start;
    while (at < feed) {
      if (this.#matched === NOT_AFTER_RETURN) {
        const stop = Math.min(findByte(view, CR, at, feed) + 1, feed);
        this.#next.write(bytes, view, at, stop);
        if (bytes[stop - 1] === CR) this.#matched = 0;
        at = stop;
      } else if (bytes[at] === (this.#bytes ??= encodeUtf8(this.#prefix!))[this.#matched]) {
        at++;
        if (++this.#matched === this.#bytes.length) this.#matched = NOT_AFTER_RETURN;
      } else {
        // A character that only starts like the prefix's is handed on whole.
        for (; (bytes[at] & 0xc0) === 0x80; at--) this.#matched--;
        this.#giveBack();
      }
    }
    if (feed === end) return;
    this.#giveBack();
    this.#prefix = undefined;
    this.#next.write(bytes, view, feed, end);
  }

  fact(fact: Fact): void {
    this.#giveBack();
    this.#next.fact(fact);
  }

  end(): void {
    this.#giveBack();
    this.#next.end();
  }

  #giveBack(): void {
    if (this.#matched > 0) this.#next.write(this.#bytes!, viewOf(this.#bytes!), 0, this.#matched);
    this.#matched = NOT_AFTER_RETURN;
  }
}

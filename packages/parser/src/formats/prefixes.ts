import { ByteBuffer, decodeUtf8, LF } from "@tagged-string/log";
import { type Fact, type Stage, writeText } from "../facts.js";
import { SavedReturns } from "../guesses/saved-returns.js";
import { isCutByteOrderMark, skipByteOrderMark } from "../input/byte-order-marks.js";
import { findByte } from "../scan.js";
import type { Reading } from "./format.js";

/** What becomes of a line's line feed: it stays, it goes, or the next line decides. */
export type LineEnd = "kept" | "dropped" | "open";

/** Reads what a system writes at the start of each line. It follows one input. */
export interface Prefix {
  /** No prefix has more bytes than this. */
  readonly longest: number;
  /** Whether more input could make a prefix, or a longer one, of the start of a line. */
  isUndecided(start: string): boolean;
  /** The length of the prefix of the line at `start`, or 0. It reads no further than the line's end, nor than `end`. */
  measure(bytes: Uint8Array, start: number, end: number): number;
  /** Whether the line goes on with the one before, whose end was left open. */
  continues?(bytes: Uint8Array, start: number, end: number): boolean;
  /** Reports what the prefix `[start, end)` says. */
  read(bytes: Uint8Array, start: number, end: number, next: Stage): LineEnd;
  /** Takes note of a line that has no prefix. */
  readBare?(bytes: Uint8Array, start: number, next: Stage): LineEnd;
}

/** Takes a prefix off each line. Lines that have none go on together, so they cost only the search for their end. */
export class PrefixStage implements Stage {
  readonly #prefix: Prefix;
  readonly #next: Stage;
  readonly #reading: Reading;
  /** The start of a line, while it is undecided. */
  readonly #held = new ByteBuffer(256);
  #atLineStart = true;
  #hadPrefix = false;
  #lineEnd: LineEnd = "kept";
  readonly #returns = new SavedReturns();

  constructor(prefix: Prefix, next: Stage, reading: Reading) {
    this.#prefix = prefix;
    this.#next = next;
    this.#reading = reading;
  }

  get undecided(): string {
    return decodeUtf8(this.#held.bytes, 0, this.#held.length);
  }

  write(bytes: Uint8Array, view: DataView, start: number, end: number): void {
    const held = this.#held;
    if (held.length === 0) return this.#take(bytes, view, start, end, false);
    held.append(view, start, end);
    this.#release(false);
  }

  fact(fact: Fact): void {
    this.#release(true);
    this.#next.fact(fact);
  }

  end(): void {
    this.#release(true);
    if (this.#atLineStart && this.#lineEnd === "open") writeText(this.#next, "\n");
    this.#next.end();
  }

  #release(isFinal: boolean): void {
    const { bytes, view, length } = this.#held;
    this.#held.length = 0;
    this.#take(bytes, view, 0, length, isFinal);
  }

  #take(bytes: Uint8Array, view: DataView, start: number, end: number, isFinal: boolean): void {
    const prefix = this.#prefix;
    const next = this.#next;
    const returns = this.#returns;
    let passed = start;
    if (start < end && returns.release() && bytes[start] !== LF) writeText(next, "\r");
    for (let at = start; at < end;) {
      const feed = findByte(view, LF, at, end);
      if (this.#atLineStart) {
        const from = skipByteOrderMark(bytes, at, feed);
        if (feed === end && !isFinal && this.#isUndecided(bytes, from, end)) {
          if (at > passed) next.write(bytes, view, passed, at);
          return this.#hold(bytes, at, end);
        }
        const to = from + prefix.measure(bytes, from, Math.min(feed, from + prefix.longest));
        if ((to > from || this.#hadPrefix) && at > passed) {
          next.write(bytes, view, passed, at);
          passed = at;
        }
        this.#hadPrefix = to > from;
        this.#startLine(bytes, from, to);
        if (to > from) passed = to;
        if (to > from && this.#reading.keepsBytes) this.#keepPrefix(bytes, view, at, to);
      }
      this.#atLineStart = feed < end;
      const endsInReturn = returns.read(bytes, at, feed, feed < end);
      const isKept = this.#lineEnd === "kept";
      const stop = !isKept && endsInReturn && feed > passed ? feed - 1 : feed;
      if (stop < feed && feed === end) returns.hold();
      at = feed + 1;
      if (!isKept) {
        if (stop > passed) next.write(bytes, view, passed, stop);
        passed = at;
      }
    }
    if (end > passed) next.write(bytes, view, passed, end);
  }

  #keepPrefix(bytes: Uint8Array, view: DataView, start: number, end: number): void {
    this.#next.write(bytes, view, start, end);
    this.#next.fact({ type: "marker", length: end - start });
  }

  #isUndecided(bytes: Uint8Array, start: number, end: number): boolean {
    if (end - start >= this.#prefix.longest) return false;
    return (
      start === end || isCutByteOrderMark(bytes, start, end) || this.#prefix.isUndecided(decodeUtf8(bytes, start, end))
    );
  }

  /** Holds the start of a line back. The source may be the buffer of held bytes itself. */
  #hold(bytes: Uint8Array, start: number, end: number): void {
    this.#held.reserve(end - start);
    this.#held.bytes.set(bytes.subarray(start, end));
    this.#held.length = end - start;
  }

  #startLine(bytes: Uint8Array, start: number, end: number): void {
    const prefix = this.#prefix;
    const isOpen = this.#lineEnd === "open";
    const continues = this.#lineEnd === "dropped" || (isOpen && end > start && prefix.continues?.(bytes, start, end));
    if (isOpen && !continues) writeText(this.#next, "\n");
    if (!continues) this.#returns.startLine();
    const wanted =
      end > start
        ? prefix.read(bytes, start, end, this.#next)
        : (prefix.readBare?.(bytes, start, this.#next) ?? "kept");
    const { keepsBytes, isPrompt } = this.#reading;
    this.#lineEnd = keepsBytes || isPrompt ? "kept" : wanted;
  }
}

import { ByteBuffer, decodeUtf8, LF, sequenceLength } from "@tagged-string/log";
import type { Fact, Stage } from "../facts.js";
import { withoutByteOrderMark } from "../input/byte-order-marks.js";
import { findByte } from "../scan.js";
import { FORMAT_NAMES, FORMATS, type KnownFormat } from "./table.js";

/** A format is looked for in this many lines, or bytes. */
const SEARCHED_LINES = 1000;
const SEARCHED_BYTES = 256 * 1024;
/**
 * Up to this many first lines are held back until the format is known, so that they are read in it too. If a later line
 * shows the format, the lines before it are read as plain.
 */
export const WAITING_LINES = 100;

/** Where the lines of one input go. */
export interface Readers {
  /** Takes the lines before the one that shows a format, or all if none does. Its `end` ends only itself. */
  readonly unrecognised: Stage;
  /** Makes the stage for the rest, once that is known. */
  open(name: KnownFormat | undefined): Stage;
}

/** Holds the start of one input until it shows its format. It goes by whole lines, so chunks have no say. */
export class Recognition implements Stage {
  readonly #readers: Readers;
  readonly #waitingLines: number;
  readonly #held = new ByteBuffer(4096);
  /** Where the line that has not ended starts in `#held`. */
  #lineStart = 0;
  readonly #lines: string[] = [];
  #searchedBytes = 0;
  #chosen: Stage | undefined;
  /** A format that a line has shown, but that `yields`: another format that one of the held lines shows would win. */
  #likely: KnownFormat | undefined;

  constructor(readers: Readers, waitingLines: number) {
    this.#readers = readers;
    this.#waitingLines = waitingLines;
  }

  /** What has not been handed on. */
  get undecided(): string {
    return decodeUtf8(this.#held.bytes, 0, this.#held.length);
  }

  write(bytes: Uint8Array, view: DataView, start: number, end: number): void {
    let at = start;
    while (at < end && !this.#chosen) {
      const feed = findByte(view, LF, at, end);
      const stop = wholeCharacters(bytes, at, Math.min(feed + 1, end), SEARCHED_BYTES - this.#searchedBytes);
      this.#held.append(view, at, stop);
      this.#searchedBytes += stop - at;
      at = stop;
      if (stop > feed || this.#searchedBytes >= SEARCHED_BYTES) this.#examineLine();
    }
    if (at < end) this.#chosen!.write(bytes, view, at, end);
  }

  fact(fact: Fact): void {
    (this.#chosen ?? this.#readers.unrecognised).fact(fact);
  }

  end(): void {
    if (!this.#chosen && this.#held.length > this.#lineStart) this.#examineLine();
    (this.#chosen ?? this.choose(this.#readers.open(this.#likely))).end();
  }

  /** Ends the search, and hands all to a stage. */
  choose(stage: Stage): Stage {
    this.#chosen = stage;
    this.#handOn(stage);
    return stage;
  }

  #examineLine(): void {
    const lines = this.#lines;
    const line = decodeUtf8(this.#held.bytes, this.#lineStart, this.#held.length);
    lines.push(withoutByteOrderMark(line).replace(/\r?\n$/, ""));
    this.#lineStart = this.#held.length;
    const shown = (yields: boolean): KnownFormat | undefined =>
      FORMAT_NAMES.find((each) => Boolean(FORMATS[each].yields) === yields && FORMATS[each].recognises(lines));
    const name = shown(false);
    const hasWaited = lines.length >= this.#waitingLines;
    // If such lines start only further down, they are more likely one part of another log than the format of all of it.
    if (lines.length <= WAITING_LINES) this.#likely ??= shown(true);
    if (name || (this.#likely && hasWaited) || lines.length >= SEARCHED_LINES || this.#searchedBytes >= SEARCHED_BYTES)
      this.choose(this.#readers.open(name ?? this.#likely));
    else if (hasWaited) this.#handOn(this.#readers.unrecognised);
  }

  #handOn(stage: Stage): void {
    const { bytes, view, length } = this.#held;
    this.#held.length = 0;
    this.#lineStart = 0;
    stage.write(bytes, view, 0, length);
  }
}

/** The end of `[start, end)`, or of the fewest characters in it that have `count` bytes. */
function wholeCharacters(bytes: Uint8Array, start: number, end: number, count: number): number {
  if (end - start <= count) return end;
  let at = start;
  while (at < start + count) at += sequenceLength(bytes[at]);
  return at;
}

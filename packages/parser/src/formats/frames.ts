// Docker's API sends the output of a container without a terminal in frames: a byte for the stream, three zeros, and
// the payload's length in four bytes, the highest first. Asked for times, it starts each frame with one.
import { LF, lineTooLong, MAX_LINE_LENGTH, viewOf } from "@tagged-string/log";
import { findByte } from "../scan.js";
import { type Reading, warnOfDamage } from "./format.js";
import { unfinishedLineAt } from "./streams.js";
import { stampLength } from "./times.js";

const HEADER_LENGTH = 8;
/** The streams are 1 for output, 2 for errors and 3 for the daemon's own errors. */
const LAST_STREAM = 3;
/** Frames are looked for at the start of this many lines, since the first may have been cut. */
const SEARCHED_LINES = 2;

/** Whether a byte can stand at a place in a header. No frame has 16 MiB. */
function fitsHeader(byte: number, place: number): boolean {
  return place === 0 ? byte >= 1 && byte <= LAST_STREAM : place > 4 || byte === 0;
}

/** The frames so far of one stream's line. */
interface Unfinished {
  parts: Uint8Array[];
  length: number;
}

/**
 * Takes the frames off bytes that have them, before they are decoded, and joins each stream's into lines. Other bytes
 * pass as they are.
 */
export class Frames {
  readonly #write: (bytes: Uint8Array) => void;
  readonly #onFound: () => void;
  readonly #reading: Pick<Reading, "warn">;
  readonly #header = new Uint8Array(HEADER_LENGTH);
  #headerLength = 0;
  /** The present payload, and how much of it has come. */
  #payload: Uint8Array | undefined;
  #payloadLength = 0;
  readonly #unfinished = new Map<number, Unfinished>();
  #found = false;
  /** Whether bytes are passing until the next line, since no header stood where one was expected. */
  #seeking = false;
  #misses = 0;

  constructor(write: (bytes: Uint8Array) => void, onFound: () => void, reading: Pick<Reading, "warn">) {
    this.#write = write;
    this.#onFound = onFound;
    this.#reading = reading;
  }

  /** The lines that wait for their ends, in pieces. */
  get undecided(): Uint8Array[] {
    const lines = Array.from(this.#unfinished.values(), ({ parts }) => parts);
    return lines.flatMap((parts, index) => (index > 0 ? [Uint8Array.of(LF), ...parts] : parts));
  }

  write(bytes: Uint8Array): void {
    for (let at = 0; at < bytes.length;) {
      if (!this.#found && this.#misses >= SEARCHED_LINES) return this.#write(bytes.subarray(at));
      if (this.#payload) at = this.#readPayload(this.#payload, bytes, at);
      else at = this.#seeking ? this.#passLine(bytes, at) : this.#readHeader(bytes, at);
    }
  }

  /** Ends the input, and is then ready for another. */
  end(): void {
    if (this.#payload) {
      warnOfDamage(this.#reading);
      this.#endFrame(this.#payload.subarray(0, this.#payloadLength));
    }
    for (const part of this.undecided) this.#write(part);
    this.#unfinished.clear();
    if (this.#headerLength > 0) this.#miss();
    this.#misses = 0;
    this.#found = false;
    this.#seeking = false;
  }

  #passLine(bytes: Uint8Array, start: number): number {
    const feed = findByte(viewOf(bytes), LF, start, bytes.length);
    const end = Math.min(feed + 1, bytes.length);
    this.#seeking = feed === bytes.length;
    this.#write(bytes.subarray(start, end));
    return end;
  }

  #readHeader(bytes: Uint8Array, at: number): number {
    if (!fitsHeader(bytes[at], this.#headerLength)) {
      this.#miss();
      return at;
    }
    this.#header[this.#headerLength] = bytes[at];
    this.#headerLength++;
    if (this.#headerLength === HEADER_LENGTH) {
      const length = viewOf(this.#header).getUint32(HEADER_LENGTH - 4);
      this.#headerLength = 0;
      this.#payload = length > 0 ? new Uint8Array(length) : undefined;
      this.#payloadLength = 0;
      if (!this.#found) this.#onFound();
      this.#found = true;
    }
    return at + 1;
  }

  #readPayload(payload: Uint8Array, bytes: Uint8Array, start: number): number {
    const end = Math.min(start + payload.length - this.#payloadLength, bytes.length);
    payload.set(bytes.subarray(start, end), this.#payloadLength);
    this.#payloadLength += end - start;
    if (this.#payloadLength === payload.length) this.#endFrame(payload);
    return end;
  }

  #endFrame(payload: Uint8Array): void {
    const stream = this.#header[0];
    const line = this.#unfinished.get(stream);
    this.#payload = undefined;
    // Of the frames of a long line, only the first keeps its time.
    const isStamped = line !== undefined && stampLength(line.parts[0], 0, line.parts[0].length) > 0;
    const start = isStamped ? stampLength(payload, 0, payload.length) : 0;
    const rest = unfinishedLineAt(payload, start, payload.length);
    if (rest > start) {
      for (const part of line?.parts ?? []) this.#write(part);
      this.#unfinished.delete(stream);
      this.#write(payload.subarray(start, rest));
    }
    if (rest < payload.length) this.#hold(stream, payload.subarray(rest));
  }

  #hold(stream: number, part: Uint8Array): void {
    const line = this.#unfinished.get(stream) ?? { parts: [], length: 0 };
    this.#unfinished.set(stream, line);
    line.parts.push(part);
    line.length += part.length;
    if (line.length > MAX_LINE_LENGTH) throw lineTooLong();
  }

  #miss(): void {
    if (this.#found) warnOfDamage(this.#reading);
    this.#write(this.#header.subarray(0, this.#headerLength));
    this.#headerLength = 0;
    this.#seeking = true;
    this.#misses++;
  }
}

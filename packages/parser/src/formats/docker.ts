// Docker. The json-file driver stores `{"log": …, "stream": …, "time": …}` on each line, and a long line in several.
// The API sends the output of a container without a terminal in frames: a byte for the stream, three zeros, and the
// payload's length in four bytes, the highest first. Asked for times, it starts each line with one.
import { isPlainObject } from "@tagged-string/core/internal";
import { LF } from "../ascii.js";
import { viewOf } from "../byte-buffer.js";
import { findByte } from "../scan.js";
import { type Format, lastOf, type Reading, startsLike, warnOfDamage } from "./format.js";
import { PrefixStage } from "./prefixes.js";
import { parseJson, RecordStage, type Unpacked } from "./records.js";
import { StampPrefix } from "./stamps.js";

const FIELDS = ["log", "stream", "time", "attrs"];

function recordOf(line: string): { log: string; stream?: unknown; time?: unknown } | undefined {
  // A file that was truncated while Docker wrote to it, or that a crash left, has zeros before the next record.
  const record = parseJson(line.replace(/^\0+/, ""));
  return isPlainObject(record) && typeof record.log === "string" ? { ...record, log: record.log } : undefined;
}

function readRecord(line: string, unpacked: Unpacked): void {
  const [stamp, stamped] = /^(\d{4}-[\dT:.-]+Z) /.exec(line) ?? [];
  const record = stamp === undefined ? recordOf(line) : { log: line.slice(stamp.length), time: stamped };
  if (!record) return unpacked.damaged(line);
  unpacked.fact({ type: "time", time: Date.parse(String(record.time)), lasting: true });
  unpacked.text(record.log);
}

export const docker: Format = {
  recognises(lines) {
    const record = startsLike(lines, /^\{.*"log"/) ? recordOf(lastOf(lines)) : undefined;
    // A log shipper stores the same fields among its own, which must not be lost.
    if (!record || !Object.keys(record).every((key) => FIELDS.includes(key))) return false;
    return typeof record.time === "string" && (record.stream === "stdout" || record.stream === "stderr");
  },
  open: (next, reading) => new RecordStage({ read: readRecord }, next, reading),
  quoted: true,
};

/** What frames hold. No line shows it: `Frames` finds it in the bytes. */
export const dockerFrames: Format = {
  recognises: () => false,
  open: (next, reading) => new PrefixStage(new StampPrefix(), next, reading),
};

const HEADER_LENGTH = 8;
/** The streams are 1 for output, 2 for errors and 3 for the daemon's own errors. */
const LAST_STREAM = 3;
/** Frames are looked for at the start of this many lines, since the first may have been cut. */
const SEARCHED_LINES = 2;

/** Whether a byte can stand at a place in a header. No frame has 16 MiB. */
function fitsHeader(byte: number, place: number): boolean {
  return place === 0 ? byte >= 1 && byte <= LAST_STREAM : place > 4 || byte === 0;
}

/** Takes the frames off bytes that have them, before they are decoded. Other bytes pass as they are. */
export class Frames {
  readonly #write: (bytes: Uint8Array) => void;
  readonly #onFound: () => void;
  readonly #reading: Reading;
  readonly #header = new Uint8Array(HEADER_LENGTH);
  #headerLength = 0;
  /** The bytes of the present payload that are still to come. */
  #left = 0;
  #found = false;
  /** Whether bytes are passing until the next line, since no header stood where one was expected. */
  #seeking = false;
  #misses = 0;

  constructor(write: (bytes: Uint8Array) => void, onFound: () => void, reading: Reading) {
    this.#write = write;
    this.#onFound = onFound;
    this.#reading = reading;
  }

  write(bytes: Uint8Array): void {
    for (let at = 0; at < bytes.length;) {
      if (!this.#found && this.#misses >= SEARCHED_LINES) return this.#write(bytes.subarray(at));
      at = this.#left > 0 || this.#seeking ? this.#pass(bytes, at) : this.#readHeader(bytes, at);
    }
  }

  /** Ends the input, and is then ready for another. */
  end(): void {
    if (this.#left > 0) warnOfDamage(this.#reading);
    if (this.#headerLength > 0) this.#miss();
    this.#left = 0;
    this.#misses = 0;
    this.#found = false;
    this.#seeking = false;
  }

  #pass(bytes: Uint8Array, start: number): number {
    let end: number;
    if (this.#seeking) {
      const feed = findByte(viewOf(bytes), LF, start, bytes.length);
      this.#seeking = feed === bytes.length;
      end = Math.min(feed + 1, bytes.length);
    } else {
      end = Math.min(start + this.#left, bytes.length);
      this.#left -= end - start;
    }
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
      this.#headerLength = 0;
      this.#left = viewOf(this.#header).getUint32(HEADER_LENGTH - 4);
      if (!this.#found) this.#onFound();
      this.#found = true;
    }
    return at + 1;
  }

  #miss(): void {
    if (this.#found) warnOfDamage(this.#reading);
    this.#write(this.#header.subarray(0, this.#headerLength));
    this.#headerLength = 0;
    this.#seeking = true;
    this.#misses++;
  }
}

// Reads a file as it grows. It asks the file system again and again, which also works over a network and in a container.
import { closeSync, fstatSync, openSync, readSync, type Stats, statSync } from "node:fs";
import { setImmediate, setTimeout } from "node:timers/promises";
import type { LiveLog } from "./live-log.js";

const CHUNK = 48 * 1024;
const POLL_MILLISECONDS = 100;
/** This many of the bytes that were read last must still be there, or the file has been written anew. */
const TAIL = 256;
/** A file that has not grown since the command started is taken for finished once it is this old. */
const SETTLED_MILLISECONDS = 1500;
/** If its last line has no end, the rest of a secret may be yet to come. */
const SETTLED_IN_LINE_MILLISECONDS = 60_000;
const LF = 0x0a;

/** One reading of a file, from its start. */
export class FileReading {
  readonly #path: string;
  readonly #descriptor: number;
  readonly #first: Stats;
  readonly #opened = Date.now();
  readonly #buffer = Buffer.allocUnsafe(CHUNK);
  #position = 0;
  #tail = Buffer.alloc(0);

  constructor(path: string) {
    this.#path = path;
    this.#descriptor = openSync(path, "r");
    this.#first = fstatSync(this.#descriptor);
  }

  /** Hands the file on until it must be read anew. With `mayEnd`, a finished file ends the log, and growing counts as that. */
  async feed(log: LiveLog, mayEnd: boolean): Promise<void> {
    while (this.isIntact()) {
      const count = readSync(this.#descriptor, this.#buffer, 0, CHUNK, this.#position);
      if (count > 0) {
        log.write(this.#take(count));
        await setImmediate();
        continue;
      }
      if (this.#position > 0) log.pause();
      if (mayEnd && this.#isSettled(log.guard.hasSecrets)) {
        log.end();
        return this.untilChanged();
      }
      await setTimeout(POLL_MILLISECONDS);
    }
  }

  /** Waits until the file has grown or been written anew. */
  async untilChanged(): Promise<void> {
    while (this.isIntact() && fstatSync(this.#descriptor).size === this.#position) await setTimeout(POLL_MILLISECONDS);
  }

  /** Waits until the file has been written anew. */
  async untilReplaced(): Promise<void> {
    while (this.isIntact()) await setTimeout(POLL_MILLISECONDS);
  }

  close(): void {
    closeSync(this.#descriptor);
  }

  #take(count: number): Buffer {
    const bytes = this.#buffer.subarray(0, count);
    this.#position += count;
    this.#tail = Buffer.concat([this.#tail, bytes.subarray(-TAIL)]).subarray(-TAIL);
    return bytes;
  }

  /** Whether the path still leads to what has been read. A file that was only removed may still be written to. */
  isIntact(): boolean {
    const now = statSync(this.#path, { throwIfNoEntry: false });
    if (now?.isFile() && (now.ino !== this.#first.ino || now.dev !== this.#first.dev)) return false;
    const tail = Buffer.alloc(this.#tail.length);
    const count = readSync(this.#descriptor, tail, 0, tail.length, this.#position - tail.length);
    return count === tail.length && tail.equals(this.#tail);
  }

  #isSettled(hasSecrets: boolean): boolean {
    const { size, mtimeMs } = this.#first;
    const age = Date.now() - Math.min(mtimeMs, this.#opened);
    // In UTF-16 and UTF-32, zeros can follow the line feed.
    const isInLine = hasSecrets && this.#tail.findLast((byte) => byte !== 0) !== LF;
    return (
      size > 0 && size === this.#position && age >= (isInLine ? SETTLED_IN_LINE_MILLISECONDS : SETTLED_MILLISECONDS)
    );
  }
}

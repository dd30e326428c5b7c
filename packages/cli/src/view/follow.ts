// Reads a file as it grows. It asks the file system again and again, which also works over a network and in a container.
import { closeSync, fstatSync, openSync, readSync, type Stats, statSync } from "node:fs";
import { setImmediate, setTimeout } from "node:timers/promises";
import type { LiveLog } from "./live-log.js";
import { ReadCheck } from "./read-check.js";

const CHUNK = 48 * 1024;
const POLL_MILLISECONDS = 100;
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
  readonly #read: ReadCheck;

  constructor(path: string) {
    this.#path = path;
    this.#descriptor = openSync(path, "r");
    this.#first = fstatSync(this.#descriptor);
    this.#read = new ReadCheck(this.#descriptor);
  }

  /**
   * Feeds the file to the log until it is replaced. With `mayEnd`, a finished file ends the log, and later growth
   * counts as a replacement.
   */
  async feed(log: LiveLog, mayEnd: boolean): Promise<void> {
    while (this.isIntact()) {
      const count = readSync(this.#descriptor, this.#buffer, 0, CHUNK, this.#read.length);
      if (count > 0) {
        const bytes = this.#buffer.subarray(0, count);
        this.#read.add(bytes);
        log.write(bytes);
        await setImmediate();
        continue;
      }
      if (this.#read.length > 0) log.pause();
      if (mayEnd && this.#isSettled(log.guard.hasSecrets)) {
        log.end();
        return this.untilChanged();
      }
      await this.#poll();
    }
  }

  /** Waits until the file has grown or been written anew. */
  async untilChanged(): Promise<void> {
    while (this.isIntact() && fstatSync(this.#descriptor).size === this.#read.length) await this.#poll();
  }

  /** Waits until the file has been written anew. */
  async untilReplaced(): Promise<void> {
    while (this.isIntact()) await this.#poll();
  }

  close(): void {
    closeSync(this.#descriptor);
  }

  async #poll(): Promise<void> {
    await setTimeout(POLL_MILLISECONDS);
    this.#read.reread();
  }

  /** Whether the path still leads to what has been read. A file that was only removed may still be written to. */
  isIntact(): boolean {
    const now = statSync(this.#path, { throwIfNoEntry: false });
    if (now?.isFile() && (now.ino !== this.#first.ino || now.dev !== this.#first.dev)) return false;
    return this.#read.isIntact();
  }

  #isSettled(hasSecrets: boolean): boolean {
    const { size, mtimeMs } = this.#first;
    const age = Date.now() - Math.min(mtimeMs, this.#opened);
    // In UTF-16 and UTF-32, zeros can follow the line feed.
    const isInLine = hasSecrets && this.#read.tail.findLast((byte) => byte !== 0) !== LF;
    return (
      size > 0 && size === this.#read.length && age >= (isInLine ? SETTLED_IN_LINE_MILLISECONDS : SETTLED_MILLISECONDS)
    );
  }
}

// Tells a file that has only grown from one that was written anew in place. The file's size and times cannot, so the
// part that was read is compared with what is there now: its last bytes at every step, and all of it after a change.
import { fstatSync, readSync } from "node:fs";
import { crc32 } from "node:zlib";

const TAIL = 256;
/** One call of `reread` reads at most this many bytes, so that following a large file stays cheap. */
const STEP = 2 ** 22;
/** File systems round times, some to two seconds. A file whose last change is this recent can change again unseen. */
const TIME_GRAIN_MILLISECONDS = 2000;

/**
 * One comparison of the file's first `length` bytes with `expected`, the checksum that they had when they were read.
 */
interface Pass {
  readonly length: number;
  readonly expected: number;
  position: number;
  checksum: number;
}

/** Remembers what has been read of a file, from its start. */
export class ReadCheck {
  length = 0;
  /** The last bytes that were read. */
  tail: Buffer = Buffer.alloc(0);
  readonly #descriptor: number;
  #checksum = 0;
  #differs = false;
  #pass: Pass | undefined;
  /** The time of the file's last change, if what was read has been compared since. */
  #comparedChange: number | undefined;

  constructor(descriptor: number) {
    this.#descriptor = descriptor;
    this.#noteChange();
  }

  /** Takes the next bytes that were read. */
  add(bytes: Uint8Array): void {
    this.length += bytes.length;
    this.#checksum = crc32(bytes, this.#checksum);
    this.tail = Buffer.concat([this.tail, bytes.subarray(-TAIL)]).subarray(-TAIL);
  }

  /** Whether the file still starts with what was read, as far as is known. */
  isIntact(): boolean {
    return !this.#differs && this.#bytesAt(this.length - this.tail.length, this.tail.length).equals(this.tail);
  }

  /** Compares a further part of what was read, if the file has changed since that was last done. */
  reread(): void {
    if (!this.#pass && !this.#noteChange()) return;
    const pass = (this.#pass ??= { length: this.length, expected: this.#checksum, position: 0, checksum: 0 });
    const count = Math.min(STEP, pass.length - pass.position);
    pass.checksum = crc32(this.#bytesAt(pass.position, count), pass.checksum);
    pass.position += count;
    if (pass.position < pass.length) return;
    this.#differs ||= pass.checksum !== pass.expected;
    this.#pass = undefined;
  }

  /** Records the file's modification time, and says whether the file may have changed since the last call. */
  #noteChange(): boolean {
    const { ctimeMs } = fstatSync(this.#descriptor);
    const hasChanged = ctimeMs !== this.#comparedChange;
    this.#comparedChange = Date.now() - ctimeMs > TIME_GRAIN_MILLISECONDS ? ctimeMs : undefined;
    return hasChanged;
  }

  #bytesAt(position: number, count: number): Buffer {
    const bytes = Buffer.allocUnsafe(count);
    return bytes.subarray(0, readSync(this.#descriptor, bytes, 0, count, position));
  }
}

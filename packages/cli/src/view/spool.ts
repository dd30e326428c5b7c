import { randomUUID } from "node:crypto";
import { closeSync, openSync, readSync, unlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { blame } from "../errors.js";
import { writeAll } from "../output.js";

const CHUNK = 64 * 1024;
const OWNER_ONLY = 0o600;

/**
 * A log as the browser is to get it, for any number of readers. It lies in a temporary file that has no name, so it
 * takes no memory, and is gone however the process ends.
 */
export class Spool {
  length = 0;
  #descriptor: number | undefined;
  #hasEnded = false;
  readonly #waiting = new Set<() => void>();

  constructor() {
    const path = join(tmpdir(), `tagged-string-${randomUUID()}`);
    try {
      this.#descriptor = openSync(path, "wx+", OWNER_ONLY);
      unlinkSync(path);
    } catch (error) {
      throw blame(`a temporary file in ${tmpdir()}`, error);
    }
  }

  write(bytes: Uint8Array, length: number): void {
    try {
      writeAll(this.#descriptor!, bytes, length);
    } catch (error) {
      throw blame(`its copy in ${tmpdir()}`, error);
    }
    this.length += length;
    this.#wake();
  }

  end(): void {
    this.#hasEnded = true;
    this.#wake();
  }

  /** Frees its space. Its readers end. */
  discard(): void {
    if (this.#descriptor !== undefined) closeSync(this.#descriptor);
    this.#descriptor = undefined;
    this.end();
  }

  /** Its bytes from the start, and those that follow, until it ends, `limit` is reached or the signal aborts. */
  async *read(signal: AbortSignal, limit: number = Infinity): AsyncGenerator<Uint8Array> {
    for (let at = 0; at < limit && this.#descriptor !== undefined && !signal.aborted;) {
      if (at === this.length) {
        if (this.#hasEnded) return;
        await this.#change(signal);
        continue;
      }
      const chunk = Buffer.allocUnsafe(Math.min(CHUNK, this.length - at, limit - at));
      const count = readSync(this.#descriptor, chunk, 0, chunk.length, at);
      at += count;
      yield chunk.subarray(0, count);
    }
  }

  #change(signal: AbortSignal): Promise<void> {
    return new Promise((resolve) => {
      const wake = (): void => {
        this.#waiting.delete(wake);
        signal.removeEventListener("abort", wake);
        resolve();
      };
      this.#waiting.add(wake);
      signal.addEventListener("abort", wake);
    });
  }

  #wake(): void {
    for (const wake of this.#waiting) wake();
  }
}

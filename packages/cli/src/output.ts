import { writeSync } from "node:fs";
import { codeOf, OutputClosed } from "./errors.js";

/** Writes all bytes, and waits where a pipe is full. That wait is the command's back-pressure. */
export function writeAll(descriptor: number, bytes: Uint8Array, length: number = bytes.length): void {
  for (let done = 0; done < length;) {
    try {
      done += writeSync(descriptor, bytes, done, length - done);
    } catch (error) {
      if (["EPIPE", "ECONNRESET", "EOF"].includes(codeOf(error))) throw new OutputClosed();
      if (codeOf(error) !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

/** Writes to standard error. A failure there is no reason to stop. */
export function writeError(text: string): void {
  try {
    writeAll(2, Buffer.from(text));
  } catch {
    // There is nowhere left to report it.
  }
}

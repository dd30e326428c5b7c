import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  openSync,
  readSync,
  renameSync,
  rmSync,
  type Stats,
} from "node:fs";
import { constants as osConstants, tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { writeAll } from "./output.js";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
/** A shell reports this plus the number of the signal that ended a process. */
const EXIT_BY_SIGNAL = 128;
const PRIVATE = 0o600;

function temporaryIn(folder: string): string {
  return join(folder, `.tagged-string-${process.pid}-${Date.now()}.tmp`);
}

/**
 * The new content of a file, which is written under another name until `commit`. It then takes the file's place in one
 * step or, where that would change the file's owner, part it from its other names or is not allowed, is copied in.
 */
export class Replacement {
  readonly descriptor: number;
  readonly #path: string;
  #temporary: string;
  #isCopied = false;
  #isOpen = true;

  constructor(path: string, old: Stats | undefined) {
    this.#path = path;
    this.#temporary = temporaryIn(dirname(path));
    if (old) accessSync(path, constants.W_OK);
    for (const signal of SIGNALS) process.on(signal, this.#onSignal);
    try {
      this.descriptor = old ? this.#openLike(old) : openSync(this.#temporary, "wx");
    } catch (error) {
      this.#stopListening();
      throw error;
    }
  }

  async commit(): Promise<void> {
    // A signal that came during the work must be handled first. Node delivers it in the turn of the event loop between
    // these two waits.
    await new Promise(setImmediate);
    await new Promise(setImmediate);
    if (this.#isCopied) return this.#copy();
    this.#close();
    renameSync(this.#temporary, this.#path);
  }

  /** Removes what was not committed. */
  dispose(): void {
    this.#close();
    rmSync(this.#temporary, { force: true });
    this.#stopListening();
  }

  #openLike(old: Stats): number {
    let descriptor: number;
    try {
      descriptor = openSync(this.#temporary, "wx+", PRIVATE);
    } catch {
      this.#isCopied = true;
      this.#temporary = temporaryIn(tmpdir());
      return openSync(this.#temporary, "wx+", PRIVATE);
    }
    try {
      fchownSync(descriptor, old.uid, old.gid);
      fchmodSync(descriptor, old.mode);
      this.#isCopied = old.nlink > 1;
    } catch {
      this.#isCopied = true;
    }
    return descriptor;
  }

  #copy(): void {
    const target = openSync(this.#path, constants.O_WRONLY | constants.O_TRUNC);
    const buffer = Buffer.allocUnsafe(2 ** 20);
    try {
      for (let at = 0, count = 1; count > 0; at += count) {
        count = readSync(this.descriptor, buffer, 0, buffer.length, at);
        writeAll(target, buffer, count);
      }
    } finally {
      closeSync(target);
    }
  }

  #close(): void {
    if (this.#isOpen) closeSync(this.descriptor);
    this.#isOpen = false;
  }

  #stopListening(): void {
    for (const signal of SIGNALS) process.off(signal, this.#onSignal);
  }

  readonly #onSignal = (signal: NodeJS.Signals): void => {
    this.dispose();
    process.kill(process.pid, signal);
    // The first process of a container is not ended by a signal that it has no handler for.
    process.exit(EXIT_BY_SIGNAL + osConstants.signals[signal]);
  };
}

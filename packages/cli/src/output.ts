import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { blame, codeOf, OutputClosed } from "./errors.js";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Writes all bytes, and waits where a pipe is full. That wait is the command's back-pressure. */
function writeAll(descriptor: number, bytes: Uint8Array, length: number = bytes.length): void {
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

/** Where the output goes. A file is written under another name, and takes the place of the old one on `commit`. */
export class Destination {
  readonly descriptor: number = 1;
  readonly #name: string = "standard output";
  readonly #replacing: { temporary: string; path: string } | undefined;
  #open = false;

  constructor(path: string | undefined) {
    if (path === undefined || path === "-" || path === "/dev/stdout") return;
    this.#name = path;
    try {
      const old = statSync(path, { throwIfNoEntry: false });
      // A device or a pipe cannot be replaced, and a directory fails here.
      if (old && !old.isFile()) {
        this.descriptor = openSync(path, "w");
      } else {
        if (old) accessSync((path = realpathSync(path)), constants.W_OK);
        const temporary = join(dirname(path), `.tagged-string-${process.pid}-${Date.now()}.tmp`);
        this.descriptor = openSync(temporary, "wx", old?.mode);
        this.#replacing = { temporary, path };
        if (old) fchmodSync(this.descriptor, old.mode);
        for (const signal of SIGNALS) process.on(signal, this.#onSignal);
      }
      this.#open = true;
    } catch (error) {
      throw blame(this.#name, error);
    }
  }

  write(bytes: Uint8Array, length?: number): void {
    try {
      writeAll(this.descriptor, bytes, length);
    } catch (error) {
      throw blame(this.#name, error);
    }
  }

  commit(): void {
    try {
      this.#closeFile();
      if (this.#replacing) renameSync(this.#replacing.temporary, this.#replacing.path);
    } catch (error) {
      throw blame(this.#name, error);
    }
  }

  /** Removes what was not committed. */
  dispose(): void {
    this.#closeFile();
    if (!this.#replacing) return;
    rmSync(this.#replacing.temporary, { force: true });
    for (const signal of SIGNALS) process.off(signal, this.#onSignal);
  }

  #closeFile(): void {
    const open = this.#open;
    this.#open = false;
    if (open) closeSync(this.descriptor);
  }

  readonly #onSignal = (signal: NodeJS.Signals): void => {
    this.dispose();
    process.kill(process.pid, signal);
  };
}

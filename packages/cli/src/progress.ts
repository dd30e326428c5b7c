import { fstatSync } from "node:fs";
import { writeError } from "./output.js";

const FIRST_AFTER_MS = 500;
const THEN_EVERY_MS = 100;

/** Shows how far a long conversion has come, if standard error is a terminal and the output does not go there too. */
export class Progress {
  #due: number;
  #shown = false;

  constructor(
    readonly outputDescriptor: number | undefined,
    quiet: boolean,
  ) {
    this.#due = quiet ? Infinity : Date.now() + FIRST_AFTER_MS;
  }

  update(name: string, done: number, total: number): void {
    if (Date.now() < this.#due) return;
    if (!this.#shown && !this.#hasTerminal()) {
      this.#due = Infinity;
      return;
    }
    const megabytes = (bytes: number): string => (bytes / 1e6).toFixed(0);
    const percent = Math.min(100, Math.floor((100 * done) / total));
    writeError(`\r${name.slice(-40)}: ${percent}% (${megabytes(done)} of ${megabytes(total)} MB)\x1b[K`);
    this.#shown = true;
    this.#due = Date.now() + THEN_EVERY_MS;
  }

  clear(): void {
    if (this.#shown) writeError("\r\x1b[K");
    this.#shown = false;
  }

  #hasTerminal(): boolean {
    const output = this.outputDescriptor;
    return process.stderr.isTTY && (output === undefined || fstatSync(2).rdev !== fstatSync(output).rdev);
  }
}

import { closeSync, lstatSync, openSync, readlinkSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join, sep } from "node:path";
import { writeAll } from "./output.js";
import { blame } from "./errors.js";
import { Replacement } from "./replacement.js";

const STANDARD_OUTPUT = 1;
const MOST_LINKS = 40;

/** The descriptor of this process that a path names, if it does. */
function descriptorNamed(path: string): number | undefined {
  const standard = ["/dev/stdin", "/dev/stdout", "/dev/stderr"].indexOf(path);
  const number = new RegExp(`^/(?:dev|proc/(?:self|${process.pid}))/fd/(\\d+)$`).exec(path)?.[1];
  if (number !== undefined) return Number(number);
  return standard < 0 ? undefined : standard;
}

/** Follows links to a descriptor, or to a path that is no link and need not exist. */
function resolved(given: string): string | number {
  let path = given;
  for (let links = 0; links < MOST_LINKS && !path.endsWith(sep); links++) {
    path = join(realpathSync.native(dirname(path)), basename(path));
    const descriptor = descriptorNamed(path);
    if (descriptor !== undefined) return descriptor;
    if (!lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) break;
    const target = readlinkSync(path);
    path = isAbsolute(target) ? target : dirname(path) + sep + target;
  }
  return path;
}

/** The file that standard output was redirected to, where the system tells. */
export function redirectedTo(): string | undefined {
  try {
    return readlinkSync(`/proc/self/fd/${STANDARD_OUTPUT}`);
  } catch {
    return undefined;
  }
}

/** Where the output goes: a descriptor, a device, or a file that is replaced on `commit`. */
export class Destination {
  readonly descriptor: number = STANDARD_OUTPUT;
  /** Whether `commit` would destroy what a file holds now. */
  readonly overwrites: boolean = false;
  readonly #name: string = "standard output";
  readonly #replacement: Replacement | undefined;
  #isDevice = false;

  constructor(given: string | undefined) {
    if (given === undefined || given === "-") return;
    this.#name = given;
    try {
      const path = descriptorNamed(given) ?? resolved(given);
      const old = typeof path === "string" ? statSync(path, { throwIfNoEntry: false }) : undefined;
      if (typeof path === "number") {
        this.descriptor = path;
      } else if (old && !old.isFile()) {
        // A device or a pipe cannot be replaced, and a directory fails here.
        this.descriptor = openSync(path, "w");
        this.#isDevice = true;
      } else {
        this.#replacement = new Replacement(path, old);
        this.descriptor = this.#replacement.descriptor;
        this.overwrites = old !== undefined && old.size > 0;
      }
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

  async commit(): Promise<void> {
    try {
      await this.#replacement?.commit();
    } catch (error) {
      throw blame(this.#name, error);
    }
  }

  /** Removes what was not committed. */
  dispose(): void {
    if (this.#isDevice) closeSync(this.descriptor);
    this.#isDevice = false;
    this.#replacement?.dispose();
  }
}

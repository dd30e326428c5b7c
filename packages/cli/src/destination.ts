import { closeSync, lstatSync, openSync, readlinkSync, realpathSync, type Stats, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join, sep } from "node:path";
import { writeAll } from "./output.js";
import { blame } from "./errors.js";
import { Replacement } from "./replacement.js";

const STANDARD_OUTPUT = 1;
const MOST_LINKS = 40;
/**
 * The output for a file is held in memory up to this many bytes. While a temporary file exists, Ctrl+C has to wait for
 * the handler that removes it, and that cannot run during a long step such as laying out a document.
 */
const MOST_HELD = 2 ** 22;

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
  /** Nothing for a file. */
  readonly descriptor: number | undefined = STANDARD_OUTPUT;
  /** Whether `commit` would destroy what a file holds now. */
  readonly overwrites: boolean = false;
  readonly #name: string = "standard output";
  readonly #file: { path: string; old: Stats | undefined } | undefined;
  #replacement: Replacement | undefined;
  readonly #held: Uint8Array[] = [];
  #heldLength = 0;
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
        new Replacement(path, old).dispose(); // Throws now if the file cannot be written, and not after the work.
        this.#file = { path, old };
        this.descriptor = undefined;
        this.overwrites = old !== undefined && old.size > 0;
      }
    } catch (error) {
      throw blame(this.#name, error);
    }
  }

  write(bytes: Uint8Array, length: number = bytes.length): void {
    if (this.#file && !this.#replacement && this.#heldLength + length <= MOST_HELD) {
      this.#held.push(Buffer.copyBytesFrom(bytes, 0, length));
      this.#heldLength += length;
      return;
    }
    try {
      writeAll(this.descriptor ?? this.#openReplacement().descriptor, bytes, length);
    } catch (error) {
      throw blame(this.#name, error);
    }
  }

  async commit(): Promise<void> {
    try {
      if (this.#file) await this.#openReplacement().commit();
    } catch (error) {
      throw blame(this.#name, error);
    }
  }

  /** Removes what was not committed. */
  dispose(): void {
    if (this.#isDevice) closeSync(this.descriptor!);
    this.#isDevice = false;
    this.#replacement?.dispose();
  }

  /** The file's replacement, with all the output so far. */
  #openReplacement(): Replacement {
    this.#replacement ??= new Replacement(this.#file!.path, this.#file!.old);
    for (const bytes of this.#held.splice(0)) writeAll(this.#replacement.descriptor, bytes);
    return this.#replacement;
  }
}

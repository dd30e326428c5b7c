// The typescript that `script` writes: a header line, the terminal's output, a line feed and a closing line. Since
// util-linux 2.32, the header ends with the terminal's size. Its words are in the user's language.
import { byteOf, decodeUtf8, LF } from "@tagged-string/log";
import { type Stage, writeText } from "../facts.js";
import type { Format } from "./format.js";
import { type LineEnd, type Prefix, PrefixStage } from "./prefixes.js";

const SIZE = /[ []COLUMNS="(\d{1,5})" LINES="(\d{1,5})"\]\r?$/;
const HEADER = "Script started on ";
const CLOSING = "Script done on ";
/** The closing line in any language. */
const EXIT_CODE = / \[COMMAND_EXIT_CODE="\d+"\]\r?$/;

/** Both lines tell the date and the time. A program's own words may start as they do. */
const TIME = /\d{4}|\d:\d\d/;

function isHeader(line: string): boolean {
  return (line.startsWith(HEADER) && TIME.test(line)) || SIZE.test(line);
}

function isClosing(line: string): boolean {
  return (line.startsWith(CLOSING) && TIME.test(line)) || (line.startsWith("Script ") && EXIT_CODE.test(line));
}

/** Removes the header and the closing line, by treating each as a prefix that fills its line. */
class ScriptLines implements Prefix {
  readonly longest: number = 4096;
  /** Whether the two lines stay in the text. */
  readonly #shown: boolean;
  #isFirst = true;
  /** Whether the last line was the closing one. `script --append` puts another header after it. */
  #closed = false;

  constructor(shown: boolean) {
    this.#shown = shown;
  }

  isUndecided(start: string): boolean {
    return this.#expectsHeader || start.startsWith("Script ") || "Script ".startsWith(start);
  }

  measure(bytes: Uint8Array, start: number, end: number): number {
    if (!this.#expectsHeader && bytes[start] !== byteOf("S")) return 0;
    const line = decodeUtf8(bytes, start, end);
    if (end - start === this.longest) return 0;
    return isClosing(line) || (this.#expectsHeader && isHeader(line)) ? end - start : 0;
  }

  /** The line feed before the closing line was written by `script`, and is no output. */
  continues(): boolean {
    return !this.#shown;
  }

  read(bytes: Uint8Array, start: number, end: number, next: Stage): LineEnd {
    const line = decodeUtf8(bytes, start, end);
    this.#isFirst = false;
    this.#closed = !isHeader(line);
    if (this.#shown) writeText(next, `\r${line}\n\r`);
    const [, columns, rows] = SIZE.exec(line)?.map(Number) ?? [];
    if (columns > 0 && rows > 0) next.fact({ type: "size", columns, rows });
    return "dropped";
  }

  readBare(bytes: Uint8Array, start: number): LineEnd {
    this.#isFirst = false;
    this.#closed = false;
    return bytes[start] === LF && !this.#shown ? "open" : "kept";
  }

  get #expectsHeader(): boolean {
    return this.#isFirst || this.#closed;
  }
}

export const script: Format = {
  recognises: (lines) => lines.length === 1 && isHeader(lines[0]),
  open: (next, reading) => new PrefixStage(new ScriptLines(false), next, reading),
};

/** Uses the header's size, and leaves all lines in the text. */
export const scriptSize: Format = {
  ...script,
  open: (next, reading) => (reading.keepsBytes ? next : new PrefixStage(new ScriptLines(true), next, reading)),
};

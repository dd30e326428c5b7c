import type { LineFact, Stage } from "../facts.js";
import type { Warn } from "../warnings.js";

/** What is known about one system's logs. */
export interface Format {
  /** Whether the last of an input's first lines shows that it is such a log. The lines have no line ends. */
  recognises(lines: readonly string[]): boolean;
  /** Makes the stage that takes the envelope off, for one input. */
  open?(next: Stage, reading: Reading): Stage;
  /** Whether the output is quoted in records, so that `unescape` and `crNewlines` apply only once it is unpacked. */
  readonly quoted?: boolean;
  /** The length of a line's prefix. Where prefixes stay in the text, marks are looked for after them. */
  readonly prefixLength?: Measure;
  /** The time that a finished line starts with, or NaN. It serves for one that had none in its envelope. */
  timeOf?(bytes: Uint8Array, end: number): number;
  readonly marks?: Marks;
}

/** How one input is read. */
export interface Reading {
  /** Whether every byte is handed on, as outside screen mode. The format then only reports facts. */
  readonly keepsBytes: boolean;
  /** Whether a line must end at once, and not wait to see if the next record continues it. */
  readonly isPrompt: boolean;
  readonly warn: Warn;
}

/** The length of something at `start`, or 0 if it is not there. It reads no further than `end`. */
export type Measure = (bytes: Uint8Array, start: number, end: number) => number;

/** Reads the marks that a system writes as ordinary text. They are found in finished lines, whatever their styles. */
export interface Marks {
  /** The characters that a marked line can start with. No other line is decoded. */
  readonly starts: string;
  /** `firstGroup` is the group of the log's first section, if it has had one. */
  read(text: string, firstGroup: string | undefined): Mark | undefined;
  /** Whether a line without a time goes on with the message of the line before, which had one. */
  readonly continuesMessages?: boolean;
}

/** What a line says, and what is left of it in screen mode. */
export interface Mark {
  facts: LineFact[];
  /** How many code units at its start are no output. */
  cut?: number;
  /** What stands in place of the rest. It may have several lines. */
  text?: string;
  /** Whether the whole line goes. */
  hides?: boolean;
  /** The time that the mark states, or NaN. */
  time?: number;
  /** Whether it starts as a mark, and cannot be read. */
  isDamaged?: boolean;
}

/** An envelope is recognised only in this many lines, which allows for one that was cut and a tool's heading. */
const ENVELOPE_LINES = 4;

export function lastOf(lines: readonly string[]): string {
  return lines[lines.length - 1];
}

/** Whether the last line matches a pattern, and is early enough to stand for all lines. */
export function startsLike(lines: readonly string[], pattern: RegExp): boolean {
  return lines.length <= ENVELOPE_LINES && pattern.test(lastOf(lines));
}

export function warnOfDamage({ warn }: Reading): void {
  warn("damagedRecord", "a record is damaged or of another format, and its output is kept as text");
}

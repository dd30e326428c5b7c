import type { LineFact } from "@tagged-string/log";
import type { Stage } from "../facts.js";
import type { Warn } from "../warnings.js";

/** What is known about one system's logs. */
export interface Format {
  /** Whether the last of an input's first lines shows that it is such a log. The lines have no line ends. */
  recognises(lines: readonly string[]): boolean;
  /** Whether it gives way to a format that one of the waiting lines shows, since its lines also occur in other logs. */
  readonly yields?: boolean;
  /** Makes the stage that takes the envelope off, for one input. */
  open?(next: Stage, reading: Reading): Stage;
  /** Whether the output is quoted in records, so that `unescape` and `crNewlines` apply only once it is unpacked. */
  readonly quoted?: boolean;
  /** The length of a line's prefix, for a format with marks. Where prefixes stay in the text, those come after them. */
  readonly prefixLength?: Measure;
  /** The time that a finished line starts with, or NaN. It serves for one that had none in its envelope. */
  timeOf?(bytes: Uint8Array, start: number, end: number): number;
  readonly marks?: Marks;
  /** Whether a line without a time goes on with the message of the line before, which had one. */
  readonly continuesMessages?: boolean;
  /** If a line can be in several records: whether those are joined within their stream, or with whatever came last. */
  readonly joins?: "byStream" | "inOrder";
}

/** How one input is read. */
export interface Reading {
  /** Whether every byte is handed on, as outside screen mode. The format then only reports facts. */
  readonly keepsBytes: boolean;
  /** Whether the format is left to recognition, and was not named by the user. */
  readonly isGuessed: boolean;
  /** Whether a line must end at once, and not wait to see if the next record continues it. */
  readonly isPrompt: boolean;
  /** How many later lines a line may wait for. */
  readonly lookahead: number;
  /** Whether records are handed on as they come, for a stage that follows each stream itself. */
  readonly keepsRecords: boolean;
  /** Whether the spelling of a stamp is wanted. */
  readonly keepsStamps?: boolean;
  /** Takes the keyboard input of a recording, if anyone wants it. */
  readonly onKeys?: (keys: string) => void;
  /** Takes note of a stage that holds text back, so that it can be shown as pending, and returns the stage. */
  readonly hold: (stage: Stage) => Stage;
  readonly warn: Warn;
}

/** The length of something at `start`, or 0 if it is not there. It reads no further than `end`. */
export type Measure = (bytes: Uint8Array, start: number, end: number) => number;

/** Reads the marks that a system writes as ordinary text. They are found in finished lines, whatever their styles. */
export interface Marks {
  /** The characters that a marked line can start with, by default any. No other line is decoded. */
  readonly starts?: string;
  /** A closer look at the bytes of a line that starts so, where many unmarked lines do. */
  admits?(bytes: Uint8Array, start: number, end: number): boolean;
  read(text: string, before: Before): Mark | undefined;
}

/** What earlier lines have said. */
export interface Before {
  /** The group of the log's first section, if it has had one. */
  firstGroup: string | undefined;
  /** What the mark of the last line left open. */
  open: string | undefined;
  block: Block;
}

/** The innermost block that marks have opened, in a system that ends sections and other blocks with the same mark. */
export interface Block {
  readonly outer?: Block;
  /** How many sections it lies in or is. */
  readonly depth: number;
  /** Whether the lines of several blocks are mixed in it. */
  readonly isMixed: boolean;
}

export const NO_BLOCK: Block = { depth: 0, isMixed: false };

/** What a line says, and what is left of it in screen mode. */
export interface Mark {
  facts: LineFact[];
  /** How many code units at its start are no output. */
  cut?: number;
  /** Whether the whole line goes. */
  hides?: boolean;
  /** What the next line may complete. That line is then read whatever it starts with. */
  open?: string;
  /** The block that later lines are in, if it changes. */
  block?: Block;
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

export function warnOfDamage({ warn }: Pick<Reading, "warn">): void {
  warn("damagedRecord", "a record is damaged or of another format, and its output is kept as text");
}

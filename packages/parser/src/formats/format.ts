import type { LineFact } from "@tagged-string/log";
import type { Stage } from "../facts.js";
import type { Warn } from "../warnings.js";

/** What is known about one system's logs. */
export interface Format {
  /**
   * Whether the last of some lines shows that the input is in this format. They are the input's first lines, without
   * line ends.
   */
  recognises(lines: readonly string[]): boolean;
  /** Set if its lines also occur in other logs. Another format that the first lines show then wins over it. */
  readonly yields?: boolean;
  /** Makes the stage that takes the envelope off, for one input. */
  open?(next: Stage, reading: Reading): Stage;
  /** Whether the output is quoted in records, so that `unescape` and `crNewlines` apply only once it is unpacked. */
  readonly quoted?: boolean;
  /**
   * The length of the prefix that a line starts with. In the modes that keep prefixes in the text, a mark is looked for
   * after it.
   */
  readonly prefixLength?: Measure;
  /**
   * The time that a finished line's text starts with, or NaN. It is asked only for a line whose envelope gave no time.
   */
  timeOf?(bytes: Uint8Array, start: number, end: number): number;
  readonly marks?: Marks;
  /** Whether a line without a time goes on with the message of the line before, which had one. */
  readonly continuesMessages?: boolean;
  /**
   * Set if one line can be spread over several records. It says whether a record goes on with the last of its own
   * stream, or with the last of any.
   */
  readonly joins?: "byStream" | "inOrder";
}

/** The settings with which a format reads one input. */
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
  /** Registers a stage that holds text back, so that `pending()` can show that text. It returns the stage. */
  readonly hold: (stage: Stage) => Stage;
  readonly warn: Warn;
}

/** The length of something at `start`, or 0 if it is not there. It reads no further than `end`. */
export type Measure = (bytes: Uint8Array, start: number, end: number) => number;

/** Reads the marks that a system writes as ordinary text. They are found in finished lines, whatever their styles. */
export interface Marks {
  /** The characters that a marked line can start with, by default any. No other line is decoded. */
  readonly starts?: string;
  /** A further quick test of a line's bytes, for a system whose marks start as many other lines do. */
  admits?(bytes: Uint8Array, start: number, end: number): boolean;
  read(text: string, before: Before): Mark | undefined;
}

/** What a format needs to know about the lines before the one that it reads. */
export interface Before {
  /** The group of the log's first section, if it has had one. */
  firstGroup: string | undefined;
  /** The `open` of the last line's mark. */
  open: string | undefined;
  braces: Braces;
}

/**
 * The innermost open pair of braces, in a system such as Jenkins that ends sections and other things with the same
 * mark.
 */
export interface Braces {
  readonly outer?: Braces;
  /** How many sections are open, with this pair if it is one. */
  readonly depth: number;
  /** Whether it holds parallel branches, whose lines are mixed. */
  readonly isMixed: boolean;
}

export const NO_BRACES: Braces = { depth: 0, isMixed: false };

/** The facts that a marked line states, and what is left of its text in screen mode. */
export interface Mark {
  facts: LineFact[];
  /** How many code units at its start are no output. */
  cut?: number;
  /** Whether the whole line goes. */
  hides?: boolean;
  /**
   * Text to remember for the next line, which may complete this mark. That line is then read whatever it starts with.
   */
  open?: string;
  /** The braces that later lines are in, if this line opens or closes some. */
  braces?: Braces;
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

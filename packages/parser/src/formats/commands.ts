// The commands that a job prints for its CI system. As in those systems, they are read before the screen sees them:
// a value is output only once its escapes are undone, and may then have styles and lines of its own.
import {
  ByteBuffer,
  byteOf,
  CR,
  decodeUtf8,
  ESC,
  LF,
  type LineFact,
  lineTooLong,
  type LogMessage,
  MAX_LINE_LENGTH,
  SPACE,
  TAB,
} from "@tagged-string/log";
import { type Fact, type Stage, writeText } from "../facts.js";
import { isCutByteOrderMark, skipByteOrderMark } from "../input/byte-order-marks.js";
import { findControlOr } from "../scan.js";
import type { Reading } from "./format.js";

/** What a command turns into. */
export interface Outcome {
  facts: LineFact[];
  /** The output that stands in its place, on lines of its own. Without any, the command leaves no line. */
  text?: string;
  /** The time that it states, or NaN. */
  time?: number;
}

/** Reads one system's commands. It follows one input. */
export interface Commands {
  /** The ASCII that they start with, after any blanks and styles. */
  readonly openers: readonly string[];
  /** The opener that also counts after other output, in a line that the system has not stamped. It starts with `#`. */
  readonly anywhere: string;
  /** Reads a line from an opener on, and gives nothing if it is no command. */
  read(text: string, isStamped: boolean): Outcome[] | undefined;
}

/** A message with those of its details that are given. */
export function messageOf(level: LogMessage["level"], file?: string, line?: string, title?: string): LineFact {
  const message: LogMessage = { level };
  if (file) message.file = withoutSequences(file);
  if (line && /^\d{1,9}$/.test(line)) message.line = Number(line);
  if (title) message.title = withoutSequences(title);
  return { type: "message", message };
}

/** A value without its escape sequences, for use as the name of a section. */
export function withoutSequences(value: string): string {
  // eslint-disable-next-line no-control-regex -- it is about control characters
  return value.replace(/\x1b(?:\[[0-?]*[ -/]*[@-~]|[\]_][^\x07\x1b]*\x07?|[ -/]*[0-~])|[^\P{Cc}\t\r\n]/gu, "");
}

/** Where in a line the stage is: among the blanks and sequences at its start, in its text, or in a command. */
const LEAD = 0;
const LEAD_ESCAPE = 1;
const LEAD_CSI = 2;
const TEXT = 3;
const COMMAND = 4;

const HASH = 0x23;
const QUOTES: readonly number[] = /* @__PURE__ */ Array.from("\"'`", byteOf);

/** Whether an opener stands at an offset, or nothing if the bytes end within it. */
function opens(opener: string, bytes: Uint8Array, at: number, end: number): boolean | undefined {
  for (let index = 0; index < opener.length; index++) {
    if (at + index === end) return undefined;
    if (bytes[at + index] !== opener.charCodeAt(index)) return false;
  }
  return true;
}

/** Puts facts and output in the place of each command. All other text is handed on at once. */
export class CommandStage implements Stage {
  readonly #commands: Commands;
  readonly #next: Stage;
  readonly #keepsBytes: boolean;
  readonly #startsOpener = new Uint8Array(256);
  #state = LEAD;
  /** The command so far or, in another state, what may be the start of an opener or of a byte order mark. */
  readonly #held = new ByteBuffer(256);
  /**
   * How much of the line before a command the screen must remove: nothing, only enough to start a new line, or all of
   * it.
   */
  #takeBack: number | undefined;
  #lastByte = 0;
  /** The time that the line is stamped with, or NaN. */
  #time = NaN;

  constructor(commands: Commands, next: Stage, { keepsBytes }: Reading) {
    this.#commands = commands;
    this.#next = next;
    this.#keepsBytes = keepsBytes;
    for (const opener of commands.openers) this.#startsOpener[byteOf(opener)] = 1;
  }

  write(bytes: Uint8Array, view: DataView, start: number, end: number): void {
    if (this.#state === COMMAND || this.#held.length === 0) return this.#take(bytes, view, start, end);
    const joined = new ByteBuffer(256);
    joined.append(this.#held.view, 0, this.#held.length);
    joined.append(view, start, end);
    this.#held.length = 0;
    this.#take(joined.bytes, joined.view, 0, joined.length);
  }

  fact(fact: Fact): void {
    if (fact.type === "time") this.#time = fact.time;
    // A prefix that stays in the text is no output, so the line starts after it.
    else if (fact.type === "marker") this.#state = LEAD;
    this.#next.fact(fact);
  }

  end(): void {
    this.#release();
    this.#next.end();
  }

  #take(bytes: Uint8Array, view: DataView, start: number, end: number): void {
    let passed = start;
    for (let at = start; at < end;) {
      if (this.#state === COMMAND) {
        at = this.#collect(bytes, view, at, end);
        passed = at;
        continue;
      }
      if (this.#state === TEXT) at = findControlOr(view, Number.isNaN(this.#time) ? HASH : LF, at, end);
      if (at === end) break;
      const isCommand = this.#opensAt(bytes, at, end, at > start ? bytes[at - 1] : this.#lastByte);
      if (isCommand === false) {
        at = this.#follow(bytes, at, end);
        continue;
      }
      if (at > passed) this.#next.write(bytes, view, passed, at);
      if (at > start) this.#lastByte = bytes[at - 1];
      if (isCommand === undefined) return this.#held.append(view, at, end);
      if (this.#state === TEXT) this.#takeBack = 0;
      this.#state = COMMAND;
    }
    if (end > passed) this.#next.write(bytes, view, passed, end);
    if (end > start) this.#lastByte = bytes[end - 1];
  }

  #opensAt(bytes: Uint8Array, at: number, end: number, before: number): boolean | undefined {
    // After a quotation mark, it is a script that is being echoed.
    if (this.#state === TEXT) return !QUOTES.includes(before) && opens(this.#commands.anywhere, bytes, at, end);
    if (this.#state !== LEAD) return false;
    if (this.#startsOpener[bytes[at]] === 0) return isCutByteOrderMark(bytes, at, end) ? undefined : false;
    for (const opener of this.#commands.openers) {
      const found = opens(opener, bytes, at, end);
      if (found !== false) return found;
    }
    return false;
  }

  /** Takes note of a character that opens no command, and gives the offset after it. */
  #follow(bytes: Uint8Array, at: number, end: number): number {
    const byte = bytes[at];
    const state = this.#state;
    if (byte === LF || byte === CR) {
      this.#state = LEAD;
      this.#takeBack = byte === CR ? Infinity : undefined;
      if (byte === LF) this.#time = NaN;
    } else if (state === LEAD_ESCAPE) {
      if (byte >= byteOf("0")) this.#state = byte === byteOf("[") ? LEAD_CSI : LEAD;
    } else if (state === LEAD_CSI) {
      if (byte >= byteOf("@")) this.#state = LEAD;
    } else if (state === LEAD) {
      const afterMark = skipByteOrderMark(bytes, at, end);
      if (afterMark > at) {
        this.#takeBack = Infinity;
        return afterMark;
      }
      if (byte === SPACE || byte === TAB) this.#takeBack = Infinity;
      else this.#state = byte === ESC ? LEAD_ESCAPE : TEXT;
    }
    return at + 1;
  }

  /** Holds a command up to the end of its line, and gives the offset that it got to. */
  #collect(bytes: Uint8Array, view: DataView, start: number, end: number): number {
    let stop = findControlOr(view, LF, start, end);
    while (stop < end && bytes[stop] !== LF && bytes[stop] !== CR) stop = findControlOr(view, LF, stop + 1, end);
    if (this.#held.length + stop - start > MAX_LINE_LENGTH) throw lineTooLong();
    this.#held.append(view, start, stop);
    if (stop < end) this.#release();
    return stop;
  }

  #release(): void {
    const { bytes, view, length } = this.#held;
    const isStamped = !Number.isNaN(this.#time);
    const command = decodeUtf8(bytes, 0, length);
    const outcomes = this.#state === COMMAND ? this.#commands.read(command, isStamped) : undefined;
    if (outcomes && this.#takeBack !== undefined) this.#next.fact({ type: "marker", length: this.#takeBack });
    outcomes?.forEach((outcome, index) => this.#report(command, outcome, index > 0));
    if (!outcomes || this.#keepsBytes) this.#next.write(bytes, view, 0, length);
    this.#held.clear();
    this.#state = TEXT;
  }

  #report(command: string, { facts, text, time: stated }: Outcome, startsLine: boolean): void {
    const next = this.#next;
    const time = stated || this.#time;
    const lines = this.#keepsBytes ? [""] : (text ?? "").replace(/(?:\r\n?|\n)$/, "").split(/\r\n?|\n/);
    lines.forEach((line, index) => {
      if ((startsLine || index > 0) && !this.#keepsBytes) writeText(next, "\n");
      if (!Number.isNaN(time)) next.fact({ type: "time", time, lasting: false });
      for (const fact of facts) if (index === 0 || fact.type === "message") next.fact(fact);
      if (text === undefined) next.fact({ type: "hidden", command });
      if (line !== "") writeText(next, line);
    });
  }
}

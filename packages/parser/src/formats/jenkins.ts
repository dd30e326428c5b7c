// Jenkins. Its stored log hides console notes, which are Base64 between `ESC [8m ha:` and `ESC [0m`. The Timestamper
// plug-in starts a line with `[TIME] `, or with the time of day and two spaces in the text that it serves.
// A pipeline writes `[Pipeline] {` and `[Pipeline] }` around the body of each step, and a name after the brace of a stage.
import { ByteBuffer, byteOf, ESC, MAX_SECTION_DEPTH } from "@tagged-string/log";
import type { Fact, Stage } from "../facts.js";
import { EvidenceCount } from "../guesses/evidence-count.js";
import { MAX_SEQUENCE_LENGTH } from "../limits.js";
import { findByte, hasShape } from "../scan.js";
import {
  type Before,
  type Braces,
  type Format,
  lastOf,
  type Mark,
  type Reading,
  startsLike,
  warnOfDamage,
} from "./format.js";
import { type LineEnd, type Prefix, PrefixStage } from "./prefixes.js";
import { afterField, ClockReader, timeLength, TimeReader } from "./times.js";

const NOTE_START = "\x1b[8mha:";
const NOTE_END = "\x1b[0m";
const CLOCK = "00:00:00  ";
/** The time of day as it stands in text that was copied from Jenkins's console page. */
const COPIED_CLOCK = "00:00:00 ";
const COPIED_BOUND = 32;

function isBase64(byte: number): boolean {
  return /[A-Za-z\d+/=]/.test(String.fromCharCode(byte));
}

/** Takes the notes out, with the sequences around them, which would otherwise end the colour of the text. */
class NoteStage implements Stage {
  readonly #next: Stage;
  readonly #reading: Reading;
  /** What may be a note, so far. */
  readonly #note = new ByteBuffer(1024);
  /** How much of the note's end has come. */
  #ending = 0;

  constructor(next: Stage, reading: Reading) {
    this.#next = next;
    this.#reading = reading;
  }

  write(bytes: Uint8Array, view: DataView, start: number, end: number): void {
    for (let at = start; at < end;) {
      if (this.#note.length === 0) {
        const escape = findByte(view, ESC, at, end);
        if (escape > at) this.#next.write(bytes, view, at, escape);
        if (escape === end) return;
        at = escape;
      }
      if (this.#accepts(bytes[at])) at++;
      else this.#giveBack();
    }
  }

  fact(fact: Fact): void {
    this.#next.fact(fact);
  }

  end(): void {
    this.#giveBack();
    this.#next.end();
  }

  #accepts(byte: number): boolean {
    const { length } = this.#note;
    if (length < NOTE_START.length) {
      if (byte !== NOTE_START.charCodeAt(length)) return false;
    } else if (byte === NOTE_END.charCodeAt(this.#ending)) {
      this.#ending++;
    } else if (this.#ending > 0 || !isBase64(byte) || length > MAX_SEQUENCE_LENGTH) {
      return false;
    }
    this.#note.push(byte);
    if (this.#ending === NOTE_END.length) this.#forget();
    return true;
  }

  /**
   * Hands on the text that turned out to be no note. A damaged note is handed on without its first sequence, which
   * would conceal all that follows.
   */
  #giveBack(): void {
    const { bytes, view, length } = this.#note;
    const isDamaged = length >= NOTE_START.length;
    if (isDamaged) warnOfDamage(this.#reading);
    this.#next.write(bytes, view, isDamaged ? NOTE_START.indexOf("h") : 0, length);
    this.#forget();
  }

  #forget(): void {
    this.#note.length = 0;
    this.#ending = 0;
  }
}

function prefixLength(bytes: Uint8Array, start: number, end: number): number {
  if (bytes[start] !== byteOf("[")) return hasShape(bytes, start, end, CLOCK) ? CLOCK.length : 0;
  const bracket = start + 1 + timeLength(bytes, start + 1, end);
  if (bracket === start + 1 || bracket >= end || bytes[bracket] !== byteOf("]")) return 0;
  return Math.max(0, afterField(bytes, bracket + 1, end) - start);
}

class TimestamperPrefix implements Prefix {
  readonly longest: number = 40;
  readonly #times = new TimeReader();
  readonly #clock = new ClockReader();
  /**
   * The lead of the lines that start with a `COPIED_CLOCK` over those that do not. It is not set if the first line had
   * none.
   */
  #copied: EvidenceCount | undefined;
  #isFirst = true;

  isUndecided(start: string): boolean {
    return /^(?:\[[\dTZ:.+-]*\]?|\d[\d:]* ?)$/.test(start);
  }

  measure(bytes: Uint8Array, start: number, end: number): number {
    const length = prefixLength(bytes, start, end);
    const isCopied = length === 0 && hasShape(bytes, start, end, COPIED_CLOCK);
    // Programs print such times too, so they count only from the first line on, and while most lines have one.
    if (this.#isFirst && isCopied) this.#copied = new EvidenceCount(COPIED_BOUND);
    this.#isFirst = false;
    this.#copied?.add(isCopied ? 1 : -1);
    if (isCopied && this.#copied && this.#copied.lead > 0) return COPIED_CLOCK.length;
    return length > CLOCK.length && Number.isNaN(this.#times.read(bytes, start + 1)) ? 0 : length;
  }

  read(bytes: Uint8Array, start: number, end: number, next: Stage): LineEnd {
    const time = end - start > CLOCK.length ? this.#times.read(bytes, start + 1) : this.#clock.read(bytes, start);
    next.fact({ type: "time", time, lasting: false });
    return "kept";
  }
}

/** Jenkins's own words for a failure. They stay, as in Jenkins. */
function readMessage(text: string): Mark | undefined {
  const failed = /^(?:ERROR: |FATAL: |Finished: FAILURE)/.test(text);
  return failed ? { facts: [{ type: "message", message: { level: "error" } }] } : undefined;
}

/** Older versions put the name of a parallel branch before the brace. */
const BRACE = /^\[Pipeline\] (?:\[[^\]]*\] )?(?:(\})|\{(?: \((.*)\))?) *$/;

/**
 * Opens a pair of braces. Parallel branches write at once and no line says whose it is, so braces within them are only
 * counted, and start no section.
 */
function openBraces(name: string | undefined, outer: Braces): Mark {
  const isMixed = outer.isMixed || Boolean(name?.startsWith("Branch: "));
  if (name === undefined || isMixed) return { facts: [], braces: { outer, depth: outer.depth, isMixed } };
  return {
    facts: [{ type: "startSection", group: "stage", name, collapsed: false }],
    braces: { outer, depth: Math.min(outer.depth + 1, MAX_SECTION_DEPTH), isMixed },
  };
}

function closeBraces({ outer, depth }: Braces): Mark {
  const isSection = outer !== undefined && outer.depth < depth;
  return { facts: isSection ? [{ type: "endSection", group: "stage", includesLine: true }] : [], braces: outer };
}

function readMark(text: string, { braces }: Before): Mark | undefined {
  const brace = BRACE.exec(text);
  if (!brace) return readMessage(text);
  return brace[1] ? closeBraces(braces) : openBraces(brace[2], braces);
}

export const jenkins: Format = {
  // Many programs stamp their lines as Timestamper does, so a stamp alone is no sign.
  recognises(lines) {
    const line = lastOf(lines);
    if (line.includes(NOTE_START) || startsLike(lines, /^Started by (?:user|timer|upstream project|an SCM change)\b/))
      return true;
    return /^(?:\[\S+Z\] |[\d:]{8} {2})?\[Pipeline\] /.test(line) || /^\[\d{4}-\S+Z\] \+ \S/.test(line);
  },
  open(next, reading) {
    const stamps = new PrefixStage(new TimestamperPrefix(), next, reading);
    return reading.keepsBytes ? stamps : new NoteStage(stamps, reading);
  },
  prefixLength,
  marks: {
    starts: "EF[",
    admits: (bytes, start, end) => bytes[start] !== byteOf("[") || hasShape(bytes, start, end, "[Pipeline] "),
    read: readMark,
  },
};

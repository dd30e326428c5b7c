// The blocks of a log that was downloaded from TeamCity. Each line starts with the time of day and a letter for its
// status. One in a block then has a tab for each level, and the name of the innermost in brackets. A block's heading
// is a line of the block around it, which ends with its duration and has the worst status of the lines within.
//
// Lines are in order of time, so those of parallel flows come into each other's blocks. Only later lines tell whether
// a block goes on after such a one, and so lines wait here.
import {
  ByteBuffer,
  byteOf,
  countUnits,
  decodeUtf8,
  LF,
  lineTooLong,
  type LogMessage,
  MAX_LINE_LENGTH,
  MAX_SECTION_DEPTH,
  SPACE,
  TAB,
} from "@tagged-string/log";
import { type Fact, type Stage, writeText } from "../facts.js";
import { isCutByteOrderMark, skipByteOrderMark } from "../input/byte-order-marks.js";
import { findByte, hasShape } from "../scan.js";
import type { Reading } from "./format.js";
import { ClockReader } from "./times.js";

export const LEVELS: Readonly<Record<string, LogMessage["level"]>> = { W: "warning", E: "error", F: "error" };
export const LONGEST_PREFIX = 1024;
const CLOCK = "[00:00:00]";
const STATUS_END = `${CLOCK} :`.length;
const STATUSES = " iWEF";
const DURATION = /\((?:(\d+)h:?)?(?:(\d+)m:?)?(?:(\d+)s)?\)$/;
/** The heading of the whole build, whose lines are not indented. */
const BUILD = /^bt\d+(?: \(|$)/;
/** A block's first line comes within this many lines of its heading. */
const HEADING_DISTANCE = 20;
/** The clock and a duration each leave out a fraction of a second. */
const SLACK = 2000;
const MOST_WAITING = 2 ** 22;

/** The tabs after the status, one for each block that a line lies in. */
function depthOf(bytes: Uint8Array, start: number, end: number): number {
  let at = start + STATUS_END;
  while (at < end && bytes[at] === TAB) at++;
  return at - start - STATUS_END;
}

/** Where the ` [name] ` of a block ends, or `start` if there is none. A name may have brackets of its own. */
function afterName(bytes: Uint8Array, start: number, end: number): number {
  if (!hasShape(bytes, start, end, " [")) return start;
  let first = start;
  for (let at = start, open = 0; at + 1 < end; at++) {
    open += Number(bytes[at] === byteOf("[")) - Number(bytes[at] === byteOf("]"));
    if (bytes[at] !== byteOf("]") || bytes[at + 1] !== SPACE) continue;
    if (open <= 0) return at + 2;
    if (first === start) first = at + 2;
  }
  return first;
}

export function prefixLength(bytes: Uint8Array, start: number, end: number): number {
  const status = start + CLOCK.length;
  if (!hasShape(bytes, start, end, CLOCK) || status + 2 > end || bytes[status + 1] !== byteOf(":")) return 0;
  if (!STATUSES.includes(String.fromCharCode(bytes[status]))) return 0;
  const depth = depthOf(bytes, start, end);
  const at = start + STATUS_END + depth;
  const named = depth > 0 ? afterName(bytes, at, end) : at;
  if (named > at) return named - start;
  return at - start + Number(at < end && bytes[at] === SPACE);
}

function mayStartPrefix(bytes: Uint8Array, at: number, end: number): boolean {
  return bytes[at] === byteOf("[") || skipByteOrderMark(bytes, at, end) > at || isCutByteOrderMark(bytes, at, end);
}

/** A line that has a prefix. */
interface Entry {
  /** The code units of that prefix, its time as it is spelled, and its letter. */
  prefixLength: number;
  clock: string;
  status: string;
  time: number;
  depth: number;
  /** That of the block which it lies in. */
  name: string;
  text: string;
  /** The duration that it ends with, or NaN. */
  duration: number;
  /**
   * Links to two later lines: the first line of the block that this one heads, and the next line of the block that this
   * one lies in.
   */
  first?: Entry;
  next?: Entry;
}

interface OpenBlock {
  depth: number;
  name: string;
  /** When it started, and when it ends by its heading, or NaN. */
  start: number;
  end: number;
  /** Its next line, as far as that is known. */
  next: () => Entry | undefined;
}

function durationOf(text: string): number {
  const parts = DURATION.exec(text.slice(-32))?.slice(1);
  return parts?.some(Boolean) ? 1000 * parts.reduce((sum, part) => 60 * sum + Number(part ?? 0), 0) : NaN;
}

function isHeadingOf(heading: Entry, { depth, name }: Entry): boolean {
  if (heading.first || heading.depth !== depth - 1 || !heading.text.startsWith(name)) return false;
  return /^(?:$|:| \()/.test(heading.text.slice(name.length, name.length + 2));
}

/** Reports the sections and the messages of whole lines, and hands the lines on as they are. */
export class BlockStage implements Stage {
  readonly #next: Stage;
  readonly #reading: Reading;
  readonly #clock = new ClockReader();
  /** The line so far, if it may have a prefix or must wait behind others. */
  readonly #line = new ByteBuffer(256);
  #isPassing = false;
  /** The lines from `#head` on wait. */
  #waiting: { line: string; entry?: Entry }[] = [];
  #head = 0;
  #waitingLength = 0;
  readonly #recent: Entry[] = [];
  /** The latest line of each block, by depth and name. */
  readonly #latest = new Map<string, Entry>();
  readonly #open: OpenBlock[] = [];

  constructor(next: Stage, reading: Reading) {
    this.#next = next;
    this.#reading = reading;
  }

  /** The lines are shown as lines of no block, since a reader of these alone would not know theirs. */
  get undecided(): string {
    const lines = this.#waiting.slice(this.#head).map(({ line, entry }) => {
      if (!entry) return line;
      const status = this.#isHeading(entry) ? " " : entry.status;
      return `${entry.clock}${status}: ${line.slice(entry.prefixLength)}`;
    });
    return lines.join("") + decodeUtf8(this.#line.bytes, 0, this.#line.length);
  }

  write(bytes: Uint8Array, view: DataView, start: number, end: number): void {
    for (let at = start, stop; at < end; at = stop) {
      const feed = findByte(view, LF, at, end);
      stop = Math.min(feed + 1, end);
      const isFree = this.#line.length === 0 && this.#head === this.#waiting.length;
      this.#isPassing ||= isFree && !mayStartPrefix(bytes, at, end);
      if (this.#isPassing) this.#next.write(bytes, view, at, stop);
      else if (this.#line.length + stop - at > MAX_LINE_LENGTH) throw lineTooLong();
      else this.#line.append(view, at, stop);
      if (feed < end) this.#endLine(this.#reading.lookahead);
    }
  }

  fact(fact: Fact): void {
    this.#next.fact(fact);
  }

  end(): void {
    const endsLine = this.#line.length === 0 && !this.#isPassing;
    this.#endLine(0);
    // A block that the log ends in has the duration of its heading too.
    if (endsLine) this.#closeFrom(0);
    this.#next.end();
  }

  #endLine(lookahead: number): void {
    this.#isPassing = false;
    if (this.#line.length > 0) {
      const entry = this.#entryOf(this.#line);
      const line = this.#line.takeText();
      if (entry) this.#link(entry);
      this.#waiting.push({ line, entry });
      this.#waitingLength += line.length;
    }
    const waiting = this.#waiting;
    for (; this.#head < waiting.length; this.#head++) {
      const { line, entry } = waiting[this.#head];
      if (entry && waiting.length - this.#head <= lookahead && this.#waitingLength < MOST_WAITING) break;
      if (entry) this.#place(entry);
      writeText(this.#next, line);
      this.#waitingLength -= line.length;
    }
    if (2 * this.#head < waiting.length) return;
    this.#waiting = waiting.slice(this.#head);
    this.#head = 0;
  }

  #entryOf({ bytes, length }: ByteBuffer): Entry | undefined {
    const start = skipByteOrderMark(bytes, 0, length);
    const end = start + prefixLength(bytes, start, Math.min(length, start + LONGEST_PREFIX));
    if (end === start) return undefined;
    const depth = depthOf(bytes, start, end);
    const text = decodeUtf8(bytes, end, length).trimEnd();
    return {
      time: this.#clock.read(bytes, start + 1),
      prefixLength: countUnits(bytes, 0, end),
      clock: decodeUtf8(bytes, start, start + CLOCK.length),
      status: String.fromCharCode(bytes[start + CLOCK.length]),
      depth,
      name: decodeUtf8(bytes, start + STATUS_END + depth, end)
        .trim()
        .slice(1, -1),
      text: text.slice(0, LONGEST_PREFIX),
      duration: durationOf(text),
    };
  }

  /** Makes a new line the first of a block, or the next of one. */
  #link(entry: Entry): void {
    const recent = this.#recent;
    const key = `${entry.depth} ${entry.name}`;
    const latest = this.#latest.get(key);
    if (entry.depth > 0) {
      const found = recent.findLast((each) => each === latest || isHeadingOf(each, entry));
      const before = recent.at(-1);
      if (found && found !== latest) found.first = entry;
      else if (latest) latest.next = entry;
      else if (before && before.depth < entry.depth) before.first = entry;
    }
    // The map is in order of use, so its first block is the one that has been quiet for longest.
    this.#latest.delete(key);
    this.#latest.set(key, entry);
    if (this.#latest.size > MAX_SECTION_DEPTH) this.#latest.delete(this.#latest.keys().next().value!);
    if (recent.push(entry) > HEADING_DISTANCE) recent.shift();
  }

  /** Reports what starts and ends at a line, and its status. */
  #place(entry: Entry): void {
    const open = this.#open;
    const { time, depth, name, duration, first } = entry;
    const level = this.#isHeading(entry) ? undefined : LEVELS[entry.status];
    const own = open.findLastIndex((block) => block.depth === depth && block.name === name);
    const around = own >= 0 ? own : open.findLastIndex((block) => block.depth < depth);
    const until = time + (duration || 0);
    const interrupted = open.findLastIndex((block) => goesOn(block, until));
    this.#closeFrom(Math.max(around, interrupted) + 1);
    if (own >= 0) {
      open[own].next = () => entry.next;
    } else if (depth > 0 && this.#start({ depth, name, start: time, end: NaN, next: () => entry.next })) {
      // This line's block is not open, because it was taken to have ended or because its heading is cut off. It gets an
      // empty heading, which shows the block's name.
      if (!this.#reading.keepsBytes && this.#reading.lookahead > 0) writeText(this.#next, "\n");
    }
    if (first)
      this.#start({ depth: first.depth, name: first.name, start: time, end: time + duration, next: () => first });
    else if (level) this.#next.fact({ type: "message", message: { level } });
  }

  /** Whether a line heads a block. If lines may not wait for later ones, only a duration at its end tells. */
  #isHeading({ first, text, duration }: Entry): boolean {
    return first !== undefined || BUILD.test(text) || (this.#reading.lookahead === 0 && duration >= 0);
  }

  #start(block: OpenBlock): boolean {
    if (this.#open.length === MAX_SECTION_DEPTH) return false;
    this.#open.push(block);
    this.#next.fact({ type: "startSection", group: "step", name: block.name, collapsed: true, time: block.start });
    return true;
  }

  #closeFrom(index: number): void {
    for (const { end } of this.#open.splice(index).reverse()) {
      this.#next.fact({ type: "endSection", group: "step", time: end >= 0 ? end : undefined });
    }
  }
}

/**
 * Whether a block has later lines and lasts longer than the block of another flow that interrupts it. That one then
 * becomes a section inside it, since sections must nest.
 */
function goesOn({ start, end, next }: OpenBlock, until: number): boolean {
  const last = (end >= 0 ? end : start) + SLACK;
  return (next()?.time ?? Infinity) <= last && until <= last;
}

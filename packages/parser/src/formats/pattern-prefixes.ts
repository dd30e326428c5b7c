// A prefix that a pattern finds, whatever its styles. The group `time` is the line's time, and leaves the text. With a
// group `source`, the rest of the prefix stays, since it tells which program wrote the line. Otherwise it goes.
import { decodeUtf8, encodeUtf8 } from "@tagged-string/log";
import { type Stage, writeText } from "../facts.js";
import type { Reading } from "./format.js";
import { type LineEnd, type Prefix, PrefixStage } from "./prefixes.js";
import { RepeatedPrefixStage } from "./repeated-prefixes.js";
import { WrittenTimes } from "./written-times.js";

/* eslint-disable no-control-regex -- these patterns are about control characters */
const STYLES = /\x1b\[[\d;:]*m/g;
const STYLE = /\x1b\[[\d;:]*m/y;
const CLOSING_STYLE = /\x1b\[(?:0*|2[2-9]|[345]9)(?:;(?:0*|2[2-9]|[345]9))*m/y;
/** With these, a tool wipes its own status line before it writes a prefix. */
const WIPING = /^(?:\r|\x1b\[[02]?K)*/;
/* eslint-enable no-control-regex */

/** A prefix is looked for in this many bytes. */
export const LONGEST_PREFIX = 512;

/**
 * Finds the prefix of each line of one input, and gives the pattern that matched. It gets the line up to any carriage
 * return, without styles and with them.
 */
export type FindPrefix = (text: string, styled: string) => { pattern: RegExp; match: RegExpExecArray } | undefined;

/** Finds the match of one pattern at the start of each line. */
export function findingByPattern({ source, flags }: RegExp): FindPrefix {
  const pattern = new RegExp(source, `${flags.replace(/[dgy]/g, "")}y`);
  return (text) => {
    pattern.lastIndex = 0;
    const match = pattern.exec(text);
    return match ? { pattern, match } : undefined;
  };
}

export function withoutStyles(text: string): string {
  return text.includes("\x1b") ? text.replace(STYLES, "") : text;
}

/** A line as a pattern sees it. */
export function visibleText(line: string): string {
  return withoutStyles(line.replace(WIPING, ""));
}

function byteLength(text: string): number {
  return /[\x80-\uffff]/.test(text) ? encodeUtf8(text).length : text.length;
}

function lengthAt(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.exec(text)?.[0].length ?? 0;
}

/** Whether the last style in a text sets something, and does not end it. */
export function leavesStyleOpen(text: string): boolean {
  const last = text.match(STYLES)?.at(-1);
  return last !== undefined && lengthAt(CLOSING_STYLE, last, 0) === 0;
}

/** The offset in a text with styles that follows so many of its other code units. */
function offsetAfter(text: string, count: number): number {
  let at = 0;
  while (count > 0) {
    const style = text[at] === "\x1b" ? lengthAt(STYLE, text, at) : 0;
    at += style || 1;
    if (style === 0) count--;
  }
  return at;
}

/** Whether a style goes on past so many visible code units of a line. No tool styles its prefix so. */
export function isStyledOnward(line: string, count: number): boolean {
  const end = offsetAfter(line, count);
  return leavesStyleOpen(line.slice(0, end)) && lengthAt(CLOSING_STYLE, line, end) === 0;
}

/** A prefix without a range of its visible text, and without one space after that. Its styles all stay. */
function without(prefix: string, [start, end]: [number, number]): string {
  const from = offsetAfter(prefix, start);
  const to = offsetAfter(prefix, withoutStyles(prefix)[end] === " " ? end + 1 : end);
  return prefix.slice(0, from) + (prefix.slice(from, to).match(STYLES) ?? []).join("") + prefix.slice(to);
}

class PatternPrefix implements Prefix {
  readonly longest: number = LONGEST_PREFIX;
  readonly #find: FindPrefix;
  /**
   * For each pattern, a copy with the `d` flag. That flag is slow, so the copy is used only to find where a time
   * stands.
   */
  readonly #indexing = new Map<RegExp, RegExp>();
  readonly #repeats: RepeatedPrefixStage;
  readonly #reading: Reading;
  readonly #times = new WrittenTimes();
  /** The prefix that was last measured, and what came before it. It is read straight after that. */
  #found: ReturnType<FindPrefix>;
  #wiping = "";
  #text = "";

  constructor(find: FindPrefix, repeats: RepeatedPrefixStage, reading: Reading) {
    this.#find = find;
    this.#repeats = repeats;
    this.#reading = reading;
  }

  /** A pattern cannot say whether more input would change its match, so it gets all up to a carriage return. */
  isUndecided(start: string): boolean {
    return !start.replace(WIPING, "").includes("\r");
  }

  measure(bytes: Uint8Array, start: number, end: number): number {
    let head = decodeUtf8(bytes, start, end);
    // The limit may have cut a character in two.
    if (end - start === this.longest) head = head.replace(/\ufffd$/, "");
    this.#wiping = WIPING.exec(head)![0];
    const [line] = head.slice(this.#wiping.length).split("\r", 1);
    this.#found = this.#find(withoutStyles(line), line);
    if (!this.#found?.match[0]) return 0;
    let length = offsetAfter(line, this.#found.match[0].length);
    // Without the `u` flag, a pattern can end within a character.
    if (line.codePointAt(length - 1)! > 0xffff) length++;
    if (leavesStyleOpen(line.slice(0, length))) length += lengthAt(CLOSING_STYLE, line, length);
    this.#text = line.slice(0, length);
    return this.#wiping.length + byteLength(this.#text);
  }

  read(_bytes: Uint8Array, _start: number, _end: number, next: Stage): LineEnd {
    const { groups = {} } = this.#found!.match;
    const time = groups.time ? this.#times.read(groups.time) : NaN;
    const isUnread = Boolean(groups.time) && Number.isNaN(time);
    if (isUnread) this.#reading.warn("unreadTime", "the time in a prefix is in no known form, and is kept as text");
    if (!Number.isNaN(time)) next.fact({ type: "time", time, lasting: false });
    if (this.#reading.keepsBytes) {
      const returns = this.#wiping.split("\r").length - 1;
      next.fact({ type: "prefix", length: returns + byteLength(withoutStyles(this.#text)) });
    } else if (groups.source !== undefined || isUnread) {
      const kept = Number.isNaN(time) ? this.#text : without(this.#text, this.#rangeOfTime());
      next.fact({ type: "prefix", length: byteLength(withoutStyles(kept)) });
      writeText(next, this.#wiping + kept);
      next.fact({ type: "source", name: groups.source ?? "" });
      this.#repeats.expect(kept);
    }
    return "kept";
  }

  #rangeOfTime(): [number, number] {
    const { pattern, match } = this.#found!;
    const indexing = this.#indexing.get(pattern) ?? new RegExp(pattern, `${pattern.flags}d`);
    this.#indexing.set(pattern, indexing);
    indexing.lastIndex = 0;
    return indexing.exec(match.input)!.indices!.groups!.time!;
  }
}

/** The stage that reads the prefixes of one input by patterns. */
export function openPatternPrefix(find: FindPrefix, next: Stage, reading: Reading): Stage {
  const repeats = new RepeatedPrefixStage(next);
  return reading.hold(new PrefixStage(new PatternPrefix(find, repeats, reading), repeats, reading));
}

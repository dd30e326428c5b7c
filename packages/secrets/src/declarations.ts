// A job tells GitHub's runner or Azure's agent of a secret by printing it in a command. Those systems take it out of
// the logs that they store, but the job's raw output still has it.
import type { TaggedString } from "@tagged-string/core";
import { ByteBuffer, CR, decodeUtf8, LF } from "@tagged-string/log";
import { type Fact, type Stage, withoutByteOrderMark } from "@tagged-string/parser/internal";

const DECLARATION =
  /::add-mask(?: [^:]*)?::|##\[add-mask[^\]]*\]|##vso\[task\.set(?:secret[^\]]*|(?:variable|endpoint) (?:[^\]]*;)? *(?:issecret=true|field=authParameter)[^\]]*)\]/gi;
/* eslint-disable no-control-regex -- these patterns are about control characters */
const STYLES = /\x1b\[[\d;:]*[mK]|(?:\\u001b|\^\[)\[[\d;:]*[mK]/g;
/**
 * What can stand before a declaration in a log that is not read in its format: a line's prefix, or the header of one of
 * Docker's frames.
 */
const PREFIX = /^\d{4}-\S+ (?:std(?:out|err) (\w) |[\da-f]{2}[OE][ +])?|^.*\0\0\0.{4}/s;
/* eslint-enable no-control-regex */
/** What can stand before a declaration in a record of JSON: the record's start, and earlier lines of its text. */
const RECORD = /^(?:.*(?:"log":|"o",) ?")?(?:.*\\[nr])?/s;
const STARTS_RECORD = /(?:"log":|"o",) ?"|\\[nr] *$/;
/** The start of the command that prints a declaration, as `set -x` shows it. */
const TRACE = /^\++ (?:echo|printf) (?:-\w+ )?(')?$/;
/** What comes before a declaration in a script that is only being shown. */
const SCRIPT = /(?:["'`]|\b(?:echo|write-\w+) +)$/i;

/** Each declaration has one of these. Both have eight bytes. */
const KEYWORDS = ["add-mask", "task.set"];
const KEYWORD_LENGTH = 8;
const WORD = 4;
const LOWER_CASE = 0x20202020;
/** This much of a line before a keyword is read with it, and this much after. */
const CONTEXT = 256;
const LONGEST_VALUE = 2 ** 20;

/** A secret that a log declares. It is not whole if its record goes on in another. */
export interface Declared {
  value: string;
  isWhole: boolean;
}

/** The value in a record of JSON, which ends with its line. */
function valueInRecord(rest: string): Declared {
  const end = rest.replace(/\\[^nr]/g, "  ").search(/\\[nr]|"|$/);
  const isWhole = rest[end] !== '"';
  try {
    return { value: JSON.parse(`"${rest.slice(0, end)}"`) as string, isWhole };
  } catch {
    return { value: rest.slice(0, end), isWhole };
  }
}

/**
 * Reads a declaration, given the text before its keyword and the text after it. The runner obeys `::` only at a line's
 * start, and the other spellings anywhere.
 */
function declaredBetween(start: string, declaration: string, rest: string): Declared | undefined {
  const isInRecord = STARTS_RECORD.test(start) && /"[,\]}]/.test(rest);
  const [prefix = "", tag] = (isInRecord ? RECORD : PREFIX).exec(start) ?? [];
  const before = start.slice(prefix.length).trimStart();
  const trace = TRACE.exec(before);
  if (before !== "" && !trace && (declaration[0] === ":" || SCRIPT.test(before))) return undefined;
  const { value, isWhole } = isInRecord
    ? valueInRecord(rest)
    : { value: rest, isWhole: tag !== "P" && !rest.includes("\0\0\0") };
  return { value: trace?.[1] ? value.replaceAll("'\\''", "'").replace(/'[^']*$/, "") : value, isWhole };
}

/** The secrets that a line declares. */
function declaredIn(line: string): Declared[] {
  const text = withoutByteOrderMark(line).replace(STYLES, "");
  const secrets: Declared[] = [];
  for (const { 0: declaration, index } of text.matchAll(DECLARATION)) {
    const rest = text.slice(index + declaration.length, index + LONGEST_VALUE);
    const { value = "", isWhole = true } =
      declaredBetween(text.slice(Math.max(0, index - CONTEXT), index), declaration, rest) ?? {};
    const meant = value.replace(/%(?:0A|0D|25|3B|5D|AZP25)/g, (escape) => decodeURIComponent(`%${escape.slice(-2)}`));
    if (/[^\s*]/.test(meant) || !isWhole) secrets.push({ value: meant.trim(), isWhole });
    // A value that runs to the end of the line has no other declaration after it.
    if (value === rest) break;
  }
  return secrets;
}

/** The secrets that the lines of a stored log declare. */
export function declarationsIn({ text }: TaggedString): Declared[] {
  return text.search(DECLARATION) < 0 ? [] : text.split(/[\r\n]/).flatMap(declaredIn);
}

const wordAt = (view: DataView, at: number): number => view.getInt32(at, true) | LOWER_CASE;
const slotOf = (word: number): number => Math.imul(word, 0x9e3779b1) >>> 20;

/** A table of every four bytes in a row of a keyword: their offset in it, and the keyword's two halves to compare. */
const PARTS = new Map<number, [offset: number, first: number, second: number]>();
const MAY_BE_PART = new Uint8Array(2 ** 12);
for (const keyword of KEYWORDS) {
  const view = new DataView(Uint8Array.from(keyword, (letter) => letter.charCodeAt(0)).buffer);
  for (let offset = 0; offset <= WORD; offset++) {
    PARTS.set(wordAt(view, offset), [offset, wordAt(view, 0), wordAt(view, WORD)]);
    MAY_BE_PART[slotOf(wordAt(view, offset))] = 1;
  }
}

/** The offset of the first keyword, in any case, or `end`. Every log is searched, so it reads one word in five bytes. */
function findKeyword(view: DataView, start: number, end: number): number {
  for (let at = start; at + WORD <= end; at += WORD + 1) {
    const word = wordAt(view, at);
    if (MAY_BE_PART[slotOf(word)] === 0 || !PARTS.has(word)) continue;
    const [offset, first, second] = PARTS.get(word)!;
    const from = at - offset;
    if (from < start || from + KEYWORD_LENGTH > end) continue;
    if (wordAt(view, from) === first && wordAt(view, from + WORD) === second) return from;
  }
  return end;
}

/** Reports each secret that a log declares, before it hands the declaration's value on. */
export class DeclarationStage implements Stage {
  readonly #onSecret: (secret: Declared) => void;
  readonly #next: Stage;
  /** The end of what has been handed on. */
  readonly #recent = new ByteBuffer(4 * CONTEXT);
  /** The rest of a line that has a keyword, while that is collected. */
  #rest: ByteBuffer | undefined;

  constructor(onSecret: (secret: Declared) => void, next: Stage) {
    this.#onSecret = onSecret;
    this.#next = next;
  }

  write(bytes: Uint8Array, view: DataView, start: number, end: number): void {
    if (!this.#rest && this.#endsInKeyword(view, start, end)) this.#rest = new ByteBuffer(CONTEXT);
    for (let at = start, stop; at < end; at = stop) {
      if (this.#rest) {
        for (stop = at; stop < end && bytes[stop] !== LF && bytes[stop] !== CR;) stop++;
        this.#rest.append(view, at, stop);
        if (stop < end || this.#rest.length > LONGEST_VALUE) this.#release(this.#rest);
      } else {
        stop = findKeyword(view, at, end);
        this.#handOn(bytes, view, at, stop);
        if (stop < end) this.#rest = new ByteBuffer(CONTEXT);
      }
    }
  }

  /** A format that obeys a declaration hands on no text for it. */
  fact(fact: Fact): void {
    if (fact.type === "hidden") declaredIn(fact.command).forEach(this.#onSecret);
    this.#next.fact(fact);
  }

  end(): void {
    if (this.#rest) this.#release(this.#rest);
    this.#recent.clear();
    this.#next.end();
  }

  /** Whether a keyword has its start in what was handed on, and its end in a chunk. */
  #endsInKeyword(view: DataView, start: number, end: number): boolean {
    const recent = this.#recent;
    const { length } = recent;
    recent.reserve(KEYWORD_LENGTH);
    for (let at = start; at < Math.min(end, start + KEYWORD_LENGTH - 1); at++) recent.push(view.getUint8(at));
    const isFound = findKeyword(recent.view, Math.max(0, length - KEYWORD_LENGTH + 1), recent.length) < recent.length;
    recent.length = length;
    return isFound;
  }

  #release({ bytes, view, length }: ByteBuffer): void {
    const recent = this.#recent;
    const context = decodeUtf8(recent.bytes, Math.max(0, recent.length - CONTEXT), recent.length);
    declaredIn(context.split(/[\r\n]/).at(-1)! + decodeUtf8(bytes, 0, length)).forEach(this.#onSecret);
    this.#rest = undefined;
    this.#handOn(bytes, view, 0, length);
  }

  #handOn(bytes: Uint8Array, view: DataView, start: number, end: number): void {
    const recent = this.#recent;
    if (recent.length > 2 * CONTEXT) {
      recent.bytes.copyWithin(0, recent.length - CONTEXT, recent.length);
      recent.length = CONTEXT;
    }
    recent.append(view, Math.max(start, end - CONTEXT), end);
    this.#next.write(bytes, view, start, end);
  }
}

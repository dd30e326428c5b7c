// A job tells GitHub's runner or Azure's agent of a secret by printing it in a command. Those systems take it out of
// the logs that they store, but the job's raw output still has it.
import { ByteBuffer, CR, decodeUtf8, type Fact, LF, type Stage } from "@tagged-string/parser/internal";

const DECLARATION =
  /(?:::add-mask(?: [^:]*)?::|##\[add-mask[^\]]*\]|##vso\[task\.set(?:secret[^\]]*|(?:variable|endpoint) (?:[^\]]*;)? *(?:issecret=true|field=authParameter)[^\]]*)\])(.*)/is;
/** A line of a script, as opposed to what `set -x` shows of it, and what such a line has in a value's place. */
const PRINTS = /^(?!\++ ).*\b(?:echo|print\w*|write-\w+|console\.log)\b/i;
const EXPANDS = /[$`{]|%\w/;
// eslint-disable-next-line no-control-regex -- it is about control characters
const STYLES = /\x1b\[[\d;:]*[mK]/g;

/** Each declaration has one of these. Both have eight bytes. */
const KEYWORDS = ["add-mask", "task.set"];
const KEYWORD_LENGTH = 8;
const WORD = 4;
const LOWER_CASE = 0x20202020;
/** This much of a line before a keyword is read with it, and this much after. */
const CONTEXT = 256;
const LONGEST_VALUE = 2 ** 20;

/** The value that a line declares a secret, without any quotes of a command or a record around the declaration. */
function declaredIn(line: string): string | undefined {
  const match = DECLARATION.exec(line.replace(STYLES, ""));
  if (!match) return undefined;
  const before = match.input.slice(0, match.index).replace(/^\S+Z /, "");
  let value = match[1];
  if (before.trim() !== "" && (/^\s/.test(value) || (PRINTS.test(before) && EXPANDS.test(value)))) return undefined;
  if (before.endsWith("'")) value = value.replaceAll("'\\''", "'").replace(/'[^']*$/, "");
  if (before.endsWith('"')) value = unquoted(value);
  const meant = value.replace(/%(?:0A|0D|25|3B|5D|AZP25)/g, (escape) => decodeURIComponent(`%${escape.slice(-2)}`));
  return /[^\s*]/.test(meant) ? meant.trim() : undefined;
}

function unquoted(rest: string): string {
  const value = rest.slice(0, rest.replace(/\\./gs, "  ").concat('"').indexOf('"'));
  try {
    return JSON.parse(`"${value}"`) as string;
  } catch {
    return value;
  }
}

const wordAt = (view: DataView, at: number): number => view.getInt32(at, true) | LOWER_CASE;
const slotOf = (word: number): number => Math.imul(word, 0x9e3779b1) >>> 20;

/** Each four bytes of a keyword: how far into it they stand, and its two halves. */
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
  readonly #onSecret: (secret: string) => void;
  readonly #next: Stage;
  /** The end of what has been handed on. */
  readonly #recent = new ByteBuffer(4 * CONTEXT);
  /** The rest of a line that has a keyword, while that is collected. */
  #rest: ByteBuffer | undefined;

  constructor(onSecret: (secret: string) => void, next: Stage) {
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

  fact(fact: Fact): void {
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
    const secret = declaredIn(context.split(/[\r\n]/).at(-1)! + decodeUtf8(bytes, 0, length));
    if (secret) this.#onSecret(secret);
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

// Cuts a string into text and sequences where the parser's tokenizer does in lossless mode. A property test holds the
// two together. It applies styles and links, and nothing else.
import { quote } from "@tagged-string/core/internal";
import { applySgr, applySpelling, Pen, PenState } from "@tagged-string/style/internal";

/** The control characters that may stand inside a sequence without ending it. */
const PASSED = String.raw`\0-\x17\x19\x1c-\x1f\x7f`;
/** The characters that cancel a sequence: CAN, SUB, and any character outside ASCII. */
const CANCELS = String.raw`[\x18\x1a]|[\ud800-\udbff][\udc00-\udfff]|[\xa0-\uffff]`;
const NOT_IN_STRING = String.raw`\n\x18\x1a\x1b\x80-\x9f`;
const STRING_END = String.raw`\x1b\\|[\x18\x1a\x9c]`;
const ESCAPE = String.raw`\x1b[${PASSED}]*`;

/** Each kind of sequence, as its body and its end: CSI, the strings that BEL also ends, the other strings, and ESC. */
const KINDS = [
  [String.raw`(?:${ESCAPE}\[|\x9b)[ -?${PASSED}]*`, `[@-~]|${CANCELS}`],
  [String.raw`(?:${ESCAPE}[\]_]|[\x9d\x9f])[^\x07${NOT_IN_STRING}]*`, String.raw`\x07|${STRING_END}`],
  [String.raw`(?:${ESCAPE}[PX^]|[\x90\x98\x9e])[^${NOT_IN_STRING}]*`, STRING_END],
  [String.raw`\x1b[ -/${PASSED}]*`, `[0-~]|${CANCELS}`],
];
const ALONE = String.raw`[\x80-\x9f\ufeff]`;

/** Any sequence, also one that is cut off. The commonest is tried first. */
const SEQUENCES = /* @__PURE__ */ new RegExp(
  [String.raw`\x1b\[[\d;]*m`, ...KINDS.map(([body, end]) => `${body}(?:${end})?`), ALONE].join("|"),
  "g",
);
/**
 * The same as `SEQUENCES`, but only at `lastIndex`. One of its groups holds the sequence's end, unless it is cut off.
 */
const SEQUENCE = /* @__PURE__ */ new RegExp(
  [...KINDS.map(([body, end]) => `${body}(${end})?`), `(${ALONE})`].join("|"),
  "y",
);
/* eslint-disable no-control-regex -- these patterns are about control characters */
const NOT_PRINTABLE = /[^ -~]/g;
/** The characters at which a stretch of text ends. Styled text also ends at a line end, since that has no style. */
const AFTER_TEXT = /[\x1b\x80-\x9f\ufeff]/g;
const AFTER_STYLED_TEXT = /[\r\n\x1b\x80-\x9f\ufeff]/g;
/* eslint-enable no-control-regex */

const LF = 0x0a;
const CR = 0x0d;
const ESC = 0x1b;
const SPACE = 0x20;
const DEL = 0x7f;
const BRACKET = 0x5b;
const ZERO = 0x30;
const SEMICOLON = 0x3b;
const SGR = 0x6d;
const ERASE_IN_LINE = 0x4b;
/** A buffer for the parameters of an ordinary SGR sequence. One with more, or with large ones, takes the slower way. */
const parameters = /* @__PURE__ */ new Int32Array(16);
const LARGEST_USUAL = 999;
/** Up to this length, a loop gets through a text sooner than a pattern is started. */
const SHORT_TEXT = 16;

/** Converts any value to a string. A TaggedString throws, since its tags would be lost. */
export function asString(value: unknown): string {
  if (typeof value === "string") return value;
  if (typeof value !== "object" || value === null || !("tagList" in value)) return String(value);
  throw new TypeError(`Expected a string, not the TaggedString ${quote(String(value))}: render it with toAnsi first`);
}

/** The offset of the next code unit that a global pattern matches, or the string's length if there is none. */
export function find(pattern: RegExp, source: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.test(source) ? pattern.lastIndex - 1 : source.length;
}

function skipPrintable(source: string, start: number): number {
  const end = Math.min(source.length, start + SHORT_TEXT);
  for (let at = start; at < end; at++) {
    const unit = source.charCodeAt(at);
    if (unit < SPACE || unit >= DEL) return at;
  }
  return end === source.length ? end : find(NOT_PRINTABLE, source, end);
}

/** The number of characters that show, if a string has only printable ASCII, SGR and erases. Otherwise -1. */
export function plainLength(source: string): number {
  let length = 0;
  for (let at = 0; at < source.length; at++) {
    let unit = source.charCodeAt(at);
    if (unit >= SPACE && unit < DEL) {
      length++;
      continue;
    }
    if (unit !== ESC || source.charCodeAt(++at) !== BRACKET) return -1;
    do unit = source.charCodeAt(++at);
    while (unit >= ZERO && unit <= SEMICOLON);
    if (unit !== SGR && unit !== ERASE_IN_LINE) return -1;
  }
  return length;
}

/** A string without its sequences. Control characters, such as a carriage return, stay. */
export function strip(text: string): string {
  return asString(text).replace(SEQUENCES, "");
}

/** Steps through a string. Each step is a stretch of text, or a sequence that is neither a style nor a link. */
export class Scanner {
  /** The step's offsets in the string. */
  start: number = 0;
  end: number = 0;
  isText: boolean = false;
  /** The offset at which the step's text stops being printable ASCII. */
  plainEnd: number = 0;
  /** Whether it is a sequence that lacks its end. */
  isCutOff: boolean = false;
  readonly #source: string;
  readonly #state: PenState;
  /** The style of the step. A line end has none, and is a step of its own where the text around it has one. */
  pen: Pen = Pen.plain;

  /** It starts in some style, and changes that as it goes. */
  constructor(source: string, state: PenState = new PenState()) {
    this.#source = source;
    this.#state = state;
  }

  /** Takes a step, and says whether there was one. */
  next(): boolean {
    const source = this.#source;
    this.isCutOff = false;
    for (let at = this.end; at < source.length; at = this.end) {
      const unit = source.charCodeAt(at);
      this.isText = unit !== ESC && (unit < 0x80 || (unit > 0x9f && unit !== 0xfeff));
      if (!this.isText && this.#apply(at)) continue;
      this.start = at;
      this.pen = this.#state.pen();
      if (this.isText) this.#readText(at, unit);
      return true;
    }
    return false;
  }

  #readText(start: number, first: number): void {
    const source = this.#source;
    const isStyled = this.pen !== Pen.plain;
    const at = skipPrintable(source, start);
    this.plainEnd = at;
    if (isStyled && (first === CR || first === LF)) {
      this.pen = Pen.plain;
      this.end = start + (first === CR && source.charCodeAt(start + 1) === LF ? 2 : 1);
    } else {
      const isEnd = at === source.length || source.charCodeAt(at) === ESC;
      this.end = isEnd ? at : find(isStyled ? AFTER_STYLED_TEXT : AFTER_TEXT, source, at);
    }
  }

  /** Reads the sequence at an offset, and says whether it was a style or a link. */
  #apply(start: number): boolean {
    const source = this.#source;
    // Nearly all sequences are plain SGR or an erase, and a pattern takes several times as long for those.
    if (source.charCodeAt(start + 1) === BRACKET && source.charCodeAt(start) === ESC) {
      let count = 0;
      let value = 0;
      for (let at = start + 2; at < source.length && count < parameters.length && value <= LARGEST_USUAL; at++) {
        const unit = source.charCodeAt(at);
        if (unit >= ZERO && unit <= ZERO + 9) {
          value = 10 * value + unit - ZERO;
          continue;
        }
        parameters[count++] = value;
        value = 0;
        if (unit === SEMICOLON) continue;
        if (unit !== SGR && unit !== ERASE_IN_LINE) break;
        this.end = at + 1;
        if (unit === SGR) applySgr(this.#state, parameters, count);
        return unit === SGR;
      }
    }
    SEQUENCE.lastIndex = start;
    const [spelling, ...ends] = SEQUENCE.exec(source)!;
    this.end = start + spelling.length;
    this.isCutOff = !ends.some(Boolean);
    return !this.isCutOff && applySpelling(this.#state, spelling, true);
  }
}

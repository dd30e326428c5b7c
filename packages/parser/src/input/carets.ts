// Caret notation, in which ESC is `^[` and a backspace is `^H`. `cat -v` writes it, and so does GitHub's `gh`, for every
// control but the tabs, the line feed and the carriage return. Neither escapes a caret that was there before, and many
// regular expressions start with `^[`. So a caret counts only if a whole sequence follows that is not a character class.
import { byteOf, ESC } from "@tagged-string/log";
import { findByte } from "../scan.js";
import type { Rule } from "./rewriting.js";

const CARET = 0x5e;
const AFTER_CARET: readonly number[] = /* @__PURE__ */ Array.from("[H", byteOf);

/** A sequence with numbers, or the start of a control string. No likely regular expression looks so. */
const UNMISTAKABLE = /\^\[(?:\[(?:[<-?]?\d|;)[\d;:]{0,63}(?:[@A-MPSTXZbcdfhlmnqrstu]| q)|\]\d{1,4};|_bk;)/y;
/** The commonest sequences without numbers. Tools write them before any text, even a closing bracket. */
const RESET_OR_ERASE = /\^\[(?:\[[mK]|\(B)/y;
/** The other sequences without numbers, and those of one character if another sequence or the line's end follows. */
const SHORT = /\^\[(?:\[[A-HJLMPSTfrsu]|[()][B0]|[78=>M](?=\^\[|[\r\n]))/y;
/** The sequences of one character that programs write straight before text. */
const BEFORE_TEXT = /\^\[[78=>]/y;
/** The rest of a character class, up to its closing bracket. */
const REST_OF_CLASS = /(?:[^[\]^\\\r\n]|\\[^\r\n]|\[:|\^(?![[\r\n])){0,30}\]/y;
/** A class that starts with a range, such as `^[[A-Z]`. */
const RANGE = /\^\[[[(](?:[A-Z]-[A-Z]|[a-z]-[a-z])/y;
/** A backspace that another follows: in a run, in a spinner, or in overstruck text. */
const REPEATED_BACKSPACE = /\^H(?:[^\r\n\w"']?|[\d.o]|[^\r\n]_|[^\r\n]([^\r\n])(?=\^H\1))\^H/y;

/** Anything that may be a sequence in caret notation. It serves a search that must not miss what one splits. */
export const CARET_SEQUENCE: RegExp =
  /\^\[(?:\[[\d;:<-?]{0,65} ?[@A-Za-z](?:\^O)?|[()][B0]|[78=>M]|[\]_][^\n^]*\^(?:G|\[\\))/g;

function lengthAt(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.exec(text)?.[0].length ?? 0;
}

/** Whether the `^[` at an offset starts a character class that could be taken for a sequence, as in `^[[A-Z]`. */
export function startsRange(text: string, at: number): boolean {
  const range = lengthAt(RANGE, text, at);
  return range > 0 && lengthAt(REST_OF_CLASS, text, at + range) > 0;
}

/**
 * Whether the `^[` at an offset stands for ESC. The test is less strict once the text `hasOthers`, which are earlier
 * sequences in carets.
 */
export function isCaretEscape(text: string, at: number, hasOthers: boolean): boolean {
  if (lengthAt(UNMISTAKABLE, text, at) > 0) return true;
  const common = lengthAt(RESET_OR_ERASE, text, at);
  if (common > 0 && hasOthers) return !startsRange(text, at);
  const length = common || lengthAt(SHORT, text, at) || (hasOthers ? lengthAt(BEFORE_TEXT, text, at) : 0);
  return length > 0 && lengthAt(REST_OF_CLASS, text, at + length) === 0;
}

/**
 * Turns the carets that `gh` writes back into controls. `gh` leaves no real ESC in a log, so once one has been seen,
 * all carets are text.
 */
export function caretRule(): Rule {
  let hasRealEscape = false;
  let hasSequences = false;
  let inString = false;
  let expectsBackspace = false;

  function readBackspace(text: string, at: number): ReturnType<Rule["replace"]> {
    const wasExpected = expectsBackspace;
    expectsBackspace = lengthAt(REPEATED_BACKSPACE, text, at) > 0;
    return [wasExpected || expectsBackspace ? "\b" : "^H"];
  }

  function readEscape(text: string, at: number): ReturnType<Rule["replace"]> {
    const wasInString = inString;
    inString = false;
    if (wasInString && text[at + 2] === "\\") return ["\x1b"];
    if (!isCaretEscape(text, at, hasSequences)) return ["^["];
    hasSequences = true;
    inString = "]_".includes(text[at + 2]);
    // On some terminals, `tput sgr0` ends with a shift-in.
    const reset = lengthAt(/\^\[\[0?m\^O/y, text, at);
    return reset > 0 ? [`\x1b${text.slice(at + 2, at + reset - 2)}\x0f`, reset - 2] : ["\x1b"];
  }

  return {
    // eslint-disable-next-line no-control-regex -- it is about control characters
    pattern: /\^[[GH]|[\x1b\n]/g,
    undecided: /\^(?:H[^\r\n]{0,4}|\[(?!\[\d[\d;:]{0,63}m[^^])[^\r\n]{0,72})?$/g,
    skip(bytes, view, start, end) {
      if (hasRealEscape) return end;
      if (inString) return start;
      let caret = findByte(view, CARET, start, end);
      while (caret + 1 < end && !AFTER_CARET.includes(bytes[caret + 1])) caret = findByte(view, CARET, caret + 1, end);
      hasRealEscape = findByte(view, ESC, start, caret) < caret;
      return hasRealEscape ? end : caret;
    },
    replace({ 0: found, index, input }) {
      hasRealEscape ||= found === "\x1b";
      if (hasRealEscape) return [found];
      if (found === "^H") return readBackspace(input, index);
      if (found === "^[") return readEscape(input, index);
      const isBell = inString && found === "^G";
      inString = false;
      return [isBell ? "\x07" : found];
    },
  };
}

// Control characters that were spelled out on their way into a file.
import { isCaretEscape, startsRange } from "./carets.js";
import type { Rule } from "./rewriting.js";

export function crNewlinesRule(): Rule {
  return { pattern: /\r\n?/g, undecided: /\r$/g, replace: () => ["\n"] };
}

/** ESC as programming languages, XML and Unicode's pictures spell it. */
const PLAIN_ESC = /\\x1[bB]|\\u001[bB]|\\u\{1[bB]\}|\\033|&#0{0,2}27;|&#[xX]0{0,2}1[bB];|␛/y;
/** As a shell, rsyslog, `cat -v` and a Windows console do. These also occur in paths, numbers, patterns and prose. */
const AMBIGUOUS_ESC = /\\[eE]|#033|\^\[|←/y;
const BEL = /\\x07|\\u0007|\\007|\\a|#007|\^G|␇|&#[xX]?0{0,3}7;/y;
/** How `cat -v`, rsyslog and XML spell the other controls that a screen applies. */
const OTHER_CONTROL = /\^[MH]|#01[015]|&#(?:[89]|1[03]|[xX]0?[89aAdD]);/y;

const ANY_SEQUENCE = /[[\]()_78=>Mc]/y;
const COMMON_SEQUENCE = /\[[\d;?>mKJHsuA-DG]|\]\d|[()][B0]|_bk;/y;
/** An arrow may point at a word or a number in brackets, so after it a whole sequence must follow. */
const WHOLE_SEQUENCE = /\[(?:[\d;:?]{1,24}[@-Za-z]|[mKJH])|\]\d{1,4};|[()][B0]/y;
const ONE_LETTER_SEQUENCE = /[78=>M]/y;

/** What a sticky pattern matches at an offset, or the empty string. */
function matchAt(pattern: RegExp, text: string, at: number): string {
  pattern.lastIndex = at;
  return pattern.exec(text)?.[0] ?? "";
}

function escAt(text: string, at: number): string {
  return matchAt(PLAIN_ESC, text, at) || matchAt(AMBIGUOUS_ESC, text, at);
}

/** Whether a spelling of ESC at an offset is followed by enough of a sequence to be one. */
function startsSequence(text: string, at: number, spelling: string): boolean {
  const after = at + spelling.length;
  if (matchAt(PLAIN_ESC, text, at)) return matchAt(ANY_SEQUENCE, text, after) !== "";
  if (spelling === "←") return matchAt(WHOLE_SEQUENCE, text, after) !== "";
  if (matchAt(COMMON_SEQUENCE, text, after)) return !startsRange(text, at);
  if (!matchAt(ONE_LETTER_SEQUENCE, text, after)) return false;
  return matchAt(AMBIGUOUS_ESC, text, after + 1) !== "" || /[\r\n]/.test(text.charAt(after + 1));
}

/** The spelled-out end of a control string at an offset, and what it stands for. Its backslash may be doubled. */
function terminatorAt(text: string, at: number): [control: string, length: number] | undefined {
  const bell = matchAt(BEL, text, at);
  if (bell) return ["\x07", bell.length];
  const { length } = escAt(text, at);
  if (length === 0 || text[at + length] !== "\\") return undefined;
  const isDoubled = text[at + length + 1] === "\\" && !escAt(text, at + length + 1);
  return ["\x1b\\", length + (isDoubled ? 2 : 1)];
}

function controlOf(spelling: string): string {
  if (spelling[0] === "^") return spelling === "^H" ? "\b" : "\r";
  const radix = spelling[0] === "#" ? 8 : /x/i.test(spelling) ? 16 : 10;
  return String.fromCharCode(parseInt(spelling.replace(/^[&#x]+/i, ""), radix));
}

/** Whether a spelled-out ESC before `end` starts a style, an erase, a move or a link. */
export function hasSpelledSequence(text: string, end: number): boolean {
  for (const { index } of text.matchAll(/\[[\d;:?]{0,32}[mKJAGhl]|\]8;/g)) {
    for (let at = Math.max(0, index - "&#x001b;".length); at < Math.min(index, end); at++) {
      const spelling = escAt(text, at);
      if (spelling.length === index - at && (spelling !== "^[" || isCaretEscape(text, at, false))) return true;
    }
  }
  return false;
}

/** Turns a spelled-out ESC back into one, and with it the spelled-out end of a control string. */
export function unescapeRule(): Rule {
  let inString = false;
  /** The first character of the last spelled-out ESC. Other controls count if they are spelled in the same way. */
  let notation = "";
  return {
    pattern: /[\\#^&␛␇←\n]/g,
    undecided: /[\\#^&␛←][^\n]{0,72}$/g,
    replace({ 0: first, index, input }) {
      const terminator = terminatorAt(input, index);
      const wasInString = inString;
      if (terminator || first === "\n") inString = false;
      if (terminator && wasInString) return [terminator[0], terminator[1] - 1];
      const esc = escAt(input, index);
      if (esc && startsSequence(input, index, esc)) {
        inString = "]_".includes(input[index + esc.length]);
        notation = first;
        return ["\x1b", esc.length - 1];
      }
      const other = matchAt(OTHER_CONTROL, input, index);
      const endsLine = other !== "" && controlOf(other) === "\r" && input[index + other.length] === "\n";
      return other && (first === notation || endsLine) ? [controlOf(other), other.length - 1] : [first];
    },
  };
}

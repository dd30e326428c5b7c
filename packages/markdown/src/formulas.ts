// Where a formula in TeX starts and ends. CommonMark has none, so this follows Pandoc's `tex_math_dollars`: a `$` has no
// space on its inner side, and no digit follows the closing one. It departs from Pandoc
// where the content shows what is meant: a command such as `\times` is TeX, and an amount before a word is a price.
//
// Each search stops at the next delimiter of its kind, so that all searches in a text together take linear time.
import { isInAddress, matchAt } from "./match-at.js";

/** What closes the formula that each delimiter opens. */
export const CLOSERS: Readonly<Record<string, string>> = { $: "$", $$: "$$", "\\(": "\\)", "\\[": "\\]" };

const OPENER = /\$+|\\[([]/y;
const DELIMITER_OR_ESCAPE = /\$\$?|\\[^]/g;
/** A command, a power or a subscript in braces. */
const TEX = /\\[a-zA-Z{]|[\w)}|]\^|_\{/;
/** Code, an end tag, or the middle of a link. */
const MARKUP = /`|<\/[a-z]|\]\((?:https?:|[/#])|^[^[]*\]\(/;
/** The ways in which the text after a currency sign or in a shell variable goes on. */
const NOT_TEX = [
  /^[),.;:]/, // Price ($), cost ($)
  /^[\w.,{}]*[*~_]{1,3}[^\w({*_~\\]/, // **$5** or **10$**
  /^(?:\d[\d.,]*|[A-Z_]{2,},?)(?: [a-zA-Z]{2,}\s| ?[^\0-\u03ff\u2000-\u2bff])/, // $5 for *one*, or 10$
  /\s(?:\*\*|~~)(?!\s)/, // $$ or **$$**
];
const OPERATION = /[\w)|'] ?[=+*<>_|] ?[\w(|-]|[a-z]\([a-z\d]|^\|\w/i;
const VARIABLES = /^[a-zα-ω]'?(?: ?[-,] ?\w)*$/i;
const FUNCTION_NAME = /\b(?:sin|cos|tan|log|exp|min|max)\b/g;
const LINE_START = /(?<=(?:^|\n)[ \t]{0,64})/y;
const LINE_END = /[ \t]*(?:\n|$)/y;
/** The start of a formula's first line that has any text. */
const FIRST_LINE = /\s{0,64}(.{0,256})/y;

export const startsLine = (text: string, at: number): boolean => matchAt(LINE_START, text, at) !== null;
export const endsLine = (text: string, at: number): boolean => matchAt(LINE_END, text, at) !== null;
export const isDisplay = (opener: string): boolean => opener === "$$" || opener === "\\[";

/** The run of dollar signs, or the escaped bracket, at an offset. */
export function openerAt(text: string, at: number): string | undefined {
  return matchAt(OPENER, text, at)?.[0];
}

/** Whether some text has a sign of TeX. The second backslash of `\\` starts no command. */
function hasTex(content: string): boolean {
  return TEX.test(content.replaceAll("\\\\", " "));
}

/** Whether `$$` or `\[` opens a formula even if nothing closes it: it stands at a line's edge, alone or before TeX. */
export function opensDisplay(text: string, at: number, opener: string): boolean {
  if (!isDisplay(opener)) return false;
  const [isFirst, isLast] = [startsLine(text, at), endsLine(text, at + 2)];
  if (isFirst === isLast) return isFirst;
  const line = matchAt(FIRST_LINE, text, at + 2)![1];
  return (hasTex(line) || line.includes(" = ")) && !MARKUP.test(line);
}

/** Whether a line after an empty one is more of a formula: its closer, or TeX that has no delimiters of its own. */
export function continuesDisplay(line: string, opener: string): boolean {
  const text = line.trimEnd();
  if (text === CLOSERS[opener]) return true;
  const content = (text.endsWith(CLOSERS[opener]) ? text.slice(0, -2) : text).replaceAll("\\\\", " ");
  return (hasTex(content) || /\s&?= /.test(content)) && !/[$`]|\\[([]/.test(content);
}

/** The offset of the next delimiter of an opener's kind, or the length of the text. */
function nextDelimiter(text: string, from: number, opener: string): number {
  DELIMITER_OR_ESCAPE.lastIndex = from;
  for (let found; (found = DELIMITER_OR_ESCAPE.exec(text));) {
    if (found[0].startsWith(opener) || found[0] === CLOSERS[opener]) return found.index;
  }
  return text.length;
}

/** Chinese and Japanese put no space between an address and the text after it. */
function continuesAddress(text: string, at: number): boolean {
  return /[!-~]/.test(text[at - 1] ?? "") && isInAddress(text, at);
}

function isProse(content: string): boolean {
  return MARKUP.test(content) || (!hasTex(content) && NOT_TEX.some((pattern) => pattern.test(content)));
}

/** `before` and `after` are the characters outside the dollar signs. */
function isFormulaInDollars(content: string, before: string, after: string): boolean {
  // GitHub's other spelling.
  if (/^`[^`]+`$/.test(content)) return true;
  const [startsBlank, endsBlank] = [/\s/.test(content[0]), /\s/.test(content.at(-1)!)];
  if (startsBlank !== endsBlank || isProse(content)) return false;
  // US$5, but H$_2$O and 2$\times$3.
  if (/[a-z\d]/i.test(before)) return /^[\\^_]/.test(content);
  // $HOME/$USER, but $n$th.
  if (/[\w{(]/.test(after) && !/[a-z\d})]/i.test(content.at(-1)!)) return false;
  return startsBlank || /\d/.test(after) ? hasTex(content) : true;
}

/** Escaped brackets are also how prose spells a bracket, so they hold a formula only if the content shows it. */
function isFormulaInBrackets(content: string, opener: string, before: string): boolean {
  if (MARKUP.test(content)) return false;
  if (hasTex(content) || content.includes(" = ")) return true;
  if (/\p{L}{3}/u.test(content.replace(FUNCTION_NAME, "f"))) return false;
  const isPadded = /^\s+\S/.test(content) && /\s/.test(content.at(-1)!);
  return isPadded || OPERATION.test(content) || (opener === "\\(" && VARIABLES.test(content) && !/\w/.test(before));
}

/** The offset after the formula that starts at an offset of a paragraph, if one does. */
export function formulaEnd(text: string, at: number): number | undefined {
  const opener = openerAt(text, at) ?? "";
  if (!Object.hasOwn(CLOSERS, opener)) return undefined;
  const start = at + opener.length;
  const close = nextDelimiter(text, start, opener);
  if (close === text.length) return opensDisplay(text, at, opener) ? close : undefined;
  if (close === start || !text.startsWith(CLOSERS[opener], close)) return undefined;
  const end = close + opener.length;
  const [content, before] = [text.slice(start, close), text[at - 1] ?? ""];
  if (opensDisplay(text, at, opener)) return end;
  if (opener[0] === "\\") return isFormulaInBrackets(content, opener, before) ? end : undefined;
  const isFormula = opener === "$" ? isFormulaInDollars(content, before, text[end] ?? "") : !isProse(content);
  return isFormula && !continuesAddress(text, at) ? end : undefined;
}

/** Whether the rest of a text that is still arriving is likely to be the start of a formula. */
export function mayBecomeFormula(text: string, at: number): boolean {
  const opener = openerAt(text, at) ?? "";
  if (!Object.hasOwn(CLOSERS, opener) || nextDelimiter(text, at + opener.length, opener) < text.length) return false;
  const content = text.slice(at + opener.length).replace(/[\\$]$/, "");
  if (opener[0] === "\\") return isFormulaInBrackets(content, opener, text[at - 1] ?? "");
  if (/\w/.test(text[at - 1] ?? "") || isProse(`${content} `) || continuesAddress(text, at)) return false;
  return hasTex(content) || !/\p{L}{3}|^\s|^\d/u.test(content.replace(FUNCTION_NAME, "f"));
}

/** The start and the end of each formula outside code spans. */
export function* formulasIn(text: string): Generator<[start: number, end: number]> {
  const marks = /\$+|\\[^]|`+/g;
  const lastRuns = new Map<string, number>();
  for (const { 0: run, index } of text.matchAll(/`+/g)) lastRuns.set(run, index);
  let code: string | undefined;
  for (let found; (found = marks.exec(text));) {
    const { 0: mark, index } = found;
    if (code) {
      // In code, a backslash escapes nothing.
      if (mark[0] === "\\") marks.lastIndex--;
      if (mark === code) code = undefined;
    } else if (mark[0] === "`") {
      if (index < (lastRuns.get(mark) ?? 0)) code = mark;
    } else {
      const end = formulaEnd(text, index);
      if (end !== undefined) yield [index, (marks.lastIndex = end)];
    }
  }
}

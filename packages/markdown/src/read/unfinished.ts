// Text that stops in the middle of its markup, completed so that it shows as it most likely will.
import type { StateInline } from "markdown-it";
import { formulasIn, mayBecomeFormula } from "../formulas.js";
import { SINGLE_TILDE } from "./single-tildes.js";

/** A last line that is so far only the start of a marker, a fence, a rule or an underline. */
const BARE_MARKER = /(?<=^|\n)[ \t>]*(?:[-+*_=~`#|][-+*_=~`#|: \t]*|\d{1,9}[.)]? ?)$/;
/** A table's heading, with none or only some of the line under it. */
const TABLE_START = /(?<=^|\n\n)(\|[^\n]*)(?:\n[-|: \t]*)?$/;
const OPEN_LINK = /!?\[([^[\]]*)(?:\](?:\([^()]*)?)?$/;
const OPEN_TAG = /<(?:\/?[a-z][^<>\n]*|\/)?$/i;
const LOOSE_END = /[*_~\\\s]+$/;
/** Only the end of a text is searched, so that these patterns take no more than linear time. */
const REACH = 1000;

function atEnd(text: string, pattern: RegExp, replace: (...found: string[]) => string): string {
  const start = Math.max(0, text.length - REACH);
  // A cut must not look like the start of a line.
  const end = (start > 0 ? "\0" : "") + text.slice(start);
  return text.slice(0, start) + end.replace(pattern, replace).slice(start > 0 ? 1 : 0);
}

/** The source of some blocks, without a marker that has no text yet, and with a table's heading as a table. */
export function withBlocksCompleted(source: string): string {
  const isInFence = (source.match(/^[ \t>]*(?:```|~~~)/gm)?.length ?? 0) % 2 === 1;
  const text = atEnd(source, BARE_MARKER, (line) => (/```|~~~/.test(line) ? line : ""));
  if (isInFence) return text;
  return atEnd(text, TABLE_START, (_, heading) => {
    const columns = heading
      .trimEnd()
      .replace(/^\||(?<!\\)\|$/g, "")
      .split(/(?<!\\)\|/).length;
    return `${heading}\n${"|-".repeat(columns)}|\n`;
  });
}

/** Leaves in `env.closers`, if that is asked for, what would close the emphasis that is open. */
export function noteOpenMarkup({ env, delimiters }: StateInline): void {
  if (env.closers === undefined) return;
  // A single `*` within a word is more likely a product, and a single `~` more likely means "about".
  const open = delimiters.filter(
    ({ open, close, end, length, marker }) => open && end < 0 && !(close && length === 1) && marker !== SINGLE_TILDE,
  );
  env.closers = open.reduceRight(
    (closers, { marker }) => closers + String.fromCharCode(marker).repeat(marker === TILDE ? 2 : 1),
    "",
  );
}

const TILDE = 0x7e;

/** The backticks of a code span that is not closed. */
function openCodeIn(text: string): RegExpExecArray | undefined {
  let open: RegExpExecArray | undefined;
  for (const run of text.matchAll(/`+/g)) {
    if (open?.[0] === run[0]) open = undefined;
    else if (text[run.index - 1] !== "\\") open ??= run;
  }
  return open;
}

/** The offset of a formula that has begun near the end of a text, outside code, and is not closed. */
function openFormulaIn(text: string, from: number): number | undefined {
  const start = Math.max(from, text.length - REACH);
  for (const { index } of text.slice(start).matchAll(/\$+|\\[^]/g)) {
    const at = start + index;
    if (mayBecomeFormula(text, at)) return openCodeIn(text.slice(from, at)) ? undefined : at;
  }
  return undefined;
}

/**
 * The text of a paragraph, with its code and emphasis closed, a link that has no target yet as its label, and an
 * unfinished formula as it is written.
 */
export function withMarkupClosed(text: string, closersOf: (text: string) => string): string {
  let formulasEnd = 0;
  for (const [start, end] of formulasIn(text)) {
    if (openCodeIn(text.slice(formulasEnd, start))) break;
    formulasEnd = end;
  }
  const formula = openFormulaIn(text, formulasEnd);
  if (formula !== undefined) {
    const source = text.slice(formula).replace(/[\n!-/:-@[-`{-~]/g, (sign) => `&#${sign.charCodeAt(0)};`);
    return text.slice(0, formula) + source + closersOf(text.slice(0, formula) + source);
  }
  const rest = withoutOpenEnd(text.slice(formulasEnd));
  const closed = text.slice(0, formulasEnd) + atEnd(rest, LOOSE_END, () => "");
  const closers = closersOf(closed);
  // A last `~` that is not the first half of `~~` may close a single one.
  const tilde = /[^\s*_~\\]~$/.test(text.slice(0, formulasEnd).slice(-1) + rest.slice(-2)) && !closers.includes("~");
  return closed + (tilde ? "~" : "") + closers;
}

/** The end of a text with its code closed, and without an unfinished tag or the markup of an unfinished link. */
function withoutOpenEnd(text: string): string {
  const code = openCodeIn(text);
  let closed = text;
  if (code) {
    const content = atEnd(text.slice(code.index + code[0].length), /`+$/, () => "");
    closed = text.slice(0, code.index) + (content.trim() === "" ? "" : code[0] + content + code[0]);
  }
  const codeEnd = closed.lastIndexOf("`") + 1;
  const withoutTag = atEnd(closed.slice(codeEnd), OPEN_TAG, () => "");
  closed = closed.slice(0, codeEnd) + withoutTag;
  return atEnd(closed, OPEN_LINK, (all, label) => (isLinkStart(all, label) ? label : all));
}

/** A whole `[label]` may be a reference, and a bracket before a single backtick lies in code. */
function isLinkStart(written: string, label: string): boolean {
  return !written.endsWith("]") && label.split("`").length % 2 === 1 && !written.endsWith(")`");
}

// The rules that keep Markdown's markup out of formulas, so that a formula shows as it is written.
import type { StateBlock, StateInline } from "markdown-it";
import {
  CLOSERS,
  continuesDisplay,
  endsLine,
  formulaEnd,
  isDisplay,
  openerAt,
  opensDisplay,
  startsLine,
} from "../formulas.js";

const DISPLAY_OPENER = /\$\$|\\\[/;
const DISPLAY_MARK = /\$+|\\[^]|`[^`]*`/g;
/** The indent by which markdown-it knows that a line can only continue a paragraph. */
const CONTINUATION = -1;
/** How many lines are searched for the opener that a `$$` may close. */
const LOOK_BACK = 16;

/** Reads a formula as text. One in `$$` or `\[` keeps the line ends on both sides of it. */
export function formulaRule(state: StateInline, silent: boolean): boolean {
  const { src, pos, tokens } = state;
  const opener = src[pos] === "$" || src[pos] === "\\" ? openerAt(src, pos) : undefined;
  if (!opener) return false;
  const end = formulaEnd(src, pos) ?? Infinity;
  if (end > state.posMax) {
    if (opener[0] !== "$") return false;
    // The second sign of `$$` opens nothing.
    if (!silent) state.pending += opener;
    state.pos += opener.length;
    return true;
  }
  state.pos = end;
  if (silent) return true;
  const standsAlone = isDisplay(opener) && (startsLine(src, pos) || endsLine(src, pos + 2)) && endsLine(src, end);
  if (standsAlone && state.pending === "" && tokens.at(-1)?.type === "softbreak") tokens.at(-1)!.type = "hardbreak";
  // No address is looked for in this type of text.
  state.push("text_special", "", 0).content = src.slice(pos, end);
  // markdown-it reads a line feed after two spaces as a line break, and drops the spaces.
  if (standsAlone && end < state.posMax) state.pending = "  ";
  return true;
}

/** The opener that is open at the end of a line, and its offset. That is -1 for one from an earlier line. */
function openAfter(line: string, earlier: string | undefined): { opener: string; at: number } | undefined {
  let open = earlier === undefined ? undefined : { opener: earlier, at: -1 };
  for (const { 0: mark, index } of line.matchAll(DISPLAY_MARK)) {
    if (open && mark.startsWith(CLOSERS[open.opener])) open = undefined;
    else if (isDisplay(mark) && (!open || mark === open.opener)) open = { opener: mark, at: index };
  }
  return open;
}

function lineOf(state: StateBlock, line: number): string {
  return state.src.slice(state.bMarks[line] + Math.max(0, state.tShift[line]), state.eMarks[line]);
}

/** An opener in the lines of a paragraph just before some line, which was too unsure to make them continuations. */
function unsureOpenerBefore(state: StateBlock, line: number): string | undefined {
  let start = line;
  while (start > Math.max(state.line, line - LOOK_BACK) && state.sCount[start - 1] !== CONTINUATION) start--;
  let opener: string | undefined;
  for (; start < line; start++) opener = openAfter(lineOf(state, start), opener)?.opener;
  return opener;
}

/**
 * A markdown-it rule that matches nothing, and sees each line of a paragraph. If the line leaves a formula open, the
 * formula's other lines become part of the paragraph: also those that look like a list's item or a heading's underline,
 * and an empty one before more of the formula.
 */
export function formulaLinesRule(state: StateBlock, first: number, endLine: number): boolean {
  if (!DISPLAY_OPENER.test(lineOf(state, first))) return false;
  let opener = unsureOpenerBefore(state, first);
  for (let line = first, next; line + 1 < endLine; line = next) {
    const text = lineOf(state, line);
    const open = openAfter(text, opener);
    next = state.isEmpty(line + 1) ? line + 2 : line + 1;
    if (!open || (open.at < 0 && line === first)) break;
    // A last, empty line is taken too, so that a stream waits for the line after it.
    if (next < endLine) {
      const nextText = lineOf(state, next);
      const isAdjacent = next === line + 1;
      if (state.sCount[next] < state.blkIndent || !(isAdjacent || continuesDisplay(nextText, open.opener))) break;
      if (open.at >= 0 && !opensDisplay(isAdjacent ? `${text}\n${nextText}` : text, open.at, open.opener)) break;
      state.sCount[next] = CONTINUATION;
    }
    // With an indent below zero, markdown-it does not take a line for empty.
    if (next > line + 1) state.tShift[line + 1] = state.sCount[line + 1] = CONTINUATION;
    opener = open.opener;
  }
  return false;
}

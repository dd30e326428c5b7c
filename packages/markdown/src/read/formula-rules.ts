// The rules that keep Markdown's markup out of formulas, so that a formula shows as it is written.
import type { StateBlock, StateInline } from "markdown-it";
import { CLOSERS, endsLine, formulaEnd, isDisplay, openerAt, opensDisplay, startsLine } from "../formulas.js";

const DISPLAY_MARK = /\$+|\\[^]|`[^`]*`/g;
/** The indent by which markdown-it knows that a line can only continue a paragraph. */
const CONTINUATION = -1;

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
    else if (!open && isDisplay(mark)) open = { opener: mark, at: index };
  }
  return open;
}

/**
 * A markdown-it rule that matches nothing, and sees each line of a paragraph. If the line leaves a formula open, the
 * formula's other lines become part of the paragraph, even those that look like a list's item or a heading's underline.
 */
export function formulaLinesRule(state: StateBlock, first: number, endLine: number): boolean {
  const textOf = (line: number): string => state.src.slice(state.bMarks[line] + state.tShift[line], state.eMarks[line]);
  let opener: string | undefined;
  for (let line = first; line + 1 < endLine && !state.isEmpty(line + 1); line++) {
    const text = textOf(line);
    const open = /\$\$|\\[[\]]/.test(text) || opener ? openAfter(text, opener) : undefined;
    if (!open || state.sCount[line + 1] < state.blkIndent) break;
    if (open.at >= 0 && !opensDisplay(`${text}\n${textOf(line + 1)}`, open.at, open.opener)) break;
    opener = open.opener;
    state.sCount[line + 1] = CONTINUATION;
  }
  return false;
}

// GitHub strikes `~a~` as well as `~~a~~`, and markdown-it only the latter.
import type { StateInline } from "markdown-it";
import { isInAddress } from "../match-at.js";

const TILDE = 0x7e;
/** The marker of a single tilde while delimiters are paired, so that it pairs with no double one. */
export const SINGLE_TILDE = -TILDE;

/**
 * Notes a single tilde as a delimiter. Unlike on GitHub, the tildes of `3~5 days, 7~9 days`, `~/a:~/b` and
 * `好的~！谢谢~` stay, since striking would remove them from a text that needs them.
 */
export function singleTildeRule(state: StateInline, silent: boolean): boolean {
  const { src, pos } = state;
  if (silent || src[pos] !== "~") return false;
  const { can_open, can_close, length } = state.scanDelims(pos, true);
  const after = src[pos + 1] ?? "";
  if (length > 1 || (/\w/.test(after) && isInAddress(src, pos))) return false;
  const open = can_open && after !== "/" && !(/[\p{L}\p{N}]/u.test(src[pos - 1] ?? "") && /[\d\p{P}]/u.test(after));
  const close = can_close && !/[\d/]/.test(after);
  if (!open && !close) return false;
  state.push("text", "", 0).content = "~";
  state.delimiters.push({ marker: SINGLE_TILDE, length: 0, token: state.tokens.length - 1, end: -1, open, close });
  state.pos++;
  return true;
}

/** Leaves the paired single tildes to markdown-it's rule for double ones. */
export function strikeSingleTildes({ delimiters, tokens_meta }: StateInline): void {
  const mark = (list: StateInline["delimiters"] = []): void => {
    for (const each of list) if (each.marker === SINGLE_TILDE && each.end >= 0) each.marker = TILDE;
  };
  mark(delimiters);
  for (const meta of tokens_meta) mark(meta?.delimiters);
}

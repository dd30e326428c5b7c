// Brackets that are no link: the mark of a footnote, or a reference whose definition may be yet to come.
import type { Env, StateInline } from "markdown-it";
import { matchAt } from "../match-at.js";
import { type Definitions, noteKey } from "./definitions.js";

const NOTE = /\[\^([^\s[\]]{1,999})\]/y;
const SECOND_LABEL = /\[([^[\]]{0,999})\]/y;
const MAX_LABEL = 999;

/** A label that has no definition yet. `isSure` says that its form can hardly be anything but a link or a footnote. */
export interface Missing {
  key: string;
  label: string;
  isSure: boolean;
}

export interface InlineEnv extends Env {
  definitions: Definitions;
  /** Only there while more of the document may come. */
  missing?: Missing[];
}

/**
 * Reads the mark of a footnote. It replaces the plugin's rule, which heeds letter case and knows only defined
 * footnotes. In a streamed document, `[^1]` counts as a mark at once, so that the text need not wait for its footnotes.
 */
export function noteMarkRule(state: StateInline, silent: boolean): boolean {
  const found = matchAt(NOTE, state.src, state.pos);
  if (!found || state.pos + found[0].length > state.posMax) return false;
  const { definitions, missing } = state.env as InlineEnv;
  const label = found[1];
  const key = noteKey(state.md.utils.normalizeReference(label));
  if (!definitions.has(key) && !(missing && /^[1-9]\d*$/.test(label))) {
    missing?.push({ key, label, isSure: /^\w+(?:-\w\w+)*$/.test(label) && !/\w-\w$|^\w$/.test(label) });
    return false;
  }
  if (!silent) state.push("note_mark", "", 0).content = key;
  state.pos += found[0].length;
  return true;
}

/**
 * Records the label that a bracket would need defined to be a link. `a[i][j]` and `[1][2]` are seldom meant as links.
 */
export function missingLabelRule(state: StateInline, silent: boolean): boolean {
  const { src, pos, md } = state;
  const { missing } = state.env as InlineEnv;
  if (silent || !missing || src[pos] !== "[" || src[pos + 1] === "^") return false;
  const end = md.helpers.parseLinkLabel(state, pos, false);
  if (end < 0) return false;
  const first = src.slice(pos + 1, end);
  const second = matchAt(SECOND_LABEL, src, end + 1)?.[1];
  const label = second || first;
  const isIndex = /[\w\])]/.test(src[pos - 1] ?? "") || /^\d+$/.test(first) || second?.startsWith("^");
  if (label.length > MAX_LABEL) return false;
  missing.push({ key: md.utils.normalizeReference(label), label, isSure: second !== undefined && !isIndex });
  return false;
}

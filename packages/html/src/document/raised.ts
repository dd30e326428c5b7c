// Few terminals raise or lower text, and there `2<sup>10</sup>` would read 210.
import type { Edit, TaggedString, TextRange } from "@tagged-string/core";
import { shownTableOf } from "@tagged-string/core/internal";
import type { Budget } from "@tagged-string/layout/internal";

const PLAIN = "0123456789+-−=()";
const FORMS = { super: "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁼⁽⁾", sub: "₀₁₂₃₄₅₆₇₈₉₊₋₋₌₍₎" };
const MARKS = { super: "^", sub: "_" };
const NUMBER = /^[-+−=()]*\d[-+−=()\d]*$|^[-+−]$/;
const ORDINAL = /^(?:st|nd|rd|th|er|re|ème)$/;
const ENDS_TERM = /[\p{L}\p{N})\]]$/u;
const STARTS_WORD = /^[\p{L}\p{N}]/u;
/** The temporary memory of making one edit, and of filtering and moving one tag. */
const EDIT_BYTES = 200;
const MOVED_TAG_BYTES = 120;

/** How to write a stretch of raised or lowered text. Small print, 1st, and a sign such as ® or [1] need no change. */
function editsFor(text: string, range: TextRange, position: "super" | "sub", budget: Budget): Edit[] {
  const inner = text.slice(range.start, range.end).trimEnd();
  const [start, end] = [range.start, range.start + inner.length];
  if (NUMBER.test(inner)) {
    budget.check(EDIT_BYTES * inner.length);
    return Array.from(inner, (character, at) => ({
      start: start + at,
      end: start + at + 1,
      text: FORMS[position][PLAIN.indexOf(character)],
    }));
  }
  if (inner === "TM") return [{ start, end, text: "™" }];
  if (ORDINAL.test(inner) && /\d/.test(text[start - 1] ?? "")) return [];
  const insert = (at: number, mark: string): Edit => ({ start: at, end: at, text: mark });
  const isAttached = ENDS_TERM.test(text.slice(Math.max(0, start - 2), start));
  if (!isAttached || !/^[-+−(]?[\p{L}\p{N}]/u.test(inner)) return [];
  const isOneWord = /^[\p{L}\p{N}]+$/u.test(inner) && !STARTS_WORD.test(text.slice(end, end + 2));
  return isOneWord ? [insert(start, MARKS[position])] : [insert(start, `${MARKS[position]}(`), insert(end, ")")];
}

/** Writes a raised number as `2¹⁰` and a lowered one as `H₂O`, and other such text as `e^x` and `a_(i+1)`. */
export function withRaisedText(s: TaggedString, budget: Budget): TaggedString {
  const starts = new Set<number>();
  const edits: Edit[] = [];
  const tagBytes = MOVED_TAG_BYTES * shownTableOf(s).size;
  for (const run of s.runs({ names: ["sizepos"] })) {
    const position = run.tags.sizepos as "super" | "sub" | undefined;
    for (const edit of position ? editsFor(s.text, run, position, budget) : []) {
      starts.add(run.start);
      budget.check(tagBytes + EDIT_BYTES * edits.push(edit));
    }
  }
  if (edits.length === 0) return s;
  return s.filterTags(({ name, start }) => name !== "sizepos" || !starts.has(start)).edit(edits, { inherit: true });
}

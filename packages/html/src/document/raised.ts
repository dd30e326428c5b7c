// Few terminals raise or lower text, and there `2<sup>10</sup>` would read 210.
import type { Edit, TaggedString, TextRange } from "@tagged-string/core";

const PLAIN = "0123456789+-−=()";
const FORMS = { super: "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁼⁽⁾", sub: "₀₁₂₃₄₅₆₇₈₉₊₋₋₌₍₎" };
const MARKS = { super: "^", sub: "_" };
const NUMBER = /^[-+−=()]*\d[-+−=()\d]*$|^[-+−]$/;
const ORDINAL = /^(?:st|nd|rd|th|er|re|ème)$/;
const ENDS_TERM = /[\p{L}\p{N})\]]$/u;
const STARTS_WORD = /^[\p{L}\p{N}]/u;

/** How to write a stretch of raised or lowered text. Small print, 1st, and a sign such as ® or [1] need no change. */
function editsFor(text: string, range: TextRange, position: "super" | "sub"): Edit[] {
  const inner = text.slice(range.start, range.end).trimEnd();
  const [start, end] = [range.start, range.start + inner.length];
  if (NUMBER.test(inner)) {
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
export function withRaisedText(s: TaggedString): TaggedString {
  const changed: TextRange[] = [];
  const edits = Array.from(s.runs({ names: ["sizepos"] })).flatMap((run) => {
    const position = run.tags.sizepos as "super" | "sub" | undefined;
    const own = position ? editsFor(s.text, run, position) : [];
    if (own.length > 0) changed.push(run);
    return own;
  });
  if (edits.length === 0) return s;
  const starts = new Set(changed.map(({ start }) => start));
  return s.filterTags(({ name, start }) => name !== "sizepos" || !starts.has(start)).edit(edits, { inherit: true });
}

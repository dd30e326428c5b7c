import { TaggedString, type Tags, type TextLike } from "@tagged-string/core";
import { looksLike } from "@tagged-string/style";
import { type DiffOptions, editsBetween } from "./diff/between.js";

declare module "@tagged-string/core" {
  interface TagTypes {
    /** What `showDiff` says of some text. */
    diffChange: "removed" | "added" | "restyled";
  }
}

/** Each kind also differs in its line, so that it can be told without colours. */
const REMOVED: Tags = { diffChange: "removed", fg: 1, strike: true };
const ADDED: Tags = { diffChange: "added", fg: 2, underline: true };
const RESTYLED: Tags = { diffChange: "restyled", underline: "curly", underlineColor: 3 };

function marked(s: TaggedString, tags: Tags): TaggedString {
  return s.length > 0 ? s.withTag(0, s.length, tags) : s;
}

/** The revised one of two equal texts, marked where its style looks different. */
function withRestyling(old: TaggedString, revised: TaggedString): TaggedString {
  if (looksLike(old, revised)) return revised;
  const ends = [...new Set([...old.runs(), ...revised.runs()].map(({ end }) => end))].sort((a, b) => a - b);
  return ends.reduce((s, end, index) => {
    const start = ends[index - 1] ?? 0;
    return looksLike(old.slice(start, end), revised.slice(start, end)) ? s : s.withTag(start, end, RESTYLED);
  }, revised);
}

/**
 * Two texts in one. Removed text is red and struck, added text is green and underlined, and text that only looks
 * different has a curly line. Each also has a `diffChange` tag.
 *
 * @example
 * console.log(toAnsi(showDiff("3 files saved", "4 files saved")));
 */
export function showDiff(a: TextLike, b: TextLike, options?: DiffOptions): TaggedString {
  const [old, revised] = [TaggedString.of(a), TaggedString.of(b)];
  const parts: TaggedString[] = [];
  let [at, newAt] = [0, 0];
  const last = { start: old.length, end: old.length, insert: "" };
  for (const { start, end, insert } of [...editsBetween(old, revised, options ?? {}), last]) {
    const newStart = newAt + start - at;
    parts.push(withRestyling(old.slice(at, start), revised.slice(newAt, newStart)));
    parts.push(marked(old.slice(start, end), REMOVED), marked(TaggedString.of(insert), ADDED));
    [at, newAt] = [end, newStart + insert.length];
  }
  return TaggedString.join(parts);
}

// A line that a digest holds, and how it and the gaps between such lines are written.
import { TaggedString } from "@tagged-string/core";
import { ownCopy } from "@tagged-string/core/internal";
import type { LineSpan } from "@tagged-string/log";

const GAP_TAGS = { faint: true };

/** A line as a range of a text, with its line end. */
export interface Held {
  source: TaggedString;
  start: number;
  end: number;
  /** Its text without that, as far as it can be shown, and how many code units are beyond. */
  text: string;
  beyond: number;
}

/** The lines of one job, and how the gaps between them are worded. */
export interface Stretch extends LineSpan {
  /** The index of the line with the number 1, if a gap says which lines it leaves out. */
  numberedFrom: number | undefined;
}

function gapText({ first, last }: LineSpan, { numberedFrom }: Stretch): string {
  const count = `… ${last - first + 1} line${first === last ? "" : "s"} left out`;
  if (numberedFrom === undefined) return count;
  return `${count} (${[...new Set([first, last])].map((index) => index - numberedFrom + 1).join("–")})`;
}

export function gapLine(gap: LineSpan, stretch: Stretch): TaggedString {
  return TaggedString.of(gapText(gap, stretch), GAP_TAGS).concat("\n");
}

export function gapLength(gap: LineSpan, stretch: Stretch): number {
  return gap.last >= gap.first ? gapText(gap, stretch).length + 1 : 0;
}

function tailOf({ beyond }: Held): string {
  return beyond > 0 ? `… ${beyond} more characters` : "";
}

/**
 * A copy of the part of a line that can be shown, with a line feed, which keeps no other text alive. Its `logSection`
 * tags are dropped, since the digest has only a part of each section.
 */
export function detached({ source, start, end, text, beyond }: Held): Held {
  const copy = ownCopy(text);
  const feed = source.text[end - 1] === "\n" ? source.slice(end - 1, end) : "\n";
  const { tagList } = source.slice(start, start + text.length).concat(feed);
  const own = TaggedString.from(
    `${copy}\n`,
    tagList.filter((tag) => tag.start < tag.end && tag.name !== "logSection"),
  );
  return { source: own, start: 0, end: own.length, text: copy, beyond };
}

export function shownLine(held: Held): TaggedString {
  const { source, text } = detached(held);
  const tail = tailOf(held);
  return tail === ""
    ? source
    : source.slice(0, text.length).concat(TaggedString.of(tail, GAP_TAGS), source.slice(text.length));
}

export function shownLength(held: Held): number {
  return held.text.length + tailOf(held).length + 1;
}

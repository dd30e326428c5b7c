// Lines are drawn as lists of parts, in which all that has no tags is a string. Only the result is a TaggedString.
import { TaggedString, type TextLike } from "@tagged-string/core";

/** Adds to a line. Neighbouring strings become one part. */
export function append(line: TextLike[], part: TextLike): void {
  const last = line.length - 1;
  if (typeof part === "string" && last >= 0 && typeof line[last] === "string") line[last] += part;
  else line.push(part);
}

/** Drops the white space at the end of a line that has no tags. */
export function dropPadding(line: TextLike[]): void {
  for (let part = line.pop(); part !== undefined; part = line.pop()) {
    const ink = String(part).trimEnd().length;
    const isWhole = ink > 0 && ink === part.length;
    const tags = typeof part === "string" || isWhole ? [] : part.tagList;
    const end = tags.reduce((last, tag) => Math.max(last, tag.end), ink);
    if (end === 0 && tags.length === 0) continue;
    line.push(end === part.length ? part : part.slice(0, end));
    return;
  }
}

/** Parts are joined after about this many code units. They then die young, which saves a third of a large table's memory. */
const BATCH = 8192;

/** One text of some lines, with line feeds between them. */
export function joinLines(lines: Iterable<readonly TextLike[]>): TaggedString {
  const batches: TaggedString[] = [];
  let parts: TextLike[] = [];
  let length = 0;
  let separator = "";
  for (const line of lines) {
    parts.push(separator);
    length++;
    for (const part of line) {
      parts.push(part);
      length += part.length;
    }
    separator = "\n";
    if (length < BATCH) continue;
    batches.push(flattened(TaggedString.join(parts)));
    parts = [];
    length = 0;
  }
  const last = TaggedString.join(parts);
  return batches.length === 0 ? last : TaggedString.join([...batches, last]);
}

const ANYTHING = /^/;

/** Searching a text makes V8 flatten it, which frees the many pieces that it was made from. */
function flattened(s: TaggedString): TaggedString {
  ANYTHING.test(s.text);
  return s;
}

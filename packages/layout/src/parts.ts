// A line is drawn as a list of parts, of which those without tags are plain strings. Only the final result is made a
// TaggedString.
import { TaggedString, type TextLike } from "@tagged-string/core";
import { flattened, shownTableOf } from "@tagged-string/core/internal";
import { type Budget, bytesOf, TAG_BYTES } from "./budget.js";

/** Gets the parts of a line, and may change the list. */
export type TakeLine = (line: TextLike[]) => void;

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

/** A line as one text, which is a string if all its parts are. */
export function joined(line: readonly TextLike[]): TextLike {
  if (line.length === 1) return line[0];
  return line.every((part) => typeof part === "string") ? line.join("") : TaggedString.join(line);
}

/**
 * Parts are joined after about this many code units, so that the collector frees them early. That saves a third of a
 * large table's memory.
 */
const BATCH = 8192;

/** Makes one text of some lines, with line feeds between them. */
export class LineJoiner {
  readonly #budget: Budget;
  readonly #batches: TaggedString[] = [];
  #parts: TextLike[] = [];
  #partsLength = 0;
  #separator = "";
  /** The code units in all batches, and the bytes that the budget has reserved for joining them. */
  #length = 0;
  #tagCount = 0;
  #isWide = false;
  #copyBytes = 0;

  constructor(budget: Budget) {
    this.#budget = budget;
  }

  add(line: readonly TextLike[]): void {
    this.#parts.push(this.#separator);
    this.#partsLength++;
    for (const part of line) {
      this.#parts.push(part);
      this.#partsLength += part.length;
    }
    this.#separator = "\n";
    if (this.#partsLength >= BATCH) this.#endBatch();
  }

  build(): TaggedString {
    const last = TaggedString.join(this.#parts);
    return this.#batches.length === 0 ? last : TaggedString.join([...this.#batches, last]);
  }

  #endBatch(): void {
    const batch = TaggedString.join(this.#parts);
    const textBytes = bytesOf(flattened(batch.text));
    const { size } = shownTableOf(batch);
    this.#batches.push(batch);
    this.#parts = [];
    this.#partsLength = 0;
    this.#length += batch.length;
    this.#tagCount += size;
    this.#isWide ||= textBytes > batch.length;
    // The tags are copied when the batches are joined, and the text only later, when it is first read.
    const copyBytes = Math.max(TAG_BYTES * this.#tagCount, this.#isWide ? 2 * this.#length : this.#length);
    this.#budget.keep(textBytes + TAG_BYTES * size + copyBytes - this.#copyBytes);
    this.#copyBytes = copyBytes;
  }
}

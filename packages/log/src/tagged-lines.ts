// Turns a TaggedString into the lines that the parser would have given for it. `TagWriter` does the reverse.
import { type Tag, TaggedString, type TextLike } from "@tagged-string/core";
import { isPlainObject, shownTableOf, Sweep, tableOf, type TagKind, WholeLines } from "@tagged-string/core/internal";
import { isStyleName, Pen, penOf } from "@tagged-string/style/internal";
import type { LogMessage } from "./facts.js";
import { MAX_SECTION_DEPTH } from "./limits.js";
import { Line, type Marker, type SectionKind, type Writer } from "./line.js";

const LINE_TAGS = {
  only: (name: string) => name === "logSection" || name === "timestamp" || name === "logMessage",
  stack: /* @__PURE__ */ new Set(["logSection"]),
  // Two messages in a row are two, even if they are equal.
  same: (a: TagKind, b: TagKind) => a.value === b.value,
};

/** A bad value of a style throws only when the text is rendered. Here it counts as no style. */
function penOrPlain(kinds: readonly TagKind[]): Pen {
  try {
    return penOf(kinds);
  } catch {
    return Pen.plain;
  }
}

function isSection(kind: TagKind): kind is SectionKind {
  return kind.name === "logSection" && isPlainObject(kind.value);
}

/** The `logDuration` markers of a text, the last first. */
function durationsOf(s: TaggedString): Tag[] {
  const isValid = ({ value }: Tag): boolean => isPlainObject(value) && typeof value.milliseconds === "number";
  return [...s.tags({ names: ["logDuration"] })]
    .filter(isValid)
    .sort((a, b) => a.start - b.start)
    .reverse();
}

/** Gives a writer the lines of a text that comes in pieces. Each line knows its `origin`, which has all its tags. */
export class TaggedLines {
  readonly #writer: Writer;
  readonly #pieces = new WholeLines();
  readonly #line = new Line();
  /** The durations that stood after the last line so far. They belong to the start of the next. */
  #durations: Marker[] = [];

  constructor(writer: Writer) {
    this.#writer = writer;
  }

  write(piece: TaggedString): void {
    const lines = this.#pieces.add(piece);
    if (lines) this.#writeLines(lines, false);
  }

  /** Gives the lines of a last piece. The last of them has no line feed, and may be empty. The writer is not ended. */
  end(piece: TextLike = ""): void {
    const { rest } = this.#pieces;
    this.#pieces.rest = TaggedString.of();
    this.#writeLines(
      rest.length === 0 && rest.tagList.length === 0 ? TaggedString.of(piece) : rest.concat(piece),
      true,
    );
  }

  #writeLines(source: TaggedString, isLast: boolean): void {
    const line = this.#line;
    const styles = new Sweep(shownTableOf(source), 0, source.length, { only: isStyleName });
    const details = new Sweep(tableOf(source), 0, source.length, LINE_TAGS);
    const durations = durationsOf(source);
    const takeDurations = (upTo: number, at: number): void => {
      while (durations.length > 0 && durations.at(-1)!.start <= upTo) {
        this.#durations.push({ at, kind: { name: "logDuration", value: durations.pop()!.value, grow: undefined } });
      }
    };
    for (let start = 0, newline = true; newline && (isLast || start < source.length);) {
      const feed = source.text.indexOf("\n", start);
      newline = feed >= 0;
      const end = newline ? feed + 1 : source.length;
      const { sections } = line;
      line.clear();
      line.origin = { source, start, end };
      this.#readText(source.text, start, newline ? feed : end, styles);
      if (start < end) this.#readDetails(start, end, details, sections);
      takeDurations(start, 0);
      if (!newline) takeDurations(end, line.text.length);
      if (this.#durations.length > 0) line.markers = this.#durations.splice(0);
      this.#writer.line(line, newline);
      start = end;
    }
    takeDurations(source.length, 0);
  }

  #readText(text: string, start: number, end: number, styles: Sweep): void {
    const line = this.#line;
    for (let at = start; at < end; at = styles.end) {
      while (styles.end <= at) styles.next();
      line.text.appendText(text.slice(at, Math.min(end, styles.end)));
      line.endRun(penOrPlain(styles.winners), line.text.length);
    }
    line.ascii = line.text.length === end - start;
  }

  /** A line has the sections and the time of its start, and the first message that touches it. */
  #readDetails(start: number, end: number, details: Sweep, before: readonly SectionKind[]): void {
    const line = this.#line;
    const valueOf = (wanted: string): unknown => details.winners.find(({ name }) => name === wanted)?.value;
    while (details.end <= start) details.next();
    const sections = details.winners.filter(isSection).slice(0, MAX_SECTION_DEPTH);
    const isSame = sections.length === before.length && sections.every((kind, depth) => kind === before[depth]);
    line.sections = isSame ? before : sections;
    const time = valueOf("timestamp");
    if (typeof time === "number") line.time = time;
    while (valueOf("logMessage") === undefined && details.end < end) details.next();
    const message = valueOf("logMessage");
    if (isPlainObject(message)) line.message = message as unknown as LogMessage;
  }
}

/** Gives a writer the lines of a whole text. The writer is not ended. */
export function writeLinesOf(s: TaggedString, writer: Writer): void {
  new TaggedLines(writer).end(s);
}

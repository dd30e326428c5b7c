import type { TaggedString } from "@tagged-string/core";
import { Line, TagWriter } from "@tagged-string/log";

/** A shorter line is simply converted again. */
const LONG_LINE = 4096;

/** What a line was when it was last shown. */
interface Shown {
  s: TaggedString;
  version: number;
  length: number;
  markerCount: number;
  details: unknown[];
}

function detailsOf({ time, sections, message, fill }: Line): unknown[] {
  return [time, message, fill, ...sections.map(({ value }) => value.line)];
}

/** Makes TaggedStrings of lines that are shown again and again. Of a long one, it converts only what was appended. */
export class PendingLines {
  readonly #tags = new TagWriter();
  readonly #shown = new WeakMap<Line, Shown>();

  convert(line: Line, newline: boolean): TaggedString {
    if (line.text.length < LONG_LINE) return this.#tagged(line, newline);
    const { version, markers } = line;
    const details = detailsOf(line);
    const before = this.#shown.get(line);
    const hasOnlyGrown =
      before?.version === version &&
      before.details.length === details.length &&
      before.details.every((detail, index) => Object.is(detail, details[index]));
    const s = hasOnlyGrown ? before.s.concat(this.#rest(line, before, false)) : this.#tagged(line, false);
    const shown = { s, version, length: line.text.length, markerCount: markers?.length ?? 0, details };
    this.#shown.set(line, shown);
    return newline ? s.concat(this.#rest(line, shown, true)) : s;
  }

  #rest(line: Line, { length, markerCount }: Shown, newline: boolean): TaggedString {
    const rest = new Line();
    const { fill } = rest;
    rest.appendPart(line, length);
    rest.copyDetails(line);
    rest.fill = fill;
    rest.markers = line.markers?.slice(markerCount).map(({ at, kind }) => ({ at: at - length, kind }));
    return this.#tagged(rest, newline);
  }

  #tagged(line: Line, newline: boolean): TaggedString {
    this.#tags.line(line, newline);
    return this.#tags.take();
  }
}

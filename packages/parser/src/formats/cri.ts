// The files in which a Kubernetes node keeps a container's output: `TIME STREAM TAGS text`. The first tag is F for a
// line that is full, and P for a part that the next record goes on with.
import { byteOf, SPACE } from "@tagged-string/log";
import type { Stage } from "../facts.js";
import { hasShape } from "../scan.js";
import { type Format, type Reading, startsLike, warnOfDamage } from "./format.js";
import { type LineEnd, type Prefix, PrefixStage } from "./prefixes.js";
import { joiningStreams } from "./streams.js";
import { afterField, timeLength, TimeReader } from "./times.js";

const STREAM_LENGTH = " stdout ".length;

/** The offset of a record's tags, or -1 if the line is none. */
function tagsAt(bytes: Uint8Array, start: number, end: number): number {
  const stream = start + timeLength(bytes, start, end);
  const named = hasShape(bytes, stream, end, " stdout ") || hasShape(bytes, stream, end, " stderr ");
  return stream > start && named ? stream + STREAM_LENGTH : -1;
}

function prefixLength(bytes: Uint8Array, start: number, end: number): number {
  let at = tagsAt(bytes, start, end);
  if (at < 0 || !(hasShape(bytes, at, end, "F") || hasShape(bytes, at, end, "P"))) return 0;
  at++;
  if (hasShape(bytes, at, end, ":")) while (at < end && bytes[at] > SPACE) at++;
  return Math.max(0, afterField(bytes, at, end) - start);
}

class CriPrefix implements Prefix {
  readonly longest: number = 128;
  readonly measure = prefixLength;
  readonly #times = new TimeReader();
  readonly #reading: Reading;

  constructor(reading: Reading) {
    this.#reading = reading;
  }

  isUndecided(start: string): boolean {
    return /^\d[^ ]*(?: [^ ]*){0,2}$/.test(start);
  }

  read(bytes: Uint8Array, start: number, end: number, next: Stage): LineEnd {
    const tags = tagsAt(bytes, start, end);
    next.fact({ type: "record", stream: hasShape(bytes, tags - STREAM_LENGTH, end, " stderr") ? 2 : 1 });
    next.fact({ type: "time", time: this.#times.read(bytes, start), lasting: false });
    return bytes[tags] === byteOf("P") ? "dropped" : "kept";
  }

  readBare(_bytes: Uint8Array, _start: number, next: Stage): LineEnd {
    next.fact({ type: "record", stream: 0 });
    warnOfDamage(this.#reading);
    return "kept";
  }
}

export const cri: Format = {
  recognises: (lines) => startsLike(lines, /^\d{4}-\d\d-\d\dT[\d:.Z+-]+ std(?:out|err) [FP](?:[ :]|$)/),
  open: (next, reading) => new PrefixStage(new CriPrefix(reading), joiningStreams(next, reading), reading),
  joins: "byStream",
};

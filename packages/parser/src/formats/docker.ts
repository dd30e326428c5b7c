// Docker. The json-file driver stores `{"log": …, "stream": …, "time": …}` on each line, and a long line in several.
// Its API sends frames, which frames.ts takes off.
import { isPlainObject } from "@tagged-string/core/internal";
import { decodeUtf8, encodeUtf8 } from "@tagged-string/log";
import { type Format, lastOf, startsLike } from "./format.js";
import { PrefixStage } from "./prefixes.js";
import { parseJson, RecordStage, type Unpacked } from "./records.js";
import { StampPrefix } from "./stamps.js";
import { joiningStreams } from "./streams.js";
import { stampLength } from "./times.js";

/** Docker cuts a longer line into records of this many bytes. */
const RECORD_LENGTH = 16 * 1024;
const FIELDS = ["log", "stream", "time", "attrs"];

interface LogRecord {
  log: string;
  stream?: unknown;
  time?: unknown;
}

function recordOf(line: string): LogRecord | undefined {
  // A file that was truncated while Docker wrote to it, or that a crash left, has zeros before the next record.
  const record = parseJson(line.replace(/^\0+/, ""));
  return isPlainObject(record) && typeof record.log === "string" ? { ...record, log: record.log } : undefined;
}

/** `docker logs --timestamps` leaves the time of each record in a long line. */
function withoutInnerStamps(text: string): string {
  if (3 * text.length <= RECORD_LENGTH) return text;
  const bytes = encodeUtf8(text);
  let length = 0;
  for (let at = 0; at < bytes.length; at += stampLength(bytes, at, bytes.length)) {
    const end = Math.min(at + RECORD_LENGTH, bytes.length);
    bytes.copyWithin(length, at, end);
    length += end - at;
    at = end;
  }
  return decodeUtf8(bytes, 0, length);
}

function readRecord(line: string, unpacked: Unpacked): void {
  const [stamp, stamped] = /^(\d{4}-[\dT:.-]+Z) /.exec(line) ?? [];
  const record: LogRecord | undefined =
    stamp === undefined ? recordOf(line) : { log: withoutInnerStamps(line.slice(stamp.length)), time: stamped };
  unpacked.fact({ type: "record", stream: record ? (record.stream === "stderr" ? 2 : 1) : 0 });
  if (!record) return unpacked.damaged(line);
  unpacked.fact({ type: "time", time: Date.parse(String(record.time)), lasting: true });
  unpacked.text(record.log);
}

export const docker: Format = {
  recognises(lines) {
    const record = startsLike(lines, /^\{.*"log"/) ? recordOf(lastOf(lines)) : undefined;
    // A log shipper stores the same fields among its own, which must not be lost.
    if (!record || !Object.keys(record).every((key) => FIELDS.includes(key))) return false;
    return typeof record.time === "string" && (record.stream === "stdout" || record.stream === "stderr");
  },
  open: (next, reading) => new RecordStage({ read: readRecord }, joiningStreams(next, reading), reading),
  quoted: true,
  joins: "byStream",
};

/** The format of the output within Docker's frames. It is never recognised by a line, only by `Frames` in the bytes. */
export const dockerFrames: Format = {
  recognises: () => false,
  open: (next, reading) => new PrefixStage(new StampPrefix(), next, reading),
};

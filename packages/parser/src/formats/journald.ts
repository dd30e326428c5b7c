// systemd's Journal JSON Format, as `journalctl -o json` writes it: an entry on each line. A field is a string, or an
// array of bytes if it has controls or is not UTF-8. It is null if it was too long, and an array of those if it repeats.
import { isPlainObject } from "@tagged-string/core/internal";
import { decodeUtf8, encodeUtf8, type LogMessage } from "@tagged-string/log";
import type { Warn } from "../warnings.js";
import { type Format, lastOf, startsLike } from "./format.js";
import { parseJson, type Records, RecordStage, type Unpacked } from "./records.js";
import { joiningStreams } from "./streams.js";

type Entry = Readonly<Record<string, unknown>>;

/** By syslog's priority, from "emerg" to "debug". The usual one, "info", is no message. */
const LEVELS: readonly (LogMessage["level"] | undefined)[] = [
  "error",
  "error",
  "error",
  "error",
  "warning",
  "notice",
  undefined,
  "debug",
];

function entryOf(line: string): Entry | undefined {
  const entry = parseJson(line);
  return isPlainObject(entry) ? entry : undefined;
}

function isBytes(value: unknown): value is number[] {
  return Array.isArray(value) && value.every((byte) => Number.isInteger(byte) && byte >= 0 && byte <= 0xff);
}

function numberOf(field: unknown): number {
  return (typeof field === "string" || typeof field === "number") && /^\d+$/.test(`${field}`) ? Number(field) : NaN;
}

/** The name of the program that wrote an entry. */
function sourceOf({ CONTAINER_ID, _PID, SYSLOG_IDENTIFIER }: Entry): string {
  return [CONTAINER_ID, _PID, SYSLOG_IDENTIFIER].find((field) => typeof field === "string") ?? "";
}

/** Whether the program's next entry goes on with this line, which the journal or Docker found too long. */
function isPartial({ _LINE_BREAK, CONTAINER_PARTIAL_MESSAGE, CONTAINER_PARTIAL_LAST }: Entry): boolean {
  return _LINE_BREAK === "line-max" || (CONTAINER_PARTIAL_MESSAGE === "true" && CONTAINER_PARTIAL_LAST !== "true");
}

class Entries implements Records {
  readonly #warn: Warn;
  /** The number of each stream that has had a partial entry. All others share 0. */
  readonly #streams = new Map<string, number>();
  /** Those of them whose line has not ended. */
  readonly #unfinished = new Set<number>();

  constructor(warn: Warn) {
    this.#warn = warn;
  }

  read(line: string, unpacked: Unpacked): void {
    const entry = entryOf(line);
    const message = entry && this.#textOf(entry.MESSAGE);
    if (!entry || message === undefined) {
      unpacked.fact({ type: "record", stream: 0 });
      return unpacked.damaged(line);
    }
    const priority = numberOf(entry.PRIORITY);
    const level = LEVELS[priority];
    const source = sourceOf(entry);
    const goesOn = isPartial(entry);
    const stream = this.#streamOf(`${priority} ${source}`, goesOn);
    unpacked.fact({ type: "record", stream });
    unpacked.fact({ type: "time", time: Math.floor(numberOf(entry.__REALTIME_TIMESTAMP) / 1000), lasting: true });
    for (const text of (goesOn || message.endsWith("\n") ? message : `${message}\n`).split(/(?<=\n)/)) {
      if (!this.#unfinished.delete(stream)) unpacked.fact({ type: "source", name: source });
      if (level) unpacked.fact({ type: "message", message: { level } });
      unpacked.text(text);
      if (!text.endsWith("\n")) this.#unfinished.add(stream);
    }
  }

  #streamOf(name: string, goesOn: boolean): number {
    if (goesOn && !this.#streams.has(name)) this.#streams.set(name, this.#streams.size + 1);
    return this.#streams.get(name) ?? 0;
  }

  #textOf(field: unknown): string | undefined {
    const values: unknown[] = Array.isArray(field) && !isBytes(field) ? field : [field];
    const texts = values.map((value) => (isBytes(value) ? this.#decode(Uint8Array.from(value)) : value));
    return texts.every((text) => typeof text === "string") ? texts.join("\n") : undefined;
  }

  #decode(bytes: Uint8Array): string {
    const text = decodeUtf8(bytes, 0, bytes.length);
    if (text.includes("\ufffd") && encodeUtf8(text).join() !== bytes.join())
      this.#warn("undecodable", "some bytes of a message are not UTF-8, and show as U+FFFD");
    return text;
  }
}

export const journald: Format = {
  recognises(lines) {
    const entry = startsLike(lines, /^\{.*"__REALTIME_TIMESTAMP"/) ? entryOf(lastOf(lines)) : undefined;
    // The journal has no field in lower case. A log shipper adds such fields, which must not be lost.
    return entry !== undefined && "MESSAGE" in entry && Object.keys(entry).every((key) => /^[A-Z\d_]+$/.test(key));
  },
  open: (next, reading) => new RecordStage(new Entries(reading.warn), joiningStreams(next, reading), reading),
  quoted: true,
  joins: "byStream",
};

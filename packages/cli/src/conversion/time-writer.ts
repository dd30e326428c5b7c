import { decodeUtf8, encodeUtf8, Line, viewOf, type Writer } from "@tagged-string/log";
import { Pen } from "@tagged-string/style/internal";

/** A time before this counts from midnight or from the start of a recording, and has no date. */
const FIRST_DATED = Date.UTC(1971, 0);
const DATE_LENGTH = "1970-01-01T".length;
const SECONDS_LENGTH = "1970-01-01T00:00:00".length;

/** A line's time as its stamp spelled it, if that was kept, and otherwise in UTC. */
function spellingOf({ time, facts }: Line): string | undefined {
  const stamp = facts?.findLast((fact) => fact.type === "stamp");
  const utc = new Date(time).toJSON() as string | null;
  if (stamp || utc === null) return stamp?.text;
  return time < FIRST_DATED ? utc.slice(DATE_LENGTH, -1) : utc;
}

/** Starts each line that has a time with that time, for the outputs that can show it only as text. */
export class TimeWriter implements Writer {
  readonly #writer: Writer;
  readonly #timed = new Line();

  constructor(writer: Writer) {
    this.#writer = writer;
  }

  line(line: Line, newline: boolean): void {
    const time = newline || line.text.length > 0 ? spellingOf(line) : undefined;
    const start = decodeUtf8(line.text.bytes, 0, Math.min(line.text.length, SECONDS_LENGTH));
    // A stamp that was no part of the envelope, such as one in colour, is still in the text.
    if (time === undefined || start === time.slice(0, SECONDS_LENGTH)) return this.#writer.line(line, newline);
    const prefix = encodeUtf8(`${time} `);
    const timed = this.#timed;
    timed.clearText();
    timed.copyDetails(line);
    timed.append(viewOf(prefix), 0, prefix.length, true, Pen.plain);
    timed.appendPart(line);
    timed.markers = line.markers?.map(({ at, kind }) => ({ at: at && at + prefix.length, kind }));
    this.#writer.line(timed, newline);
  }

  startInput(name: string | undefined): void {
    this.#writer.startInput?.(name);
  }

  flush(): void {
    this.#writer.flush?.();
  }

  end(): void {
    this.#writer.end?.();
  }
}

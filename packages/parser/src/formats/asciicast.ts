// asciinema's recordings. Versions 2 and 3 have a header on the first line, and `[time, code, data]` on each other:
// "o" is output, "i" keyboard input and "r" a new size. Time counts from the start in version 2, and from the last event
// in 3, which also has comments. Version 1 is one JSON document, whose `stdout` holds `[delay, output]`.
import { isPlainObject } from "@tagged-string/core/internal";
import { lineTooLong, MAX_LINE_LENGTH } from "@tagged-string/log";
import { type Format, type Reading, startsLike } from "./format.js";
import { parseJson, type Records, RecordStage, type Unpacked } from "./records.js";

type Header = Record<string, unknown>;

const HEADER_FIELDS = "version width height term timestamp duration idle_time_limit command title env theme tags".split(
  " ",
);
const EVENT = /^\[\s*[\d.e-]+\s*,\s*"[oirmx]"\s*,\s*"/;
const FRAMES = /"stdout"\s*:\s*\[/;
/** The fields of a version 1 document before its frames take no more lines than this. */
const HEADER_LINES = 50;

function sizeOf(header: Header): [columns: unknown, rows: unknown] {
  return isPlainObject(header.term) ? [header.term.cols, header.term.rows] : [header.width, header.height];
}

function headerOf(line: string): Header | undefined {
  const header = parseJson(line);
  if (!isPlainObject(header) || (header.version !== 2 && header.version !== 3)) return undefined;
  return sizeOf(header).every((size) => typeof size === "number") ? header : undefined;
}

/**
 * Whether a line can only be the header of a recording. Other JSON has a version and a size too, so a header with
 * unknown fields counts only once an event follows it.
 */
function isSurelyHeader(line: string): boolean {
  const header = headerOf(line);
  return header !== undefined && Object.keys(header).every((key) => HEADER_FIELDS.includes(key));
}

function startsDocument(text: string): boolean {
  return /^\s*\{/.test(text) && /"stdout"\s*:\s*\[\s*\[\s*\d/.test(text) && /"(?:width|height|version)"\s*:/.test(text);
}

function resize(unpacked: Unpacked, columns: unknown, rows: unknown): void {
  const isSize = (size: unknown): size is number => Number.isInteger(size) && (size as number) > 0;
  if (isSize(columns) && isSize(rows)) unpacked.fact({ type: "size", columns, rows });
}

class Cast implements Records {
  /** Unknown if the header was cut off. Its times then cannot be read. */
  #version: unknown;
  /** When the recording began, in seconds since 1970, and the seconds since. */
  #began = 0;
  #elapsed = 0;
  #isFirst = true;
  /** The document so far, in version 1. */
  #document: string | undefined;
  readonly #onKeys: Reading["onKeys"];

  constructor(onKeys: Reading["onKeys"]) {
    this.#onKeys = onKeys;
  }

  read(line: string, unpacked: Unpacked): void {
    const header = line.startsWith("{") ? headerOf(line) : undefined;
    if (this.#isFirst && !header && /^\s*\{(?:\s*$|\s*"\w+"\s*:(?!\s*[23],))/.test(line)) this.#document = "";
    this.#isFirst = false;
    if (this.#document !== undefined) this.#collect(line);
    else if (header) this.#begin(header, unpacked);
    else if (this.#version !== 3 || !line.startsWith("#")) this.#readEvent(line, unpacked);
  }

  end(unpacked: Unpacked): void {
    const text = this.#document;
    if (text === undefined || this.#play(parseJson(text), unpacked)) return;
    // A document that was cut off is played up to its last whole frame.
    const wholeEnd = FRAMES.test(text) ? ([...text.matchAll(/"\s*\](?=\s*,\s*\[\s*\d)/g)].at(-1)?.index ?? -1) + 1 : 0;
    const played = this.#play(parseJson(`${text.slice(0, wholeEnd)}]]}`), unpacked);
    unpacked.damaged(played ? text.slice(wholeEnd).replace(/^[\s\],]*/, "") : text);
  }

  #collect(line: string): void {
    this.#document += line;
    if (this.#document!.length > MAX_LINE_LENGTH) throw lineTooLong();
  }

  #begin(header: Header, unpacked: Unpacked): void {
    this.#version = header.version;
    this.#began = typeof header.timestamp === "number" ? header.timestamp : 0;
    this.#elapsed = 0;
    resize(unpacked, ...sizeOf(header));
  }

  /** Plays a document of version 1, and says whether it was one. */
  #play(document: unknown, unpacked: Unpacked): boolean {
    if (!isPlainObject(document) || !Array.isArray(document.stdout)) return false;
    this.#begin({ ...document, version: 1 }, unpacked);
    for (const frame of document.stdout as unknown[]) {
      const [delay, output] = Array.isArray(frame) ? (frame as unknown[]) : [];
      if (typeof delay === "number" && typeof output === "string") this.#apply(delay, "o", output, unpacked);
      else unpacked.damaged(`${JSON.stringify(frame)}\n`);
    }
    return true;
  }

  #readEvent(line: string, unpacked: Unpacked): void {
    const event = parseJson(line);
    const [time, code, data] = Array.isArray(event) ? (event as unknown[]) : [];
    const isWhole = typeof time === "number" && typeof code === "string" && (code !== "o" || typeof data === "string");
    if (isWhole) this.#apply(time, code, String(data), unpacked);
    // What was typed may be a password, and is not shown even when its record is damaged.
    else unpacked.damaged(/^\[[^,]*,\s*"i"/.test(line) ? "" : line);
  }

  #apply(time: number, code: string, data: string, unpacked: Unpacked): void {
    this.#elapsed = this.#version === 2 ? time : this.#elapsed + time;
    if (code === "r") {
      const [columns, rows] = data.split("x").map(Number);
      resize(unpacked, columns, rows);
    } else if (code === "i") {
      this.#onKeys?.(data);
    } else if (code === "o") {
      const now = this.#version === undefined ? NaN : Math.round(1000 * (this.#began + this.#elapsed));
      unpacked.fact({ type: "record", stream: 1 });
      unpacked.fact({ type: "time", time: now, lasting: true });
      unpacked.text(data);
    }
  }
}

export const asciicast: Format = {
  recognises(lines) {
    if (startsLike(lines, EVENT)) return true;
    if (!lines[0].startsWith("{") || lines.length > HEADER_LINES) return false;
    return (lines.length === 1 && isSurelyHeader(lines[0])) || startsDocument(lines.join("\n"));
  },
  open: (next, reading) => new RecordStage(new Cast(reading.onKeys), next, reading),
  quoted: true,
  joins: "byStream",
};

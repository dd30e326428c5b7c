// Buildkite. A line that starts with `---`, `+++` or `~~~` heads a group, which lasts until the next. The agent writes
// times as APC strings, and a job can write links and images as OSC 1339 and 1338.
import { type ByteBuffer, byteOf, decodeUtf8 } from "@tagged-string/log";
import type { Fact } from "../facts.js";
import { hasShape, numberAt, skipDigits } from "../scan.js";
import { type Format, lastOf, type Mark } from "./format.js";

export const BUILDKITE_GROUP = "buildkite";
const HEADING = /^(?:~~~|---|\+\+\+) +(?=\S)/;
const AGENT_ERROR = "🚨 Error: ";
const TIME = "bk;t=";
const MOST_TIME_DIGITS = 15;

/** Whether what follows `--- ` or `+++ ` is surely a file of a diff, or the result of one of Go's tests. */
function isOtherOutput(rest: string): boolean {
  return /^(?:[ab]\/|\/dev\/null|(?:PASS|FAIL|SKIP|BENCH):)/.test(rest) || rest.includes("\t");
}

/** Whether it could be such output: a path, a file name, or a title between two lines of dashes. */
function mayBeOtherOutput(rest: string): boolean {
  const text = rest.trimEnd();
  if (/ (?:---|\+\+\+)$/.test(text)) return true;
  if (/\s/.test(text)) return false;
  const dot = text.lastIndexOf(".");
  return text.includes("/") || (dot > 0 && /^[a-z]+$/.test(text.slice(dot + 1)));
}

/** Reads a heading. If the log is not `known` to be Buildkite's, fewer lines count, and none unfolds later. */
export function readHeading(text: string, known: boolean): Mark | undefined {
  const cut = HEADING.exec(text)?.[0].length;
  const rest = text.slice("--- ".length);
  if (cut === undefined || isOtherOutput(rest) || (!known && mayBeOtherOutput(rest))) return undefined;
  const section = { group: BUILDKITE_GROUP, name: rest.trim(), collapsed: text[0] !== "+", endsPrevious: true };
  const unfolds = !known || !section.collapsed ? undefined : text[0] === "-" ? "ifToldOrLast" : "ifTold";
  return { facts: [{ type: "startSection", ...section, unfolds }], cut };
}

function readMark(text: string): Mark | undefined {
  if (/^\^\^\^ \+\+\+\s*$/.test(text)) return { facts: [{ type: "unfold" }], hides: true };
  if (text.startsWith(AGENT_ERROR)) return { facts: [{ type: "message", message: { level: "error" } }] };
  return readHeading(text, true);
}

/** Reads the times of one input: `bk;t=` in milliseconds since 1970, and `bk;dt=` in those since the time before. */
export class BuildkiteTimes {
  #last = 0;

  read({ bytes, length }: ByteBuffer): Fact | undefined {
    const isPlainTime = hasShape(bytes, 0, length, `${TIME}0`) && skipDigits(bytes, TIME.length, length) === length;
    if (isPlainTime && length <= TIME.length + MOST_TIME_DIGITS) {
      this.#last = numberAt(bytes, TIME.length, length);
    } else {
      const payload = decodeUtf8(bytes, 0, length);
      const field = payload.startsWith("bk;") && /;(d?)t=(\d{1,15})(?:;|$)/.exec(payload);
      if (!field) return undefined;
      this.#last = (field[1] ? this.#last : 0) + Number(field[2]);
    }
    return { type: "time", time: this.#last, lasting: false };
  }

  reset(): void {
    this.#last = 0;
  }
}

/** The `key=value` fields between semicolons. Quotes or a backslash keep a semicolon in a value. */
function fieldsOf(list: string): Map<string, string> {
  const fields = new Map<string, string>();
  for (const [, key, value] of list.matchAll(/;(\w+)=('[^']*'|"[^"]*"|(?:\\;|[^;])*)/g)) {
    fields.set(key.toLowerCase(), value.replace(/^(['"])(.*)\1$/, "$2").replaceAll("\\;", ";"));
  }
  return fields;
}

/** The label of a link or an image in the payload of an OSC string. No other system uses these, so any log may. */
export function readLabel({ bytes, length }: ByteBuffer): Fact | undefined {
  if (bytes[0] !== byteOf("1") || !(hasShape(bytes, 0, length, "1338;") || hasShape(bytes, 0, length, "1339;"))) {
    return undefined;
  }
  const fields = fieldsOf(decodeUtf8(bytes, 0, length));
  const uri = fields.get("url") || undefined;
  const text = fields.get("content") || fields.get("alt") || uri;
  return text === undefined ? undefined : { type: "label", text, uri };
}

export const buildkite: Format = {
  recognises(lines) {
    const line = lastOf(lines);
    return line.includes("\x1b_bk;") || /^(?:\^\^\^ \+\+\+$|~~~ (?:Preparing|Running|Setting up) )/.test(line);
  },
  marks: { starts: "-+~^🚨", read: readMark },
};
